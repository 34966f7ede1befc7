//! The choice of a formula for a goal.

use super::{formula::Formula, order, plain};
use crate::basics::Incidence;
use crate::complete::frame::Frame;
use crate::question::{Encoding, Goal};

/// The formula for a goal that is its own only subquestion, unless it is too large. A circle has one
/// encoding only.
pub fn encode(graph: &Incidence, encoding: Encoding, goal: Goal) -> Option<Formula> {
    let mut formula = match (encoding, goal) {
        (Encoding::Order, _) | (_, Goal::Cyclic(_)) => {
            order::encode(graph, &Frame::of(graph, goal))
        }
        (Encoding::Plain, _) => plain::encode(graph, goal),
    }?;
    if let Goal::Exactly(count) | Goal::Cyclic(count) = goal {
        // One color more than there are edges is already too many.
        for color in 0..(count as usize).min(graph.edges().len() + 1) {
            let takers = Vec::from_iter(formula.edge_colors.iter().map(|has| has.get(color)));
            formula.add(takers);
        }
    }
    Some(formula)
}
