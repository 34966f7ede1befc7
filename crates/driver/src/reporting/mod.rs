//! Telling how far searches have come, and what they will cost.

pub(crate) mod estimate;
mod forecast;
mod progress;
mod status;

pub use estimate::Estimate;
pub use progress::Progress;
pub use status::{Status, status};
