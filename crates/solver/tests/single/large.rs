//! Graphs of up to 512 vertices.

use std::time::Duration;

use gapless_graph::{Graph, Random};
use gapless_solver::{Method, Options, Ruling, Solver};

use crate::{ask, colors_used, graphs, using};

fn assert_colored_by(graph: &Graph, decider: Method) -> u32 {
    let answer = ask(graph, &Options::default());
    assert_eq!(answer.method, Some(decider), "{}", answer.reason);
    colors_used(graph, &answer).unwrap()
}

#[test]
fn regular_bipartite_graphs_get_exactly_their_degree() {
    let mut random = Random::new(1);
    for (side, degree) in [
        (1, 1),
        (3, 2),
        (5, 3),
        (9, 4),
        (40, 7),
        (256, 3),
        (256, 101),
        (256, 256),
    ] {
        let mut offsets: Vec<_> = (0..side).collect();
        random.shuffle(&mut offsets);
        let edges = (0..side).flat_map(|u| {
            offsets[..degree]
                .iter()
                .map(move |step| (u, side + (u + step) % side))
        });
        let graph = graphs::relabeled(&Graph::new(2 * side, edges).unwrap(), &mut random);
        assert_eq!(assert_colored_by(&graph, Method::Regular), degree as u32);
    }
}

#[test]
fn complete_bipartite_graphs() {
    for left in [1, 200] {
        let edges = (0..left).flat_map(|u| (left..512).map(move |v| (u, v)));
        let graph = graphs::relabeled(&Graph::new(512, edges).unwrap(), &mut Random::new(2));
        assert_eq!(assert_colored_by(&graph, Method::Complete), 511);
    }
}

#[test]
fn blocks_are_joined_at_cut_vertices() {
    for seed in 0..5 {
        let mut random = Random::new(seed);
        let pieces = [
            graphs::complete(2),
            graphs::complete(4),
            graphs::cycle(6),
            graphs::named("k222-minus"),
        ];
        let mut edges: Vec<_> = (1..70).map(|leaf| (0, leaf)).collect();
        let mut order = 70;
        while order < 490 {
            let piece = &pieces[random.below(pieces.len())];
            let joint = random.below(order);
            let label = |vertex| {
                if vertex == 0 {
                    joint
                } else {
                    order + vertex - 1
                }
            };
            edges.extend(piece.edges().iter().map(|&(u, v)| (label(u), label(v))));
            order += piece.order() - 1;
        }
        let graph = graphs::relabeled(&Graph::new(512, edges).unwrap(), &mut random);
        assert_colored_by(&graph, Method::Blocks);
    }
}

#[test]
fn a_palette_wider_than_a_word_goes_to_sat() {
    // The spokes of this fan need 70 colors, and it has no cut vertex.
    let spokes = (1..=70).map(|v| (0, v));
    let fan = Graph::new(71, spokes.chain((1..70).map(|v| (v, v + 1)))).unwrap();
    assert!(assert_colored_by(&fan, Method::Sat) >= 70);
    assert_eq!(ask(&fan, &using(Solver::Exact)).ruling, Ruling::Undecided);
}

#[test]
fn long_cycles() {
    for solver in [Solver::Auto, Solver::Sat] {
        let (even, odd) = (graphs::cycle(70), graphs::cycle(67));
        assert!(colors_used(&even, &ask(&even, &using(solver))).is_some());
        assert_eq!(ask(&odd, &using(solver)).ruling, Ruling::Uncolorable);
    }
    let answer = ask(&graphs::complete(509), &Options::default());
    assert_eq!(
        (answer.ruling, answer.method),
        (Ruling::Uncolorable, Some(Method::Counting))
    );
}

#[test]
fn a_time_limit_ends_in_undecided() {
    for solver in [Solver::Exact, Solver::Sat] {
        let options = Options {
            time_limit: Some(Duration::from_millis(20)),
            ..using(solver)
        };
        let answer = ask(&graphs::complete(15), &options);
        assert_eq!((answer.ruling, answer.method), (Ruling::Undecided, None));
        assert!(answer.reason.contains("time limit"), "{}", answer.reason);
    }
}
