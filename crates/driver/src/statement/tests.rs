use std::ops::RangeInclusive;

use gapless_generator::Class;
use gapless_graph::Split;

use super::{Settled, Statement, settled::SplitResult};
use crate::parameters::Domain;

const CLEAN: SplitResult = SplitResult {
    is_unfinished: false,
    undecided: 0,
    is_unaudited: false,
    uncolorable: 0,
    none_within: 0,
    graphs: None,
};

/// From the values of `--max-degree`, `--biregular` and `--max-colors`.
fn restricted(max_degree: &str, biregular: &str, max_colors: Option<u32>) -> Domain {
    let class = Class {
        max_degree: max_degree.parse().unwrap(),
        biregular: biregular.parse().ok(),
        ..Class::default()
    };
    Domain {
        class,
        max_colors,
        min_degree: 2,
    }
}

fn all() -> Domain {
    restricted("..", "", None)
}

/// Clean searches at minimum degree 2, but for one split of the last with another result.
fn said(searches: &[(Domain, RangeInclusive<usize>)], odd: &str, result: SplitResult) -> String {
    let mut settled = Settled::default();
    for (index, (domain, orders)) in searches.iter().enumerate() {
        for split in orders
            .clone()
            .flat_map(|order| Split::of_order(order).unwrap())
        {
            let is_odd = index + 1 == searches.len() && split.to_string() == odd;
            settled.note(*domain, split, if is_odd { result } else { CLEAN });
        }
    }
    Statement::new(&settled).to_string()
}

#[track_caller]
fn assert_says(searches: &[(Domain, RangeInclusive<usize>)], words: &str) {
    let text = said(searches, "", CLEAN);
    assert!(text.contains(words), "{words:?} is not in:\n{text}");
}

#[test]
fn upper_bounds_rest_on_smaller_orders_of_any_class_that_includes_them() {
    let [three, four, five] = ["..3", "..4", "..5"].map(|degree| restricted(degree, "", None));
    let settled = "every graph of the class up to order 12 has an interval coloring, since all";
    assert_says(&[(four, 1..=12)], settled);
    assert_says(&[(all(), 1..=8), (five, 9..=11), (four, 12..=12)], settled);
    assert_says(
        &[(four, 12..=12)],
        "in the class at the orders not settled here (4 to 11).",
    );
    assert_says(
        &[(three, 1..=11), (four, 12..=12)],
        "not settled here (4 to 11).",
    );
}

#[test]
fn a_lower_bound_rests_on_smaller_graphs_outside_the_class() {
    let hub = restricted("6..", "", None);
    assert_says(
        &[(hub, 1..=12)],
        "among all bipartite graphs at the orders not settled here (4 to 11).",
    );
    assert_says(
        &[(all(), 1..=11), (hub, 12..=12)],
        "each graph left out at order 12 has an interval coloring, since all",
    );
    assert_says(
        &[(restricted("6..7", "", None), 12..=12)],
        "wider class (maximum degree at most 7)",
    );
}

#[test]
fn a_limit_on_the_colors_does_not_reach_pendant_edges() {
    assert_says(
        &[(restricted("..3", "", Some(4)), 1..=10)],
        "within 4 colors. This assumes no other search. Nothing is claimed of the graphs that",
    );
    let [six, seven] = [6, 7].map(|limit| restricted("..", "3,4", Some(limit)));
    assert_says(
        &[(six, 7..=21)],
        "up to order 21 has an interval coloring within 6 colors, since",
    );
    assert_says(
        &[(six, 7..=14), (seven, 21..=21)],
        "21 has an interval coloring within 7 colors, since",
    );
    assert_says(
        &[(seven, 7..=14), (six, 21..=21)],
        "not settled here (7, 14).",
    );
}

#[test]
fn an_open_or_refuted_split_ends_the_claim() {
    let (clean, searches) = (CLEAN, [(restricted("..4", "", None), 1..=10)]);
    for (result, words) in [
        (
            SplitResult {
                is_unfinished: true,
                ..clean
            },
            "not settled in split 4+5: the search is",
        ),
        (
            SplitResult {
                undecided: 1,
                ..clean
            },
            "not settled in split 4+5: the graphs in",
        ),
        (
            SplitResult {
                uncolorable: 1,
                ..clean
            },
            "some graphs at order 9 have no",
        ),
    ] {
        let text = said(&searches, "4+5", result);
        assert!(text.contains(words), "{text}");
        assert!(
            text.contains("at orders 4 to 8, 10 and in split 3+6 has"),
            "{text}"
        );
        let is_conditional = text.contains("up to order 10 has an interval coloring, assuming");
        assert_eq!(is_conditional, result.uncolorable == 0, "{text}");
        assert_eq!(text.contains("up to order"), is_conditional, "{text}");
    }
}

#[test]
fn a_split_that_was_not_counted_is_named() {
    let result = SplitResult {
        is_unaudited: true,
        ..CLEAN
    };
    let text = said(&[(restricted("..4", "", None), 9..=9)], "4+5", result);
    assert!(text.contains("was not audited in split 4+5"), "{text}");
    assert!(!text.contains("was audited"), "{text}");
}

/// Clean searches of all graphs, but for one split with this minimum degree, and so many uncolorable
/// and undecided graphs, or with no search.
fn of_all(
    orders: impl IntoIterator<Item = usize>,
    odd: &str,
    result: Option<[usize; 3]>,
) -> String {
    let mut settled = Settled::default();
    for split in (orders.into_iter()).flat_map(|order| Split::of_order(order).unwrap()) {
        let result = if split.to_string() == odd {
            result
        } else {
            Some([2, 0, 0])
        };
        if let Some([min_degree, uncolorable, undecided]) = result {
            let result = SplitResult {
                uncolorable,
                undecided,
                ..CLEAN
            };
            settled.note(
                Domain {
                    min_degree,
                    ..all()
                },
                split,
                result,
            );
            settled.counterexample =
                (settled.counterexample).or((uncolorable > 0).then_some(split.order()));
        }
    }
    Statement::new(&settled).to_string()
}

#[test]
fn an_order_is_settled_only_with_all_smaller_ones() {
    let text = of_all(1..=15, "", None);
    assert!(
        text.contains("at most 15 vertices has an interval coloring. "),
        "{text}"
    );
    assert!(!text.contains("assuming"), "{text}");

    let text = of_all([4, 5, 6, 10, 12], "", None);
    assert!(
        text.contains("at most 6 vertices has an interval coloring. "),
        "{text}"
    );
    assert!(
        text.contains("at most 12 vertices has an interval coloring, assuming"),
        "{text}"
    );
    assert!(text.contains("(7 to 9, 11)"), "{text}");
}

#[test]
fn several_orders_share_one_table() {
    let alone = of_all([15], "", None);
    assert!(alone.starts_with("Order 15: 575,252,112 conn"), "{alone}");
    assert!(!alone.contains("\norder"), "{alone}");

    let found = [2, 2, 0];
    let table = "Orders 6 to 8: 243 connected bipartite graphs, those of minimum degree 2 or \
                     more searched: 2 uncolorable, 0 undecided.\n\
                     order  graphs  uncolorable  undecided\n\
                     6          17            0          0\n\
                     7          44            2          0\n\
                     8         182            0          0\n\n";
    let text = of_all(6..=8, "3+4", Some(found));
    assert!(text.starts_with(table), "{text}");

    let text = of_all(6..=7, "3+4", None);
    assert!(text.starts_with("Orders 6, 7, in the splits below: 27 conn"));
    assert!(text.contains("\n6          all      17"), "{text}");
    assert!(text.contains("\n7      1+6 2+5      10"), "{text}");
}

#[test]
fn a_list_of_counterexamples_is_complete_only_above_settled_orders() {
    let found = [2, 1, 0];
    let text = of_all(1..=7, "3+4", Some(found));
    assert!(text.contains("complete in splits 1+6, 2+5, 3+4."), "{text}");
    for unsure in [[2, 1, 1], [3, 1, 0]] {
        let text = of_all(1..=7, "3+4", Some(unsure));
        assert!(text.contains("complete in splits 1+6, 2+5."), "{text}");
    }
    let text = of_all([4, 5, 7], "3+4", Some(found));
    assert!(!text.contains("is complete"), "{text}");
}

#[test]
fn any_open_split_blocks_the_claim_from_its_order_on() {
    for (result, why) in [
        (None, "Order 9 is not settled: some of its splits"),
        (
            Some([2, 0, 1]),
            "Order 9 is not settled: the graphs in undecided",
        ),
        (
            Some([3, 0, 0]),
            "Order 9 is not settled: graphs of minimum degree 2",
        ),
        (Some([2, 1, 0]), "Not every bipartite graph on 9 vertices"),
    ] {
        let text = of_all(1..=10, "4+5", result);
        assert!(text.contains(why), "{text}");
        assert!(
            text.contains("at most 8 vertices has an interval coloring. "),
            "{text}"
        );
        assert_eq!(
            text.matches("has an interval coloring. ").count(),
            1,
            "{text}"
        );
        assert_eq!(
            text.contains("at most 10"),
            !why.starts_with("Not every"),
            "{text}"
        );
    }
}
