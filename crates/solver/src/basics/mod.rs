//! What all methods work on.

pub mod colorset;
mod incidence;

pub use incidence::Incidence;
