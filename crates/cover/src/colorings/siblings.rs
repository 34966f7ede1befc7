//! One bundle for each *sibling* of a head: its parent with another last row.
//!
//! A tail that resists a head's colorings mostly has the head's last row in its way. The same graph
//! is also a sibling that ends with one of the tail's rows, plus the other row and that last one.

use gapless_graph::{Row, RowOrder};

use super::{
    bundle::{AnyBundle, Bundle},
    mix::Mix,
};
use crate::{untrusted::tuning, vectors::Vector};

pub struct Siblings<V> {
    columns: usize,
    /// By row, the place of its bundle plus 1, or 0 if it has none.
    places: Vec<u16>,
    /// The rows that have bundles. The bundles past them only lend their memory.
    rows: Vec<Row>,
    bundles: Vec<Bundle<V>>,
}

impl<V: Vector> Siblings<V> {
    pub fn new(order: &RowOrder) -> Self {
        Self {
            columns: order.columns(),
            places: vec![0; 1 << order.columns()],
            rows: Vec::new(),
            bundles: Vec::new(),
        }
    }

    /// Call this whenever the parent changes.
    #[inline(always)]
    pub fn forget(&mut self) {
        for row in self.rows.drain(..) {
            self.places[usize::from(row)] = 0;
        }
    }

    /// The bundle of the sibling that ends with `row`. It is made from the `parent`'s at first use.
    #[inline(always)]
    pub fn bundle(&mut self, row: Row, parent: &[Bundle<V>]) -> &Bundle<V> {
        if self.places[usize::from(row)] == 0 {
            self.add(row, parent);
        }
        &self.bundles[usize::from(self.places[usize::from(row)]) - 1]
    }

    #[inline(never)]
    fn add(&mut self, row: Row, parent: &[Bundle<V>]) {
        V::enable(
            #[inline(always)]
            || {
                let [mut unused, mut taken] = [[V::none(); tuning::SIBLING_PARTS]; 2];
                let (parent, mut mix) = (&parent[..parent.len().min(taken.len())], Mix::new());
                let slack = tuning::overlay_slack(0);
                let (used, _) = mix.take_parts((parent, &mut unused, &mut taken), row, slack);
                if self.bundles.len() == self.rows.len() {
                    self.bundles.push(Bundle::empty());
                }
                let parts = parent[..used].iter().zip(taken.iter().copied());
                self.bundles[self.rows.len()].overlay(self.columns, parts, row, mix.sides);
            },
        );
        self.rows.push(row);
        self.places[usize::from(row)] = self.rows.len() as u16;
    }
}
