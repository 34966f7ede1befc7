//! What a reader of lists or matrices is given.

use crate::numbers::digits;
use crate::reading::graphs::{builder::Builder, part::Part};
use crate::reading::{options::ReadOptions, table::Row};

/// A part, with its first row taken for a header or not.
pub struct View<'a> {
    pub part: &'a Part,
    pub header: Option<&'a Row>,
    pub body: &'a [Row],
    pub given: ReadOptions,
}

impl View<'_> {
    pub fn builder(&self) -> Builder {
        Builder::new(self.part.line, self.given.multigraph)
    }

    /// Whether the header has the number of rows, and at most one more.
    pub fn is_counted(&self) -> bool {
        let counts = |row: &Row| digits(row.cell(0)) == Some(self.body.len());
        (self.header).is_some_and(|row| row.cells.len() < 3 && self.body.len() > 1 && counts(row))
    }
}
