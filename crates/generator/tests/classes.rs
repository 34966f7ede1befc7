//! Restricted classes against nauty, against filtering all graphs, and against their own count.

mod common;

use std::{collections::BTreeSet, ops::ControlFlow};

use gapless_generator::{Class, Heads, Plan, Span, canonical_form};
use gapless_graph::{BitMatrix, Random, Split, graph6};

/// From the values of `--max-degree`, `--edges` and `--biregular`.
fn class(max_degree: &str, edges: &str, biregular: &str) -> Class {
    Class {
        max_degree: max_degree.parse().unwrap(),
        edges: edges.parse().unwrap(),
        biregular: biregular.parse().ok(),
    }
}

/// A class, a split and a minimum degree, most often with some graphs.
fn random_case(random: &mut Random, most_vertices: usize) -> (Class, Split, usize) {
    let order = most_vertices + 1 - (1 + random.below(most_vertices)).min(1 + random.below(6));
    let order = if random.below(8) == 0 {
        1 + random.below(order)
    } else {
        order
    };
    let splits = Split::of_order(order).unwrap();
    let split = splits[random.below(splits.len()).max(random.below(splits.len()))];
    let mut span = |least: usize, most: usize| {
        let mut ends = [0; 2].map(|_| least + random.below(most.saturating_sub(least) + 1));
        ends.sort_unstable();
        let choices = [
            (0, usize::MAX),
            (0, ends[1]),
            (ends[0], usize::MAX),
            (ends[0], ends[1]),
        ];
        let (least, most) = choices[random.below(4)];
        Span::new(least, most).unwrap()
    };
    let mut class = Class {
        max_degree: span(2, split.rows()),
        edges: span(order - 1, split.columns() * split.rows()),
        biregular: None,
    };
    if !class.is_restricted() || random.below(8) == 0 {
        let size = 1 + random.below(split.columns().max(1));
        let degree = (size * split.rows() / split.columns().max(1)).max(1);
        class.biregular = format!("{degree},{size}").parse().ok();
    }
    (class, split, [0, 1, 1, 2, 2, 3][random.below(6)])
}

/// The graphs of a plan, whose masses must add up to the count.
fn graphs(plan: &Plan) -> Vec<BitMatrix> {
    let mut graphs = Vec::new();
    let masses = (0..plan.units()).filter_map(|unit| {
        let visit = |matrix: &BitMatrix| {
            graphs.push(*matrix);
            ControlFlow::<()>::Continue(())
        };
        plan.for_each_graph(unit, visit).continue_value()
    });
    assert_eq!(Some(masses.sum()), plan.expected_mass());
    graphs
}

fn count(class: Class, split: &str, min_degree: usize) -> usize {
    let split = split.parse::<Split>().unwrap();
    graphs(&Plan::graphs_in(&class, split, min_degree)).len()
}

fn lines(matrices: &[BitMatrix]) -> String {
    let line = |matrix: &BitMatrix| graph6::encode(&matrix.to_graph()) + "\n";
    matrices.iter().map(line).collect()
}

#[test]
fn pruning_leaves_just_the_graphs_of_the_class() {
    let (mut random, mut occurring) = (Random::new(1), 0);
    for _ in 0..600 {
        let (class, split, min_degree) = random_case(&mut random, 11);
        let case = format!("{class} in {split}, minimum degree {min_degree}");
        let mut expected = graphs(&Plan::graphs(split, min_degree));
        expected.retain(|matrix| class.contains(&matrix.to_graph()));
        assert!(
            graphs(&Plan::graphs_in(&class, split, min_degree)) == expected,
            "{case}"
        );
        assert_eq!(
            class.occurs_in(split, min_degree),
            !expected.is_empty(),
            "{case}"
        );
        assert_eq!(
            class.why_empty(&[split], min_degree).is_some(),
            expected.is_empty(),
            "{case}"
        );
        occurring += usize::from(!expected.is_empty());
    }
    assert!((250..550).contains(&occurring), "{occurring}");
}

#[test]
fn the_heads_of_a_class_need_each_of_its_graphs_once() {
    let mut random = Random::new(2);
    for _ in 0..300 {
        let (class, split, min_degree) = random_case(&mut random, 11);
        let Some(heads) = Heads::in_class(&class, split, min_degree) else {
            continue;
        };
        let (mut needed, mut mass) = (Vec::new(), 0);
        for unit in 0..heads.plan().units() {
            let walked = heads.for_each(unit, |head| {
                let rows = head.tail_rows();
                let tails = (0..rows.len()).flat_map(|i| (0..=i).map(move |j| [rows[i], rows[j]]));
                let tails = tails.filter(|&tail| !head.is_redundant() && head.needs(tail));
                needed.extend(tails.map(|tail| head.with_tail(tail)));
                ControlFlow::<()>::Continue(())
            });
            mass += walked.continue_value().unwrap();
        }
        let case = format!("{class} in {split}, minimum degree {min_degree}");
        assert_eq!(Some(mass), heads.plan().expected_mass(), "{case}");
        let mut expected = graphs(&Plan::graphs_in(&class, split, min_degree));
        needed.sort_unstable();
        expected.sort_unstable();
        assert!(needed == expected, "{case}");
    }
}

/// nauty has no lower bound on the maximum degree, so that is the difference of two lists. With
/// equal sides genbg lists most graphs twice, and `labelg` makes them one.
#[test]
fn the_graphs_are_those_of_genbg_and_geng() {
    let (mut random, mut with_equal_sides) = (Random::new(3), 0);
    for _ in 0..120 {
        let (class, split, min_degree) = random_case(&mut random, 12);
        let (columns, rows, order) = (split.columns(), split.rows(), split.order());
        if order < 4 || class.max_degree.most() < 2 {
            continue;
        }
        let least = min_degree.max(1);
        let edges = format!(
            "{}:{}",
            class.edges.least(),
            class.edges.most().min(order * order / 4)
        );
        let by_nauty = |program: &str, most: usize| {
            let lower = class.biregular.map(|both| both.lower());
            let higher = class.biregular.map(|both| both.higher());
            let range = |regular: Option<usize>| {
                (
                    regular.unwrap_or(0).max(least),
                    regular.unwrap_or(order).min(most),
                )
            };
            let ((a, b), (c, d)) = (range(higher), range(lower));
            let arguments = match program {
                "genbg" => format!("-cq -d{a}:{c} -D{b}:{d} {columns} {rows} {edges}"),
                _ => format!("-cbq -d{least} -D{} {order} {edges}", most.min(order - 1)),
            };
            common::nauty_classes(&common::nauty_or_nothing(program, &arguments))
        };
        let theirs = |program| {
            let lesser = by_nauty(program, class.max_degree.least().max(1) - 1);
            &by_nauty(program, class.max_degree.most()) - &lesser
        };
        let assert_agrees = |ours: Vec<BitMatrix>, theirs: BTreeSet<String>| {
            let case = format!("{class} in {split}, minimum degree {min_degree}");
            assert_eq!(ours.len(), theirs.len(), "{case}");
            assert!(common::nauty_classes(&lines(&ours)) == theirs, "{case}");
        };
        let ours = |split| graphs(&Plan::graphs_in(&class, split, min_degree));
        with_equal_sides += usize::from(columns == rows && !ours(split).is_empty());
        assert_agrees(ours(split), theirs("genbg"));
        if class.biregular.is_none() && order <= 10 {
            let all = Split::of_order(order).unwrap().into_iter().flat_map(ours);
            assert_agrees(all.collect(), theirs("geng"));
        }
    }
    assert!(with_equal_sides >= 8, "{with_equal_sides}");
}

#[test]
fn large_splits_have_the_graphs_of_genbg() {
    for (class, split, min_degree, arguments) in [
        (class("..", "..", "2,3"), "12+18", 1, "-d3:2 -D3:2 12 18"),
        (class("..2", "..", ""), "11+11", 1, "-D2 11 11"),
        (class("..3", "..26", ""), "11+13", 2, "-d2 -D3 11 13 0:26"),
        (class("..", "..45", ""), "3+22", 2, "-d2 3 22 0:45"),
    ] {
        let plan = Plan::graphs_in(&class, split.parse::<Split>().unwrap(), min_degree);
        let ours = graphs(&plan);
        let theirs =
            common::nauty_classes(&common::nauty("genbg", &format!("-cq {arguments}"), ""));
        assert_eq!(ours.len(), theirs.len(), "{class}");
        assert!(common::nauty_classes(&lines(&ours)) == theirs, "{class}");
        assert!(ours.iter().all(|matrix| canonical_form(matrix) == *matrix));
    }
}

#[test]
fn biregular_graphs_have_their_published_numbers() {
    assert_eq!(count(class("..", "..", "3,4"), "9+12", 1), 22_651);
    // OEIS A006823, the connected cubic bipartite graphs.
    assert_eq!(count(class("..", "..", "3,3"), "10+10", 1), 703);
    assert_eq!(count(class("..", "..", "3,3"), "11+11", 1), 4132);
}

/// Each of these has a graph with 13! automorphisms or more, and no twins to explain them.
#[test]
fn very_symmetric_classes_are_listed() {
    assert_eq!(count(class("..", "..", "15,15"), "16+16", 1), 1);
    // The complement is a union of cycles: a partition of 14 into parts of 2 or more.
    assert_eq!(count(class("..", "..", "12,12"), "14+14", 1), 34);
    // Each other column hangs on one of the hub's rows: the partitions of 13.
    assert_eq!(count(class("18..", "..31", ""), "14+18", 1), 101);
    // The path and the cycle.
    assert_eq!(count(class("..2", "..", ""), "16+16", 1), 2);
}

#[test]
fn a_class_that_is_too_large_to_count_says_so() {
    let split = Split::new(14, 18).unwrap();
    let plan = Plan::graphs_in(&class("..", "..", "7,9"), split, 2);
    assert_eq!(plan.expected_mass(), None);
}

/// A begun search of a class resumes only on the same units.
#[test]
fn the_plans_of_stored_searches_stay() {
    let graphs = Plan::graphs_in(&class("..", "..", "3,4"), Split::new(9, 12).unwrap(), 2);
    let heads = Heads::in_class(&class("8..", "..28", ""), Split::new(7, 9).unwrap(), 2).unwrap();
    let plans = [&graphs, heads.plan()].map(|plan| (plan.units(), plan.fingerprint()));
    assert_eq!(
        plans,
        [(8, 17553008945125511458), (23, 1153752275887016229)]
    );
}
