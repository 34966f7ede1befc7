//! Rows of a bit matrix, and the one order in which the search lists them.

use crate::Split;

/// The neighbors of a vertex on the large side: bit `j` stands for column `j`.
///
/// ```text
/// bits      15              1          0
///      | column 15 | .. | column 1 | column 0 |
/// ```
pub type Row = u16;
const _: () = assert!(Split::MAX_RESTRICTED_COLUMNS <= Row::BITS as usize);

/// The columns of a row, ascending.
#[inline]
pub fn columns_of(mut row: Row) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let column = (row != 0).then_some(row.trailing_zeros() as usize);
        row &= row.wrapping_sub(1);
        column
    })
}

/// The width of a column's field in [`column_ones`].
pub const COLUMN_BITS: usize = 6;
const _: () = assert!(COLUMN_BITS * Split::MAX_COLUMNS <= u64::BITS as usize);

/// A word with a field for each column, which holds 1 if `row` has the column. The sum of such
/// words holds the columns' degrees. Columns past [`Split::MAX_COLUMNS`] are left out.
///
/// ```text
/// bits     59..54          11..6      5..0
///       | column 9 | .. | column 1 | column 0 |
/// ```
///
/// ```
/// assert_eq!(gapless_graph::column_ones(0b101), 0b000001_000000_000001);
/// ```
#[inline(always)]
pub fn column_ones(row: Row) -> u64 {
    static ONES: [u64; 1 << Split::MAX_COLUMNS] = {
        let mut ones = [0; 1 << Split::MAX_COLUMNS];
        let mut row = 1;
        while row < ones.len() {
            ones[row] = ones[row >> 1] << COLUMN_BITS | (row & 1) as u64;
            row += 1;
        }
        ones
    };
    ONES[usize::from(row) % ONES.len()]
}

/// Every row of at least a given size, ascending by size and then by value. A row's position here
/// is its *rank*.
#[derive(Clone, Debug)]
pub struct RowOrder {
    columns: usize,
    rows: Vec<Row>,
    first_of_size: Vec<usize>,
    sizes: Vec<u8>,
}

impl RowOrder {
    /// The rows on `columns` columns that have `min_size` or more of them.
    pub fn new(columns: usize, min_size: usize) -> Self {
        let size = |row: &Row| row.count_ones() as usize;
        let all = (0..1usize << columns).map(|row| row as Row);
        let mut rows: Vec<Row> = all.clone().filter(|row| size(row) >= min_size).collect();
        rows.sort_by_key(size);
        let first_of_size = (0..=columns + 1)
            .map(|wanted| rows.partition_point(|row| size(row) < wanted))
            .collect();
        Self {
            columns,
            rows,
            first_of_size,
            sizes: all.map(|row| size(&row) as u8).collect(),
        }
    }

    /// The number of columns.
    #[inline]
    pub fn columns(&self) -> usize {
        self.columns
    }

    /// The rows by rank.
    #[inline]
    pub fn rows(&self) -> &[Row] {
        &self.rows
    }

    /// A table of the ranks, by row.
    pub fn ranks(&self) -> Vec<usize> {
        let mut ranks = vec![0; 1 << self.columns];
        for (rank, &row) in self.rows.iter().enumerate() {
            ranks[usize::from(row)] = rank;
        }
        ranks
    }

    /// The number of columns in a row, without counting on the processor to count bits.
    #[inline]
    pub fn size(&self, row: Row) -> usize {
        self.sizes[usize::from(row)].into()
    }

    /// The ranks of the rows that have `size` columns.
    #[inline]
    pub fn ranks_of_size(&self, size: usize) -> std::ops::Range<usize> {
        self.first_of_size[size]..self.first_of_size[size + 1]
    }
}
