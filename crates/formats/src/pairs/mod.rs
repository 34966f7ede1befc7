//! Two columns of names: the edges of a graph, or who must meet whom.

mod columns;
mod counts;
mod header;
mod strays;

pub(crate) use columns::Role;
pub use header::Header;
pub(crate) use strays::refuse_syntax;

use crate::ReadError;
use crate::error::excerpt;
use crate::names::{normalized, number, whole_number, without_r_brackets};
use crate::note::{Notes, listed};
use crate::text::{MAX_CELLS, TableRow};
use columns::Layout;

/// A table's own columns, such as an id, which play no part in the answer.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Columns {
    /// Their headings. A column that has none gets one from its number, such as `column_3`.
    pub headings: Vec<String>,
    /// A cell under each heading, for each edge or meeting. Empty if there is no heading.
    pub rows: Vec<Vec<String>>,
}

/// What the pairs stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// `is_sure` if the input is known to hold edges and nothing else.
    Edges {
        is_sure: bool,
    },
    Meetings,
}

impl Purpose {
    fn pair(self) -> &'static str {
        match self {
            Self::Edges { .. } => "an edge",
            Self::Meetings => "a meeting",
        }
    }

    /// The headings that leave no doubt where the names are.
    fn headings(self) -> [&'static str; 2] {
        match self {
            Self::Edges { .. } => ["source", "target"],
            Self::Meetings => ["first", "second"],
        }
    }
}

/// A row of two names.
pub(crate) struct Pair {
    /// The line, counted from 1.
    pub line: usize,
    /// The names, neither of them empty.
    pub names: [String; 2],
    /// How often the pair occurs.
    pub count: usize,
}

/// A table of pairs.
pub(crate) struct Pairs {
    /// The headings of the names, if a row was taken for the header.
    pub headings: Option<[String; 2]>,
    /// The number of vertices, if a line gives it.
    pub order: Option<usize>,
    pub pairs: Vec<Pair>,
    /// With a row for each of the pairs.
    pub others: Columns,
}

impl Pairs {
    pub fn read(
        rows: &[TableRow],
        header: Header,
        purpose: Purpose,
        notes: &mut Notes,
    ) -> Result<Self, ReadError> {
        let header::Cut {
            header,
            order,
            body,
        } = header::cut(rows, header, purpose, notes)?;
        let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        if rows.len().saturating_mul(width) > MAX_CELLS {
            let cause = format!("more cells than the limit of {MAX_CELLS}, with the empty ones");
            return Err(ReadError::at(rows[0].line, cause));
        }
        let layout = match &header {
            Some(header) => Layout::headed(header, body, purpose)?,
            None => Layout::bare(body, purpose),
        };
        let line = body.first().map_or(1, |row| row.line);
        let top = header.clone().unwrap_or(TableRow {
            line,
            cells: Vec::new(),
        });
        let pairs = body
            .iter()
            .map(|row| pair(row, &layout, top.cells.len(), purpose))
            .collect::<Result<_, _>>()?;
        let carried = |row: &TableRow| {
            Vec::from_iter(layout.others.iter().map(|&at| row.cell(at).to_owned()))
        };
        let others = Columns {
            headings: layout.others.iter().map(|&at| top.heading(at)).collect(),
            rows: body
                .iter()
                .filter(|_| !layout.others.is_empty())
                .map(carried)
                .collect(),
        };
        let counts_rows = |at| {
            Some(at) == layout.row_names
                && body
                    .iter()
                    .all(|row| whole_number(without_r_brackets(row.cell(at))).is_some())
        };
        let unused = layout
            .others
            .iter()
            .filter(|&&at| !counts_rows(at))
            .map(|&at| top.heading(at));
        note_columns(&top, &layout, &Vec::from_iter(unused), purpose, notes);
        Ok(Self {
            headings: header.map(|header| layout.ends.map(|at| normalized(header.cell(at)))),
            order,
            pairs,
            others,
        })
    }

    /// Each name where it occurs, with its line.
    pub fn names(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        (self.pairs.iter())
            .flat_map(|pair| pair.names.iter().map(|name| (pair.line, name.as_str())))
    }
}

fn note_columns(
    top: &TableRow,
    layout: &Layout,
    unused: &[String],
    purpose: Purpose,
    notes: &mut Notes,
) {
    let [first, second] = purpose.headings();
    let whole = if purpose == Purpose::Meetings {
        "timetable"
    } else {
        "graph"
    };
    let text = if !top.cells.is_empty() {
        let [one, other] = layout.ends.map(|at| excerpt(&top.heading(at)));
        format!(
            "took the names from {one} and {other}, and left {} out of the {whole}; the headings \
             {first} and {second} choose other columns",
            listed(unused)
        )
    } else if purpose == (Purpose::Edges { is_sure: true }) {
        "left the weights or labels after the two names out of the graph".to_owned()
    } else {
        format!(
            "took the third column for weights, and left it out of the graph; --from adjlist reads \
             it as neighbors, and a header with {first} and {second} chooses other columns"
        )
    };
    if !unused.is_empty() {
        notes.add(top.line, text);
    }
    if layout.count.is_some() && top.cells.is_empty() {
        let text = "took the third column for the number of meetings; remove it if it is not";
        notes.add(top.line, text);
    }
}

/// `width` is the number of headings.
fn pair(
    row: &TableRow,
    layout: &Layout,
    width: usize,
    purpose: Purpose,
) -> Result<Pair, ReadError> {
    let names = layout.ends.map(|at| normalized(row.cell(at)));
    let known = (layout
        .ends
        .iter()
        .chain(&layout.count)
        .chain(layout.others.last()))
    .fold(width, |end, at| end.max(at + 1));
    let count = layout.count.map_or("1", |at| row.cell(at));
    let whole_count = number(count).filter(|count| count.fract() == 0.0 && *count >= 0.0);
    let cause = if let Some(stray) = row.cells.iter().skip(known).find(|cell| !cell.is_empty()) {
        let hint = match purpose {
            Purpose::Edges { .. } => {
                "use --from adjlist for a vertex and its neighbors, or --from edges to leave \
                    out further columns"
            }
            Purpose::Meetings => "give further columns a header, such as first,second,count",
        };
        format!(
            "expected two names, but there is also {}; {hint}",
            excerpt(stray)
        )
    } else if names.iter().any(String::is_empty) {
        let hint = match purpose {
            Purpose::Edges { .. } => "; an edge list has no lone vertices, but --from adjlist does",
            Purpose::Meetings => "",
        };
        format!(
            "expected two names, found only {}{hint}",
            excerpt(&names.concat())
        )
    } else if let Some(count) = whole_count {
        let (line, count) = (row.line, count as usize);
        return Ok(Pair { line, names, count });
    } else {
        format!("the count {} is not a whole number", excerpt(count))
    };
    Err(ReadError::at(row.line, cause))
}
