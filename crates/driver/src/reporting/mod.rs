//! Telling how far searches have come.

mod forecast;
mod progress;
mod status;

pub use progress::Progress;
pub use status::status;
