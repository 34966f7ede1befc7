//! Graphs, graph6, and the definition of an interval edge coloring.
//!
//! ```
//! use gapless_graph::{Graph, check_coloring, graph6};
//!
//! let path = Graph::new(3, [(2, 1), (0, 1)])?;
//! assert_eq!(graph6::encode(&path), "Bg");
//! // Colors come in the order of `edges`, which need not be the order that they were given in.
//! assert_eq!(path.edges(), [(0, 1), (1, 2)]);
//! assert!(check_coloring(&path, &[1, 2]).is_ok());
//! assert!(check_coloring(&path, &[1, 3]).is_err());
//! # Ok::<(), gapless_graph::GraphError>(())
//! ```

mod coloring;
mod graph;
pub mod graph6;
mod matrix;
mod random;
mod rows;
mod split;
mod tails;
mod variants;

pub use coloring::{ColoringError, check_coloring, is_coloring_of, is_small_coloring};
pub use graph::{Graph, GraphError};
pub use matrix::BitMatrix;
pub use random::Random;
pub use rows::{COLUMN_BITS, Row, RowOrder, column_ones, columns_of};
pub use split::{Split, SplitError};
pub use tails::TailBounds;
pub use variants::{count_gaps, is_cyclic_coloring, uses_all_colors};
