//! Reading graphs and tables as people have them, and drawing graphs and timetables.

mod edge_list;
mod error;
mod figure;
mod grid;
mod lines;
mod meetings;
mod pairs;
mod reader;
mod sparse6;
mod table;
mod tasks;
mod writer;

pub use error::ReadError;
pub use figure::{Figure, Finding};
pub use grid::{printable, text_grid};
pub use meetings::Meetings;
pub use pairs::Header;
pub use reader::{GraphReader, Record};
pub use tasks::Tasks;
pub use writer::{CsvWriter, text_cell};
