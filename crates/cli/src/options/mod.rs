//! Arguments that several commands share.

mod class;
mod duration;
mod reading;
mod report;
mod scope;
mod search;
mod threads;

pub use class::{ClassOptions, note_if_empty};
pub use duration::parse_duration;
pub use reading::{Encoded, Spelling, Tabular, form_parser};
pub use report::Reporting;
pub use scope::Scope;
pub use search::SearchOptions;
pub use threads::Threads;
