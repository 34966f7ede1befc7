//! Graphs from any input, with the form told from its text.
//!
//! Strings in graph6 or sparse6 are read as they arrive. Any other input is read whole, cut into a
//! part for each graph, and each part is read when its turn comes.

mod brackets;
mod builder;
mod dimacs;
mod edges;
mod form;
mod graphml;
mod list_syntax;
mod lists;

mod matrix;
mod parts;
mod record;
mod rows;
mod sparse6;
mod string_column;
mod strings;

pub(crate) use dimacs::is_dimacs;
pub use form::Form;
pub use record::Record;
pub use strings::decode_string;

use crate::note::Notes;
use crate::text::Lines;
use crate::{Header, Note, ReadError, foreign};
use parts::Part;
use std::io::Read;
use strings::Strings;

/// Reads graphs in any [`Form`], in UTF-8 or UTF-16. It buffers its source, yields a graph in
/// graph6 as soon as its line has arrived, and ends after the first error.
pub struct GraphReader<R> {
    lines: Lines<R>,
    reading: Reading,
    state: State,
}

/// What the user has said about an input, and what there is to say to the user.
struct Reading {
    form: Option<Form>,
    header: Header,
    /// Whether an edge that comes again is another edge.
    may_repeat: bool,
    notes: Notes,
}

impl Reading {
    fn new(form: Option<Form>, header: Header) -> Self {
        let notes = Notes::default();
        Self {
            form,
            header,
            may_repeat: false,
            notes,
        }
    }

    /// For trying out a form, without a word to the user.
    fn quietly(&self, form: Option<Form>, header: Header) -> Self {
        Self {
            may_repeat: self.may_repeat,
            ..Self::new(form, header)
        }
    }
}

enum State {
    Unknown,
    Strings(Strings),
    Parts(std::vec::IntoIter<Part>),
    Ended,
}

impl<R: Read> GraphReader<R> {
    /// Reads nothing yet.
    pub fn new(source: R) -> Self {
        Self::with(source, None, Header::Detect)
    }

    /// For an input whose form, or whose first row, is not left to be told from the text.
    pub fn with(source: R, form: Option<Form>, header: Header) -> Self {
        Self {
            lines: Lines::new(source),
            reading: Reading::new(form, header),
            state: State::Unknown,
        }
    }

    /// Reads multigraphs: an edge that comes again is another edge, and a count or a matrix's entry
    /// gives several. A vertex may have up to 512 edges.
    pub fn with_repeats(mut self) -> Self {
        self.reading.may_repeat = true;
        self
    }

    /// Whether the next graph has arrived. If not, `next` may wait for the source, so this is
    /// the moment to finish a batch and flush.
    pub fn is_ready(&self) -> bool {
        matches!(self.state, State::Ended) || self.lines.is_ready()
    }

    /// Whether the input has shown itself to be a table of graphs with this column, even if it has
    /// no rows.
    pub fn has_column(&self, heading: &str) -> bool {
        let State::Strings(Strings::Table(_, headings)) = &self.state else {
            return false;
        };
        headings.row.column(heading).is_some()
    }

    /// The notes that have come up since the last call. A program should show them to its user.
    pub fn take_notes(&mut self) -> Vec<Note> {
        self.reading.notes.take()
    }

    fn read(&mut self) -> Result<Option<Record>, ReadError> {
        let Self {
            lines,
            reading,
            state,
        } = self;
        match state {
            State::Strings(strings) => (strings.next(lines, &mut reading.notes)?)
                .map(|record| sparse6::admit(record, reading.may_repeat))
                .transpose(),
            State::Parts(parts) => parts
                .find_map(|part| part.read(reading).transpose())
                .transpose(),
            State::Ended => Ok(None),
            State::Unknown => {
                self.state = self.open()?;
                self.read()
            }
        }
    }

    fn open(&mut self) -> Result<State, ReadError> {
        let Self { lines, reading, .. } = self;
        let may_be_strings = matches!(reading.form, None | Some(Form::Graph6));
        if may_be_strings && let Some(strings) = Strings::at_first_sight(lines, reading)? {
            return Ok(State::Strings(strings));
        }
        foreign::refuse(
            lines.sample()?,
            "convert it to graph6, GraphML or an edge list",
        )?;
        if may_be_strings && let Some(strings) = Strings::in_sample(lines, reading)? {
            return Ok(State::Strings(strings));
        }
        Ok(State::Parts(
            parts::cut(lines.rest()?, reading)?.into_iter(),
        ))
    }
}

impl<R: Read> Iterator for GraphReader<R> {
    type Item = Result<Record, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let result = self.read();
        if result.is_err() {
            self.state = State::Ended;
        }
        result.transpose()
    }
}
