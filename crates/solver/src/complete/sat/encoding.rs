//! The choice of a formula for a goal.

use super::{formula::Formula, order, plain};
use crate::basics::Incidence;
use crate::complete::frame::Frame;
use crate::question::{Encoding, Goal};

/// The formula for a goal that is its own only subquestion, and the goal that a refutation then rules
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
