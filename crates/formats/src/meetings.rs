//! Who must meet whom: two columns of names.

use crate::lines::Lines;
use crate::pairs::{NamePair, PairReader};
use crate::{Header, ReadError};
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
    /// The two parties of each row, repeats included.
    pub pairs: Vec<(usize, usize)>,
    /// The row that was read as the header, if any.
    pub headings: Option<[String; 2]>,
}

impl Meetings {
    /// For one party. It bounds the width of a timetable.
    const MAX_MEETINGS: usize = 512;

    /// Reads a meeting from each row.
    pub fn read(source: impl Read, header: Header) -> Result<Self, ReadError> {
        let reader = PairReader::open(Lines::new(source), header, false)?;
        let headings = reader.headings();
        // The parties of each column, with their numbers of meetings.
        let mut columns = [IndexMap::new(), IndexMap::new()];
        let mut pairs = Vec::new();
        for pair in reader {
            let NamePair { line, names } = pair?;
            let mut parties = [0; 2];
            for (column, name) in names.into_iter().enumerate() {
                let entry = columns[column].entry(name);
                parties[column] = entry.index();
                let meetings = entry.or_insert(0);
                *meetings += 1;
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
                return Err(ReadError::at(line, cause));
            }
            pairs.push(parties);
        }
        let first_column = columns[0].len();
        Ok(Self {
            names: columns.into_iter().flat_map(IndexMap::into_keys).collect(),
            first_column,
            pairs: pairs.iter().map(|&[a, b]| (a, first_column + b)).collect(),
            headings,
        })
    }
}
