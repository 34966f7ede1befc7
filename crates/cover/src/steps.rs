//! The steps that settle one head, from the cheapest per pair to the dearest.

use std::time::Duration;

use gapless_graph::{Random, Row, RowOrder, Split};

use crate::{
    AnySteps, Tail, Wanted,
    colorings::{
        bundle::{AnyBundle, Bundle},
        bundler::Bundler,
    },
    history::{History, Step},
    striking::{
        fitter::{Fitter, LARGEST_SHIFTED},
        open_pairs::OpenPairs,
        orders::Orders,
        tiles::Tiles,
        transposes::Transposes,
    },
    untrusted::{
        tuning::{self, Patience},
        witness::{self, Strike},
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
    history: History<'a>,
    /// How many of the last head's bundles struck in bulk.
    first_bundles: usize,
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
            history: History::new(order),
            first_bundles: 0,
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
        self.tails.clear();
        self.history.begin(count);
        self.open_pairs(count);
        let bundles = self.strike_in_bulk(last, count, self.bulk_bundles[size]);
        self.first_bundles = bundles;
        let mut open = self.pairs.open();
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
        self.record(Step::Lookup, &mut open);
        self.pairs.keep_wanted(wanted);
        self.record(Step::Unwanted, &mut open);

        // From here on the open pairs are the same on every back end, so they may steer the work.
        self.bulk_bundles[size] =
            tuning::bulk_bundles(self.bulk_bundles[size], self.pairs.open(), count);
        if self.pairs.open() > 0 {
            self.strike_with_more_bundles(last, bundles);
            self.record(Step::MoreBundles, &mut open);
            self.strike_reordered(head);
            self.tails.extend(self.pairs.tails());
        }
        for bundle in self.bundler.bundles(last) {
            self.colorings += bundle.colorings();
        }
    }

    /// Credits a step with the pairs that have left the list since `open` were on it.
    #[inline(always)]
    fn record(&mut self, step: Step, open: &mut usize) {
        self.history.add(step, *open - self.pairs.open());
        self.history.note_open(step, self.pairs.packed());
        *open = self.pairs.open();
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

    #[inline(always)]
    fn open_pairs(&mut self, count: usize) {
        self.tiles.open(count);
        if let Some(test) = self.transposes.as_ref().and_then(Transposes::test) {
            let dropped = self.tiles.drop_transposes(test);
            self.history.add(Step::Transposes, dropped);
        }
        if self.history.is_watched {
            self.note_opened();
        }
    }

    #[inline(never)]
    fn note_opened(&mut self) {
        V::enable(
            #[inline(always)]
            || self.pairs.reset(&mut self.tiles),
        );
        self.history
            .note_open(Step::Transposes, self.pairs.packed());
    }

    /// Strikes most pairs of `count` rows. Returns how many bundles it could use, and leaves the
    /// fitter on the first.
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
            let struck = self.tiles.strike(self.fitter.fits());
            self.history.add(Step::Bulk, struck);
        }
        self.pairs.reset(&mut self.tiles);
        if self.history.is_watched {
            self.history.note_open(Step::Bulk, self.pairs.packed());
        }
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
                    return self.pairs.strike(bundle);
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
    /// Each pair takes the place of the first two.
    #[inline(always)]
    fn strike_below<const N: usize, const SETS: usize>(
        &mut self,
        index: usize,
        mut rows: [Row; N],
        bundles: usize,
    ) {
        // With the rows overlaid up to `index`, these are no more than `MOST_STACKED`.
        assert_eq!(index + 1 + N, self.bundler.height() + 2);
        for place in 0..bundles {
            if self.pairs.open() == 0 || !self.bundler.provide_rarely(index, place) {
                break;
            }
            let bundle = &self.bundler.bundles(index)[place];
            self.pairs.strike_slowly(
                #[inline(always)]
                |tail| {
                    [rows[0], rows[1]] = tail;
                    let way = Orders::<N, SETS>::new(rows).find_on(bundle);
                    way.map(|way| self.history.note_reordered(tail, (place, way)))
                        .is_some()
                },
            );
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

    fn settle(&mut self, head: &[Row], wanted: Wanted, is_watched: bool) -> &[Tail] {
        self.history.is_watched = is_watched;
        V::enable(
            #[inline(always)]
            || self.strike_pairs(head, wanted),
        );
        &self.tails
    }

    fn history(&self) -> &History<'_> {
        &self.history
    }

    fn coloring_by(&self, step: Step, tail: Tail) -> Option<Vec<u32>> {
        let bundles = self.bundler.bundles(self.bundler.height() - 1);
        let find = |place: usize| {
            V::enable(
                #[inline(always)]
                || Some((place, Orders::<2, 2>::new(tail).find_on(&bundles[place])?)),
            )
        };
        let strike: Strike = match step {
            Step::Transposes | Step::Unwanted => None,
            Step::Bulk | Step::Lookup => (0..self.first_bundles).find_map(find),
            Step::MoreBundles => (self.first_bundles..bundles.len()).find_map(find),
            Step::Reordering => self.history.strike_of_reordered(tail),
        }?;
        V::enable(
            #[inline(always)]
            || witness::find(&self.bundler, tail, &strike),
        )
    }

    fn effort(&self) -> (u64, Duration) {
        (self.colorings, self.bundler.pool_time)
    }
}
