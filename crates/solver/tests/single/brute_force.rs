//! The slow, obvious solver. It hands out color 1, then color 2, and so on, in every possible way.

use std::collections::HashSet;

use gapless_graph::Graph;

/// The fewest colors in an interval coloring of a graph with at most 64 edges, if it has one.
pub fn fewest_colors(graph: &Graph) -> Option<u32> {
    let edges_at = edges_at(graph);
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

/// Every number of colors that an interval coloring has, none of them unused.
pub fn spectrum(graph: &Graph) -> Vec<u32> {
    let edges_at = edges_at(graph);
    let all = edges_at.iter().fold(0, |all, edges| all | edges);
    let mut reached = HashSet::from([0]);
    let mut spectrum = Vec::new();
    for colors in 0..=graph.edges().len() as u32 {
        spectrum.extend(reached.contains(&all).then_some(colors));
        for colored in std::mem::take(&mut reached) {
            each_matching(&edges_at, colored, 0, 0, &mut |matching| {
                reached.extend((matching != 0).then_some(colored | matching));
            });
        }
    }
    spectrum
}

/// Shows `visit` the set of colors at each vertex, for every way to give the edges colors from 0
/// up that differ at each vertex.
pub fn each_proper_coloring(graph: &Graph, visit: &mut impl FnMut(&[u32])) {
    fn extend(
        edges: &[(usize, usize)],
        palette: usize,
        sets: &mut [u32],
        visit: &mut impl FnMut(&[u32]),
    ) {
        let Some((&(u, v), rest)) = edges.split_first() else {
            return visit(sets);
        };
        let before = (sets[u], sets[v]);
        for color in (0..palette).filter(|color| (before.0 | before.1) >> color & 1 == 0) {
            (sets[u], sets[v]) = (before.0 | 1 << color, before.1 | 1 << color);
            extend(rest, palette, sets, visit);
        }
        (sets[u], sets[v]) = before;
    }
    let edges = graph.edges();
    extend(edges, edges.len(), &mut vec![0; graph.order()], visit);
}

fn edges_at(graph: &Graph) -> Vec<u64> {
    let mut edges_at = vec![0; graph.order()];
    for (edge, &(u, v)) in graph.edges().iter().enumerate() {
        edges_at[u] |= 1 << edge;
        edges_at[v] |= 1 << edge;
    }
    edges_at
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
        // The copies of an edge are all alike, so it takes the first.
        let copies = here & there & !colored;
        if copies != 0 && (here | there) & matching == 0 {
            let edge = 1 << copies.trailing_zeros();
            each_matching(edges_at, colored, vertex + 1, matching | edge, visit);
        }
    }
}
