//! Parallel, resumable searches and their result files.

mod as_text;
mod checkpoint;
mod directory;
mod durable;
mod engine;
mod error;
mod estimate;
mod ledger;
mod lock;
mod merge;
mod parameters;
mod progress;
mod proofs;
mod runs;
mod search;
mod shards;
mod state;
mod statement;
mod status;
mod tables;
mod task;
mod verify;
mod words;
mod workers;

pub use engine::{
    AuditError, Backend, ENGINE_VERSION, Effort, Engine, Finding, Settings, Tally, UnitReport, Work,
};
pub use error::Error;
pub use estimate::{Estimate, estimate};
pub use merge::{Merged, merge};
pub use parameters::{Parameters, Target};
pub use progress::Progress;
pub use search::Search;
pub use statement::Statement;
pub use status::status;
pub use verify::{Scrutiny, Verified, verify};
pub use words::{percent, time_span};

/// Receives warnings and news for the user, a line at a time.
pub type Notify<'a> = &'a dyn Fn(&str);
