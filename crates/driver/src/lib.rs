//! Parallel, resumable searches and their result files.

mod claim;
mod engine;
mod error;
mod parameters;
mod reporting;
mod running;
mod storing;
mod verifying;
mod words;

pub use claim::statement::Statement;
pub use engine::{
    AuditError, Backend, ENGINE_VERSION, Effort, Engine, Finding, Settings, Tally, UnitReport, Work,
};
pub use error::Error;
pub use parameters::{Parameters, Target};
pub use reporting::{Progress, status};
pub use running::{Estimate, Search, estimate};
pub use storing::{Merged, merge};
pub use verifying::{Scrutiny, Verified, verify};
pub use words::{percent, time_span};

/// Receives warnings and news for the user, a line at a time.
pub type Notify<'a> = &'a dyn Fn(&str);
