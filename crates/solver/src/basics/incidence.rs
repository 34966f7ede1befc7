//! A graph seen from its vertices.

use std::borrow::Cow;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use gapless_graph::{BitMatrix, Graph};

/// An edge as seen from one of its ends.
#[derive(Clone, Copy, Debug, Default)]
pub struct Link {
    pub neighbor: usize,
    /// The edge's position in [`Graph::edges`].
    pub edge: usize,
}

/// The lightest path to a vertex.
#[derive(Clone, Copy, Debug)]
pub struct Route {
    pub weight: usize,
    /// The vertex before the last; the start is its own.
    pub previous: usize,
}

/// A graph with the edges at each vertex, by ascending neighbor. Edges may repeat.
pub struct Incidence<'a> {
    edges: Cow<'a, [(usize, usize)]>,
    first: Vec<usize>,
    links: Vec<Link>,
}

impl<'a> Incidence<'a> {
    pub fn new(graph: &'a Graph) -> Self {
        Self::from_edges(graph.order(), graph.edges().into())
    }

    /// That of [`BitMatrix::to_graph`].
    pub fn of_matrix(matrix: &BitMatrix) -> Self {
        let (columns, rows) = (matrix.columns(), matrix.rows().len());
        let edges = matrix.cells().map(|(row, column)| (column, columns + row));
        Self::from_edges(columns + rows, edges.collect())
    }

    /// The edges must be directed and sorted as those of a [`Graph`] are.
    pub fn from_edges(order: usize, edges: Cow<'a, [(usize, usize)]>) -> Self {
        let mut first = vec![0; order + 1];
        for &(u, v) in edges.iter() {
            first[u] += 1;
            first[v] += 1;
        }
        for vertex in 1..=order {
            first[vertex] += first[vertex - 1];
        }
        let mut links = vec![Link::default(); 2 * edges.len()];
        for (edge, &(u, v)) in edges.iter().enumerate().rev() {
            for (vertex, neighbor) in [(u, v), (v, u)] {
                first[vertex] -= 1;
                links[first[vertex]] = Link { neighbor, edge };
            }
        }
        Self {
            edges,
            first,
            links,
        }
    }

    pub fn order(&self) -> usize {
        self.first.len() - 1
    }

    pub fn vertices(&self) -> std::ops::Range<usize> {
        0..self.order()
    }

    #[inline]
    pub fn edges(&self) -> &[(usize, usize)] {
        &self.edges
    }

    #[inline]
    pub fn at(&self, vertex: usize) -> &[Link] {
        &self.links[self.first[vertex]..self.first[vertex + 1]]
    }

    #[inline]
    pub fn degree(&self, vertex: usize) -> usize {
        self.first[vertex + 1] - self.first[vertex]
    }

    pub fn max_degree(&self) -> usize {
        self.vertices().map(|v| self.degree(v)).max().unwrap_or(0)
    }

    pub fn is_simple(&self) -> bool {
        self.edges.windows(2).all(|pair| pair[0] != pair[1])
    }

    /// The side of each vertex, if the graph is bipartite.
    pub fn sides(&self) -> Option<Vec<bool>> {
        let mut sides = vec![false; self.order()];
        self.traverse(|vertex, parent| sides[vertex] = parent.is_some_and(|p| !sides[p]));
        let is_proper = self.edges().iter().all(|&(u, v)| sides[u] != sides[v]);
        is_proper.then_some(sides)
    }

    /// The edges of each component that has any, ascending.
    pub fn components(&self) -> Vec<Vec<usize>> {
        let mut leader = vec![0; self.order()];
        self.traverse(|vertex, parent| leader[vertex] = parent.map_or(vertex, |p| leader[p]));
        let mut components = vec![Vec::new(); leader.len()];
        for (edge, &(u, _)) in self.edges().iter().enumerate() {
            components[leader[u]].push(edge);
        }
        components.retain(|edges| !edges.is_empty());
        components
    }

    /// Visits each vertex once, after its parent in a spanning forest.
    fn traverse(&self, mut visit: impl FnMut(usize, Option<usize>)) {
        let mut seen = vec![false; self.order()];
        let mut pending = Vec::with_capacity(seen.len());
        for root in self.vertices() {
            if !std::mem::replace(&mut seen[root], true) {
                visit(root, None);
                pending.push(root);
            }
            while let Some(parent) = pending.pop() {
                for link in self.at(parent) {
                    if !std::mem::replace(&mut seen[link.neighbor], true) {
                        visit(link.neighbor, Some(parent));
                        pending.push(link.neighbor);
                    }
                }
            }
        }
    }

    /// The lightest paths from `start` that keep off `avoided`. Each vertex after the start weighs
    /// its degree minus 1, which is the most that two colors at that vertex can differ by.
    pub fn routes(&self, start: usize, avoided: Option<usize>) -> Vec<Option<Route>> {
        let mut routes = vec![None; self.order()];
        routes[start] = Some(Route {
            weight: 0,
            previous: start,
        });
        let mut frontier = BinaryHeap::from([Reverse((0, start))]);
        // The weights are on vertices, so the first route to reach a vertex is the lightest.
        while let Some(Reverse((so_far, previous))) = frontier.pop() {
            for &Link { neighbor, .. } in self.at(previous) {
                if routes[neighbor].is_none() && Some(neighbor) != avoided {
                    let weight = so_far + self.degree(neighbor) - 1;
                    routes[neighbor] = Some(Route { weight, previous });
                    frontier.push(Reverse((weight, neighbor)));
                }
            }
        }
        routes
    }

    /// The graph of these edges (ascending) and their ends. Its edges keep their order.
    pub fn subgraph(&self, edges: &[usize]) -> Incidence<'static> {
        let pairs = edges.iter().map(|&edge| self.edges()[edge]);
        let mut kept: Vec<_> = pairs.clone().flat_map(|(u, v)| [u, v]).collect();
        kept.sort_unstable();
        kept.dedup();
        let label = |vertex| kept.partition_point(|&other| other < vertex);
        Incidence::from_edges(
            kept.len(),
            pairs.map(|(u, v)| (label(u), label(v))).collect(),
        )
    }
}
