//! Precedence schedules and gap-free timetables.
//!
//! ```
//! use gapless_schedule::{Precedences, Timetable};
//!
//! // Task 0 waits for task 2, and task 1 for task 0.
//! let tasks = Precedences::new(3, &[(0, 2), (1, 0)]).unwrap();
//! assert_eq!(tasks.schedule(), [2, 0, 1]);
//!
//! // Party 0 meets 1 and 2. In slots 1 and 3 it would have a gap.
//! let meetings = [(0, 1), (0, 2)];
//! assert_eq!(Timetable::new(3, &meetings, &[1, 2]).unwrap().partner(0, 2), Some(2));
//! assert!(Timetable::new(3, &meetings, &[1, 3]).is_none());
//! ```

mod count;
mod listing;
mod precedences;
mod timetable;

pub use count::CountError;
pub use listing::Schedules;
pub use precedences::{Cycle, Kind, Precedences};
pub use timetable::Timetable;
