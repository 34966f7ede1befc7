//! What a search has established: its `state`, and the `statement` that follows from it.

mod classes;
pub mod ledger;
pub mod provenance;
pub mod state;
pub mod statement;
