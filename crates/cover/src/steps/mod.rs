//! The steps that settle one head, from the cheapest per pair to the dearest.

mod first;
mod late;

use std::time::Duration;

use gapless_graph::{Random, Row, RowOrder, Split};

use crate::{
    Class, Covering, Tail, Wanted,
    colorings::{
        bundle::{AnyBundle, Bundle},
        bundler::Bundler,
        siblings::Siblings,
    },
    history::{History, Step},
    striking::{
        fitter::Fitter, open_pairs::OpenPairs, orders::Orders, tiles::Tiles,
        transposes::Transposes, trios::Trios,
    },
    untrusted::{
        tuning,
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
    trios: Option<Trios<'a, V>>,
    siblings: Siblings<V>,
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
            trios: Trios::new(order).filter(|_| height > 1),
            siblings: Siblings::new(order),
            pairs: OpenPairs::new(order),
            tails: Vec::new(),
            history: History::new(order),
            first_bundles: 0,
            colorings: 0,
        }
    }

    #[inline(always)]
    fn strike_pairs(&mut self, head: &[Row], class: Class, wanted: Wanted) {
        self.move_to(head);
        let last = head.len() - 1;
        let (count, size) = (
            self.bundler.rank(head[last]) + 1,
            self.order.size(head[last]),
        );
        self.tails.clear();
        self.history.begin(count);
        self.first_bundles = 0;
        if size != 2 || !self.strike_trios(last, count) {
            self.strike_on_first_bundles(head, count, class);
        }
        let mut open = self.pairs.open();
        if open > 0 {
            self.pairs.keep_wanted(wanted);
            self.record(Step::Unwanted, &mut open);
        }

        // From here on the open pairs are the same on every back end, so they may steer the work.
        self.bulk_bundles[size] = tuning::bulk_bundles(self.bulk_bundles[size], open, count);
        if open > 0 {
            self.strike_with_more_bundles(last, self.first_bundles);
            self.record(Step::MoreBundles, &mut open);
            self.strike_on_siblings(last);
            self.record(Step::Siblings, &mut open);
            self.strike_reordered(head);
            self.tails.extend(self.pairs.tails());
        }
        let pairs = count * (count + 1) / 2;
        (self.bundler.skips).note(pairs as u64, open, self.tails.len());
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
        let (shared, last) = (self.bundler.move_to(head, |row| row), head.len() - 1);
        if shared == last {
            return;
        }
        self.siblings.forget();
        if let Some(trios) = &mut self.trios {
            trios.forget();
        }
        if let Some(transposes) = &mut self.transposes {
            for (index, &row) in head[..last].iter().enumerate().skip(shared) {
                transposes.set_row::<V>(index, row, self.bundler.rank(row));
            }
        }
    }
}

impl<V: Vector> Covering for Steps<'_, V> {
    fn skip_transposes(&mut self) {
        assert_eq!(self.bundler.row(0), 0, "no head has been settled yet");
        let height = self.bundler.height();
        if self.order.columns() == height + 2 {
            self.transposes = Some(Transposes::new(self.order, height));
        }
    }

    fn expect_few_tails(&mut self) {
        self.bundler.has_few_tails = true;
    }

    fn settle_within(
        &mut self,
        head: &[Row],
        class: Class,
        wanted: Wanted,
        is_watched: bool,
    ) -> &[Tail] {
        self.history.is_watched = is_watched;
        V::enable(
            #[inline(always)]
            || self.strike_pairs(head, class, wanted),
        );
        &self.tails
    }

    fn history(&self) -> &History<'_> {
        &self.history
    }

    fn coloring_by(&self, step: Step, tail: Tail) -> Option<Vec<u32>> {
        let last = self.bundler.height() - 1;
        let bundles = self.bundler.bundles(last);
        let on_head = |place: usize| {
            V::enable(
                #[inline(always)]
                || Some((place, Orders::<2, 2>::new(tail).find_on(&bundles[place])?)),
            )
        };
        let trio = [tail[0], tail[1], self.bundler.row(last)];
        let parent = last
            .checked_sub(1)
            .map_or(&[][..], |index| self.bundler.bundles(index));
        let with_last = |place: usize, bundle: &Bundle<V>| {
            V::enable(
                #[inline(always)]
                || Some((place, Orders::<3, 4>::new(trio).find_on(bundle)?)),
            )
        };
        let strike: Strike = match step {
            Step::Transposes | Step::Class | Step::Unwanted => None,
            Step::Bulk | Step::Lookup => (0..self.first_bundles).find_map(on_head),
            // Nearly every trio fits in some lane, so only one that the table names will do.
            Step::Trios => {
                let ranks = trio.map(|row| self.bundler.rank(row));
                let knows_all = |trios: &&Trios<V>| ranks.iter().all(|&rank| trios.knows(rank));
                let lanes = self.trios.as_ref().filter(knows_all)?.lanes(ranks);
                with_last(0, &parent.first()?.only_first_of(lanes)?)
            }
            Step::MoreBundles => (self.first_bundles..bundles.len()).find_map(on_head),
            Step::Siblings => (0..tuning::SIBLING_PARTS)
                .zip(parent)
                .find_map(|(place, bundle)| with_last(place, bundle)),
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
