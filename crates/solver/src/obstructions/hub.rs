//! The hub obstruction.
//!
//! The colors of two edges at a vertex differ by at most its degree minus 1. So if a path that
//! avoids a hub joins two of the hub's neighbors, the hub's edges to those two differ by at most
//! the path's *weight*: the sum of degree minus 1 over all its vertices. The hub's first and last
//! colors differ by its own degree minus 1. If every two neighbors have a lighter path than that,
//! no two edges can hold those colors.

use crate::basics::Incidence;
use crate::question::{Answer, Goal, Method};

/// A vertex whose colors cannot spread as far as its degree demands.
pub struct Hub {
    pub hub: usize,
    degree: usize,
    /// The lightest path, avoiding the hub, between the two neighbors that are farthest apart.
    pub path: Vec<usize>,
    /// Of each vertex of that path.
    weights: Vec<usize>,
}

pub enum Wording {
    Graphs,
    School,
}

impl Hub {
    /// The argument in sentences, given the name of each vertex.
    pub fn text(&self, words: Wording, name: impl Fn(usize) -> String) -> String {
        let (hub, degree) = (name(self.hub), self.degree);
        let (opening, [vertex, edges, color, neighbors, path]) = match words {
            Wording::Graphs => (
                format!("Vertex {hub} has degree {degree}"),
                ["vertex", "edges", "color", "neighbors", "path"],
            ),
            Wording::School => (
                format!("{hub} has {degree} meetings"),
                ["party", "meetings", "slot", "partners", "chain"],
            ),
        };
        format!(
            "{opening}, so two of its {edges} must differ in {color} by {}. But any two of its \
             {neighbors} are joined by a {path} that avoids it, and a {vertex} with d {edges} \
             changes the {color} along a {path} by less than d. Even the loosest such {path} ({}) \
             allows only {} = {}.",
            degree - 1,
            Vec::from_iter(self.path.iter().copied().map(&name)).join(", "),
            Vec::from_iter(self.weights.iter().map(usize::to_string)).join(" + "),
            self.weights.iter().sum::<usize>()
        )
    }
}

pub fn refute(graph: &Incidence, goal: Goal) -> Option<Answer> {
    let reason = find(graph)?.text(Wording::Graphs, |vertex| vertex.to_string());
    Some(Answer::none(goal, Method::Hub, reason))
}

/// The first hub that makes the graph uncolorable.
pub fn find(graph: &Incidence) -> Option<Hub> {
    graph.vertices().find_map(|hub| obstruction_at(graph, hub))
}

fn obstruction_at(graph: &Incidence, hub: usize) -> Option<Hub> {
    let degree = graph.degree(hub);
    let neighbors = graph.at(hub).iter().map(|link| link.neighbor);
    // One heavy neighbor outweighs the hub already, and that rules out most vertices.
    if neighbors
        .clone()
        .any(|neighbor| graph.degree(neighbor) >= degree)
    {
        return None;
    }
    let mut worst: Option<Hub> = None;
    for start in neighbors.clone() {
        let routes = graph.routes(start, Some(hub));
        for end in neighbors.clone().filter(|&end| end > start) {
            let weight = graph.degree(start) - 1 + routes[end]?.weight;
            if weight >= degree - 1 {
                return None;
            } else if worst
                .as_ref()
                .is_none_or(|worst| weight > worst.weights.iter().sum())
            {
                let back = |&at: &usize| {
                    routes[at]
                        .map(|route| route.previous)
                        .filter(|_| at != start)
                };
                let mut path: Vec<_> = std::iter::successors(Some(end), back).collect();
                path.reverse();
                worst = Some(Hub {
                    hub,
                    degree,
                    weights: path.iter().map(|&at| graph.degree(at) - 1).collect(),
                    path,
                });
            }
        }
    }
    worst
}
