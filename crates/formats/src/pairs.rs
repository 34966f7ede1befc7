//! Two columns of names: the edges of a graph, or who must meet whom.

use crate::ReadError;
use crate::dialect::{choose_splitter, is_comment, split_at_spaces};
use crate::error::excerpt;
use crate::header::{Header, locate_header};
use crate::lines::Lines;
use crate::names::normalized;
use crate::table::{Splitter, TableRow};
use std::io::Read;

/// A row of two names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct NamePair {
    /// The line, counted from 1.
    pub line: usize,
    /// The names, neither of them empty.
    pub names: [String; 2],
}

/// Reads rows of two names, separated by a comma, a semicolon, a tab or spaces.
pub(crate) struct PairReader<R> {
    lines: Lines<R>,
    /// None where spaces separate the names.
    splitter: Option<Splitter>,
    header: Option<TableRow>,
    /// How many empty columns stand to the left of the names.
    margin: usize,
    /// Whether comments and further columns are passed over.
    is_edge_list: bool,
}

impl<R: Read> PairReader<R> {
    /// The two headings, if a row was taken for the header.
    pub fn headings(&self) -> Option<[String; 2]> {
        Some(self.names(self.header.as_ref()?))
    }

    /// Reads the top of `lines` to find the delimiter and the header.
    pub fn open(
        mut lines: Lines<R>,
        header: Header,
        is_edge_list: bool,
    ) -> Result<Self, ReadError> {
        // Excel's hint at the delimiter, which shows without it.
        if lines
            .peek(0)?
            .is_some_and(|line| line.text.len() == 5 && line.text.starts_with("sep="))
        {
            lines.next()?;
        }
        let sample = lines.sample()?;
        let mut splitter = choose_splitter(sample, is_edge_list);
        let rows = match &mut splitter {
            Some(splitter) => splitter.split(sample),
            None => Vec::from_iter(
                sample
                    .iter()
                    .map(|line| split_at_spaces(line, is_edge_list)),
            ),
        };
        let header_index = locate_header(&rows, header);
        let margin = (rows[header_index.unwrap_or(0)..].iter())
            .filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty()))
            .min()
            .unwrap_or(0);
        let header = header_index.and_then(|index| rows.into_iter().nth(index));
        let header_line = header.as_ref().map_or(0, |header| header.line);
        let mut reader = Self {
            lines,
            splitter,
            header,
            margin,
            is_edge_list,
        };
        while reader
            .lines
            .peek(0)?
            .is_some_and(|line| line.number <= header_line)
        {
            reader.next_row()?;
        }
        Ok(reader)
    }

    fn next_row(&mut self) -> Result<Option<TableRow>, ReadError> {
        if let Some(splitter) = &mut self.splitter {
            while self.is_edge_list && self.lines.peek(0)?.is_some_and(is_comment) {
                self.lines.next()?;
            }
            return splitter.next_row(&mut self.lines);
        }
        while let Some(line) = self.lines.next()? {
            let row = split_at_spaces(&line, self.is_edge_list);
            if !row.cells.is_empty() {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    fn names(&self, row: &TableRow) -> [String; 2] {
        [0, 1].map(|column| normalized(row.cell(self.margin + column)))
    }

    fn pair(&self, row: &TableRow) -> Result<NamePair, ReadError> {
        let names = self.names(row);
        let width = self.header.as_ref().map_or(0, |header| header.cells.len());
        let has_dictionary = row.cell(self.margin + 2).starts_with('{');
        let is_attribute = |column: usize, cell: &str| {
            let is_weight = column == self.margin + 2 && cell.parse::<f64>().is_ok();
            self.is_edge_list && (column < width || is_weight || has_dictionary)
        };
        let stray = row.cells.iter().enumerate().find(|&(column, cell)| {
            let is_name = (self.margin..self.margin + 2).contains(&column);
            !(is_name || cell.is_empty() || is_attribute(column, cell))
        });
        let cause = if let Some((_, cell)) = stray {
            let hint = match self.is_edge_list {
                true => "an edge list has two columns, and a CSV of graphs one headed graph6",
                false => "remove the other columns, and repeat a row for a second meeting",
            };
            format!(
                "expected two names, but there is also {}; {hint}",
                excerpt(cell)
            )
        } else if names.iter().any(String::is_empty) {
            format!(
                "expected two names, found only {}",
                excerpt(&names.concat())
            )
        } else {
            let line = row.line;
            return Ok(NamePair { line, names });
        };
        Err(ReadError::at(row.line, cause))
    }
}

impl<R: Read> Iterator for PairReader<R> {
    type Item = Result<NamePair, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = self.next_row().transpose()?;
        Some(row.and_then(|row| self.pair(&row)))
    }
}
