//! Parallel, resumable searches and their result files.
//!
//! Each job has a module: [`running`] searches, [`storing`] merges, [`reporting`] describes,
//! [`verifying`] checks again and [`explaining`] follows one graph. They fail with a
//! [`SearchError`], whose kind a program can act on.
//!
//! ```
//! use gapless_driver::{Caller, ErrorKind, Parameters, running::Search, storing::read_tables};
//! use std::time::Duration;
//!
//! let folder = tempfile::tempdir()?;
//! let pool = rayon::ThreadPoolBuilder::new().build()?;
//! let caller = Caller::new(&|line| eprintln!("{line}"));
//! let parameters = Parameters::new("1..10".parse()?);
//! let search = Search::open(folder.path(), &parameters, None, &pool, caller)?;
//! let (_, statement) = search.run(Duration::from_secs(15), |_progress| true)?;
//! assert!(statement.unwrap().to_string().contains("at most 10 vertices has an interval coloring"));
//!
//! let error = read_tables("no/such/folder".as_ref(), caller).err().unwrap();
//! assert_eq!(error.kind(), &ErrorKind::NoSearch);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod caller;
mod engine;
mod error;
pub mod explaining;
mod parameters;
pub mod reporting;
pub mod running;
pub mod selftest;
mod state;
mod statement;
pub mod storing;
pub mod verifying;
mod words;

pub use caller::{Caller, Notify};
pub use engine::{Effort, Finding, Tally, UnitReport, Work};
pub use error::{ErrorKind, SearchError};
pub use gapless_cover::Backend;
pub use parameters::{Engine, Parameters, Target};
pub use state::provenance::machine;
pub use statement::Statement;
pub use words::{counted, grouped, percent, time_span};
