//! Where the rows fit that are too large for the fitter's lookups. Only dense heads have such tails.

use gapless_graph::{Row, Split, columns_of};

use super::shifts::{LARGEST_SHIFTED, SHIFTS, pairs_among};
use crate::{colorings::bundle::Bundle, vectors::Vector};

/// By a pair of columns and then by a shift, in the fitter's order: where they are near.
type Nearness<V> = [[V; SHIFTS]; pairs_among(Split::MAX_COLUMNS)];

/// The nearness for each size above [`LARGEST_SHIFTED`].
pub struct LargeRows<V>(Vec<Nearness<V>>);

impl<V: Vector> LargeRows<V> {
    pub fn new() -> Self {
        Self(Vec::new())
    }

    /// Compares the columns of a bundle for the large rows up to this size.
    #[inline(never)]
    pub fn compare(&mut self, bundle: &Bundle<V>, columns: usize, largest: usize) {
        self.0
            .resize(largest - LARGEST_SHIFTED, [[V::none(); _]; _]);
        V::enable(
            #[inline(always)]
            || {
                for (later, reach) in bundle.reach[..columns].iter().enumerate() {
                    for (earlier, other) in bundle.reach[..later].iter().enumerate() {
                        let differences = [
                            reach.difference_to(other),
                            reach.incremented(bundle.alive).difference_to(other),
                            reach.difference_to(&other.incremented(bundle.alive)),
                        ];
                        for (size, near) in (LARGEST_SHIFTED + 1..).zip(&mut self.0) {
                            let near = &mut near[pairs_among(later) + earlier];
                            for (near, difference) in near.iter_mut().zip(&differences) {
                                *near = difference.is_near(size);
                            }
                        }
                    }
                }
            },
        );
    }

    /// Where `row` fits once `other`, which may be empty, is stacked on the same side. That has a
    /// meaning only in the lanes where `other` fits. A row that is not large fits nowhere.
    #[inline(always)]
    pub fn after(&self, row: Row, other: Row) -> V {
        let Some(size) = (row.count_ones() as usize).checked_sub(LARGEST_SHIFTED + 1) else {
            return V::none();
        };
        let (near, mut fits) = (&self.0[size], V::splat(!0));
        let raised = |column: usize| usize::from(other >> column & 1);
        for later in columns_of(row) {
            let near = &near[pairs_among(later)..];
            let shifts = [raised(later), 2 - 2 * raised(later)];
            for earlier in columns_of(row & ((1 << later) - 1)) {
                fits = fits & near[earlier][shifts[raised(earlier)]];
            }
        }
        fits
    }
}
