use std::ops::RangeInclusive;

use super::*;

/// From the values of `--max-degree`, `--biregular` and `--max-colors`.
fn question(max_degree: &str, biregular: &str, max_colors: Option<u32>) -> Question {
    let mut class = Class::default();
    class.max_degree = max_degree.parse().unwrap();
    class.biregular = biregular.parse().ok();
    Question { class, max_colors }
}

/// Clean searches at minimum degree 2, but for one split of the last with another result.
fn said(searches: &[(Question, RangeInclusive<usize>)], odd: &str, result: SplitResult) -> String {
    let mut classes = Classes::default();
    for (index, (question, orders)) in searches.iter().enumerate() {
        for split in orders
            .clone()
            .flat_map(|order| Split::restricted_of_order(order).unwrap())
        {
            let is_odd = index + 1 == searches.len() && split.to_string() == odd;
            classes.note(
                *question,
                2,
                split,
                if is_odd {
                    result
                } else {
                    SplitResult::default()
                },
            );
        }
    }
    classes.sections().join("\n")
}

#[track_caller]
fn assert_says(searches: &[(Question, RangeInclusive<usize>)], words: &str) {
    let text = said(searches, "", SplitResult::default());
    assert!(text.contains(words), "{words:?} is not in:\n{text}");
}

#[test]
fn upper_bounds_rest_on_smaller_orders_of_any_class_that_includes_them() {
    let [three, four, five] = ["..3", "..4", "..5"].map(|degree| question(degree, "", None));
    let settled = "every graph of the class up to order 12 has an interval coloring, since all";
    assert_says(&[(four, 1..=12)], settled);
    assert_says(
        &[
            (Question::default(), 1..=8),
            (five, 9..=11),
            (four, 12..=12),
        ],
        settled,
    );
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
    let hub = question("6..", "", None);
    assert_says(
        &[(hub, 1..=12)],
        "among all bipartite graphs at the orders not settled here (4 to 11).",
    );
    assert_says(
        &[(Question::default(), 1..=11), (hub, 12..=12)],
        "each graph left out at order 12 has an interval coloring, since all",
    );
    assert_says(
        &[(question("6..7", "", None), 12..=12)],
        "wider class (maximum degree at most 7)",
    );
}

#[test]
fn a_limit_on_the_colors_does_not_reach_pendant_edges() {
    assert_says(
        &[(question("..3", "", Some(4)), 1..=10)],
        "within 4 colors. This assumes no other search. Nothing is claimed of the graphs that",
    );
    let [six, seven] = [6, 7].map(|limit| question("..", "3,4", Some(limit)));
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
    let (clean, searches) = (
        SplitResult::default(),
        [(question("..4", "", None), 1..=10)],
    );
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
        ..SplitResult::default()
    };
    let text = said(&[(question("..4", "", None), 9..=9)], "4+5", result);
    assert!(text.contains("was not audited in split 4+5"), "{text}");
    assert!(!text.contains("was audited"), "{text}");
}
