//! Parallel, resumable searches and their result files.
//!
//! Each job has a module: [`running`] searches, [`storing`] merges, [`reporting`] describes,
//! [`verifying`] checks again and [`explaining`] follows one graph. They fail with a
//! [`SearchError`], whose kind a program can act on.
//!
//! ```
//! use gapless_driver::{Caller, ErrorKind, reporting::status};
//!
//! let caller = Caller::new(&|line| eprintln!("{line}"));
//! let error = status(&["no/such/folder".into()], caller).unwrap_err();
//! assert_eq!(error.kind(), &ErrorKind::NoSearch);
//! ```

mod caller;
mod claim;
mod engine;
mod error;
pub mod explaining;
mod parameters;
mod released;
pub mod reporting;
pub mod running;
pub mod storing;
pub mod verifying;
mod words;

pub use caller::{Caller, Notify, Spelling};
pub use claim::statement::Statement;
pub use engine::{
    AnyEngine, AuditError, Backend, ENGINE_VERSION, Effort, Engine, Finding, Settings, Tally,
    UnitReport, Work,
};
pub use error::{ErrorKind, SearchError};
pub use parameters::{Parameters, Target};
pub use released::{Error, Search, estimate, merge, status, verify};
pub use reporting::Progress;
pub use running::Estimate;
pub use storing::Merged;
pub use verifying::{Scrutiny, Verified};
pub use words::{percent, time_span};
