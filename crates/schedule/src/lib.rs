//! Precedence schedules and gap-free timetables.

mod count;
mod downsets;
mod listing;
mod precedences;
mod product;
mod timetable;

pub use count::CountError;
pub use listing::Schedules;
pub use precedences::{Cycle, Kind, Precedences};
pub use timetable::Timetable;
