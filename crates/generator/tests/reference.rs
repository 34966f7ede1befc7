//! The orderly generator against the plain one on nauty-pet.
#![cfg(feature = "reference")]

mod common;

use std::collections::HashSet;

use gapless_generator::reference::{canonical_graph, connected_bipartite_graphs};

#[test]
fn both_generators_list_the_same_graphs() {
    for order in 1..=10 {
        let all = connected_bipartite_graphs(order);
        for min_degree in 0..=6 {
            let mut expected = all.clone();
            // Up to 1 there is no condition, not even on the single vertex.
            if min_degree > 1 {
                expected.retain(|graph| graph.degrees().iter().all(|&d| d >= min_degree));
            }
            let listed = common::graphs_of_order(order, min_degree);
            let classes: HashSet<_> = listed
                .iter()
                .map(|m| canonical_graph(&m.to_graph()))
                .collect();
            let case = format!("order {order}, minimum degree {min_degree}");
            assert_eq!(listed.len(), expected.len(), "{case}");
            assert!(classes == expected, "{case}");
        }
    }
}
