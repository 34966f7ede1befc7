//! Orderly generation: the tree of canonical matrices, a row at a time.
//!
//! The first rows of a canonical matrix are canonical themselves, because a relabeling that made
//! them greater would make the whole matrix greater. So extending only canonical matrices, by rows
//! no greater than their last, reaches every canonical matrix exactly once.

use std::ops::{ControlFlow, Range};

use gapless_graph::{BitMatrix, Row, RowOrder, Split};

use crate::{
    degrees::Degrees,
    labeling::{Cells, Labeling, is_packed, narrowed, one_cell, seams_closed_by_last, split_by},
};

/// A path from the root to one canonical matrix.
pub(crate) struct Tree<'a> {
    order: &'a RowOrder,
    rows: Vec<Row>,
    /// The root, then one node per row.
    nodes: Vec<Node>,
    /// Every partial labeling that reproduces the first rows of the matrix. A new row need only be
    /// tried against these.
    ties: Vec<Labeling>,
    /// By cells: the labeling that changes nothing, and the number of ways to deal the columns to
    /// them.
    identities: Vec<(Labeling, u64)>,
    /// No row is added to a matrix of this height.
    height: usize,
    /// The labeling, and the row to choose next, that last showed a matrix not to be canonical.
    objection: (Labeling, Row),
}

/// Some neighboring children of one node, with all that is below them.
#[derive(Clone, Debug)]
pub(crate) struct Unit {
    pub parent: Vec<u16>,
    pub children: Range<usize>,
    pub weight: f64,
}

#[derive(Clone, Copy)]
struct Node {
    /// Children have a rank below this.
    rank_limit: usize,
    cells: Cells,
    /// Where the last row has joined cells.
    seams: Cells,
    /// The cells of columns that are equal so far.
    twins: Cells,
    /// They mean nothing in a large split.
    degrees: Degrees,
    /// The last row's score under the labeling that changes nothing.
    score: u16,
    /// The index of the first row as large as the last, and its rank's lower bound.
    size_start: usize,
    size_rank: usize,
    /// Where the ties begin that bear on the rows of that size, and where this node's own begin.
    size_ties: usize,
    own_ties: usize,
    /// The automorphisms, not counting those within the cells.
    symmetries: u32,
}

impl<'a> Tree<'a> {
    /// The path to the canonical matrix whose rows have these ranks.
    pub fn at(order: &'a RowOrder, height: usize, ranks: &[u16]) -> Self {
        let all_columns = one_cell(order.columns());
        let root = Node {
            rank_limit: order.rows().len(),
            cells: all_columns,
            seams: 0,
            twins: all_columns,
            degrees: Degrees::default(),
            score: 0,
            size_start: 0,
            size_rank: usize::MAX,
            size_ties: 0,
            own_ties: 0,
            symmetries: 1,
        };
        let mut tree = Self {
            order,
            rows: Vec::with_capacity(height),
            nodes: vec![root],
            ties: vec![Labeling::START],
            height,
            objection: (Labeling::START, 0),
            identities: (0..=all_columns)
                .map(|cells| {
                    let ways = arrangements(order.columns(), cells);
                    (Labeling::identity(cells), ways)
                })
                .collect(),
        };
        for &rank in ranks {
            assert!(
                tree.push(rank.into()),
                "a unit starts at a canonical matrix"
            );
        }
        tree
    }

    #[inline]
    fn node(&self) -> &Node {
        self.nodes.last().expect("the root stays")
    }

    #[inline]
    pub fn order(&self) -> &'a RowOrder {
        self.order
    }

    /// The number of rows of the matrices that a walk visits.
    #[inline]
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline]
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    #[inline]
    pub fn matrix(&self) -> BitMatrix {
        BitMatrix::new(self.order.columns(), &self.rows)
    }

    /// The ranks that the next row may have.
    #[inline]
    pub fn child_ranks(&self) -> Range<usize> {
        0..self.node().rank_limit
    }

    #[inline]
    fn identity(&self, cells: Cells) -> &Labeling {
        &self.identities[usize::from(cells)].0
    }

    #[inline]
    pub fn cells(&self) -> Cells {
        self.node().cells
    }

    #[inline]
    pub fn twins(&self) -> Cells {
        self.node().twins
    }

    #[inline]
    pub fn degrees(&self) -> Degrees {
        self.node().degrees
    }

    /// The number of different multisets of rows that relabeling this matrix gives: `a!/|Aut|`.
    #[inline]
    pub fn mass(&self) -> u64 {
        let node = self.node();
        let arrangements = self.identities[usize::from(node.cells)].1;
        // Dividing is slow, and most matrices have no symmetry.
        match node.symmetries {
            1 => arrangements,
            symmetries => arrangements / u64::from(symmetries),
        }
    }

    /// Roughly what share of the ways to add this many rows are canonical. It is `1/|Aut|` for many
    /// rows, and more for few, which may leave symmetries unbroken.
    pub fn canonical_share(&self, more_rows: usize) -> f64 {
        let (node, patterns) = (self.node(), f64::from(1 << more_rows));
        let beyond_twins = self.identities[usize::from(node.twins)].1 / self.mass();
        let mut share = (1.0 / beyond_twins as f64 + 1.0 / (patterns * patterns)).min(1.0);
        let mut cell = 1.0;
        for column in 0..self.order.columns() {
            if node.twins >> column & 1 == 1 {
                share *= (patterns + cell) / (patterns * (cell + 1.0));
                cell += 1.0;
            } else {
                cell = 1.0;
            }
        }
        share
    }

    /// Visits the canonical matrices of full height below the children with these ranks.
    pub fn walk<B>(
        &mut self,
        ranks: Range<usize>,
        visit: &mut impl FnMut(&Self) -> ControlFlow<B>,
    ) -> ControlFlow<B> {
        let cells = self.cells();
        for rank in ranks {
            if is_packed(self.order.rows()[rank], cells) && self.push(rank) {
                if self.rows.len() == self.height {
                    visit(self)?;
                } else {
                    self.walk(self.child_ranks(), visit)?;
                }
                self.pop();
            }
        }
        ControlFlow::Continue(())
    }

    /// Adds the row of this rank if the matrix stays canonical.
    pub fn push(&mut self, rank: usize) -> bool {
        let row = self.order.rows()[rank];
        let parent = *self.node();
        let index = self.rows.len();
        if !is_packed(row, parent.cells) {
            self.objection = (*self.identity(parent.cells), row);
            self.objection.0.depth = index;
            return false;
        }
        self.rows.push(row);
        // Joining cells only saves work for later rows.
        let seams = match self.rows.len() < self.height {
            true => seams_closed_by_last(&self.rows),
            false => 0,
        };
        let mut node = Node {
            rank_limit: rank + 1,
            cells: split_by(row, parent.cells) | seams,
            seams,
            twins: split_by(row, parent.twins),
            degrees: parent.degrees.with_row(row),
            score: self.identity(parent.cells).score(row),
            own_ties: self.ties.len(),
            symmetries: 0,
            ..parent
        };
        if rank < parent.size_rank {
            node.size_start = index;
            node.size_rank = self.order.ranks_of_size(self.order.size(row)).start;
            node.size_ties = parent.own_ties;
        }
        self.nodes.push(node);
        // A labeling that has yet to choose a larger row cannot choose this one.
        let canonical = (node.size_ties..node.own_ties).all(|tie| {
            let labeling = self.ties[tie];
            labeling.depth < node.size_start || self.cannot_improve(&labeling, index)
        });
        if !canonical {
            self.pop();
        }
        canonical
    }

    /// The positions of the columns that improve on the matrix which `push` last refused.
    pub fn objection(&self) -> [u8; Split::MAX_COLUMNS] {
        let (labeling, row) = self.objection;
        let improved = labeling.choose(&[row], 0, self.nodes[labeling.depth].cells);
        narrowed(improved.positions(self.order.columns()))
    }

    /// Removes the last row.
    #[inline]
    pub fn pop(&mut self) {
        self.ties.truncate(self.node().own_ties);
        self.nodes.pop();
        self.rows.pop();
    }

    /// Whether choosing `rows[index]` next leads to no greater matrix. Records the ties on the way.
    #[inline]
    fn cannot_improve(&mut self, labeling: &Labeling, index: usize) -> bool {
        let (score, target) = (
            labeling.score(self.rows[index]),
            self.nodes[labeling.depth + 1].score,
        );
        if score < target || !labeling.may_choose(&self.rows, index) {
            return true;
        }
        if score > target {
            self.objection = (*labeling, self.rows[index]);
            return false;
        }
        self.follow_tie(labeling, index)
    }

    fn follow_tie(&mut self, labeling: &Labeling, index: usize) -> bool {
        let depth = labeling.depth + 1;
        if depth == self.height {
            self.nodes[depth].symmetries += 1;
            return true;
        }
        let mut tie = labeling.choose(&self.rows, index, self.nodes[depth - 1].cells);
        let Node { cells, seams, .. } = self.nodes[depth];
        if seams != 0 {
            match tie.joined(seams, self.identity(cells), self.order.columns()) {
                Some(joined) => tie = joined,
                None => return true,
            }
        }
        if depth == self.rows.len() {
            self.nodes[depth].symmetries += 1;
        }
        self.ties.push(tie);
        depth == self.rows.len()
            || (self.node().size_start..self.rows.len()).all(|next| self.cannot_improve(&tie, next))
    }
}

/// `columns!` over the product of the factorials of the cells' sizes.
fn arrangements(columns: usize, cells: Cells) -> u64 {
    let mut ways = 1;
    let mut cell = 0;
    for column in 0..columns as u64 {
        cell = if (cells << 1) >> column & 1 == 1 {
            cell + 1
        } else {
            1
        };
        ways = ways * (column + 1) / cell;
    }
    ways
}
