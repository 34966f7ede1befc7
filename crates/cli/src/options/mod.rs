//! Arguments that several commands share.

mod class;
mod duration;
mod first_row;
mod report;
mod scope;
mod search;
mod threads;

pub use class::{ClassOptions, note_if_empty};
pub use duration::parse_duration;
pub use first_row::FirstRow;
pub use report::Reporting;
pub use scope::Scope;
pub use search::SearchOptions;
pub use threads::Threads;
