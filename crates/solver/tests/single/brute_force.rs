//! The slow, obvious solver. It hands out color 1, then color 2, and so on, in every possible way.

use std::collections::HashSet;

use gapless_graph::Graph;

/// The fewest colors in an interval coloring of a graph with at most 64 edges, if it has one.
pub fn fewest_colors(graph: &Graph) -> Option<u32> {
    let mut edges_at = vec![0u64; graph.order()];
    for (edge, &(u, v)) in graph.edges().iter().enumerate() {
        edges_at[u] |= 1 << edge;
        edges_at[v] |= 1 << edge;
    }
    let all = edges_at.iter().fold(0, |all, edges| all | edges);
    // The sets of edges that can be colored so far without a gap at any vertex.
    let mut seen = HashSet::from([0]);
    let mut reached = vec![0];
    let mut colors = 0;
    while !reached.contains(&all) {
        let mut next = Vec::new();
        for &colored in &reached {
            each_matching(&edges_at, colored, 0, 0, &mut |matching| {
                next.extend(
                    seen.insert(colored | matching)
                        .then_some(colored | matching),
                );
            });
        }
        if next.is_empty() {
            return None;
        }
        reached = next;
        colors += 1;
    }
    Some(colors)
}

/// The matchings of uncolored edges that meet every vertex that has begun and not finished.
fn each_matching(
    edges_at: &[u64],
    colored: u64,
    vertex: usize,
    matching: u64,
    visit: &mut impl FnMut(u64),
) {
    let Some(&here) = edges_at.get(vertex) else {
        return visit(matching);
    };
    let is_waiting = here & colored != 0 && here & !colored != 0;
    if here & matching != 0 || !is_waiting {
        each_matching(edges_at, colored, vertex + 1, matching, visit);
    }
    for there in &edges_at[vertex + 1..] {
        let edge = here & there & !colored;
        if edge != 0 && (here | there) & matching == 0 {
            each_matching(edges_at, colored, vertex + 1, matching | edge, visit);
        }
    }
}
