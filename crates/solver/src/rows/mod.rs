//! Answers as the cells of a table, and checking such cells again.

mod cells;
mod claims;

pub use cells::{CYCLIC, INVARIANTS, invariant_cells, joined, reason};
pub use claims::{Claim, Confirmed};
