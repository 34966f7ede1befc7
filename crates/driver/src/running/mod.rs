//! Running a search, or a sample of one, on a pool of threads.

mod advise;
mod estimate;
mod opening;
mod prove;
mod sample;
mod search;
mod session;
mod workers;

pub use advise::advise;
pub use estimate::{Estimate, estimate, estimate_aloud};
pub use prove::{Proved, prove};
pub use search::{MAX_FINDINGS, Search};
