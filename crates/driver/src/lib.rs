//! Parallel, resumable searches and their result files.

mod engine;

pub use engine::{
    AuditError, Backend, ENGINE_VERSION, Engine, Finding, Settings, Tally, UnitReport, Work,
};
