//! Reading graphs and tables as people have them, and drawing graphs and timetables.
//!
//! An input is read as its writer meant it, or refused. Errors name the way out by the flags of
//! `gapless`, which are the fields of [`ReadOptions`].
//!
//! ```
//! use gapless_formats::GraphReader;
//!
//! let text = "teacher,class\nAnn,7a\nBob,7a\n";
//! let record = GraphReader::new(text.as_bytes()).next().unwrap()?;
//! assert_eq!(record.names.unwrap(), ["Ann", "7a", "Bob"]);
//! assert_eq!(record.graph.edges(), [(0, 1), (1, 2)]);
//! # Ok::<(), gapless_formats::ReadError>(())
//! ```

mod drawing;
mod names;
mod numbers;
mod reading;
mod writer;

pub use drawing::figure::{Figure, Panel};
pub use drawing::grid::text_grid;
pub use names::{abridged, printable};
pub use reading::error::ReadError;
pub use reading::graphs::{reader::GraphReader, record::Record, strings::decode_string};
pub use reading::lines::Lines;
pub use reading::meetings::Meetings;
pub use reading::options::{Charset, Form, Forms, ReadOptions, TaskForm};
pub use reading::pairs::list::Columns;
pub use reading::table::{Row, Table};
pub use reading::tasks::reader::Tasks;
pub use writer::{CsvWriter, text_cell};
