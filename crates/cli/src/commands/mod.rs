//! The subcommands. Each module has its `Args` and a `run`.

pub mod color;
pub mod generate;
#[allow(dead_code)]
mod verify_colors;
