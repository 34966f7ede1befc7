//! The degrees of a matrix's columns, in one word.

use gapless_graph::{Row, Split};

use crate::canonicity::smallness_of_degree;

/// Six bits for each column.
#[derive(Clone, Copy, Default)]
pub(crate) struct Degrees(u64);

/// By row, a 1 in the field of each of its columns.
static ONES: [u64; 1 << Split::MAX_COLUMNS] = {
    let mut ones = [0; 1 << Split::MAX_COLUMNS];
    let mut row = 1;
    while row < ones.len() {
        ones[row] = ones[row >> 1] << 6 | (row & 1) as u64;
        row += 1;
    }
    ones
};

impl Degrees {
    #[inline]
    pub fn with_row(self, row: Row) -> Self {
        Self(self.0 + ONES[usize::from(row)])
    }

    #[inline]
    pub fn are_at_least(self, least: usize, columns: usize) -> bool {
        // Degrees are below 32, so each field's top bit is free to catch a carry.
        let ones = ONES[(1 << columns) - 1];
        (self.0 + (32 - least.min(32) as u64) * ones) & (32 * ones) == 32 * ones
    }

    /// The smallness of the columns of a square matrix.
    #[inline]
    pub fn smallness(self, columns: usize) -> u64 {
        (0..columns)
            .map(|column| smallness_of_degree((self.0 >> (6 * column) & 15) as usize))
            .sum()
    }
}
