//! Reading graphs and tables as people have them, and drawing graphs and timetables.
//!
//! An input is read as its writer meant it, or refused. Where two readings are plausible, a
//! [`Note`] says which was taken. Errors and notes name the way out by the flags of `gapless`:
//! `--from` is a [`Form`] or [`TaskForm`], and `--header` and `--no-header` are a [`Header`].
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

mod error;
mod figure;
mod foreign;
mod graphs;
mod grid;
mod meetings;
mod names;
mod note;
mod pairs;
mod tasks;
mod text;
mod writer;

pub use error::ReadError;
pub use figure::{Figure, Panel};
pub use graphs::{Form, GraphReader, Record, decode_string};
pub use grid::text_grid;
pub use meetings::Meetings;
pub use names::{abridged, lookalikes, printable};
pub use note::Note;
pub use pairs::{Columns, Header};
pub use tasks::{TaskForm, Tasks};
pub use writer::{CsvWriter, text_cell};
