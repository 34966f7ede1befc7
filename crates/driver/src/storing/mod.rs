//! A search's directory: its checkpoint, CSV files and proofs, and the joining of shards.

mod checkpoint;
pub(crate) mod csv_files;
pub(crate) mod directory;
pub(crate) mod lock;
mod merge;
pub(crate) mod proofs;
mod run_json;
pub(crate) mod shards;
mod sheet;
mod survey;
pub(crate) mod writer;

pub use csv_files::CsvFile;
pub use merge::{Merged, merge};
pub use survey::{Survey, Tables, read_tables, survey};

/// How a file in the directory compares with the one that is due.
enum Present {
    /// It says the same, though a user may have added to it or saved it in another style.
    Current,
    /// It holds nothing but what an earlier save wrote.
    Outdated,
    /// It is outdated, and holds something of a user's.
    Edited,
}
