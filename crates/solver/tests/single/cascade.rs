//! The cascade of the search.

use std::sync::atomic::AtomicBool;

use gapless_graph::{BitMatrix, Random, Row};
use gapless_solver::{Answer, Cascade, Goal, Method, Origin, Ruling, Solver};

use crate::{ask, brute_force::fewest_colors, colors_used, using};

fn decide(origin: Origin, matrix: &BitMatrix, limit: Option<u32>) -> Answer {
    Cascade::for_search(origin, 7, &AtomicBool::new(false)).answer_matrix(matrix, limit)
}

fn rosette(petals: [usize; 3]) -> BitMatrix {
    let rows = [0b0111, 0b1011, 0b1101].into_iter().zip(petals);
    let rows: Vec<Row> = rows.flat_map(|(row, count)| vec![row; count]).collect();
    BitMatrix::new(4, &rows)
}

#[test]
fn answers_are_right_and_repeatable() {
    let mut random = Random::new(1);
    let mut deciders = std::collections::BTreeSet::new();
    for _ in 0..2000 {
        let columns = 1 + random.below(9);
        let rows: Vec<_> = (0..1 + random.below(18 - columns))
            .map(|_| random.below(1 << columns) as Row)
            .collect();
        let matrix = BitMatrix::new(columns, &rows);
        let answer = decide(Origin::Typical, &matrix, None);
        assert!(
            colors_used(&matrix.to_graph(), &answer).is_some(),
            "{matrix:?}"
        );
        assert_eq!(answer, decide(Origin::Typical, &matrix, None));
        assert_ne!(
            decide(Origin::Leftover, &matrix, None).method,
            Some(Method::Greedy)
        );
        deciders.extend(answer.method);
    }
    assert!(deciders.is_superset(&[Method::Greedy, Method::Stacking].into()));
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
        let within = |limit| decide(Origin::Leftover, &matrix, Some(limit));
        for limit in [fewest, fewest + 2, u32::MAX] {
            assert!(
                colors_used(&graph, &within(limit)).unwrap() <= limit,
                "{matrix:?}"
            );
        }
        let short = within(fewest - 1);
        assert_eq!(
            short.ruling,
            Ruling::None(Goal::Within(fewest - 1)),
            "{matrix:?}"
        );
        refuted_by_search += usize::from(short.method == Some(Method::Exact));
    }
    assert!(refuted_by_search > 10, "{refuted_by_search}");
}

#[test]
fn rosettes_with_and_without_one_more_row() {
    assert_eq!(
        decide(Origin::Leftover, &rosette([5, 5, 5]), None).method,
        Some(Method::Hub)
    );
    let mut refuted_by_search = 0;
    for petals in [[5, 5, 5], [4, 5, 6], [5, 5, 6]] {
        for row in 0..16 {
            let matrix = rosette(petals).with_row(row);
            let answer = decide(Origin::Leftover, &matrix, None);
            let by_sat = ask(&matrix.to_graph(), &using(Solver::Sat));
            assert_eq!(
                answer.ruling.to_string(),
                by_sat.ruling.to_string(),
                "{matrix:?}"
            );
            let is_refuted = answer.ruling == Ruling::Uncolorable;
            refuted_by_search += usize::from(is_refuted && answer.method == Some(Method::Exact));
        }
    }
    assert!(refuted_by_search > 0);
}

#[test]
fn one_refutation_is_not_enough() {
    // The hub obstruction holds, but the flag keeps CaDiCaL from refuting the graph too.
    let stop = AtomicBool::new(true);
    let answer =
        Cascade::for_search(Origin::Typical, 0, &stop).answer_matrix(&rosette([5, 5, 5]), None);
    assert_eq!(answer.ruling, Ruling::Undecided);
}

#[test]
fn a_rosette_with_two_full_rows_takes_the_exact_solver() {
    // Without branching on windows, this takes millions of nodes.
    let matrix = rosette([5, 5, 5]).with_row(0b1111).with_row(0b1111);
    let answer = ask(&matrix.to_graph(), &Default::default());
    assert_eq!(
        (answer.ruling, answer.method),
        (Ruling::Uncolorable, Some(Method::Exact))
    );
}
