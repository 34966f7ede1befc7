//! The colors that a complete solver has to consider, and the symmetries that it may ignore.
//!
//! A *window* is the run of colors at a vertex. Shifting a component's colors gives another
//! coloring, so each component has a *root* whose window is pinned to the middle of the palette.
//! Colors at a vertex differ by less than its degree, so an edge's color lies within the weight of
//! the lightest path from the root, on either side of the root's window. With a limit on the
//! colors that is narrower than this, nothing is pinned and every edge has the whole palette.
//! The same goes for a goal that uses all of its colors. On a circle of colors, turning the circle
//! pins the first root alone.
//!
//! Mirroring all colors, and exchanging two twins that are not roots, map such colorings to each
//! other. List the edges in one fixed order, and take the coloring whose list of colors is
//! lexicographically least. No symmetry makes it smaller, so it obeys both rules below at once,
//! and they cannot lose the last coloring:
//! - the first edge has a color in the lower half of its range, or else its mirror is smaller;
//! - the first edge that an exchange of twins moves has a lower color than its image. The two
//!   colors cannot be equal, since the edges meet at a neighbor of both twins.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;

use crate::basics::Incidence;
use crate::question::Goal;

/// Two edges at `vertex`, of which `lower` has the lower color.
#[derive(Clone, Copy, Debug)]
pub struct Precedence {
    pub vertex: usize,
    pub lower: usize,
    pub higher: usize,
}

/// If a graph has a coloring for `goal`, it has one in its frame.
pub struct Frame {
    /// The palette is `0..width`.
    pub width: usize,
    /// The goal that was asked, or `Any` in place of a limit that is too wide to matter.
    pub goal: Goal,
    /// The colors that each edge may take.
    pub colors: Vec<Range<usize>>,
    /// The colors at which each vertex's window may start.
    pub starts: Vec<Range<usize>>,
    /// The order among twins.
    pub precedences: Vec<Precedence>,
}

impl Frame {
    /// For a goal that one formula states.
    pub fn of(graph: &Incidence, goal: Goal) -> Self {
        let mut by_degree: Vec<_> = graph.vertices().collect();
        by_degree.sort_by_key(|&vertex| Reverse(graph.degree(vertex)));
        let (roots, spans) = pin_roots(graph, &by_degree);
        let needed = spans.iter().copied().max().unwrap_or(0);
        let goal = match goal {
            Goal::Within(limit) if limit as usize >= needed => Goal::Any,
            _ => goal,
        };
        let limit = goal.limit();
        let width = limit.map_or(needed, |limit| limit as usize);
        let centered = |&span: &usize| match limit {
            Some(_) => 0..width,
            None => (width - span) / 2..(width + span) / 2,
        };
        let mut colors: Vec<_> = spans.iter().map(centered).collect();
        if let (Goal::Cyclic(_), Some(&root)) = (goal, roots.first()) {
            let pinned = 0..graph.degree(root).min(width);
            (graph.at(root).iter()).for_each(|link| colors[link.edge] = pinned.clone());
        }

        let twins = twin_classes(graph, &roots);
        let ranks = edge_ranks(graph, &by_degree, &twins);
        if let Some(first) = ranks.iter().position(|&rank| rank == 0) {
            colors[first].end -= colors[first].len() / 2;
        }
        let pairs = twins.iter().flat_map(|class| class.windows(2));
        let precedences = pairs
            .filter_map(|pair| first_moved(graph, &ranks, pair[0], pair[1]))
            .chain(repeated_edges(graph))
            .collect();
        let starts = graph
            .vertices()
            .map(|vertex| starts_at(graph, &colors, vertex))
            .collect();
        Self {
            width,
            goal,
            colors,
            starts,
            precedences,
        }
    }

    /// Whether each color of the palette must be on some edge.
    pub fn uses_all(&self) -> bool {
        matches!(self.goal, Goal::Exactly(_) | Goal::Cyclic(_))
    }
}

/// The starts of the windows that stay within the ranges of a vertex's edges.
fn starts_at(graph: &Incidence, colors: &[Range<usize>], vertex: usize) -> Range<usize> {
    let ranges = graph.at(vertex).iter().map(|link| &colors[link.edge]);
    let low = ranges.clone().map(|range| range.start).min().unwrap_or(0);
    let end = ranges.map(|range| range.end).max().unwrap_or(0);
    low..(end + 1).saturating_sub(graph.degree(vertex))
}

/// A vertex of the largest degree in each component, and how many colors each edge can then reach.
fn pin_roots(graph: &Incidence, by_degree: &[usize]) -> (Vec<usize>, Vec<usize>) {
    let mut roots = Vec::new();
    let mut spans = vec![None; by_degree.len()];
    for &root in by_degree {
        if spans[root].is_none() {
            roots.push(root);
            for (span, route) in spans.iter_mut().zip(graph.routes(root, None)) {
                *span = span.or(route.map(|route| graph.degree(root) + 2 * route.weight));
            }
        }
    }
    let edges = graph.edges().iter();
    (
        roots,
        edges.filter_map(|&(u, v)| spans[u].min(spans[v])).collect(),
    )
}

/// The classes of two or more vertices that have the same neighbors, each other aside.
fn twin_classes(graph: &Incidence, roots: &[usize]) -> Vec<Vec<usize>> {
    let mut classes = BTreeMap::<_, Vec<_>>::new();
    for vertex in graph.vertices().filter(|vertex| !roots.contains(vertex)) {
        let open: Vec<_> = graph.at(vertex).iter().map(|link| link.neighbor).collect();
        let mut closed = open.clone();
        closed.insert(open.partition_point(|&other| other < vertex), vertex);
        classes.entry((false, open)).or_default().push(vertex);
        classes.entry((true, closed)).or_default().push(vertex);
    }
    classes
        .into_values()
        .filter(|class| class.len() > 1)
        .collect()
}

/// Each edge's place in the fixed order. Any order is sound. The rules bite hardest at a vertex of
/// large degree, and the mirror rule on an edge that has no twin.
fn edge_ranks(graph: &Incidence, by_degree: &[usize], twins: &[Vec<usize>]) -> Vec<usize> {
    let mut class_sizes = vec![1; by_degree.len()];
    for class in twins {
        class
            .iter()
            .for_each(|&twin| class_sizes[twin] = class.len());
    }
    let mut ranks = vec![usize::MAX; graph.edges().len()];
    let mut next = 0;
    for &vertex in by_degree {
        let mut links = graph.at(vertex).to_vec();
        links.sort_by_key(|link| class_sizes[link.neighbor]);
        for link in links {
            ranks[link.edge] = ranks[link.edge].min(next);
            next += 1;
        }
    }
    ranks
}

/// The first edge that exchanging two twins moves, and its image.
fn first_moved(graph: &Incidence, ranks: &[usize], one: usize, other: usize) -> Option<Precedence> {
    let moved = |twin, partner| {
        graph
            .at(twin)
            .iter()
            .filter(move |link| link.neighbor != partner)
    };
    (moved(one, other).zip(moved(other, one)))
        .flat_map(|(link, image)| [(link, image), (image, link)])
        .min_by_key(|(link, _)| ranks[link.edge])
        .map(|(link, image)| Precedence {
            vertex: link.neighbor,
            lower: link.edge,
            higher: image.edge,
        })
}

/// Copies of an edge can be exchanged like twins, and the fixed order has them as they are listed.
fn repeated_edges(graph: &Incidence) -> impl Iterator<Item = Precedence> {
    let pairs = graph.edges().windows(2).enumerate();
    pairs
        .filter(|(_, pair)| pair[0] == pair[1])
        .map(|(lower, pair)| Precedence {
            vertex: pair[0].0,
            lower,
            higher: lower + 1,
        })
}
