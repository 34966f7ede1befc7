//! Precedence schedules and gap-free timetables.

mod annealing;
mod count;
mod downsets;
mod listing;
mod precedences;
mod product;
mod timetable;

pub use annealing::anneal;
pub use count::CountError;
pub use listing::Schedules;
pub use precedences::{Cycle, Kind, Precedences};
pub use timetable::Timetable;
