//! The cascade of the search.

use std::sync::atomic::AtomicBool;

use gapless_graph::{BitMatrix, Random, Row};
use gapless_solver::{Cascade, Decider, Decision, Solver, Verdict, color};

use crate::{brute_force::fewest_colors, colors_used, using};

fn decide(cascade: &mut Cascade, matrix: &BitMatrix) -> Decision {
    cascade.decide(matrix, 7, &AtomicBool::new(false))
}

fn rosette(petals: [usize; 3]) -> BitMatrix {
    let rows = [0b0111, 0b1011, 0b1101].into_iter().zip(petals);
    let rows: Vec<Row> = rows.flat_map(|(row, count)| vec![row; count]).collect();
    BitMatrix::new(4, &rows)
}

#[test]
fn decisions_are_right_and_do_not_depend_on_earlier_calls() {
    let mut random = Random::new(1);
    let mut used = Cascade::with_greedy();
    let mut deciders = std::collections::BTreeSet::new();
    for _ in 0..2000 {
        let columns = 1 + random.below(9);
        let rows: Vec<_> = (0..1 + random.below(18 - columns))
            .map(|_| random.below(1 << columns) as Row)
            .collect();
        let matrix = BitMatrix::new(columns, &rows);
        let decision = decide(&mut used, &matrix);
        assert!(
            colors_used(&matrix.to_graph(), &decision).is_some(),
            "{matrix:?}"
        );
        assert_eq!(decision, decide(&mut Cascade::with_greedy(), &matrix));
        assert_ne!(
            decide(&mut Cascade::without_greedy(), &matrix).decider,
            Some(Decider::Greedy)
        );
        deciders.extend(decision.decider);
    }
    assert!(deciders.is_superset(&[Decider::Greedy, Decider::Stacking].into()));
}

#[test]
fn a_limit_is_met_exactly_from_the_fewest_colors_on() {
    let (mut random, mut refuted_by_search) = (Random::new(2), 0);
    for _ in 0..1500 {
        let columns = 2 + random.below(4);
        let rows: Vec<_> = (0..2 + random.below(9 - columns))
            .map(|_| random.below(1 << columns) as Row)
            .collect();
        let matrix = BitMatrix::new(columns, &rows);
        if !matrix.is_connected() {
            continue;
        }
        let graph = matrix.to_graph();
        let fewest = fewest_colors(&graph).unwrap();
        let within = |limit| {
            Cascade::without_greedy().decide_within(&matrix, limit, 7, &AtomicBool::new(false))
        };
        for limit in [fewest, fewest + 2, u32::MAX] {
            assert!(
                colors_used(&graph, &within(limit)).unwrap() <= limit,
                "{matrix:?}"
            );
        }
        let short = within(fewest - 1);
        assert_eq!(short.verdict, Verdict::NoneWithin(fewest - 1), "{matrix:?}");
        refuted_by_search += usize::from(short.decider == Some(Decider::Exact));
    }
    assert!(refuted_by_search > 10, "{refuted_by_search}");
}

#[test]
fn rosettes_with_and_without_one_more_row() {
    let mut cascade = Cascade::without_greedy();
    assert_eq!(
        decide(&mut cascade, &rosette([5, 5, 5])).decider,
        Some(Decider::Hub)
    );
    let mut refuted_by_search = 0;
    for petals in [[5, 5, 5], [4, 5, 6], [5, 5, 6]] {
        for row in 0..16 {
            let matrix = rosette(petals).with_row(row);
            let decision = decide(&mut cascade, &matrix);
            let by_sat = color(&matrix.to_graph(), &using(Solver::Sat));
            assert_eq!(
                decision.verdict.to_string(),
                by_sat.verdict.to_string(),
                "{matrix:?}"
            );
            let is_refuted = decision.verdict == Verdict::Uncolorable;
            refuted_by_search +=
                usize::from(is_refuted && decision.decider == Some(Decider::Exact));
        }
    }
    assert!(refuted_by_search > 0);
}

#[test]
fn one_refutation_is_not_enough() {
    // The hub obstruction holds, but the flag keeps CaDiCaL from refuting the graph too.
    let decision = Cascade::with_greedy().decide(&rosette([5, 5, 5]), 0, &AtomicBool::new(true));
    assert_eq!(decision.verdict, Verdict::Undecided);
}

#[test]
fn a_rosette_with_two_full_rows_takes_the_exact_solver() {
    // Without branching on windows, this takes millions of nodes.
    let matrix = rosette([5, 5, 5]).with_row(0b1111).with_row(0b1111);
    let decision = color(&matrix.to_graph(), &Default::default());
    assert_eq!(
        (decision.verdict, decision.decider),
        (Verdict::Uncolorable, Some(Decider::Exact))
    );
}
