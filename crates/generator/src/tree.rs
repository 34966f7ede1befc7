//! Orderly generation: the tree of canonical matrices, a row at a time.
//!
//! The first rows of a canonical matrix are canonical themselves, because a relabeling that made
//! them greater would make the whole matrix greater. So extending only canonical matrices, by rows
//! no greater than their last, reaches every canonical matrix exactly once.

use std::ops::{ControlFlow, Range};

use gapless_graph::{BitMatrix, Row, RowOrder, Split};

use crate::{degrees::Degrees, labeling::Labeling};

/// A path from the root to one canonical matrix.
pub(crate) struct Tree<'a> {
    order: &'a RowOrder,
    rows: Vec<Row>,
    /// The root, then one node per row.
    nodes: Vec<Node>,
    /// Every partial labeling that reproduces the first rows of the matrix. A new row need only be
    /// tried against these.
    ties: Vec<Labeling>,
    /// By set of twins: the labeling that changes nothing, and the number of ways to deal the
    /// columns to its cells.
    cells: Vec<(Labeling, u32)>,
    /// No row is added to a matrix of this height.
    height: usize,
    /// The labeling, and the row to choose next, that last showed a matrix not to be canonical.
    objection: (Labeling, Row),
}

#[derive(Clone, Copy)]
struct Node {
    /// Children have a rank below this.
    rank_limit: usize,
    /// Bit `j` is set if the columns `j` and `j + 1` are equal so far.
    twins: Row,
    degrees: Degrees,
    /// The last row's score under the labeling that changes nothing.
    score: u16,
    /// The index of the first row as large as the last, and its rank's lower bound.
    size_start: usize,
    size_rank: usize,
    /// Where the ties begin that bear on the rows of that size, and where this node's own begin.
    size_ties: usize,
    own_ties: usize,
    /// The automorphisms, not counting those that only exchange twins.
    symmetries: u32,
}

/// Whether `row` takes the top positions in every cell of twins. Any other row can be made greater
/// by exchanging twins, which changes no earlier row, so it is in no canonical matrix.
#[inline]
pub(crate) fn is_packed(row: Row, twins: Row) -> bool {
    row & !(row >> 1) & twins == 0
}

/// The twins that `row` does not tell apart.
#[inline]
pub(crate) fn twins_after(row: Row, twins: Row) -> Row {
    twins & !(row ^ (row >> 1))
}

impl<'a> Tree<'a> {
    /// The path to the canonical matrix whose rows have these ranks.
    pub fn at(order: &'a RowOrder, height: usize, ranks: &[u16]) -> Self {
        let all_twins = ((1 << order.columns()) - 1) >> 1;
        let root = Node {
            rank_limit: order.rows().len(),
            twins: all_twins,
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
            rows: Vec::with_capacity(Split::MAX_ORDER),
            nodes: vec![root],
            ties: vec![Labeling::START],
            height,
            objection: (Labeling::START, 0),
            cells: (0..=all_twins)
                .map(|twins| {
                    (
                        Labeling::identity(twins),
                        arrangements(order.columns(), twins),
                    )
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
    pub fn twins(&self) -> Row {
        self.node().twins
    }

    #[inline]
    pub fn degrees(&self) -> Degrees {
        self.node().degrees
    }

    /// The number of different multisets of rows that relabeling this matrix gives: `a!/|Aut|`.
    #[inline]
    pub fn mass(&self) -> u32 {
        let node = self.node();
        self.cells[usize::from(node.twins)].1 / node.symmetries
    }

    /// Roughly what share of the ways to add this many rows are canonical. It is `1/|Aut|` for many
    /// rows, and more for few, which may leave symmetries unbroken.
    pub fn canonical_share(&self, more_rows: usize) -> f64 {
        let (node, patterns) = (self.node(), f64::from(1 << more_rows));
        let mut share = (1.0 / f64::from(node.symmetries) + 1.0 / (patterns * patterns)).min(1.0);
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
        let twins = self.twins();
        for rank in ranks {
            if is_packed(self.order.rows()[rank], twins) && self.push(rank) {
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
        if !is_packed(row, parent.twins) {
            self.objection = (self.cells[usize::from(parent.twins)].0, row);
            return false;
        }
        let index = self.rows.len();
        self.rows.push(row);
        let mut node = Node {
            rank_limit: rank + 1,
            twins: twins_after(row, parent.twins),
            degrees: parent.degrees.with_row(row),
            score: self.cells[usize::from(parent.twins)].0.score(row),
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
        let ((labeling, row), columns) = (self.objection, self.order.columns());
        labeling.choose(&[row], 0, columns).positions(columns)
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
        if depth == self.rows.len() {
            self.nodes[depth].symmetries += 1;
            if depth == self.height {
                return true;
            }
        }
        let tie = labeling.choose(&self.rows, index, self.order.columns());
        self.ties.push(tie);
        depth == self.rows.len()
            || (self.node().size_start..self.rows.len()).all(|next| self.cannot_improve(&tie, next))
    }
}

/// `columns!` over the product of the factorials of the cells' sizes.
fn arrangements(columns: usize, twins: Row) -> u32 {
    // 12! is the last factorial that fits, here and in a node's `symmetries`.
    const { assert!(Split::MAX_COLUMNS <= 12) };
    let mut ways = 1;
    let mut cell = 0;
    for column in 0..columns as u32 {
        cell = if (twins << 1) >> column & 1 == 1 {
            cell + 1
        } else {
            1
        };
        ways = ways * (column + 1) / cell;
    }
    ways
}
