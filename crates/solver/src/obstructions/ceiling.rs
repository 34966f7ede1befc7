//! The ceiling argument, which sharpens the hub obstruction: edges at a vertex cannot all be as
//! high as their paths allow.
//!
//! Give one edge of a hub the color 1, which is the hub's first. If k edges at a vertex of degree d
//! have colors of at most b, then the lowest is at most b - k + 1, and none exceeds b - k + d.
//! These *ceilings* spread through the graph. If they push the hub's lowest color below 1, that
//! edge is not the first.

use gapless_graph::Graph;

use crate::basics::Incidence;

/// The first vertex of the largest degree, if the ceilings show that none of its edges can have its
/// first color. Then the graph has no coloring.
pub fn ceiling_hub(graph: &Graph) -> Option<usize> {
    let graph = &Incidence::new(graph);
    let degree = graph.max_degree();
    let hub = graph
        .vertices()
        .find(|&v| graph.degree(v) == degree && degree > 0)?;
    let mut links = graph.at(hub).iter();
    links
        .all(|link| cannot_be_first(graph, hub, link.edge))
        .then_some(hub)
}

fn cannot_be_first(graph: &Incidence, hub: usize, first: usize) -> bool {
    const NONE: isize = isize::MAX / 2;
    let mut ceilings = vec![NONE; graph.edges().len()];
    ceilings[first] = 1;
    // Ceilings could fall without end far from the hub, and stopping early only loses the argument.
    for _ in graph.vertices() {
        let before = ceilings.clone();
        for vertex in graph.vertices() {
            let links = graph.at(vertex);
            let mut here = Vec::from_iter(links.iter().map(|link| ceilings[link.edge]));
            here.sort_unstable();
            let known = here
                .iter()
                .zip(0..)
                .filter(|&(&ceiling, _)| ceiling != NONE);
            let Some(lowest) = known.map(|(ceiling, below)| ceiling - below).min() else {
                continue;
            };
            if vertex == hub && lowest < 1 {
                return true;
            }
            for link in links {
                ceilings[link.edge] = ceilings[link.edge].min(lowest + links.len() as isize - 1);
            }
        }
        if ceilings == before {
            break;
        }
    }
    false
}

#[cfg(test)]
mod tests {
    use gapless_graph::Random;

    use super::*;
    use crate::{Options, Solver, Verdict, color};

    #[test]
    fn it_holds_only_of_graphs_without_a_coloring() {
        let (mut random, mut held) = (Random::new(0), 0);
        let options = Options::using(Solver::Exact);
        for _ in 0..1000 {
            // Each row meets the hub and two others, so that the paths are about as heavy as the hub.
            let (others, rows) = (3 + random.below(4), 11 + random.below(8));
            let mut ends = Vec::from_iter(1..=others);
            let mut edges = Vec::new();
            for row in others + 1..=others + rows {
                random.shuffle(&mut ends);
                edges.extend([0, ends[0], ends[1]].map(|end| (end, row)));
            }
            let graph = Graph::new(1 + others + rows, edges).unwrap();
            if ceiling_hub(&graph).is_some() {
                assert_eq!(
                    color(&graph, &options).verdict,
                    Verdict::Uncolorable,
                    "{graph:?}"
                );
                held += 1;
            }
        }
        assert!(held > 10, "{held}");
    }
}
