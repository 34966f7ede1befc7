//! What the benchmarks in `src/bin` share: measuring, finding programs, describing the machine.

mod machine;
mod outputs;
mod programs;
mod usage;

pub use machine::describe_machine;
pub use outputs::{csv_column, seconds_in_units};
pub use programs::{RELEASE, build_gapless, build_release, find_program, genbg};
pub use usage::{Usage, measure, measure_child, wait_for};
