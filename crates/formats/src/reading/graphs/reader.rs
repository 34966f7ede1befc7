//! Graphs from any input.

use super::stream::{self, Stream};
use super::{forms::choice, part::Part, record::Record, string_table::Layout, syntax::cut};
use crate::reading::error::Result;
use crate::reading::lines::{Lines, MAX_BYTES};
use crate::reading::options::ReadOptions;
use std::io::Read;

/// Reads graphs in any [`Form`](crate::Form). It buffers its source, yields a graph in graph6 as
/// soon as its line has arrived, and ends after the first error.
pub struct GraphReader<R> {
    options: ReadOptions,
    unopened: Option<Lines<R>>,
    stream: Option<Stream<R>>,
    parts: std::vec::IntoIter<Part>,
}

impl<R: Read> GraphReader<R> {
    /// Reads nothing yet.
    pub fn new(source: R) -> Self {
        Self::with(source, ReadOptions::default())
    }

    /// For an input about which the user has said something.
    pub fn with(source: R, options: ReadOptions) -> Self {
        Self {
            options,
            unopened: Some(Lines::new(source, options.charset, MAX_BYTES)),
            stream: None,
            parts: Vec::new().into_iter(),
        }
    }

    /// Whether the next graph has arrived. If not, `next` may wait for the source, so this is
    /// the moment to finish a batch and flush.
    pub fn is_ready(&self) -> bool {
        self.stream.as_ref().is_none_or(Stream::is_ready)
    }

    /// Whether the input has shown itself to be a table of graphs with this column, even if it has
    /// no rows.
    pub fn has_column(&self, heading: &str) -> bool {
        let has = |layout: &Layout| layout.headings.row.column(heading).is_some();
        matches!(&self.stream, Some(Stream::Table(_, layout)) if has(layout))
    }

    fn read(&mut self) -> Result<Option<Record>> {
        let given = self.options;
        let opened = self.unopened.take().map(|lines| Stream::open(lines, given));
        match opened.transpose()? {
            Some(Ok(stream)) => self.stream = Some(stream),
            Some(Err(lines)) => self.parts = cut::parts(lines, given)?.into_iter(),
            None => {}
        }
        match &mut self.stream {
            Some(stream) => stream.next(given.multigraph),
            None => stream::first(self.parts.by_ref().map(|part| choice::read(&part, given))),
        }
    }
}

impl<R: Read> Iterator for GraphReader<R> {
    type Item = Result<Record>;

    fn next(&mut self) -> Option<Self::Item> {
        let result = self.read();
        if result.is_err() {
            (self.stream, self.parts) = Default::default();
        }
        result.transpose()
    }
}
