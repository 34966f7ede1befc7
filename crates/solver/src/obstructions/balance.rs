//! The balance obstruction, for a bipartite graph with a limit on its colors.
//!
//! Each color is a matching, so it lies in equally many windows of the two sides. Walk up along
//! each window of one side, and down along each of the other. By that balance, every point between
//! two colors is left as often as it is reached, so the steps form closed walks. Shift each until
//! its lowest point is 0, and join them there. So a coloring with K colors gives an order of all
//! the degrees, one side's added and the other's subtracted, whose sums stay between 0 and K.

use std::collections::{BTreeMap, HashSet};

use crate::basics::Incidence;

/// The search gives up after this many sets of steps, which proves nothing.
const BUDGET: usize = 20_000;

/// Whether the graph is bipartite, and its degrees have no such order for this `limit`.
pub fn is_violated(graph: &Incidence, limit: usize) -> bool {
    let Some(sides) = graph.sides().filter(|_| limit < 2 * graph.max_degree()) else {
        return false;
    };
    let mut counts = BTreeMap::new();
    for vertex in graph.vertices() {
        let degree = graph.degree(vertex) as isize;
        *counts
            .entry(if sides[vertex] { degree } else { -degree })
            .or_insert(0u16) += 1;
    }
    // Long steps are the hardest to place, so they are tried first.
    let mut steps = Vec::from_iter(counts);
    steps.sort_by_key(|&(step, _)| step.abs());
    let (steps, counts): (Vec<_>, Vec<_>) = steps.into_iter().unzip();
    // The steps that are left determine the sum, so no set of them need be visited twice.
    let (mut pending, mut seen) = (vec![(0, counts)], HashSet::new());
    while let Some((sum, left)) = pending.pop() {
        if left.iter().all(|&count| count == 0) || seen.len() > BUDGET {
            return false;
        }
        for (index, step) in steps.iter().enumerate() {
            if left[index] > 0 && (0..=limit as isize).contains(&(sum + step)) {
                let mut rest = left.clone();
                rest[index] -= 1;
                pending.extend(seen.insert(rest.clone()).then_some((sum + step, rest)));
            }
        }
    }
    true
}
