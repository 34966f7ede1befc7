//! A slow and obvious generator on nauty's canonical labeling. It shares no code with [`Plan`],
//! which is tested against it.
//!
//! [`Plan`]: crate::Plan

use std::collections::HashSet;

use gapless_graph::Graph;
use nauty_pet::prelude::IntoCanon;
use petgraph::graph::UnGraph;

/// The labeling of `graph` that nauty gives to all graphs isomorphic to it.
pub fn canonical_graph(graph: &Graph) -> Graph {
    let mut copy = UnGraph::<(), ()>::default();
    let nodes: Vec<_> = (0..graph.order()).map(|_| copy.add_node(())).collect();
    copy.extend_with_edges(graph.edges().iter().map(|&(u, v)| (nodes[u], nodes[v])));
    let canonical = copy.into_canon();
    let edges = canonical.raw_edges().iter();
    let edges = edges.map(|edge| (edge.source().index(), edge.target().index()));
    Graph::new(graph.order(), edges).expect("relabeling keeps a graph simple")
}

/// The [`canonical_graph`] of each connected bipartite graph on `order` vertices.
///
/// Deleting a leaf of a spanning tree keeps a graph connected. So each arises from a smaller one by
/// joining a new vertex to some vertices of one side.
pub fn connected_bipartite_graphs(order: usize) -> HashSet<Graph> {
    let Some(newest @ 1..) = order.checked_sub(1) else {
        return Graph::new(order, []).into_iter().take(order).collect();
    };
    let mut graphs = HashSet::new();
    for smaller in connected_bipartite_graphs(newest) {
        for side in sides(&smaller) {
            for subset in 1..1usize << side.len() {
                let chosen = (0..side.len()).filter(|index| subset >> index & 1 == 1);
                let added = chosen.map(|index| (side[index], newest));
                let graph = Graph::new(order, smaller.edges().iter().copied().chain(added));
                graphs.insert(canonical_graph(&graph.expect("the added edges are new")));
            }
        }
    }
    graphs
}

/// The two sides of a connected bipartite graph.
fn sides(graph: &Graph) -> [Vec<usize>; 2] {
    let mut side_of = vec![None; graph.order()];
    side_of[0] = Some(false);
    while side_of.contains(&None) {
        for &(u, v) in graph.edges() {
            side_of[u] = side_of[u].or(side_of[v].map(|side| !side));
            side_of[v] = side_of[v].or(side_of[u].map(|side| !side));
        }
    }
    [false, true].map(|side| {
        (0..graph.order())
            .filter(|&v| side_of[v] == Some(side))
            .collect()
    })
}
