//! The text of one graph, as rows.

use crate::reading::{options::Form, table::Row};

/// Directed graphs have interval colorings of their own, which gapless does not look for.
pub const DIRECTED: &str = "the graph is directed; use --undirected to take each arc for an edge";

#[derive(Default)]
pub struct Part {
    pub line: usize,
    pub rows: Vec<Row>,
    /// The forms that its syntax allows. If that is one, `--from` cannot choose another.
    pub forms: &'static [Form],
    /// That of a table. Any other syntax has exact names, and says whether there is a header.
    pub separator: Option<u8>,
    pub has_header: bool,
    /// All vertices, if the text lists them, or their number.
    pub vertices: Option<Vec<String>>,
    pub order: Option<usize>,
    /// Whether 0 is a vertex even if it has no edge.
    pub is_from_zero: bool,
}

impl Part {
    pub fn new(line: usize, rows: Vec<Row>, forms: &'static [Form]) -> Self {
        let mut part = Self::default();
        (part.line, part.rows, part.forms) = (line, rows, forms);
        part
    }
}
