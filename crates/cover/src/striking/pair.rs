//! A tail, packed into the form in which it is looked up.

use gapless_graph::{Row, Split, columns_of};

/// The columns of a row for which a [`Pair`] says whether they are shared.
pub const SHARED_BITS: usize = 5;
const _: () = assert!(1 << SHARED_BITS == 32, "a half is 32 times a rank");
const _: () = assert!(Split::MAX_COLUMNS + SHARED_BITS <= u16::BITS as usize);

/// A tail, with a *half* for each of its rows. `shared` has a bit for each of the row's first five
/// columns that the other row has too.
///
/// ```text
///      |  the greater row  |  the smaller row  |
///      |   rank  | shared  |   rank  | shared  |
/// bits   31..21    20..16     15..5     4..0
/// ```
#[derive(Clone, Copy)]
pub struct Pair(pub u32);

impl Pair {
    /// The pair of the `rows` with these ranks, the greater first.
    pub fn of(ranks: [usize; 2], rows: &[Row]) -> Self {
        let half =
            |own: usize, other| 32 * own as u32 + u32::from(shared_places(rows[own], rows[other]));
        Self(half(ranks[0], ranks[1]) << 16 | half(ranks[1], ranks[0]))
    }

    #[inline(always)]
    pub fn halves(self) -> [u16; 2] {
        [(self.0 >> 16) as u16, self.0 as u16]
    }

    #[inline(always)]
    pub fn ranks(self) -> [usize; 2] {
        self.halves().map(|half| usize::from(half / 32))
    }
}

/// A bit for each of the first five columns of `row` that `other` has too.
pub fn shared_places(row: Row, other: Row) -> u8 {
    let columns = (0..SHARED_BITS).zip(columns_of(row));
    columns
        .map(|(place, column)| ((other >> column & 1) as u8) << place)
        .sum()
}
