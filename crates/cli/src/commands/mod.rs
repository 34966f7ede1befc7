//! The subcommands. Each module has its `Args` and a `run`.

pub mod advise;
pub mod color;
pub mod completions;
pub mod draw;
pub mod estimate;
pub mod explain;
pub mod generate;
pub mod invariants;
pub mod merge;
pub mod prove;
pub mod schedule;
pub mod search;
pub mod selftest;
pub mod status;
pub mod submit;
pub mod timetable;
pub mod verify;
pub mod why;
