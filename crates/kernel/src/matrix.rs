//! Graphs as matrices. The vertices of one side are the *columns*. Each vertex of the other side is
//! a *row*, the set of its neighbors.

/// The most columns in a matrix.
pub const MAX_COLUMNS: usize = 10;
/// The most rows in a matrix.
pub const MAX_ROWS: usize = 24;

/// A set of columns. Rows are ordered by size, and then as binary numbers.
///
/// ```text
/// bits  15..10       9              0
///      | size | column 9 | .. | column 0 |
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Row(u16);

impl Row {
    /// The row that has column `c` if bit `c` is set.
    pub fn new(bits: usize) -> Self {
        assert!(bits < 1 << MAX_COLUMNS);
        Self(((bits.count_ones() as u16) << MAX_COLUMNS) + bits as u16)
    }

    /// A bit for each of its columns.
    pub fn bits(self) -> usize {
        usize::from(self.0) % (1 << MAX_COLUMNS)
    }

    /// The number of its columns.
    pub fn size(self) -> usize {
        usize::from(self.0) >> MAX_COLUMNS
    }

    pub(crate) fn has(self, column: usize) -> bool {
        self.bits() >> column & 1 == 1
    }

    /// Its columns, ascending, in the first `size` places. `size` is its own.
    #[inline(always)]
    pub(crate) fn columns(self, size: usize) -> [usize; MAX_COLUMNS] {
        let (mut columns, mut rest) = ([0; _], self.bits() as u64);
        for column in &mut columns[..size] {
            *column = take_lowest(&mut rest);
        }
        columns
    }
}

/// The value of `$call`, with `$size` set to the size of a row. The `match` gains only speed: the
/// common sizes are compiled as constants.
macro_rules! with_size {
    ($row:expr, |$size:ident| $call:expr) => {
        match $row.size() {
            $size @ 2 => $call,
            $size @ 3 => $call,
            $size @ 4 => $call,
            $size @ 5 => $call,
            $size => $call,
        }
    };
}
pub(crate) use with_size;

/// Clears the lowest bit that is set, and returns its place.
pub fn take_lowest(bits: &mut u64) -> usize {
    let lowest = bits.trailing_zeros() as usize;
    *bits &= *bits - 1;
    lowest
}

/// A claimed permutation of the columns: the new number of each.
pub type Relabeling = [u8; MAX_COLUMNS];

/// A list of rows on the columns from 0 up to, but without, `width`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Matrix {
    width: usize,
    height: usize,
    rows: [Row; MAX_ROWS],
}

impl Matrix {
    /// The matrix with `width` columns and no rows.
    pub fn empty(width: usize) -> Self {
        assert!(width <= MAX_COLUMNS);
        Self {
            width,
            ..Self::default()
        }
    }

    /// This matrix with one more row at the end.
    #[inline(always)]
    pub fn with(mut self, row: Row) -> Self {
        assert!(row.bits() < 1 << self.width);
        self.rows[self.height] = row;
        self.height += 1;
        self
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.width
    }

    /// The rows, from the first.
    pub fn rows(&self) -> &[Row] {
        &self.rows[..self.height]
    }

    pub(crate) fn degree(&self, column: usize) -> usize {
        self.rows().iter().filter(|row| row.has(column)).count()
    }

    /// The same graph with its rows in descending order.
    pub(crate) fn sorted(mut self) -> Self {
        self.rows[..self.height].sort_unstable_by(|x, y| y.cmp(x));
        self
    }

    /// Whether the graph is needed, given that it has rows and each has 2 columns or more.
    pub(crate) fn is_needed(&self) -> bool {
        // Each round reaches a new column, unless all of the first row's component is reached.
        let mut reached = self.rows[0].bits();
        for _ in 0..self.width {
            for row in self.rows() {
                if row.bits() & reached != 0 {
                    reached |= row.bits();
                }
            }
        }
        (0..self.width).all(|column| reached >> column & 1 == 1 && self.degree(column) >= 2)
    }

    /// Whether `relabeling` is a permutation that makes the rows, once sorted, a lexicographically
    /// greater list.
    ///
    /// Permute the columns of a matrix in every way and sort its rows. Call the greatest list that
    /// results its *greatest labeling*.
    ///
    /// **Lemma 1.** This is never true of the first k rows of a greatest labeling.
    ///
    /// *Proof.* Apply the permutation to the whole matrix and sort. For each i up to k, the ith
    /// greatest of all its rows is at least the ith greatest of those k. So the whole list would
    /// have grown too.
    pub(crate) fn is_improved_by(&self, relabeling: &Relabeling) -> bool {
        let targets = &relabeling[..self.width];
        if !(0..self.width).all(|column| targets.contains(&(column as u8))) {
            return false;
        }
        let mut image = *self;
        for row in &mut image.rows[..self.height] {
            let moved = (0..self.width).map(|c| usize::from(row.has(c)) << targets[c]);
            *row = Row::new(moved.sum());
        }
        image.sorted().rows() > self.rows()
    }
}
