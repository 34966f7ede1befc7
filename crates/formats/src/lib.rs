//! Reading graphs and tables as people have them, and drawing graphs and timetables.
//!
//! An input is read as its writer meant it, or refused. Where two readings are plausible, a
//! [`Note`] says which was taken. Errors and notes name the way out by the flags of `gapless`:
//! `--from` is a [`Form`] or [`TaskForm`], and `--header` and `--no-header` are a [`Header`].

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
pub use figure::{Figure, Finding};
pub use graphs::{Form, GraphReader, Record};
pub use grid::text_grid;
pub use meetings::Meetings;
pub use names::{abridged, lookalikes, printable};
pub use note::Note;
pub use pairs::{Columns, Header};
pub use tasks::{TaskForm, Tasks};
pub use writer::{CsvWriter, text_cell};
