//! Precedence schedules and gap-free timetables.

mod annealing;
mod count;
mod listing;
mod precedences;
mod timetable;

pub use annealing::anneal;
pub use count::CountError;
pub use listing::Schedules;
pub use precedences::{Cycle, Kind, Precedences};
pub use timetable::Timetable;
