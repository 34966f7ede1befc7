//! Who must meet whom: two columns of names, and perhaps one of counts.

use super::agreement::{Meaning, agreed};
use super::error::{Result, refuse};
use super::lines::{Lines, MAX_BYTES, MAX_LINES};
use super::options::ReadOptions;
use super::pairs::list::{Columns, Pair, Pairs};
use super::{foreign, pairs::readings, sheet, spelling::normalized, table::separator};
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
    /// The table's other columns, with a row for each meeting.
    pub columns: Columns,
}

/// For one party. It bounds the width of a timetable.
const MAX_MEETINGS: usize = 512;

impl Meetings {
    /// Reads a table. It has one form, so the options that are for graphs play no part.
    pub fn read(source: impl Read, options: ReadOptions) -> Result<Self> {
        let lines = Lines::new(source, options.charset, MAX_BYTES).whole(MAX_BYTES, MAX_LINES)?;
        foreign::refuse_known(&lines, "give a CSV with two names in each row")?;
        let separator = separator(&lines);
        let rows = sheet::rows(&lines, separator, sheet::MAX_CELLS, options.exact_names)?;
        agreed(rows.first().map_or(1, |row| row.line), options, |options| {
            let readings = readings::of(&rows, separator, false, options).into_iter();
            readings.map(|one| one.and_then(Self::of)).collect()
        })
    }

    fn of(table: Pairs) -> Result<Self> {
        // The parties of each column, with their numbers of meetings.
        let mut sides = [IndexMap::new(), IndexMap::new()];
        let mut pairs = Vec::new();
        for Pair(names, count, row) in table.pairs.iter().filter(|pair| pair.1 > 0) {
            let mut parties = [0; 2];
            for (side, name) in names.iter().enumerate() {
                let entry = sides[side].entry(normalized(name));
                parties[side] = entry.index();
                let meetings = entry.or_insert(0);
                *meetings = count.saturating_add(*meetings);
                let cause = if *meetings > MAX_MEETINGS {
                    format!("a party has more meetings than the limit of {MAX_MEETINGS}")
                } else if sides[0].len() + sides[1].len() > Graph::MAX_ORDER {
                    format!("more parties than the limit of {}", Graph::MAX_ORDER)
                } else {
                    continue;
                };
                return refuse(row.line, cause);
            }
            pairs.extend(std::iter::repeat_n(parties, *count));
        }
        let first_column = sides[0].len();
        let names = sides.into_iter().flat_map(IndexMap::into_keys);
        Ok(Self {
            names: names.map(String::from).collect(),
            first_column,
            pairs: pairs.iter().map(|&[a, b]| (a, first_column + b)).collect(),
            columns: table.into_columns()?,
        })
    }
}

impl Meaning for Meetings {
    fn agrees_with(&self, other: &Self) -> bool {
        self.names == other.names && self.pairs == other.pairs
    }

    fn summary(&self) -> String {
        let (parties, meetings) = (self.names.len(), self.pairs.len());
        format!("parties: {parties}, meetings: {meetings}")
    }
}
