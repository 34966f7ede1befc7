//! A value in brackets: an atom, which is a word or a quoted text, or a group of values.

use crate::ReadError;
use crate::error::excerpt;
use crate::text::TableRow;

pub(in crate::graphs) struct Value {
    pub line: usize,
    pub kind: Kind,
}

pub(in crate::graphs) enum Kind {
    Bare(String),
    Quoted(String),
    /// Values in brackets, with the opening bracket.
    Group(char, Vec<Value>),
    /// `key: value`
    Entry(Box<[Value; 2]>),
    /// `a <-> b`, and whether it is an arrow.
    Link(Box<[Value; 2]>, bool),
}

impl Value {
    pub fn atom(&self) -> Option<&str> {
        match &self.kind {
            Kind::Bare(text) | Kind::Quoted(text) => Some(text),
            _ => None,
        }
    }

    pub fn items(&self) -> Option<&[Self]> {
        match &self.kind {
            Kind::Group(_, items) => Some(items),
            _ => None,
        }
    }

    /// The keys and values of a dictionary, which may be empty.
    pub fn entries(&self) -> Option<Vec<&[Self; 2]>> {
        let Kind::Group('{', items) = &self.kind else {
            return None;
        };
        let mut entries = Vec::new();
        for item in items {
            let Kind::Entry(entry) = &item.kind else {
                return None;
            };
            entries.push(&**entry);
        }
        Some(entries)
    }

    /// The value in one spelling, which serves as the name of a vertex such as `(0, 1)`.
    pub fn text(&self) -> String {
        match &self.kind {
            Kind::Bare(text) | Kind::Quoted(text) => text.clone(),
            Kind::Entry(pair) => format!("{}: {}", pair[0].text(), pair[1].text()),
            Kind::Link(pair, _) => format!("{} -- {}", pair[0].text(), pair[1].text()),
            Kind::Group(opening, items) => {
                let items = Vec::from_iter(items.iter().map(Self::text)).join(", ");
                format!("{opening}{items}{}", closing(*opening))
            }
        }
    }

    /// A vertex is an atom, or a tuple such as `(0, 1)`.
    pub fn name(&self) -> Result<String, ReadError> {
        match &self.kind {
            Kind::Bare(text) | Kind::Quoted(text) if !text.is_empty() => Ok(text.clone()),
            Kind::Group('(', items) if items.iter().all(|item| item.name().is_ok()) => {
                Ok(self.text())
            }
            _ => self.refuse("a vertex"),
        }
    }

    /// The cells of a list of atoms.
    pub fn row(&self) -> Option<TableRow> {
        let cells = self
            .items()?
            .iter()
            .map(|cell| Some(cell.atom()?.to_owned()));
        Some(TableRow {
            line: self.line,
            cells: cells.collect::<Option<_>>()?,
        })
    }

    pub fn refuse<T>(&self, expected: &str) -> Result<T, ReadError> {
        let cause = format!(
            "in brackets: expected {expected} at {}; give a list of pairs, a dictionary of \
             neighbors or a matrix, and one graph on each line",
            excerpt(&self.text())
        );
        Err(ReadError::at(self.line, cause))
    }
}

pub(super) fn closing(opening: char) -> char {
    match opening {
        '(' => ')',
        '[' => ']',
        _ => '}',
    }
}
