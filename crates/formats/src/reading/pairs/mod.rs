//! Two columns of names: the edges of a graph, or who must meet whom.

mod columns;
mod first_row;
pub mod list;
pub mod readings;
