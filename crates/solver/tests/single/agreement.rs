//! The complete solvers against brute force, each other, and the published examples.

use gapless_graph::{Graph, Random, graph6};
use gapless_solver::{Encoding, Goal, Method, Options, Question, Ruling, Solver};

use crate::{ask, ask_within, brute_force::fewest_colors, colors_used, graphs, using};

const COMPLETE: [Solver; 3] = [Solver::Auto, Solver::Exact, Solver::Sat];

/// Checks one run against the fewest colors that the graph needs.
fn assert_right(graph: &Graph, fewest: Option<u32>, max_colors: Option<u32>, options: &Options) {
    let answer = ask_within(graph, max_colors, options);
    let limit = max_colors.unwrap_or(u32::MAX);
    let is_right = match answer.ruling {
        Ruling::Colorable(_) => fewest.is_some() && colors_used(graph, &answer) <= Some(limit),
        Ruling::Uncolorable => fewest.is_none(),
        Ruling::None(Goal::Within(named)) => {
            named == limit && fewest.is_none_or(|fewest| fewest > limit)
        }
        _ => false,
    };
    assert!(
        is_right,
        "{} needs {fewest:?}: {options:?} gave {answer:?}",
        graph6::encode(graph)
    );
}

#[test]
fn all_graphs_up_to_seven_vertices() {
    let mut random = Random::new(1);
    let mut uncolorable = 0;
    for (order, count) in [1, 1, 2, 4, 11, 34, 156, 1044].into_iter().enumerate() {
        let all = graphs::all_of_order(order);
        assert_eq!(all.len(), count);
        for graph in all {
            let graph = graphs::relabeled(&graph, &mut random);
            let fewest = fewest_colors(&graph);
            uncolorable += usize::from(fewest.is_none());
            for solver in COMPLETE {
                assert_right(&graph, fewest, None, &using(solver));
            }
            if order <= 5 {
                assert_right(
                    &graph,
                    fewest,
                    None,
                    &Options {
                        encoding: Encoding::Plain,
                        ..using(Solver::Sat)
                    },
                );
            }
        }
    }
    assert!(uncolorable > 100, "only {uncolorable} graphs were refuted");
}

#[test]
fn random_graphs_under_a_limit_on_the_colors() {
    let mut refuted_by_search = 0;
    for seed in 0..600 {
        let mut random = Random::new(seed);
        let is_bipartite = seed % 2 == 0;
        let order = 5 + random.below(if is_bipartite { 6 } else { 4 });
        let graph = graphs::random_with_twins(order, is_bipartite, &mut random);
        if !(1..=17).contains(&graph.edges().len()) {
            continue;
        }
        let fewest = fewest_colors(&graph);
        let max_degree = graph.degrees().into_iter().max().unwrap() as u32;
        let enough = fewest.unwrap_or(max_degree + 2);
        refuted_by_search += usize::from(enough > max_degree);
        for max_colors in [enough - 1, enough, enough + 3].map(Some) {
            for solver in COMPLETE {
                assert_right(&graph, fewest, max_colors, &using(solver));
            }
            if order <= 6 {
                let plain = Options {
                    encoding: Encoding::Plain,
                    ..using(Solver::Sat)
                };
                assert_right(&graph, fewest, max_colors, &plain);
            }
        }
    }
    assert!(
        refuted_by_search > 100,
        "only {refuted_by_search} graphs were refuted"
    );
}

#[test]
fn known_graphs_under_relabeling() {
    let mut random = Random::new(2);
    for (name, graph, verdict) in graphs::known() {
        for _ in 0..5 {
            let graph = graphs::relabeled(&graph, &mut random);
            for solver in COMPLETE {
                assert_eq!(
                    ask(&graph, &using(solver)).ruling.to_string(),
                    verdict,
                    "{name}, {solver:?}"
                );
            }
            let again = Question::any(&graph).answer_without_sat();
            assert_eq!(again.ruling.to_string(), verdict, "{name}");
            assert_ne!(again.method, Some(Method::Sat));
        }
    }
}

#[test]
fn the_hub_obstruction_holds_where_it_is_published() {
    let obstructed = graphs::known()
        .filter(|(_, graph, _)| ask(graph, &Options::default()).method == Some(Method::Hub));
    let names: Vec<_> = obstructed.map(|(name, ..)| name).collect();
    let published =
        "rosette-5-5-5 fano-13-lines erdos hertz-7-2 rosette-5-5-6 rosette-5-5-7 rosette-5-6-6";
    assert_eq!(names.join(" "), published);

    let text = ask(&graphs::named("rosette-5-5-5"), &Options::default()).reason;
    assert!(text.contains("has degree 15, so two of its edges must differ in color by 14."));
    assert!(text.ends_with("allows only 2 + 9 + 2 = 13."), "{text}");
}

#[test]
fn an_uncolorable_block_does_not_refute_its_graph() {
    let pendant = Graph::new(4, [(0, 1), (0, 2), (1, 2), (2, 3)]).unwrap();
    assert!(colors_used(&pendant, &ask(&pendant, &Options::default())).is_some());
    // The same, too wide for the exact solver, so that the blocks are tried.
    let leaves = (3..90).map(|leaf| (2, leaf));
    let broom = Graph::new(90, graphs::pairs(3).chain(leaves)).unwrap();
    assert!(colors_used(&broom, &ask(&broom, &Options::default())).is_some());
}

#[test]
fn one_uncolorable_component_refutes_the_graph() {
    let graph = graphs::union(&graphs::cycle(40), &graphs::named("hub-subdivided-k34"));
    let answer = ask(
        &graphs::relabeled(&graph, &mut Random::new(3)),
        &Options::default(),
    );
    assert_eq!(
        (answer.ruling, answer.method),
        (Ruling::Uncolorable, Some(Method::Exact))
    );
}

/// Tries every color for every edge.
fn has_coloring(edges: &[(usize, usize)], limit: u32) -> bool {
    (0..limit.pow(edges.len() as u32)).any(|code| {
        let colors: Vec<_> = (0..edges.len())
            .map(|edge| code / limit.pow(edge as u32) % limit)
            .collect();
        is_interval(edges, &colors)
    })
}

fn is_interval(edges: &[(usize, usize)], colors: &[u32]) -> bool {
    (0..4).all(|vertex| {
        let here = edges
            .iter()
            .zip(colors)
            .filter(|((u, v), _)| [*u, *v].contains(&vertex));
        let mut window: Vec<_> = here.map(|(_, &color)| color).collect();
        window.sort_unstable();
        window.windows(2).all(|pair| pair[0] + 1 == pair[1])
    })
}

#[test]
fn repeated_edges() {
    let mut random = Random::new(4);
    let mut refuted = 0;
    for _ in 0..150 {
        let edge = |_| {
            let u = random.below(4);
            (u, (u + 1 + random.below(3)) % 4)
        };
        let edges: Vec<_> = (0..6).map(edge).collect();
        let graph = Graph::with_repeats(4, edges).unwrap();
        let edges = graph.edges();
        for max_colors in [Some(4), None] {
            let verdict = ask_within(&graph, max_colors, &Options::default()).ruling;
            match verdict {
                Ruling::Colorable(colors) => assert!(is_interval(edges, &colors), "{edges:?}"),
                Ruling::Undecided => panic!("{edges:?} is undecided"),
                _ => {
                    refuted += 1;
                    assert!(!has_coloring(edges, max_colors.unwrap_or(6)), "{edges:?}");
                }
            }
        }
    }
    assert!(refuted > 20, "only {refuted} were refuted");
}
