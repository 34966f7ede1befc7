//! Reading graphs and tables as people have them, and drawing graphs and timetables.

mod dialect;
mod edge_list;
mod error;
mod figure;
mod grid;
mod header;
mod lines;
mod meetings;
mod names;
mod pairs;
mod reader;
mod sparse6;
mod table;
mod tasks;
mod writer;

pub use error::ReadError;
pub use figure::{Figure, Finding};
pub use grid::text_grid;
pub use header::Header;
pub use meetings::Meetings;
pub use names::{lookalikes, printable};
pub use reader::{GraphReader, Record};
pub use tasks::Tasks;
pub use writer::{CsvWriter, text_cell};
