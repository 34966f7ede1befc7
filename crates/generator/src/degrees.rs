//! The degrees of a matrix, in two words.

use gapless_graph::{COLUMN_BITS, Row, Split, column_ones};

const _: () = assert!(COLUMN_BITS == 6, "the masks here are for six bits");

#[derive(Clone, Copy, Default)]
pub(crate) struct Degrees {
    /// A field for each column, as in [`column_ones`].
    columns: u64,
    /// The sum of the squared degrees of the columns, minus that of the rows.
    pub excess: i32,
}

/// By row, its [`gain`] on columns of degree 0.
static OWN_GAIN: [i8; 1 << Split::MAX_COLUMNS] = {
    assert!(gain(Split::MAX_COLUMNS as i32, 0) >= i8::MIN as i32);
    let mut gains = [0; 1 << Split::MAX_COLUMNS];
    let mut row = 1;
    while row < gains.len() {
        gains[row] = gain(row.count_ones() as i32, 0) as i8;
        row += 1;
    }
    gains
};

impl Degrees {
    #[inline]
    pub fn with_row(self, row: Row) -> Self {
        self.with_rows([row])
    }

    /// Adds one or two rows. With more, the sums for a column could outgrow its field.
    #[inline]
    pub fn with_rows<const N: usize>(mut self, rows: [Row; N]) -> Self {
        const { assert!(N * Split::MAX_ORDER < 1 << COLUMN_BITS) };
        let mut shared = 0;
        for row in rows {
            let ones = column_ones(row);
            shared += self.columns & (63 * ones);
            self.columns += ones;
            self.excess += i32::from(OWN_GAIN[usize::from(row) % OWN_GAIN.len()]);
        }
        self.excess += 2 * sum_of_fields(shared);
        self
    }

    #[inline]
    pub fn are_at_least(self, least: usize, columns: usize) -> bool {
        // Degrees are below 32, so each field's top bit is free to catch a carry.
        const { assert!(Split::MAX_ORDER < 32) };
        let ones = column_ones((1 << columns) - 1);
        (self.columns + (32 - least.min(32) as u64) * ones) & (32 * ones) == 32 * ones
    }

    /// No two more rows with these sizes lift the excess above this. A row gains most from the
    /// columns of highest degree, and the first raises them by 1 at most for the second.
    #[inline]
    pub fn highest_excess(self, sizes: std::ops::RangeInclusive<usize>, columns: usize) -> i32 {
        // Only equal sides ask, so four bits hold a degree, and a count of the columns that have it.
        const { assert!(Split::MAX_COLUMNS < 16) };
        debug_assert_eq!(self.columns & (48 * column_ones(Row::MAX)), 0);
        let degrees = (0..columns).map(|column| self.columns >> (6 * column) & 15);
        let mut counts: u64 = degrees.map(|degree| 1 << (4 * degree)).sum();
        let (mut shared, mut first, mut second) = (0, i32::MIN, i32::MIN);
        for size in 1..*sizes.end() as i32 + 1 {
            let highest = counts.ilog2() / 4;
            counts -= 1 << (4 * highest);
            shared += highest as i32;
            if size >= *sizes.start() as i32 {
                first = first.max(gain(size, shared));
                second = second.max(gain(size, shared + size));
            }
        }
        self.excess + first + second
    }
}

/// What a row adds to the excess, if the degrees of its columns add up to `shared`.
#[inline]
const fn gain(size: i32, shared: i32) -> i32 {
    2 * shared + size - size * size
}

#[inline]
fn sum_of_fields(fields: u64) -> i32 {
    const WIDE_ONES: u64 = 0x001_001_001_001_001;
    let pairs = (fields & (63 * WIDE_ONES)) + (fields >> 6 & (63 * WIDE_ONES));
    (pairs.wrapping_mul(WIDE_ONES) >> 48 & 0xfff) as i32
}

/// The minimum degree that a split's connected graphs keep when `min_degree` is asked for.
/// Connectedness already implies degree 1, and the single vertex is wanted too.
pub(crate) fn least_degree(split: Split, min_degree: usize) -> usize {
    if min_degree <= 1 {
        split.columns().min(1)
    } else {
        min_degree
    }
}
