//! With equal sides, drops the tails that make a graph whose transpose is searched in its place.
//!
//! Of a matrix and its transpose, the search needs only one whose columns have a sum of squared
//! degrees no smaller than that of its rows, so no graph is lost. Call half the difference of the
//! two sums the *lead*. A row *gains* the degrees of its columns so far, less the number of its
//! pairs of columns. A tail gains what each of its rows would alone, plus the columns they share.

use gapless_graph::{Row, RowOrder, Split, columns_of};

use super::shifts::pairs_among;
use crate::vectors::Vector;

/// The most rows in a head, with equal sides.
const MOST_ROWS: usize = Split::MAX_COLUMNS - 2;
/// Gains are kept this much too high, so that none is negative.
const BIAS: i32 = pairs_among(Split::MAX_COLUMNS) as i32;
/// A row's columns gain at most `MOST_ROWS`, then 1 less, and so on.
const HIGHEST_GAIN: i32 = pairs_among(MOST_ROWS + 1) as i32;
/// Up to this lead, the sum for a tail fits in a byte.
const HIGHEST_LEAD: i32 = 45;
const _: () = assert!(128 + HIGHEST_LEAD + 2 * HIGHEST_GAIN + Split::MAX_COLUMNS as i32 <= 255);
const EVERY_BYTE: u64 = 0x0101_0101_0101_0101;

/// A byte for each of 64 rows. A word has a group of eight rows.
///
/// ```text
/// bits   63..56  55..48       7..0
///      | row 0 | row 1 | .. | row 7 |
/// ```
type Bytes = [u64; 8];

pub struct Transposes {
    /// By column: 1 for the rows that have it.
    members: [Vec<Bytes>; Split::MAX_COLUMNS],
    /// By a number of the head's rows: the gain of every row on them, and their lead.
    gains: Vec<Vec<Bytes>>,
    leads: Vec<i32>,
}

impl Transposes {
    pub fn new(order: &RowOrder, height: usize) -> Self {
        assert!(height <= MOST_ROWS);
        let by_row = |byte: &dyn Fn(Row) -> u64| {
            let mut bytes = vec![[0; 8]; order.rows().len().div_ceil(64)];
            for (rank, &row) in order.rows().iter().enumerate() {
                bytes[rank / 64][rank / 8 % 8] |= byte(row) << (56 - 8 * (rank % 8));
            }
            bytes
        };
        let on_nothing = by_row(&|row| BIAS as u64 - pairs_among(order.size(row)) as u64);
        Self {
            members: std::array::from_fn(|column| by_row(&|row| (row >> column & 1).into())),
            gains: vec![on_nothing; height + 1],
            leads: vec![0; height + 1],
        }
    }

    /// Replaces the head's row at `index`. The caller then replaces all later ones too.
    #[inline(always)]
    pub fn set_row<V: Vector>(&mut self, index: usize, row: Row, rank: usize) {
        let [before, after] = &mut self.gains[index..index + 2] else {
            unreachable!()
        };
        let gain = before.as_flattened()[rank / 8].to_be_bytes()[rank % 8];
        self.leads[index + 1] = self.leads[index] + i32::from(gain) - BIAS;
        for chunk in 0..rank / 64 + 1 {
            let mut gains = V::from_words(before[chunk]);
            for column in columns_of(row) {
                gains = gains.plus(V::from_words(self.members[column][chunk]));
            }
            after[chunk] = gains.words();
        }
    }

    /// The test of the current head's tails, or `None` if they are all to be kept.
    #[inline(always)]
    pub fn test(&self) -> Option<LeadTest<'_>> {
        let lead = *self.leads.last()?;
        (lead <= HIGHEST_LEAD).then_some(LeadTest {
            gains: self.gains.last()?.as_flattened(),
            // Raising a lead only keeps more tails.
            offset: (128 - 2 * BIAS + lead).max(0) as u64 * EVERY_BYTE,
        })
    }
}

/// Adds up a tail's lead in a byte, so that the top bit says whether the tail is needed.
pub struct LeadTest<'a> {
    /// By group, what its rows add as the second of a tile's groups.
    pub gains: &'a [u64],
    offset: u64,
}

impl LeadTest<'_> {
    /// What the rows of a group add as the first of a tile's groups, with the head's own lead.
    #[inline(always)]
    pub fn as_first<V: Vector>(&self, group: usize) -> V {
        let counts = V::from_words([0, 8, 16, 24, 32, 40, 48, 56]);
        let mut gains = V::splat(self.gains[group] + self.offset)
            .shift_each(counts)
            .shift_right(56);
        for bits in [8, 16, 32] {
            gains = gains | gains.shift_left(bits);
        }
        gains
    }
}
