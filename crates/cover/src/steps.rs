//! The steps that settle one head, from the cheapest per pair to the dearest.

use std::time::Duration;

use gapless_graph::{Random, Row, RowOrder, Split};

use crate::{
    AnySteps, Tail, Wanted,
    colorings::{
        bundle::{AnyBundle, Bundle},
        bundler::Bundler,
    },
    striking::{
        fitter::{Fitter, LARGEST_SHIFTED},
        open_pairs::OpenPairs,
        tiles::Tiles,
        transposes::Transposes,
    },
    untrusted::{
        tuning::{self, Patience},
        witness,
    },
    vectors::Vector,
};

pub struct Steps<'a, V: Vector> {
    order: &'a RowOrder,
    /// By the size of a head's last row, how many bundles strike in bulk.
    bulk_bundles: [usize; Split::MAX_COLUMNS + 1],
    pub bundler: Bundler<'a, V, Bundle<V>>,
    fitter: Fitter<'a, V>,
    transposes: Option<Transposes>,
    tiles: Tiles<'a, V>,
    pairs: OpenPairs<'a>,
    tails: Vec<Tail>,
    colorings: u64,
}

impl<'a, V: Vector> Steps<'a, V> {
    pub fn new(order: &'a RowOrder, height: usize, graphs: f64, seed: u64) -> Self {
        Self {
            order,
            bulk_bundles: [1; _],
            bundler: Bundler::new(order, height, graphs, Random::new(seed)),
            fitter: Fitter::new(order),
            transposes: None,
            tiles: Tiles::new(order),
            pairs: OpenPairs::new(order),
            tails: Vec::new(),
            colorings: 0,
        }
    }

    #[inline(always)]
    fn strike_pairs(&mut self, head: &[Row], wanted: Wanted) {
        self.move_to(head);
        let last = head.len() - 1;
        let (count, size) = (
            self.bundler.rank(head[last]) + 1,
            self.order.size(head[last]),
        );
        self.tiles
            .open(count, self.transposes.as_ref().and_then(Transposes::test));
        self.tails.clear();
        let bundles = self.strike_in_bulk(last, count, self.bulk_bundles[size]);
        if bundles > 0 {
            self.pairs
                .strike_by_lookup::<V, true>(size, &mut self.fitter);
            if size > LARGEST_SHIFTED {
                self.strike_large(last, 0);
            }
        }
        for place in 1..bundles {
            self.strike_exactly(last, place);
        }
        self.pairs.keep_wanted(wanted);

        // From here on the open pairs are the same on every back end, so they may steer the work.
        self.bulk_bundles[size] =
            tuning::bulk_bundles(self.bulk_bundles[size], self.pairs.open(), count);
        if self.pairs.open() > 0 {
            self.strike_with_more_bundles(last, bundles);
            self.strike_reordered(head);
            self.tails.extend(self.pairs.tails());
        }
        for bundle in self.bundler.bundles(last) {
            self.colorings += bundle.colorings();
        }
    }

    #[inline(always)]
    fn move_to(&mut self, head: &[Row]) {
        let shared = self.bundler.move_to(head, |row| row);
        if let Some(transposes) = &mut self.transposes {
            for (index, &row) in head.iter().enumerate().skip(shared) {
                transposes.set_row::<V>(index, row, self.bundler.rank(row));
            }
        }
    }

    /// Opens the pairs of `count` rows and strikes most. Returns how many bundles it could use, and
    /// leaves the fitter on the first.
    #[inline(always)]
    fn strike_in_bulk(&mut self, last: usize, count: usize, most_bundles: usize) -> usize {
        let mut bundles = 0;
        while bundles < most_bundles && self.bundler.provide(last, bundles) {
            bundles += 1;
        }
        for (place, bundle) in self.bundler.bundles(last)[..bundles]
            .iter()
            .enumerate()
            .rev()
        {
            match place {
                0 => self.fitter.compare::<true>(bundle, self.bundler.row(last)),
                _ => self.fitter.compare::<false>(bundle, self.bundler.row(last)),
            }
            self.fitter.fill(bundle, count);
            self.tiles.strike(self.fitter.fits());
        }
        self.pairs.reset(&mut self.tiles);
        bundles
    }

    /// Strikes all that one of the head's bundles settles. Both ways give the same result.
    #[inline(never)]
    fn strike_exactly(&mut self, last: usize, place: usize) {
        V::enable(
            #[inline(always)]
            || {
                let (bundle, row) = (&self.bundler.bundles(last)[place], self.bundler.row(last));
                if self.pairs.open() < tuning::PAIRS_WORTH_A_LOOKUP {
                    return self.pairs.strike::<V, 2, 2>(bundle, [0; 2]);
                }
                let (count, size) = (self.bundler.rank(row) + 1, self.order.size(row));
                self.fitter.compare::<true>(bundle, row);
                if 2 * self.pairs.open() < count {
                    self.pairs
                        .strike_by_lookup::<V, false>(size, &mut self.fitter);
                } else {
                    self.fitter.fill(bundle, count);
                    self.pairs
                        .strike_by_lookup::<V, true>(size, &mut self.fitter);
                }
                if size > LARGEST_SHIFTED {
                    self.strike_large(last, place);
                }
            },
        );
    }

    #[inline(never)]
    fn strike_large(&mut self, last: usize, place: usize) {
        V::enable(
            #[inline(always)]
            || self.pairs.strike_large(&self.bundler.bundles(last)[place]),
        );
    }

    /// Makes more bundles for the head while they keep striking pairs.
    #[inline(never)]
    fn strike_with_more_bundles(&mut self, last: usize, first: usize) {
        let size = self.order.size(self.bundler.row(last));
        let mut patience = Patience::new(
            tuning::is_dense(self.order.columns(), size),
            tuning::PAIRS_WORTH_A_BUNDLE,
        );
        let mut place = first;
        while patience.lasts(self.pairs.open()) && self.bundler.provide_rarely(last, place) {
            let before = self.pairs.open();
            self.strike_exactly(last, place);
            patience.note(before, self.pairs.open());
            place += 1;
        }
    }

    /// A pair that resists the head's colorings mostly has the head's last rows in its way. So this
    /// takes those off again, and stacks them and the pair in every order.
    #[inline(never)]
    fn strike_reordered(&mut self, head: &[Row]) {
        V::enable(
            #[inline(always)]
            || {
                if let [_, .., last] = *head {
                    self.strike_below::<3, 4>(
                        head.len() - 2,
                        [0, 0, last],
                        tuning::REORDERED_BUNDLES[0],
                    );
                }
                if let [_, .., second_last, last] = *head {
                    self.strike_below::<4, 8>(
                        head.len() - 3,
                        [0, 0, second_last, last],
                        tuning::REORDERED_BUNDLES[1],
                    );
                }
            },
        );
    }

    /// Strikes on some bundles of the matrix that ends at `index`, which lacks the last of `rows`.
    #[inline(always)]
    fn strike_below<const N: usize, const SETS: usize>(
        &mut self,
        index: usize,
        rows: [Row; N],
        bundles: usize,
    ) {
        // With the rows overlaid up to `index`, these are no more than `MOST_STACKED`.
        assert_eq!(index + 1 + N, self.bundler.height() + 2);
        for place in 0..bundles {
            if self.pairs.open() == 0 || !self.bundler.provide_rarely(index, place) {
                break;
            }
            self.pairs
                .strike::<V, N, SETS>(&self.bundler.bundles(index)[place], rows);
        }
    }
}

impl<V: Vector> AnySteps for Steps<'_, V> {
    fn skip_transposes(&mut self) {
        assert_eq!(self.bundler.row(0), 0, "no head has been settled yet");
        let height = self.bundler.height();
        if self.order.columns() == height + 2 {
            self.transposes = Some(Transposes::new(self.order, height));
        }
    }

    fn settle(&mut self, head: &[Row], wanted: Wanted) -> &[Tail] {
        V::enable(
            #[inline(always)]
            || self.strike_pairs(head, wanted),
        );
        &self.tails
    }

    fn coloring(&self, tail: Tail) -> Option<Vec<u32>> {
        let head = (0..self.bundler.height()).map(|index| self.bundler.row(index));
        witness::find(
            &self.bundler.pools,
            &mut head.chain(tail).collect::<Vec<_>>(),
        )
    }

    fn effort(&self) -> (u64, Duration) {
        (self.colorings, self.bundler.pool_time)
    }
}
