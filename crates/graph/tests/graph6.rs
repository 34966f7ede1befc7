//! Properties of the graph6 reader and writer.

use gapless_graph::{
    Graph, GraphError, Random,
    graph6::{Error, decode, encode},
};
use proptest::{prelude::*, test_runner::RngSeed};

/// Graphs of any density, with weight on the orders where the format changes or ends.
fn graphs() -> impl Strategy<Value = Graph> {
    let orders = prop_oneof![8 => 0..20usize, 3 => 61..66usize, 1 => Just(Graph::MAX_ORDER)];
    (orders, 0..=8usize, any::<u64>()).prop_map(|(order, eighths, seed)| {
        let mut random = Random::new(seed);
        let pairs = (0..order).flat_map(|v| (0..v).map(move |u| (u, v)));
        Graph::new(order, pairs.filter(|_| random.below(8) < eighths)).unwrap()
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_graph_survives_the_round_trip(graph in graphs()) {
        prop_assert_eq!(decode(&encode(&graph)), Ok(graph));
    }

    #[test]
    fn a_cut_or_extended_string_is_refused(graph in graphs(), cut: prop::sample::Index, extra in "[?-~]{1,3}") {
        let text = encode(&graph);
        let short = decode(&text[..cut.index(text.len())]).unwrap_err();
        prop_assert!(short.to_string().starts_with("truncated"), "{short}");
        let long = decode(&(text + &extra)).unwrap_err();
        prop_assert!(long.to_string().starts_with("overlong"), "{long}");
    }

    #[test]
    fn a_foreign_character_is_named(graph in graphs(), at: prop::sample::Index, foreign in "[^?-~]") {
        let mut text = encode(&graph);
        let index = at.index(text.len());
        text.insert_str(index, &foreign);
        let character = foreign.chars().next().unwrap();
        prop_assert_eq!(decode(&text), Err(Error::BadCharacter { character, position: index + 1 }));
    }

    #[test]
    fn other_text_is_refused_or_read_exactly(text in "[?-E][?-~]{0,3}|~{1,2}[?-~]{0,8}|.*") {
        // The long form of a small order is the one second spelling.
        if let Ok(graph) = decode(&text) && !text.starts_with('~') {
            prop_assert_eq!(encode(&graph), text);
        }
    }
}

#[test]
fn known_strings_have_their_meaning() {
    for (text, order, edges) in [
        ("?", 0, &[][..]),
        ("@", 1, &[]),
        ("A_", 2, &[(0, 1)]),
        ("DQc", 5, &[(0, 2), (0, 4), (1, 3), (3, 4)]),
    ] {
        assert_eq!(
            decode(text),
            Ok(Graph::new(order, edges.iter().copied()).unwrap())
        );
    }
    assert!(encode(&Graph::new(62, []).unwrap()).starts_with("}?"));
    assert!(encode(&Graph::new(63, []).unwrap()).starts_with("~??~?"));
}

#[test]
fn damaged_padding_and_huge_orders_are_refused() {
    assert_eq!(decode("A`"), Err(Error::Padding));
    assert_eq!(decode("~?G@"), Err(GraphError::TooLarge(513).into()));
    assert_eq!(
        decode("~~~~~~~~"),
        Err(GraphError::TooLarge((1 << 36) - 1).into())
    );
}
