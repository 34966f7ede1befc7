//! Walking only that part of the tree which can still lead to a graph of the class.

use std::{
    array::from_fn,
    ops::{ControlFlow, Range},
};

use gapless_graph::{Row, RowOrder};

use super::bounds::Bounds;
use crate::{
    labeling::{COLUMNS, is_packed},
    tree::Tree,
};

/// A number for each column.
type PerColumn = [u8; COLUMNS];

/// What the bounds need to know of a matrix's first rows.
#[derive(Clone, Copy)]
pub(crate) struct Outline {
    degrees: PerColumn,
    height: usize,
    pub edges: usize,
    /// The largest size of a row that may follow, and the columns that such a row may have.
    size: usize,
    open: Row,
    pub has_hub_row: bool,
}

impl Outline {
    #[inline]
    pub fn with_row(&self, row: Row, size: usize, bounds: &Bounds) -> Self {
        let ones = at_columns(row, 1);
        Self {
            degrees: from_fn(|column| self.degrees[column] + ones[column]),
            height: self.height + 1,
            edges: self.edges + size,
            size,
            open: Row::MAX.checked_shr(row.leading_zeros()).unwrap_or(0),
            has_hub_row: self.has_hub_row | (size >= bounds.hub),
        }
    }

    /// The columns whose degree passes a test.
    #[inline]
    pub fn columns(&self, test: impl Fn(u8) -> bool) -> Row {
        let bits = (0..COLUMNS).map(|column| Row::from(test(self.degrees[column])) << column);
        bits.fold(0, |all, bit| all | bit)
    }
}

/// `number` for each column of a row, and 0 for the others. Whole vectors are looked up, since
/// putting one together from halves in memory stalls the processor.
#[inline(always)]
fn at_columns(row: Row, number: usize) -> PerColumn {
    static MASKS: [[PerColumn; 256]; 2] = {
        let (mut masks, mut cell) = ([[[0; COLUMNS]; 256]; 2], 0);
        while cell < 256 * COLUMNS {
            let (byte, column) = (cell / COLUMNS, cell % COLUMNS);
            masks[column / 8][byte][column] = 255 * (byte >> (column % 8) & 1) as u8;
            cell += 1;
        }
        masks
    };
    let low = &MASKS[0][usize::from(row % 256)];
    let high = &MASKS[1][usize::from(row / 256)];
    from_fn(|column| (low[column] | high[column]) & number as u8)
}

#[inline]
fn sum(numbers: PerColumn) -> usize {
    numbers.into_iter().map(u32::from).sum::<u32>() as usize
}

impl Bounds {
    /// The outline of these rows, which descend in rank.
    pub fn outline(&self, rows: &[Row]) -> Outline {
        let empty = Outline {
            degrees: [0; _],
            height: 0,
            edges: 0,
            size: *self.sizes.end(),
            open: Row::MAX,
            has_hub_row: false,
        };
        let add =
            |outline: Outline, &row: &Row| outline.with_row(row, row.count_ones() as usize, self);
        rows.iter().fold(empty, add)
    }

    /// Whether some connected graph is within the bounds. If any matrix is, then exchanging the ends
    /// of edges joins its components, since it has enough edges and no isolated vertex.
    pub fn is_possible(&self) -> bool {
        let first =
            |size: usize| self.all_columns() & !(u32::from(self.all_columns()) >> size) as Row;
        (self.sizes.clone()).any(|size| self.may_complete(&self.outline(&[first(size)]), 0))
    }

    /// Whether more rows, in descending rank, might complete a matrix within the bounds. The last
    /// `unordered` of them only have to be no larger than the last row so far.
    ///
    /// No graph is lost: each column's final degree lies between what it has or must get and what
    /// the remaining rows can give it, and the edges are the sum of those degrees and also that of
    /// the rows' sizes. If all remaining rows are unordered, the test is exact, since any such
    /// degrees can be dealt to rows of nearly equal sizes.
    #[inline]
    pub fn may_complete(&self, outline: &Outline, unordered: usize) -> bool {
        let (left, size) = (self.split.rows() - outline.height, outline.size);
        let lowest = at_columns(self.all_columns(), *self.degrees.start());
        let highest = at_columns(self.all_columns(), *self.degrees.end());
        let least: PerColumn = from_fn(|at| outline.degrees[at].max(lowest[at]));
        let mut least_edges = (outline.edges + left * self.sizes.start()).max(*self.edges.start());
        let most_edges = (outline.edges + left * size).min(*self.edges.end());

        // A later row of the same size has no column above the last row's highest. So those columns
        // gain only from smaller rows, each of which costs an edge.
        let smaller = match size > *self.sizes.start() {
            true => (outline.edges + left * size).saturating_sub(least_edges.max(sum(least))),
            false => 0,
        };
        let open_gains = at_columns(outline.open, left);
        let gain = left.min(smaller + unordered) as u8;
        let most: PerColumn =
            from_fn(|at| (outline.degrees[at] + open_gains[at].max(gain)).min(highest[at]));
        let mut for_hub = 0;
        if !outline.has_hub_row {
            // The edges that the hub must get besides. A column that cannot get there counts as 255.
            let lack = |degree: u8| (self.hub as u8).saturating_sub(degree);
            let costs: PerColumn =
                from_fn(|at| lack(least[at]) | lack(most[at]).min(1).wrapping_neg());
            for_hub = costs.into_iter().fold(u8::MAX, u8::min).into();
        }
        least_edges = least_edges.max(sum(least) + for_hub);
        let excess: PerColumn = from_fn(|at| least[at].saturating_sub(most[at]));
        for_hub < u8::MAX.into() && excess == [0; _] && least_edges <= most_edges.min(sum(most))
    }

    /// The next rows, among these ranks, that leave the matrix packed and [may complete] it.
    ///
    /// [may complete]: Self::may_complete
    #[inline]
    pub fn children<'a>(
        &'a self,
        tree: &Tree<'a>,
        outline: &'a Outline,
        ranks: Range<usize>,
    ) -> impl Iterator<Item = (usize, Outline)> + use<'a> {
        let (order, cells): (&RowOrder, _) = (tree.order(), tree.cells());
        let unordered = self.split.rows() - tree.height();
        // These tests are quicker, and refuse only what that one would.
        let later = self.split.rows() - outline.height - 1;
        let full = outline.columns(|degree| degree >= *self.degrees.end() as u8);
        let lacking = |rows: usize| {
            self.all_columns()
                & outline.columns(|degree| degree + (rows as u8) < *self.degrees.start() as u8)
        };
        let required = lacking(later);
        let rank_of = |size: usize| order.ranks_of_size(size.min(order.columns()));
        let smallest = self
            .edges
            .start()
            .saturating_sub(outline.edges)
            .div_ceil(later + 1);
        let largest = (self
            .edges
            .end()
            .saturating_sub(outline.edges + later * self.sizes.start()))
        .min(outline.size);
        let mut start = ranks.start.max(rank_of(smallest).start);
        if start == 0
            && let Some(highest) = lacking(unordered).checked_ilog2()
        {
            start = order.rows()[rank_of(*self.sizes.start())]
                .partition_point(|&row| row >> highest == 0);
        }
        (start..ranks.end.min(rank_of(largest).end)).filter_map(move |rank| {
            let row = order.rows()[rank];
            if (row & (full | required) != required) | !is_packed(row, cells) {
                return None;
            }
            let child = outline.with_row(row, order.size(row), self);
            self.may_complete(&child, unordered)
                .then_some((rank, child))
        })
    }

    /// [`Tree::walk`] through the [children](Self::children) alone.
    pub fn walk<'a, B>(
        &self,
        tree: &mut Tree<'a>,
        outline: &Outline,
        ranks: Range<usize>,
        visit: &mut impl FnMut(&Tree, &Outline) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        for (rank, child) in self.children(tree, outline, ranks) {
            if tree.push(rank) {
                if child.height == tree.height() {
                    visit(tree, &child)?;
                } else {
                    self.walk(tree, &child, tree.child_ranks(), visit)?;
                }
                tree.pop();
            }
        }
        ControlFlow::Continue(())
    }
}
