//! What the benchmarks in `src/bin` share: running programs, measuring them, and judging targets.

mod programs;
mod targets;
mod usage;

pub use programs::{Program, SearchTimes};
pub use targets::Targets;
pub use usage::{Usage, wait_for};

/// Any error ends a benchmark.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// The manual's Rust example is tested here, since this crate is never packaged without the docs.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/libraries.md")]
struct Manual;
