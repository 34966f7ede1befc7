//! The definitions of an interval coloring's relatives. They share no code with any solver.

use std::collections::BTreeSet;

use crate::Graph;

/// Whether `colors` are exactly the numbers from 1 to `count`, each at least once.
pub fn uses_all_colors(colors: &[u32], count: u32) -> bool {
    BTreeSet::from_iter(colors.iter().copied())
        .into_iter()
        .eq(1..=count)
}

/// Whether `colors` use all of 1 to `circle`, and at each vertex are distinct and consecutive when
/// 1 follows `circle`.
pub fn is_cyclic_coloring(graph: &Graph, colors: &[u32], circle: u32) -> bool {
    let is_arc = |set: &BTreeSet<u32>| {
        let is_last = |&&color: &&u32| !set.contains(&(color % circle + 1));
        set.iter().filter(is_last).count() <= 1
    };
    uses_all_colors(colors, circle)
        && sets_at_vertices(graph, colors).is_some_and(|sets| sets.iter().all(is_arc))
}

/// How many colors are missing between a vertex's lowest and highest, summed over the vertices.
/// `None` unless each edge has a color, and the colors at each vertex are distinct.
pub fn count_gaps(graph: &Graph, colors: &[u32]) -> Option<u64> {
    let gaps =
        |set: &BTreeSet<u32>| Some(u64::from(set.last()? - set.first()?) + 1 - set.len() as u64);
    Some(
        sets_at_vertices(graph, colors)?
            .iter()
            .filter_map(gaps)
            .sum(),
    )
}

fn sets_at_vertices(graph: &Graph, colors: &[u32]) -> Option<Vec<BTreeSet<u32>>> {
    let mut sets = vec![BTreeSet::new(); graph.order()];
    let mut colored = graph.edges().iter().zip(colors);
    let are_distinct =
        colored.all(|(&(u, v), &color)| sets[u].insert(color) && sets[v].insert(color));
    (are_distinct && colors.len() == graph.edges().len()).then_some(sets)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cyclic_coloring_is_an_arc_at_each_vertex() {
        // The edges are 0-1, 1-2, 0-3 and 2-3.
        let square = Graph::new(4, [(0, 1), (1, 2), (2, 3), (0, 3)]).unwrap();
        assert!(is_cyclic_coloring(&square, &[1, 2, 4, 3], 4));
        for (colors, circle) in [
            (&[1, 2, 3, 4][..], 4),
            (&[1, 2, 2, 1], 3),
            (&[1, 1, 2, 2], 2),
            (&[1, 2, 4, 3], 5),
            (&[1, 2, 2], 2),
            (&[1, 2, 2, 1], 0),
        ] {
            assert!(!is_cyclic_coloring(&square, colors, circle), "{colors:?}");
        }
    }

    #[test]
    fn gaps_are_counted_at_every_vertex() {
        let triple = Graph::with_repeats(3, [(0, 1); 3]).unwrap();
        let gaps =
            [&[1, 2, 3][..], &[1, 2, 6], &[1, 2, 2], &[1, 2]].map(|c| count_gaps(&triple, c));
        assert_eq!(gaps, [Some(0), Some(6), None, None]);
    }
}
