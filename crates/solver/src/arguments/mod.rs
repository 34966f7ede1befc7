//! Refutations for a person to check, under the names of the vertices.

mod cases;
mod short;
mod why;

pub use cases::{CaseAnalysis, NoAnalysis};
pub use short::Argument;
pub use why::Why;
