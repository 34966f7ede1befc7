//! Who must meet whom: two columns of names.

use crate::lines::Lines;
use crate::pairs::{Pair, PairReader};
use crate::{Header, ReadError};
use gapless_graph::Graph;
use indexmap::IndexSet;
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
    /// As many as the parties can have without repeats.
    const MAX_MEETINGS: usize = Graph::MAX_ORDER * Graph::MAX_ORDER / 4;

    /// Reads a meeting from each row.
    pub fn read(source: impl Read, header: Header) -> Result<Self, ReadError> {
        let reader = PairReader::open(Lines::new(source), header, false)?;
        let headings = reader.headings();
        let (mut firsts, mut seconds) = (IndexSet::new(), IndexSet::new());
        let mut pairs = Vec::new();
        for pair in reader {
            let Pair {
                line,
                names: [a, b],
            } = pair?;
            pairs.push((firsts.insert_full(a).0, seconds.insert_full(b).0));
            for (what, count, limit) in [
                ("parties", firsts.len() + seconds.len(), Graph::MAX_ORDER),
                ("meetings", pairs.len(), Self::MAX_MEETINGS),
            ] {
                if count > limit {
                    let cause = format!("more {what} than the limit of {limit}");
                    return Err(ReadError::at(line, cause));
                }
            }
        }
        let first_column = firsts.len();
        Ok(Self {
            names: firsts.into_iter().chain(seconds).collect(),
            first_column,
            pairs: pairs.iter().map(|&(a, b)| (a, first_column + b)).collect(),
            headings,
        })
    }
}
