//! What the benchmarks in `src/bin` share: measuring, finding programs, describing the machine.

mod machine;
mod programs;
mod usage;

pub use machine::describe_machine;
pub use programs::{build_gapless, find_program, genbg};
pub use usage::{Usage, measure, measure_child, wait_for};
