//! The subcommands. Each module has its `Args` and a `run`.

pub mod generate;
