//! The steps that strike nearly all of a head's pairs: the trios, or else its first bundles.

use gapless_graph::Row;

use super::Steps;
use crate::{
    Class,
    history::Step,
    striking::{shifts::LARGEST_SHIFTED, transposes::Transposes},
    untrusted::tuning,
    vectors::Vector,
};

impl<V: Vector> Steps<'_, V> {
    /// For a head whose last row has size 2. Returns false if it needs bundles of its own instead.
    #[inline(always)]
    pub(super) fn strike_trios(&mut self, last: usize, count: usize) -> bool {
        let Some(trios) = &mut self.trios else {
            return false;
        };
        // The first test spares all but a parent's first head a call.
        if self.bundler.bundles(last - 1).is_empty() && !self.bundler.provide_rarely(last - 1, 0) {
            return false;
        }
        let parent = &self.bundler.bundles(last - 1)[0];
        self.pairs.reset_to(trios.strike(parent, count - 1));
        self.record(Step::Trios, &mut (count * (count + 1) / 2));
        true
    }

    /// Strikes all that the head's first few bundles settle.
    #[inline(never)]
    pub(super) fn strike_on_first_bundles(&mut self, head: &[Row], count: usize, class: Class) {
        V::enable(
            #[inline(always)]
            || {
                let last = head.len() - 1;
                let size = self.order.size(head[last]);
                if let Some(transposes) = &mut self.transposes {
                    transposes.set_row::<V>(last, head[last], count - 1);
                }
                self.open_pairs(count, class);
                self.first_bundles = self.strike_in_bulk(last, count, self.bulk_bundles[size]);
                let mut open = self.pairs.open();
                if self.first_bundles > 0 {
                    self.pairs.strike_by_lookup::<V, true>(size, &self.fitter);
                }
                for place in 1..self.first_bundles {
                    self.strike_exactly(last, place);
                }
                self.record(Step::Lookup, &mut open);
            },
        );
    }

    #[inline(always)]
    fn open_pairs(&mut self, count: usize, class: Class) {
        self.tiles.open(count);
        if let Some(test) = self.transposes.as_ref().and_then(Transposes::test) {
            let dropped = self.tiles.drop_transposes(test);
            self.history.add(Step::Transposes, dropped);
        }
        if self.history.is_watched {
            self.note_open_tiles(Step::Transposes);
        }
        if let Some(bounds) = class() {
            let dropped = self.tiles.drop_outside(&bounds);
            self.history.add(Step::Class, dropped);
            if self.history.is_watched {
                self.note_open_tiles(Step::Class);
            }
        }
    }

    #[inline(never)]
    fn note_open_tiles(&mut self, after: Step) {
        V::enable(
            #[inline(always)]
            || self.pairs.reset(&mut self.tiles),
        );
        self.history.note_open(after, self.pairs.packed());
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
    pub(super) fn strike_exactly(&mut self, last: usize, place: usize) {
        V::enable(
            #[inline(always)]
            || {
                let (bundle, row) = (&self.bundler.bundles(last)[place], self.bundler.row(last));
                if self.pairs.open() < tuning::PAIRS_WORTH_A_LOOKUP {
                    return self.pairs.strike(bundle);
                }
                let (count, size) = (self.bundler.rank(row) + 1, self.order.size(row));
                self.fitter.compare::<true>(bundle, row);
                if 2 * self.pairs.open() < count && size <= LARGEST_SHIFTED {
                    self.pairs.strike_by_lookup::<V, false>(size, &self.fitter);
                } else {
                    self.fitter.fill(bundle, count);
                    self.pairs.strike_by_lookup::<V, true>(size, &self.fitter);
                }
            },
        );
    }
}
