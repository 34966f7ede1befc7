//! The hub obstruction.
//!
//! The colors of two edges at a vertex differ by at most its degree minus 1. So if a path that
//! avoids a hub joins two of the hub's neighbors, the hub's edges to those two differ by at most
//! the path's *weight*: the sum of degree minus 1 over all its vertices. The hub's first and last
//! colors differ by its own degree minus 1. If every two neighbors have a lighter path than that,
//! no two edges can hold those colors.

use std::fmt;

use gapless_graph::Graph;

use crate::incidence::Incidence;

/// A vertex whose colors cannot spread as far as its degree demands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HubObstruction {
    /// The vertex.
    pub hub: usize,
    /// Its degree.
    pub degree: usize,
    /// The lightest path, avoiding the hub, between the two neighbors that are farthest apart.
    pub path: Vec<usize>,
    /// The sum of degree minus 1 over that path. It is below `degree - 1`.
    pub weight: usize,
}

impl fmt::Display for HubObstruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            hub,
            degree,
            path,
            weight,
        } = self;
        let path: Vec<_> = path.iter().map(usize::to_string).collect();
        write!(
            f,
            "hub {hub} has degree {degree}, so two of its colors must differ by {}; but the paths \
             between its neighbors let them differ by at most {weight} (the worst is {})",
            degree - 1,
            path.join("-")
        )
    }
}

/// The first hub that makes the graph uncolorable, if there is one.
pub fn hub_obstruction(graph: &Graph) -> Option<HubObstruction> {
    find(&Incidence::new(graph))
}

pub(crate) fn find(graph: &Incidence) -> Option<HubObstruction> {
    graph.vertices().find_map(|hub| obstruction_at(graph, hub))
}

fn obstruction_at(graph: &Incidence, hub: usize) -> Option<HubObstruction> {
    let degree = graph.degree(hub);
    let neighbors = graph.at(hub).iter().map(|link| link.neighbor);
    // One heavy neighbor outweighs the hub already, and that rules out most vertices.
    if neighbors
        .clone()
        .any(|neighbor| graph.degree(neighbor) >= degree)
    {
        return None;
    }
    let mut worst: Option<HubObstruction> = None;
    for start in neighbors.clone() {
        let routes = graph.routes(start, Some(hub));
        for end in neighbors.clone().filter(|&end| end > start) {
            let weight = graph.degree(start) - 1 + routes[end]?.weight;
            if weight >= degree - 1 {
                return None;
            } else if worst.as_ref().is_none_or(|worst| weight > worst.weight) {
                let back = |&at: &usize| {
                    routes[at]
                        .map(|route| route.previous)
                        .filter(|_| at != start)
                };
                let mut path: Vec<_> = std::iter::successors(Some(end), back).collect();
                path.reverse();
                worst = Some(HubObstruction {
                    hub,
                    degree,
                    path,
                    weight,
                });
            }
        }
    }
    worst
}
