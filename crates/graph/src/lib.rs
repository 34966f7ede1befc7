//! Graphs, graph6, and the definition of an interval edge coloring.

mod coloring;
mod graph;
pub mod graph6;
mod matrix;
mod random;
mod rows;
mod split;
mod variants;

pub use coloring::{ColoringError, check_coloring, is_coloring_of, is_small_coloring};
pub use graph::{Graph, GraphError};
pub use matrix::BitMatrix;
pub use random::Random;
pub use rows::{COLUMN_BITS, Row, RowOrder, column_ones, columns_of};
pub use split::{Split, SplitError};
pub use variants::{count_gaps, is_cyclic_coloring, uses_all_colors};
