//! Rows of a bit matrix, and the one order in which the search lists them.

/// The neighbors of a vertex on the large side: bit `j` stands for column `j`.
pub type Row = u16;

/// The columns of a row, ascending.
#[inline]
pub fn columns_of(mut row: Row) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let column = (row != 0).then_some(row.trailing_zeros() as usize);
        row &= row.wrapping_sub(1);
        column
    })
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
        let mut rows: Vec<Row> = (0..1 << columns)
            .filter(|row| size(row) >= min_size)
            .collect();
        rows.sort_by_key(size);
        let first_of_size = (0..=columns + 1)
            .map(|wanted| rows.partition_point(|row| size(row) < wanted))
            .collect();
        Self {
            columns,
            rows,
            first_of_size,
            sizes: (0..1 << columns).map(|row| size(&row) as u8).collect(),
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
