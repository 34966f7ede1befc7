//! A search's directory: its checkpoint, CSV files and proofs, and the joining of shards.

mod checkpoint;
pub(crate) mod csv_files;
pub(crate) mod directory;
mod durable;
pub(crate) mod lock;
mod merge;
pub(crate) mod proofs;
pub(crate) mod shards;

pub use merge::{Merged, merge};
