//! The subcommands. Each module has its `Args` and a `run`.

pub mod color;
pub mod completions;
pub mod draw;
pub mod generate;
pub mod schedule;
pub mod timetable;
#[allow(dead_code)]
mod verify_colors;
