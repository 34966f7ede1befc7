//! The ends of a stack's intervals, with a SIMD lane for each column.
//!
//! Every step treats all columns alike. Trying the ends column by column was slower, from
//! mispredicted branches, and plain arrays were only partly vectorized by the compiler.

use std::array::from_fn;

use gapless_graph::Row;
use wide::u32x4;

/// A set of colors in half a word, which doubles the lanes per register.
pub type Colors = u32;

const NONE: u32x4 = u32x4::ZERO;

/// A set of colors for each of `4 * N` columns.
///
/// ```text
/// | column 0 | column 1 | column 2 | column 3 |   | column 4 | ..
///  each 32 bits, with bit c for color c
/// ```
#[derive(Clone, Copy)]
pub struct ColumnColors<const N: usize>([u32x4; N]);

impl<const N: usize> ColumnColors<N> {
    pub const EMPTY: Self = Self([NONE; N]);

    /// Every color for the columns of a row, and none for the others.
    #[inline]
    pub fn of_row(row: Row) -> Self {
        let bits = u32x4::from([1, 2, 4, 8]);
        Self(from_fn(|at| {
            (u32x4::splat(u32::from(row) >> (4 * at)) & bits).cmp_eq(bits)
        }))
    }

    #[inline]
    pub fn get(&self, column: usize) -> Colors {
        self.0[column / 4].as_array_ref()[column % 4]
    }

    #[inline]
    pub fn add(&mut self, column: usize, colors: Colors) {
        self.0[column / 4] |=
            ColumnColors::<1>::of_row(1 << (column % 4)).0[0] & u32x4::splat(colors);
    }

    #[inline]
    pub fn union(&self, other: &Self) -> Self {
        Self(from_fn(|at| self.0[at] | other.0[at]))
    }
}

/// The colors below and above each column's interval; none for a column without one.
pub struct Ends<const N: usize> {
    low: [u32x4; N],
    high: [u32x4; N],
}

impl<const N: usize> Ends<N> {
    #[inline]
    pub fn of(ColumnColors(intervals): &ColumnColors<N>) -> Self {
        Self {
            low: from_fn(|at| (intervals[at] >> 1u32) & !intervals[at]),
            high: from_fn(|at| (intervals[at] << 1u32) & !intervals[at]),
        }
    }

    /// The highest colors of the windows of `size` that hold an end of each of a row's columns. If
    /// `is_tight`, as when all those columns have ends, each color of the window must be one too.
    #[inline]
    pub fn window_tops(
        &self,
        ColumnColors(row): &ColumnColors<N>,
        size: u32,
        is_tight: bool,
    ) -> Colors {
        let (mut missed, mut offered) = (NONE, NONE);
        for (at, &row) in row.iter().enumerate() {
            let (low, high) = (self.low[at] & row, self.high[at] & row);
            let reached = ((low << size) - low) | ((high << size) - high);
            missed |= !(reached | reached.cmp_eq(NONE));
            offered |= low | high;
        }
        let mut runs = if is_tight {
            across(offered)
        } else {
            Colors::MAX
        };
        // A fixed number of doublings, so that the loop unrolls.
        let mut length = 1;
        for _ in 0..(4 * N).next_power_of_two().ilog2() {
            let step = length.min(size - length);
            runs &= runs << step;
            length += step;
        }
        runs & !across(missed)
    }

    /// An end in `window` for each of a row's columns that has one, and the union of these. A
    /// column with both there takes the preferred one, unless another has no other choice. Two
    /// columns may still clash, which shows as a union that is too small.
    #[inline]
    pub fn choose(
        &self,
        ColumnColors(row): &ColumnColors<N>,
        window: Colors,
        prefers_low: bool,
    ) -> (ColumnColors<N>, Colors) {
        let within = |ends: &[u32x4; N]| -> [u32x4; N] {
            from_fn(|at| ends[at] & row[at] & u32x4::splat(window))
        };
        let both = [&self.high, &self.low];
        let first = within(both[usize::from(prefers_low)]);
        let second = within(both[usize::from(!prefers_low)]);
        let forced = |at: usize| {
            (first[at] | second[at]) & (first[at].cmp_eq(NONE) | second[at].cmp_eq(NONE))
        };
        let spare = u32x4::splat(!across((0..N).fold(NONE, |all, at| all | forced(at))));
        let chosen: [u32x4; N] = from_fn(|at| {
            let yields = (first[at] & spare).cmp_eq(NONE) & !second[at].cmp_eq(NONE);
            yields.blend(second[at], first[at])
        });
        (
            ColumnColors(chosen),
            across(chosen.into_iter().fold(NONE, |all, colors| all | colors)),
        )
    }
}

/// The union of four lanes.
#[inline]
fn across(lanes: u32x4) -> Colors {
    lanes
        .to_array()
        .into_iter()
        .fold(0, |all, colors| all | colors)
}
