//! Arguments that several commands share.

mod duration;
mod scope;
mod search;
mod threads;

pub use duration::parse_duration;
pub use scope::Scope;
pub use search::SearchOptions;
pub use threads::Threads;
