//! Colorings as satisfiability, solved by CaDiCaL.

mod backend;
mod check;
mod circle;
mod formula;
mod order;
mod plain;
mod proof;

pub use backend::{Run, solve};
pub use check::ProofFault;
pub use proof::{ProofError, check_proof, proof_name, write_cnf, write_proof};

use crate::frame::Frame;
use crate::incidence::Incidence;
use crate::{Encoding, Goal};
pub use formula::Formula;

/// The largest formula that is built. CaDiCaL takes about 2 GB for it.
const MAX_LITERALS: usize = 1 << 26;

/// The most pairs of an edge and a color in the order encoding. Each takes about 64 literals.
pub const MAX_CELLS: usize = MAX_LITERALS / 64;

/// The formula for a goal that is its own only part, and the goal that a refutation then rules
/// out. `None` if the formula is too large. A circle has one encoding only.
pub fn encode(graph: &Incidence, encoding: Encoding, goal: Goal) -> Option<(Formula, Goal)> {
    let (mut formula, goal) = match (encoding, goal) {
        (Encoding::Order, _) | (_, Goal::Cyclic(_)) => {
            let frame = Frame::of(graph, goal);
            (order::encode(graph, &frame)?, frame.goal)
        }
        (Encoding::Plain, _) => {
            let enough = plain::enough_colors(graph);
            let goal = match goal {
                Goal::Within(limit) if limit as usize >= enough => Goal::Any,
                _ => goal,
            };
            let width = goal.limit().map_or(enough, |limit| limit as usize);
            (plain::encode(graph, width)?, goal)
        }
    };
    if let Goal::Exactly(count) | Goal::Cyclic(count) = goal {
        // One color more than there are edges is already too many.
        for color in 0..(count as usize).min(graph.edges().len() + 1) {
            let takers = Vec::from_iter(formula.edge_colors.iter().map(|has| has.get(color)));
            formula.add(takers);
        }
    }
    Some((formula, goal))
}
