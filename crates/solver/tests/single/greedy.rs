//! The paper's greedy colorer.

use gapless_graph::{Graph, Random, graph6};
use gapless_solver::{Goal, GreedyStep, Options, PiecewisePath, Ruling, Solver};

use crate::{ask, colors_used, graphs, using};

const PAPER_PATH: &str =
    "0-4 4-1 1-5 5-0 0-7 7-2 2-4; 2-5; 2-11 11-3 3-6 6-1 1-8 8-3 3-7; 3-9 9-1; 3-10";

fn numbers(order: usize) -> Vec<String> {
    (0..order).map(|vertex| vertex.to_string()).collect()
}

fn edges_of(path: &str) -> Vec<(usize, usize)> {
    let words = path
        .split([' ', ';'])
        .filter_map(|word| word.split_once('-'));
    words
        .map(|(u, v)| (u.parse().unwrap(), v.parse().unwrap()))
        .collect()
}

fn steps_of(path: &PiecewisePath, t: u32) -> Vec<GreedyStep> {
    let mut steps = Vec::new();
    path.color(Goal::Within(2 * t + 1), &Options::default(), |step| {
        steps.push(step)
    });
    steps
}

#[test]
fn reproduces_the_papers_example() {
    let graph = Graph::new(12, edges_of(PAPER_PATH)).unwrap();
    let path = PiecewisePath::parse(&graph, PAPER_PATH, &numbers(12)).unwrap();
    assert_eq!(path.notation(&numbers(12)), PAPER_PATH);
    for t in [6, 31] {
        let steps = steps_of(&path, t);
        let backtracks: Vec<_> = steps.iter().filter(|step| step.choice.is_none()).collect();
        assert_eq!((backtracks[0].position, backtracks.len()), (7, 24));
        let mut colors = [0; 18];
        for step in steps {
            colors[step.position] = step.choice.map_or(0, |(_, color)| color);
        }
        assert_eq!(
            colors,
            [
                0, -1, -2, -1, -2, -1, -2, -3, 0, -1, -2, -3, -4, -3, 0, -4, -5, -5
            ]
        );
    }
}

#[test]
fn a_failure_is_undecided() {
    for text in ["G?Bvvo", "H??Ffr{"] {
        let graph = graph6::decode(text).unwrap();
        assert_eq!(
            ask(&graph, &using(Solver::Greedy)).ruling,
            Ruling::Undecided
        );
        assert!(colors_used(&graph, &ask(&graph, &Options::default())).is_some());
    }
}

/// The paper's table of states, word for word, on lists of colors.
fn by_the_table(
    edges: &[(usize, usize)],
    position: usize,
    t: i32,
    at: &mut [Vec<i32>],
    steps: &mut Vec<GreedyStep>,
) -> bool {
    let Some(&edge @ (v, w)) = edges.get(position) else {
        return true;
    };
    let bounds = |colors: &[i32]| {
        colors
            .iter()
            .copied()
            .min()
            .zip(colors.iter().copied().max())
    };
    let states = match (bounds(&at[v]), bounds(&at[w])) {
        (None, None) => vec![(0, true, 0)],
        (None, Some((min, max))) => vec![(1, min > -t, min - 1), (2, max < t, max + 1)],
        (Some((min, max)), None) => vec![(3, min > -t, min - 1), (4, max < t, max + 1)],
        (Some((min1, max1)), Some((min2, max2))) => vec![
            (5, min1 == min2 && min1 > -t, min1 - 1),
            (6, max1 == max2 && max1 < t, max1 + 1),
            (7, max1 + 2 == min2, max1 + 1),
            (8, max2 + 2 == min1, max2 + 1),
        ],
    };
    for (state, _, color) in states.into_iter().filter(|&(_, applies, _)| applies) {
        steps.push(GreedyStep {
            position,
            edge,
            choice: Some((state, color)),
        });
        at[v].push(color);
        at[w].push(color);
        if by_the_table(edges, position + 1, t, at, steps) {
            return true;
        }
        at[v].pop();
        at[w].pop();
    }
    steps.push(GreedyStep {
        position,
        edge,
        choice: None,
    });
    false
}

#[test]
fn the_bitsets_follow_the_papers_table() {
    let mut states = std::collections::BTreeSet::new();
    for seed in 0..300 {
        let graph = graphs::random_with_twins(9, seed % 4 != 0, &mut Random::new(seed));
        let mut text = PiecewisePath::new(&graph).notation(&numbers(9));
        if seed % 3 == 0 {
            // States 1 and 2 need an edge that is walked from a new vertex.
            text = edges_of(&text)
                .iter()
                .map(|(u, v)| format!("{v}-{u} "))
                .collect();
        }
        let path = PiecewisePath::parse(&graph, &text, &numbers(9)).unwrap();
        let edges = edges_of(&text);
        assert_eq!(Graph::new(9, edges.clone()).unwrap(), graph, "seed {seed}");
        let (t, mut expected) = (1 + seed as u32 % 7, Vec::new());
        by_the_table(&edges, 0, t as i32, &mut vec![Vec::new(); 9], &mut expected);
        assert_eq!(steps_of(&path, t), expected, "seed {seed}");
        states.extend(expected.iter().filter_map(|step| Some(step.choice?.0)));
    }
    assert_eq!(states.len(), 9);
}

#[test]
fn a_new_trail_starts_at_the_rightmost_vertex_with_a_free_edge() {
    let expected = "0-1 1-2 2-3; 2-4; 1-5; 0-6; 8-9";
    let graph = Graph::new(10, edges_of(expected)).unwrap();
    assert_eq!(PiecewisePath::new(&graph).notation(&numbers(10)), expected);
}

#[test]
fn a_wrong_path_is_refused() {
    let graph = graphs::cycle(4);
    for (text, cause) in [
        ("0-1 1-2 2-3", "leaves out the edge 0-3"),
        ("0-1 1-0", "\"1-0\" in the path is walked twice"),
        ("0-2", "is not an edge"),
        ("0-9", "is not two of the graph's vertices"),
        ("é", "is not two of the graph's vertices"),
    ] {
        let error = PiecewisePath::parse(&graph, text, &numbers(4)).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
}
