//! The counting formulas against published counts and against nauty.

mod common;

use gapless_generator::connected_graphs;
use gapless_graph::Split;

#[test]
fn the_splits_of_an_order_add_up_to_the_published_count() {
    let published = common::published_counts("connected");
    assert_eq!(published.len(), 19);
    for (order, count) in published {
        let splits = Split::of_order(order).unwrap().into_iter();
        assert_eq!(splits.map(connected_graphs).sum::<u128>(), count, "{order}");
    }
}

#[test]
fn each_split_has_as_many_graphs_as_genbg_lists() {
    let small = (2..=11).flat_map(|order| Split::of_order(order).unwrap());
    let narrow = ["1+23", "2+22", "3+16"].map(|split| split.parse().unwrap());
    for split in small.chain(narrow) {
        let listed = common::nauty(
            "genbg",
            &format!("-cq {} {}", split.columns(), split.rows()),
            "",
        );
        // genbg tells a graph from its transpose.
        let classes = common::nauty_classes(&listed).len();
        assert_eq!(connected_graphs(split), classes as u128, "{split}");
    }
}

/// Nearly all large matrices are connected and have no symmetry, so a wrapped number would show.
#[test]
fn the_largest_splits_are_near_their_labeled_estimate() {
    let factorial = |n: usize| (1..=n).map(|k| k as f64).product::<f64>();
    for columns in 1..=Split::MAX_COLUMNS {
        for rows in columns + 1..=Split::MAX_ORDER - columns {
            let count = connected_graphs(Split::new(columns, rows).unwrap()) as f64;
            let labeled = 2f64.powi((columns * rows) as i32);
            let ratio = count * factorial(columns) * factorial(rows) / labeled;
            assert!(count >= 1.0);
            assert!(
                columns < 9 || (1.0..1.5).contains(&ratio),
                "{columns}+{rows}: {ratio}"
            );
        }
    }
}
