//! Running a search, or a sample of one, on a pool of threads.

mod estimate;
mod opening;
mod prove;
mod sample;
mod search;
mod session;
mod workers;

pub use estimate::estimate;
pub use prove::{Proved, advise, prove};
pub use search::{MAX_FINDINGS, Search};
