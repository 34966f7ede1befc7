//! Refutations for a person to check, under the names of the vertices.

mod cases;
mod short;
mod timetable;
mod why;

pub use cases::{CaseAnalysis, NoAnalysis};
pub use short::Argument;
pub use timetable::against_timetable;
pub use why::Why;
