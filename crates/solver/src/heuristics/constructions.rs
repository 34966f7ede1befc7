//! Bipartite graphs that are colored by construction, with no search.

use crate::basics::Incidence;
use crate::greedy::{Arc, walk};
use crate::question::Method;

/// The paper's coloring of a regular bipartite graph with exactly as many colors as its degree,
/// or the staircase of a complete one.
pub fn construct(graph: &Incidence, sides: &[bool]) -> Option<(Vec<u32>, Method)> {
    let degree = graph.max_degree();
    let left = sides.iter().filter(|&&side| side).count();
    if graph
        .vertices()
        .all(|vertex| [0, degree].contains(&graph.degree(vertex)))
    {
        Some((color_regular(graph, sides, degree), Method::Regular))
    } else if graph.edges().len() == left * (sides.len() - left) {
        Some((color_complete(graph), Method::Complete))
    } else {
        None
    }
}

/// The edge between the i-th vertex of one side and the j-th of the other gets i + j.
fn color_complete(graph: &Incidence) -> Vec<u32> {
    let mut colors = vec![0; graph.edges().len()];
    for vertex in graph.vertices() {
        (0..)
            .zip(graph.at(vertex))
            .for_each(|(place, link)| colors[link.edge] += place);
    }
    colors
}

fn color_regular(graph: &Incidence, sides: &[bool], degree: usize) -> Vec<u32> {
    let mut colors = vec![0; graph.edges().len()];
    let mut rest: Vec<_> = graph.edges().iter().copied().enumerate().collect();
    if degree % 2 == 1 {
        let rightward = rest.iter().map(|&(edge, (u, v))| {
            let (from, to) = if sides[u] { (u, v) } else { (v, u) };
            Arc { from, to, edge }
        });
        for step in Arcs::new(sides.len(), rightward).take_matching() {
            colors[step.edge] = degree as u32 - 1;
        }
        rest.retain(|&(edge, _)| colors[edge] == 0);
    }
    // Where every degree is even, each trail of a piecewise path is closed. So as many edges are
    // walked into a vertex as out of it, and one of each at every vertex makes a 2-factor.
    let even = Incidence::from_edges(sides.len(), rest.iter().map(|&(_, ends)| ends).collect());
    let mut tours = Arcs::new(sides.len(), walk(&even));
    for factor in 0..degree as u32 / 2 {
        for step in tours.take_matching() {
            // A cycle's edges leave from the two sides in turn.
            colors[rest[step.edge].0] = 2 * factor + u32::from(sides[step.from]);
        }
    }
    colors
}

/// Directed edges by the vertex that they leave, with all nonzero in- and out-degrees equal.
struct Arcs(Vec<Vec<Arc>>);

impl Arcs {
    fn new(order: usize, steps: impl IntoIterator<Item = Arc>) -> Self {
        let mut leaving = vec![Vec::new(); order];
        steps
            .into_iter()
            .for_each(|step| leaving[step.from].push(step));
        Self(leaving)
    }

    /// Removes arcs that leave each tail once and enter each head once. By Hall's theorem they
    /// exist, and augmenting paths find them.
    fn take_matching(&mut self) -> Vec<Arc> {
        let mut entering = vec![None; self.0.len()];
        for tail in 0..self.0.len() {
            self.augment(tail, &mut entering, &mut vec![false; self.0.len()]);
        }
        let matching: Vec<Arc> = entering.into_iter().flatten().collect();
        for step in &matching {
            self.0[step.from].retain(|other| other != step);
        }
        matching
    }

    fn augment(&self, tail: usize, entering: &mut [Option<Arc>], seen: &mut [bool]) -> bool {
        let arcs = self.0[tail].iter();
        let free = arcs.clone().find(|arc| entering[arc.to].is_none());
        let found = free.or_else(|| {
            arcs.clone().find(|arc| {
                !std::mem::replace(&mut seen[arc.to], true)
                    && entering[arc.to].is_some_and(|held| self.augment(held.from, entering, seen))
            })
        });
        found.map(|&arc| entering[arc.to] = Some(arc)).is_some()
    }
}
