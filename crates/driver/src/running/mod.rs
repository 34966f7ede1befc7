//! Running a search, or a sample of one, on a pool of threads.

mod estimate;
mod prove;
mod search;
pub(crate) mod task;
mod workers;

pub use estimate::{Estimate, estimate};
pub use prove::{Proved, prove};
pub use search::Search;
