//! Tables with a column of graph6 strings, and strings with labels.

use super::record::{Headings, Origin, Record};
use super::strings::{decode_string, is_string, is_unmistakable};
use crate::reading::error::{Result, refuse};
use crate::reading::options::ReadOptions;
use crate::reading::table::{Row, SPACES};
use std::sync::Arc;

pub struct Layout {
    pub headings: Arc<Headings>,
    /// Without a header, the other cells of a row make its label, and the string has this place.
    /// Past the row's end, it is the last word.
    labeled: Option<usize>,
}

fn says_graph(heading: &str) -> bool {
    regex!("(?i)graph|^[gs]6$|canon|sparse6").is_match(heading)
}

impl Layout {
    fn new(row: Row, graph_column: usize, labeled: Option<usize>) -> Option<Self> {
        let headings = Headings { row, graph_column }.into();
        Some(Self { headings, labeled })
    }

    /// If a row below `top` has the heading `graph6`, or a string that is no name: by its look, its
    /// heading, or the user's word.
    pub fn shown_by(
        row: &Row,
        separator: u8,
        top: &[Row],
        given: ReadOptions,
    ) -> Result<Option<Self>> {
        let width = row.cells.len();
        if let Some(column) = row.column("graph6")
            && (separator != SPACES || width == 1)
            && given.header != Some(false)
        {
            return match top.iter().find(|above| is_string(above.cell(column))) {
                Some(above) => above.refuse("is a graph above the header; move the header up"),
                None => Ok(Self::new(row.clone(), column, None)),
            };
        }
        // R's `write.table` gives the rows' names no heading.
        let shift = |header: &Row| usize::from(header.cells.len() + 1 == width);
        let says = |top: &Row, at: usize| says_graph(top.cell(at.saturating_sub(shift(top))));
        let is_sure = given.form.is_some() || width == 1 && top.is_empty();
        let is_told = |at| is_sure || top.last().is_some_and(|above| says(above, at));
        let is_graph = |at, cell: &str| is_unmistakable(cell) || is_string(cell) && is_told(at);
        let found = Vec::from_iter((0..width).filter(|&at| is_graph(at, row.cell(at))));
        let column = match found[..] {
            _ if row.is_marked() && separator == SPACES => return Ok(None),
            [] => return Ok(None),
            [column, ref others @ ..] if others.is_empty() || given.form.is_some() => column,
            _ => return row.refuse("has several graph6 strings; put one on each line"),
        };
        let is_last = separator == SPACES && column > 0 && column + 1 == width;
        let place = if is_last { usize::MAX } else { column };
        let has_string = |row: &&Row| is_string(row.cell(place.min(row.cells.len() - 1)));
        let mut above = top.iter().rev().skip_while(has_string);
        let Some(header) = above.next().filter(|_| given.header != Some(false)) else {
            return Ok(Self::new(Row::new(0, ["graph6", "name"]), 0, Some(place)));
        };
        // A word in capitals could be a damaged string.
        let at = column.saturating_sub(shift(header));
        let is_heading = says(header, column) || regex!(r"^[a-z]\w*$").is_match(header.cell(at));
        match (is_heading || given.header.is_some()) && !above.any(|row| has_string(&row)) {
            true => Ok(Self::new(header.clone(), at, None)),
            false if width == 1 => Ok(None),
            false => header.refuse("has no graph6 string; use --header if it is a header"),
        }
    }

    /// None for a comment, and for the header of a second file that was joined to the first.
    pub fn record(&mut self, mut row: Row) -> Result<Option<Record>> {
        let (header, mut column) = (&self.headings.row, self.headings.graph_column);
        let place = (self.labeled).map_or(column, |place| place.min(row.cells.len() - 1));
        if row.is_marked() && !is_string(row.cell(place)) || row.filled().eq(header.filled()) {
            return Ok(None);
        } else if self.labeled.is_some() && row.is_marked() {
            return row.refuse("may be a comment or a graph; put a space after a comment's mark");
        } else if self.labeled.is_some() {
            let string = row.cells.remove(place);
            row.cells = vec![string, row.cells.join(" ")];
        } else if row.cells.len() > header.cells.len() {
            if is_string(row.cell(column)) || header.cell(0).is_empty() {
                return row.refuse("has more cells than headings; give each column a heading");
            }
            // The first cell is the name that R gives the row.
            let (mut row, graph_column) = (header.clone(), column + 1);
            row.cells.insert(0, String::new());
            (self.headings, column) = (Headings { row, graph_column }.into(), graph_column);
        }
        let graph = decode_string(row.cell(column)).or_else(|cause| refuse(row.line, cause))?;
        let mut record = Record::new(row.line, graph, Origin::Row(self.headings.clone(), row));
        // In other people's files, a column of this name holds a count.
        let names = record.field("vertices").map(serde_json::from_str);
        let fits = |names: &Vec<_>| names.len() == record.graph.order();
        record.names = names.and_then(Result::ok).filter(fits);
        Ok(Some(record))
    }
}
