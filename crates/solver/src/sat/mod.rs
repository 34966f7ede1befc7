//! Colorings as satisfiability, solved by CaDiCaL.

mod backend;
mod check;
mod formula;
mod order;
mod plain;
mod proof;

pub use backend::solve;
pub use check::ProofFault;
pub use proof::{ProofError, check_proof, proof_name, write_cnf, write_proof};

use crate::Encoding;
use crate::frame::Frame;
use crate::incidence::Incidence;
use formula::Formula;

/// The largest formula that is built. CaDiCaL takes about 2 GB for it.
const MAX_LITERALS: usize = 1 << 26;

/// The formula for a coloring with at most `max_colors`, and that limit again if it is narrow
/// enough to matter. `None` if the formula is too large.
pub fn encode(
    graph: &Incidence,
    encoding: Encoding,
    max_colors: Option<u32>,
) -> Option<(Formula, Option<u32>)> {
    match encoding {
        Encoding::Order => {
            let frame = Frame::new(graph, max_colors);
            Some((order::encode(graph, &frame)?, frame.limit))
        }
        Encoding::Plain => {
            let enough = plain::enough_colors(graph);
            let limit = max_colors.filter(|&limit| (limit as usize) < enough);
            let width = limit.map_or(enough, |limit| limit as usize);
            Some((plain::encode(graph, width)?, limit))
        }
    }
}
