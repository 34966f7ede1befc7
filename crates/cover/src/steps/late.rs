//! The steps for the few pairs that a head's first bundles leave.

use gapless_graph::Row;

use super::Steps;
use crate::{
    striking::orders::Orders,
    untrusted::tuning::{self, Patience},
    vectors::Vector,
};

impl<V: Vector> Steps<'_, V> {
    /// Makes more bundles for the head while they keep striking pairs.
    #[inline(never)]
    pub(super) fn strike_with_more_bundles(&mut self, last: usize, first: usize) {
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

    /// Puts each row of a pair in the place of the head's last row, and that row into the pair.
    #[inline(never)]
    pub(super) fn strike_on_siblings(&mut self, last: usize) {
        let Some(parent) = last.checked_sub(1).map(|index| self.bundler.bundles(index)) else {
            return;
        };
        let row = self.bundler.row(last);
        V::enable(
            #[inline(always)]
            || {
                for lower in [1, 0] {
                    self.pairs.strike_slowly(
                        #[inline(always)]
                        |tail| {
                            let bundle = self.siblings.bundle(tail[lower], parent);
                            Orders::<2, 2>::new([row, tail[1 - lower]]).fit_on(bundle)
                        },
                    );
                }
            },
        );
    }

    /// Takes the head's last rows off again, and stacks them and a pair in every order.
    #[inline(never)]
    pub(super) fn strike_reordered(&mut self, head: &[Row]) {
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
