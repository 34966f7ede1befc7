//! What the benchmarks in `src/bin` share: measuring, finding programs, describing the machine.

mod machine;
mod outputs;
mod programs;
mod usage;

pub use machine::describe_machine;
pub use outputs::seconds_in_units;
pub use programs::{build_checker, build_gapless, find_program, genbg};
pub use usage::{Usage, measure, measure_child, wait_for};

/// The manual's Rust example is tested here, since this crate is never packaged without the docs.
#[cfg(doctest)]
#[doc = include_str!("../../../docs/libraries.md")]
struct Manual;
