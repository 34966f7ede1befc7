use gapless_graph::{BitMatrix, Graph, Random, Row, check_coloring, graph6};

use crate::gapless;

/// With its vertices shuffled, and some of them perhaps alone.
fn random_graph([columns, rows]: [usize; 2], percent: usize, random: &mut Random) -> Graph {
    let mut names: Vec<_> = (0..columns + rows).collect();
    random.shuffle(&mut names);
    let pairs = (0..columns).flat_map(|u| (columns..columns + rows).map(move |v| (u, v)));
    let edges = pairs.filter(|_| random.below(100) < percent);
    Graph::new(names.len(), edges.map(|(u, v)| (names[u], names[v]))).unwrap()
}

/// What `explain` says of a graph, once the coloring in its last line has been checked.
#[track_caller]
fn colored(graph: &Graph, flags: &str) -> String {
    let text = graph6::encode(graph);
    let said = gapless(&format!("explain {text}{flags}"), "").ok();
    let colors = said.lines().last().unwrap().strip_prefix("colors: ");
    let colors = colors.expect(&said).split_whitespace();
    let colors: Vec<u32> = colors.map(|color| color.parse().unwrap()).collect();
    check_coloring(&graph6::decode(&text).unwrap(), &colors).expect(&said);
    assert_eq!(colors.iter().min().unwrap_or(&1), &1, "{said}");
    said
}

fn field<'a>(said: &'a str, name: &str) -> &'a str {
    let value = |line: &'a str| line.strip_prefix(name)?.strip_prefix(": ");
    said.lines().find_map(value).expect(said)
}

fn rosette() -> Graph {
    let rows: Vec<Row> = (0..15).map(|row| 0b1111 ^ 1 << (row % 3)).collect();
    BitMatrix::new(4, &rows).to_graph()
}

#[test]
fn colors_random_graphs_in_their_own_labeling() {
    let mut random = Random::new(1);
    let mut said = String::new();
    for _ in 0..60 {
        let sides = [random.below(7), 1 + random.below(7)];
        said += &colored(&random_graph(sides, 20 + random.below(80), &mut random), "");
    }
    for words in [
        "reduction: none",
        "leaves 0 pieces",
        "leaves 1 piece",
        "struck by",
    ] {
        assert!(said.contains(words), "{words}");
    }
    assert!(!said.contains("note:"));
}

#[test]
fn names_the_same_place_for_every_labeling() {
    let graph = random_graph([6, 6], 70, &mut Random::new(2));
    let reversed = graph.edges().iter().map(|&(u, v)| (11 - u, 11 - v));
    let [one, other] = [&graph, &Graph::new(12, reversed).unwrap()].map(|graph| colored(graph, ""));
    for name in ["split", "canonical form", "unit", "step"] {
        assert_eq!(field(&one, name), field(&other, name));
    }
    let listed = gapless("generate 12 --parts 6+6 --min-degree 3", "").ok();
    assert!(
        listed
            .lines()
            .any(|line| line == field(&one, "canonical form"))
    );
}

#[test]
fn goes_straight_to_a_graph_of_order_18_when_time_is_up() {
    let mut random = Random::new(3);
    for sides in [[7, 11], [9, 9]] {
        let said = colored(&random_graph(sides, 70, &mut random), " --replay-time 0");
        assert_eq!(field(&said, "split"), format!("{}+{}", sides[0], sides[1]));
        assert!(field(&said, "note").starts_with("time ran out"));
    }
}

#[test]
fn joins_the_colorings_of_pieces() {
    let square =
        |first: usize| [(0, 1), (1, 2), (2, 3), (0, 3)].map(|(u, v)| (first + u, first + v));
    let edges = [square(0), square(4)].concat().into_iter().chain([(7, 8)]);
    let said = colored(&Graph::new(10, edges).unwrap(), "");
    assert!(said.contains("leaves 2 pieces\nremoved: 8 9\n"), "{said}");
}

#[test]
fn an_uncolorable_piece_refutes_only_itself() {
    let said = gapless(&format!("explain {}", graph6::encode(&rosette())), "").ok();
    assert!(field(&said, "step").starts_with("left to the cascade: uncolorable by hub"));
    assert!(said.ends_with("verdict: uncolorable\n"), "{said}");

    let edges = rosette()
        .edges()
        .iter()
        .copied()
        .chain([(0, 19)])
        .collect::<Vec<_>>();
    let said = colored(&Graph::new(20, edges).unwrap(), "");
    assert!(field(&said, "whole graph").contains("decided alone: colorable"));
}

#[test]
fn refuses_what_no_search_meets() {
    gapless("explain Bw", "").ends(2, "not bipartite");
    gapless("explain G?", "").ends(2, "not in graph6");
    let large = graph6::encode(&random_graph([13, 13], 100, &mut Random::new(0)));
    gapless(&format!("explain {large}"), "").ends(2, "`gapless color` decides any graph");
}
