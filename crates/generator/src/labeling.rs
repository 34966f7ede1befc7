//! Partial column labelings, the common ground of the canonicity test and the canonical form.
//!
//! Sort a matrix's rows by size and then by value, largest first. Among all ways to relabel the
//! columns, the **canonical** one makes that list lexicographically greatest. It is found a row at
//! a time: the rows chosen so far cut the columns into *cells*, each with a fixed range of
//! positions, and the next row does best by taking the top positions of every cell.
//!
//! Columns share a cell if exchanging them only reorders those rows. Most such columns are equal,
//! but the leaves of a star are too. One labeling stands for all ways to arrange its cells.

use gapless_graph::{Row, Split, columns_of};

pub(crate) const COLUMNS: usize = Split::MAX_RESTRICTED_COLUMNS;

// `chosen` has a bit for each row, and a weight has one for each position.
const _: () = assert!(Split::MAX_RESTRICTED_ORDER <= u32::BITS as usize);
const _: () = assert!(COLUMNS <= u16::BITS as usize);

/// Bit `j` is set if the positions `j` and `j + 1` are in one cell.
pub(crate) type Cells = Row;

/// The cells before any row: all columns in one.
pub(crate) fn one_cell(columns: usize) -> Cells {
    (((1u32 << columns) - 1) >> 1) as Cells
}

/// Whether `row` takes the top positions in every cell. Any other row can be made greater by an
/// exchange within a cell, which keeps the earlier rows, so it is in no canonical matrix.
#[inline]
pub(crate) fn is_packed(row: Row, cells: Cells) -> bool {
    row & !(row >> 1) & cells == 0
}

/// What is left of the cells where `row` tells their columns apart.
#[inline]
pub(crate) fn split_by(row: Row, cells: Cells) -> Cells {
    cells & !(row ^ (row >> 1))
}

/// The neighboring columns that the last of these rows, the least, has made exchangeable.
#[inline]
pub(crate) fn seams_closed_by_last(rows: &[Row]) -> Cells {
    let (&last, earlier) = rows.split_last().expect("there is a row");
    // The last row must be the image of an earlier one.
    let seams = earlier.iter().fold(0, |seams, &row| {
        let difference = row ^ last;
        let lower = difference & difference.wrapping_neg();
        let is_shifted = difference == lower | lower << 1 && difference & last == lower;
        seams | if is_shifted { lower } else { 0 }
    });
    let is_symmetry = |&column: &usize| {
        let having = |bits: Row| rows.iter().filter(move |&row| row >> column & 3 == bits);
        (having(1).map(|row| row ^ 3 << column)).eq(having(2).copied())
    };
    let seams = columns_of(seams & !(1 << (COLUMNS - 1))).filter(is_symmetry);
    seams.map(|column| 1 << column).sum()
}

/// A choice of the first rows of a relabeled matrix, and the cells that it leads to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Labeling {
    /// Per column, 2 to the power of the lowest position of its cell.
    weights: [u16; COLUMNS],
    /// The rows chosen, a bit for each index.
    chosen: u32,
    /// How many they are.
    pub depth: usize,
}

impl Labeling {
    /// No row chosen: all columns share one cell.
    pub const START: Self = Self {
        weights: [1; _],
        chosen: 0,
        depth: 0,
    };

    /// The labeling that changes nothing.
    pub fn identity(cells: Cells) -> Self {
        let mut identity = Self::START;
        for column in 1..COLUMNS {
            let is_joined = cells >> (column - 1) & 1 == 1;
            identity.weights[column] = if is_joined {
                identity.weights[column - 1]
            } else {
                1 << column
            };
        }
        identity
    }

    /// A number that orders rows of one size as their best images do. A cell of `k` columns adds
    /// less than `2^k` times its weight, so it never outweighs one column of a higher cell.
    #[inline]
    pub fn score(&self, row: Row) -> u16 {
        columns_of(row).map(|column| self.weights[column]).sum()
    }

    /// Whether `rows[index]` may be chosen next. Equal rows are taken in order, since exchanging
    /// them changes no labeling.
    #[inline]
    pub fn may_choose(&self, rows: &[Row], index: usize) -> bool {
        let is_chosen = |index: usize| self.chosen >> index & 1 == 1;
        !is_chosen(index) && (index == 0 || rows[index - 1] != rows[index] || is_chosen(index - 1))
    }

    /// Chooses `rows[index]`: in every cell, its columns move above the others. `cells` are this
    /// labeling's own.
    #[inline]
    pub fn choose(&self, rows: &[Row], index: usize, cells: Cells) -> Self {
        let mut next = Self {
            chosen: self.chosen | 1 << index,
            depth: self.depth + 1,
            ..*self
        };
        // The score holds each cell's count of the row's columns in that cell's own positions.
        let counts = u32::from(self.score(rows[index]));
        for column in columns_of(rows[index]) {
            let weight = u32::from(self.weights[column]);
            let next_cell = 2 * ((u32::from(cells) + weight) & !u32::from(cells));
            let count = (counts & (next_cell - 1)) >> weight.trailing_zeros();
            next.weights[column] = (next_cell >> count) as u16;
        }
        next
    }

    /// Joins the cells that meet at these seams, into those of `identity`. The labelings that differ
    /// only in how they deal a joined cell's columns to its parts all become one, so all but the one
    /// that deals them in order give `None`.
    #[inline(never)]
    pub fn joined(&self, seams: Cells, identity: &Self, columns: usize) -> Option<Self> {
        let (mut joined, mut filled) = (*self, 0);
        let positions = self.positions(columns);
        for (weight, position) in joined.weights[..columns].iter_mut().zip(positions) {
            if (seams & filled >> 1) >> position & 1 == 1 {
                return None;
            }
            filled |= 1 << position;
            *weight = identity.weights[usize::from(position)];
        }
        Some(joined)
    }

    /// The new position of each column. Within a cell they keep their order.
    pub fn positions(&self, columns: usize) -> [u8; COLUMNS] {
        let (mut positions, mut filled) = ([0; _], 0);
        for (position, weight) in positions.iter_mut().zip(&self.weights[..columns]) {
            let bit = (filled + weight) & !filled;
            (*position, filled) = (bit.trailing_zeros() as u8, filled | bit);
        }
        positions
    }

    /// The image of a row that has just been chosen, and so holds every cell whole or not at all.
    pub fn image(&self, row: Row) -> Row {
        columns_of(row).fold(0, |image, column| {
            let weight = self.weights[column];
            // Adding carries past the positions that the cell has filled already.
            image | ((image + weight) & !image)
        })
    }
}

/// The positions of a matrix that is not in a large split.
pub(crate) fn narrowed(positions: [u8; COLUMNS]) -> [u8; Split::MAX_COLUMNS] {
    std::array::from_fn(|column| positions[column])
}
