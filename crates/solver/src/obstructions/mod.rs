//! The methods that can only refute, and need little or no search.

mod balance;
pub mod ceiling;
pub mod counting;
pub mod hub;

use crate::basics::Incidence;
use crate::question::{Answer, Goal, Method};

/// A refutation of every interval coloring, and so of `goal`, which must ask for one.
pub fn find(graph: &Incidence, goal: Goal) -> Option<Answer> {
    let goal = if goal.is_basic() { Goal::Any } else { goal };
    hub::refute(graph, goal).or_else(|| {
        Some(Answer::none(
            goal,
            Method::Counting,
            counting::obstruction(graph)?,
        ))
    })
}
