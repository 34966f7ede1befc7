//! Arguments that several commands share.

mod duration;
mod scope;
mod threads;

pub use duration::parse_duration;
pub use scope::Scope;
pub use threads::Threads;
