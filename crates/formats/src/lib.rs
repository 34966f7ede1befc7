//! Reading graphs and tables as people have them.

mod edge_list;
mod error;
mod lines;
mod pairs;
mod reader;
mod sparse6;
mod table;
mod tasks;

pub use error::ReadError;
pub use pairs::{Header, Pair, PairReader};
pub use reader::{GraphReader, Record};
pub use table::text_cell;
pub use tasks::Tasks;
