//! Ways to decide one graph with little or no search.
//!
//! `constructions` and `blocks` give colorings, and the others give refutations.

pub mod balance;
pub mod blocks;
pub mod ceiling;
pub mod constructions;
pub mod counting;
pub mod hub;
