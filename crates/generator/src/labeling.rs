//! Partial column labelings, the common ground of the canonicity test and the canonical form.
//!
//! Sort a matrix's rows by size and then by value, largest first. Among all ways to relabel the
//! columns, the **canonical** one makes that list lexicographically greatest. It is found a row at
//! a time: the rows chosen so far cut the columns into *cells* of twins, each with a fixed range of
//! positions, and the next row does best by taking the top positions of every cell.

use gapless_graph::{Row, Split, columns_of};

// `chosen` has a bit for each row, and a weight has room for one position above the columns'.
const _: () = assert!(Split::MAX_ORDER <= u32::BITS as usize);
const _: () = assert!(Split::MAX_COLUMNS < u16::BITS as usize);

/// A choice of the first rows of a relabeled matrix, and the cells that it leads to.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Labeling {
    /// Per column, 2 to the power of the lowest position of its cell.
    weights: [u16; Split::MAX_COLUMNS],
    /// The rows chosen, a bit for each index.
    chosen: u32,
    /// How many they are.
    pub depth: usize,
}

impl Labeling {
    /// No row chosen: all columns share one cell.
    pub const START: Self = Self {
        weights: [1; Split::MAX_COLUMNS],
        chosen: 0,
        depth: 0,
    };

    /// The cells of a matrix that is labeled canonically. Bit `j` of `twins` is set if the columns
    /// `j` and `j + 1` share one.
    pub fn identity(twins: Row) -> Self {
        let mut identity = Self::START;
        for column in 1..Split::MAX_COLUMNS {
            let is_twin = twins >> (column - 1) & 1 == 1;
            identity.weights[column] = if is_twin {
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

    /// Chooses `rows[index]`: in every cell, its columns move above the others.
    #[inline]
    pub fn choose(&self, rows: &[Row], index: usize, columns: usize) -> Self {
        let mut next = Self {
            chosen: self.chosen | 1 << index,
            depth: self.depth + 1,
            ..*self
        };
        let others = !rows[index] & ((1 << columns) - 1);
        let staying = self.score(others);
        // The score holds each cell's count of other columns in that cell's own positions.
        let cell_starts = self.weights[..columns]
            .iter()
            .fold(1 << columns, |all, w| all | w);
        for column in columns_of(rows[index]) {
            let weight = self.weights[column];
            let above = cell_starts & !(2 * weight - 1);
            let within = (above & above.wrapping_neg()) - 1;
            next.weights[column] <<= (staying & within) >> weight.trailing_zeros();
        }
        next
    }

    /// The new position of each column. Within a cell they keep their order.
    pub fn positions(&self, columns: usize) -> [u8; Split::MAX_COLUMNS] {
        let (mut positions, mut filled) = ([0; _], 0);
        for (position, weight) in positions.iter_mut().zip(&self.weights[..columns]) {
            let bit = (filled + weight) & !filled;
            (*position, filled) = (bit.trailing_zeros() as u8, filled | bit);
        }
        positions
    }

    /// The image of a row that has been chosen, and so holds every cell whole or not at all.
    pub fn image(&self, row: Row) -> Row {
        columns_of(row).fold(0, |image, column| {
            let weight = self.weights[column];
            // Adding carries past the positions that the cell has filled already.
            image | ((image + weight) & !image)
        })
    }
}
