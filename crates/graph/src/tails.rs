//! What a restricted class asks of a matrix's last two rows.

use std::ops::RangeInclusive;

use crate::Row;

/// Bounds on two rows. Each array has a set of columns for *at least one* of the rows to have, and
/// then a set for *both* to have.
#[derive(Clone, Debug)]
pub struct TailBounds {
    /// All of these must be so.
    pub needed: [Row; 2],
    /// None of these may be.
    pub barred: [Row; 2],
    /// One of these must be, if the class still lacks its vertex of high degree.
    pub hubs: Option<[Row; 2]>,
    /// What the sizes of the rows may add up to.
    pub edges: RangeInclusive<usize>,
}

impl TailBounds {
    /// Whether two rows, whose sizes add up to `edges`, are within the bounds.
    #[inline]
    pub fn admit(&self, [first, second]: [Row; 2], edges: usize) -> bool {
        let (once, twice) = (first | second, first & second);
        let has_any = |columns: [Row; 2]| once & columns[0] | twice & columns[1] != 0;
        let lacking = self.needed[0] & !once | self.needed[1] & !twice;
        (lacking == 0)
            & !has_any(self.barred)
            & self.hubs.is_none_or(has_any)
            & self.edges.contains(&edges)
    }
}
