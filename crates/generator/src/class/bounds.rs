//! A class as bounds on the matrices of one split.

use std::ops::RangeInclusive;

use gapless_graph::{Row, Split};

use super::Class;
use crate::degrees::least_degree;

/// A connected matrix is a graph of the class exactly if it is within these bounds. Any range may
/// be empty.
#[derive(Clone, Debug)]
pub(crate) struct Bounds {
    pub split: Split,
    /// Of each row.
    pub sizes: RangeInclusive<usize>,
    /// Of each column.
    pub degrees: RangeInclusive<usize>,
    pub edges: RangeInclusive<usize>,
    /// Some row or column, a *hub*, has at least this degree.
    pub hub: usize,
}

impl Bounds {
    pub fn new(split: Split, min_degree: usize, class: &Class) -> Self {
        // No degree gets this high, and it keeps the products below small.
        let clipped = |degree: usize| degree.min(Split::MAX_RESTRICTED_ORDER);
        let (columns, rows) = (split.columns(), split.rows());
        let least = least_degree(split, min_degree);
        let side = |others: usize, regular: Option<usize>| {
            let most = class.max_degree.most().min(others);
            clipped(regular.unwrap_or(0).max(least))..=regular.unwrap_or(most).min(most)
        };
        // Both sides count the same edges, so the larger side has the lower degree.
        let sizes = side(columns, class.biregular.map(|both| both.lower));
        let degrees = side(rows, class.biregular.map(|both| both.higher));
        // A connected graph has a spanning tree.
        let least_edges = (class
            .edges
            .least()
            .min(columns * rows + 1)
            .max(split.order() - 1))
        .max(rows * sizes.start())
        .max(columns * degrees.start());
        let most_edges = (class.edges.most().min(rows * sizes.end())).min(columns * degrees.end());
        Self {
            split,
            sizes,
            degrees,
            edges: least_edges..=most_edges,
            hub: clipped(class.max_degree.least()),
        }
    }

    #[inline]
    pub fn all_columns(&self) -> Row {
        ((1u32 << self.split.columns()) - 1) as Row
    }
}
