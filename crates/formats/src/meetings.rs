//! Who must meet whom: two columns of names, and perhaps one of counts.

use crate::note::Notes;
use crate::pairs::{Pair, Pairs, Purpose, refuse_syntax};
use crate::text::{self, Lines, without_comment_lines};
use crate::{Columns, Header, Note, ReadError, foreign};
use gapless_graph::Graph;
use indexmap::IndexMap;
use std::io::Read;

/// A bipartite multigraph with names. A name that is in both columns is two parties.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Meetings {
    /// The parties of the first column, then those of the second.
    pub names: Vec<String>,
    /// How many parties the first column has.
    pub first_column: usize,
    /// The two parties of each meeting, in the order of the rows.
    pub pairs: Vec<(usize, usize)>,
    /// The row that was read as the header, if any.
    pub headings: Option<[String; 2]>,
}

const REMEDY: &str = "give a CSV with two names in each row";

impl Meetings {
    /// For one party. It bounds the width of a timetable.
    const MAX_MEETINGS: usize = 512;

    /// Reads the meetings, the table's other columns with a row for each meeting, and the choices
    /// that were made. With [`Header::Detect`], it refuses names that look like another form's syntax.
    pub fn read(
        source: impl Read,
        header: Header,
    ) -> Result<(Self, Columns, Vec<Note>), ReadError> {
        let mut notes = Notes::default();
        let table = read_table(source, header, &mut notes)?;
        if header == Header::Detect {
            let way_out = format!("{REMEDY}, or use --header or --no-header if it is one");
            refuse_syntax(table.names(), &way_out)?;
        }
        let meetings = Self::from_table(&table)?;
        let Columns { headings, rows } = table.others;
        let bytes = |(row, pair): (&Vec<String>, &Pair)| {
            pair.count * row.iter().map(|cell| cell.len() + 32).sum::<usize>()
        };
        if rows.iter().zip(&table.pairs).map(bytes).sum::<usize>() > 256 << 20 {
            let cause = "the other columns would take over 256 MiB for all meetings; remove some";
            return Err(ReadError::at(table.pairs[0].line, cause));
        }
        let repeated = |(row, pair): (_, &Pair)| std::iter::repeat_n(row, pair.count);
        let rows = rows
            .into_iter()
            .zip(&table.pairs)
            .flat_map(repeated)
            .collect();
        Ok((meetings, Columns { headings, rows }, notes.take()))
    }

    fn from_table(table: &Pairs) -> Result<Self, ReadError> {
        // The parties of each column, with their numbers of meetings.
        let mut columns = [IndexMap::new(), IndexMap::new()];
        let mut pairs = Vec::new();
        for Pair { line, names, count } in table.pairs.iter().filter(|pair| pair.count > 0) {
            let mut parties = [0; 2];
            for (column, name) in names.iter().enumerate() {
                let entry = columns[column].entry(name);
                parties[column] = entry.index();
                let meetings = entry.or_insert(0);
                *meetings = count.saturating_add(*meetings);
                let cause = if *meetings > Self::MAX_MEETINGS {
                    format!(
                        "a party has more meetings than the limit of {}",
                        Self::MAX_MEETINGS
                    )
                } else if columns[0].len() + columns[1].len() > Graph::MAX_ORDER {
                    format!("more parties than the limit of {}", Graph::MAX_ORDER)
                } else {
                    continue;
                };
                return Err(ReadError::at(*line, cause));
            }
            pairs.extend(std::iter::repeat_n(parties, *count));
        }
        let first_column = columns[0].len();
        Ok(Self {
            names: columns
                .into_iter()
                .flat_map(IndexMap::into_keys)
                .cloned()
                .collect(),
            first_column,
            pairs: pairs.iter().map(|&[a, b]| (a, first_column + b)).collect(),
            headings: table.headings.clone(),
        })
    }
}

fn read_table(source: impl Read, header: Header, notes: &mut Notes) -> Result<Pairs, ReadError> {
    let lines = Lines::new(source).rest()?;
    foreign::refuse_graph(&lines, REMEDY)?;
    let rows = text::rows(&without_comment_lines(lines, notes), false)?;
    Pairs::read(&rows, header, Purpose::Meetings, notes)
}
