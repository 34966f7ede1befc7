//! Refutations for a program to check: a formula, and a DRAT proof that it has no model.

mod certificate;
mod checking;
mod drat;
mod writing;

pub use certificate::{Certificate, ProofError};
pub use checking::ProofFinder;
pub use writing::ProofFolder;
