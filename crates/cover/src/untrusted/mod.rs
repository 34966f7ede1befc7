//! What needs no trust. `tuning` and `duplicates` only choose which colorings are tried, and the
//! colorings that `witness` rebuilds go to the checker.

pub mod duplicates;
pub mod skips;
pub mod tuning;
pub mod witness;
