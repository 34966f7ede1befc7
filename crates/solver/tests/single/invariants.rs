//! Spectra, circles and deficiencies, against brute force and against theorems.

use std::collections::BTreeSet;
use std::sync::atomic::AtomicBool;

use gapless_graph::{Graph, Random, graph6};
use gapless_solver::{Encoding, Goal, Invariants, Options, Question, Ruling, Solver};

use crate::{brute_force, graphs, using};

fn invariants(graph: &Graph) -> Invariants {
    Invariants::of(graph, &Options::default())
}

#[track_caller]
fn assert_answers(graph: &Graph, goal: Goal, is_met: bool, ways: &[Options]) {
    for options in ways {
        let ruling = Question { graph, goal }.answer(options).ruling;
        assert!(
            ruling != Ruling::Undecided && matches!(ruling, Ruling::Colorable(_)) == is_met,
            "{} for {goal:?} by {options:?}: {ruling:?}",
            graph6::encode(graph)
        );
    }
}

fn every_way() -> [Options<'static>; 4] {
    let plain = Options {
        encoding: Encoding::Plain,
        ..using(Solver::Sat)
    };
    [
        using(Solver::Auto),
        using(Solver::Sat),
        using(Solver::Exact),
        plain,
    ]
}

#[test]
fn spectra_agree_with_brute_force() {
    let mut random = Random::new(1);
    let mut all = graphs::all_of_order(5);
    for round in 0..120 {
        all.push(graphs::random_with_twins(7, round % 2 == 0, &mut random));
        all.push(graphs::random_multigraph(
            2 + round % 6,
            3 + round % 8,
            &mut random,
        ));
    }
    for graph in all.iter().filter(|graph| graph.edges().len() <= 11) {
        let spectrum = brute_force::spectrum(graph);
        assert_eq!(
            invariants(graph).spectrum().unwrap(),
            spectrum,
            "{}",
            graph6::encode(graph)
        );
        for count in 0..graph.edges().len() as u32 + 2 {
            assert_answers(
                graph,
                Goal::Exactly(count),
                spectrum.contains(&count),
                &every_way(),
            );
            let is_within = spectrum.first().is_some_and(|&fewest| fewest <= count);
            assert_answers(graph, Goal::Within(count), is_within, &every_way()[..3]);
        }
    }
}

#[test]
fn circles_and_deficiencies_agree_with_brute_force() {
    let (mut random, mut deficiencies) = (Random::new(2), BTreeSet::new());
    for round in 0..150 {
        let graph = &graphs::random_multigraph(3 + round % 4, 3 + round % 5, &mut random);
        let (mut circles, mut fewest_gaps) = (BTreeSet::new(), u32::MAX);
        brute_force::each_proper_coloring(graph, &mut |sets| {
            let used = sets.iter().fold(0, |all, set| all | set);
            let circle = used.count_ones();
            if used != (1 << circle) - 1 {
                return;
            }
            let turned = |set: u32| set << 1 & used | set >> (circle - 1);
            if sets
                .iter()
                .all(|&set| (set & !turned(set)).count_ones() <= 1)
            {
                circles.insert(circle);
            }
            let gaps = |&set: &u32| set.ilog2() + 1 - set.trailing_zeros() - set.count_ones();
            fewest_gaps = fewest_gaps.min(sets.iter().filter(|&&set| set > 0).map(gaps).sum());
        });
        for circle in 1..9 {
            assert_answers(
                graph,
                Goal::Cyclic(circle),
                circles.contains(&circle),
                &every_way()[..2],
            );
        }
        assert_answers(
            graph,
            Goal::AnyCyclic,
            !circles.is_empty(),
            &every_way()[..2],
        );
        for gaps in 0..3 {
            assert_answers(
                graph,
                Goal::Gaps(gaps),
                fewest_gaps <= gaps,
                &every_way()[..3],
            );
        }
        assert_eq!(
            invariants(graph).deficiency(),
            Some(fewest_gaps),
            "{}",
            graph6::encode(graph)
        );
        deficiencies.insert(fewest_gaps);
    }
    assert!(deficiencies.len() >= 3, "{deficiencies:?}");
}

#[test]
fn a_spectrum_can_have_a_hole() {
    let graph = graph6::decode("G?`Drk").unwrap();
    assert_eq!(brute_force::spectrum(&graph), [5, 7]);
    assert_eq!(invariants(&graph).spectrum().unwrap(), [5, 7]);
}

/// Kamalian.
#[test]
fn complete_bipartite_graphs_have_their_known_spectra() {
    for (m, n) in (1..=10).flat_map(|n| (1..=n).map(move |m| (m, n))) {
        let gcd = (1..=m).rfind(|d| m % d == 0 && n % d == 0).unwrap();
        let known = (m + n - gcd) as u32..(m + n) as u32;
        let spectrum = invariants(&graphs::complete_bipartite(m, n)).spectrum();
        assert_eq!(spectrum, Some(known.collect()), "K({m},{n})");
    }
}

#[test]
fn the_counts_of_colors_never_refute_what_a_search_colors() {
    let (mut random, mut reasons) = (Random::new(3), BTreeSet::new());
    for _ in 0..600 {
        let (left, right) = (2 + random.below(3), 3 + random.below(4));
        let mut edges = graphs::complete_bipartite(left, right).edges().to_vec();
        random.shuffle(&mut edges);
        edges.truncate(edges.len() - random.below(3));
        edges.extend_from_within(..random.below(2));
        let graph = &Graph::with_repeats(left + right, edges).unwrap();
        let goal = Goal::Within((left.max(right) + random.below(3)) as u32);
        let answer = Question { graph, goal }.answer(&Options::default());
        if matches!(answer.ruling, Ruling::None(_)) {
            assert_answers(graph, goal, false, &[using(Solver::Exact)]);
            reasons.insert(answer.reason[..8].to_owned());
        }
    }
    assert!(
        reasons.contains("one side") && reasons.contains("no order"),
        "{reasons:?}"
    );
}

/// Petrosyan, Khachatrian and Tananyan.
#[test]
fn cubes_reach_their_bound() {
    for n in 1..=5 {
        let edges = graphs::pairs(1 << n).filter(|(u, v)| (u ^ v).is_power_of_two());
        let spectrum = invariants(&Graph::new(1 << n, edges).unwrap()).spectrum();
        assert_eq!(spectrum, Some((n..=n * (n + 1) / 2).collect()));
    }
}

#[test]
fn complete_graphs_have_their_known_colors_and_deficiencies() {
    assert_eq!(
        invariants(&graphs::complete(6)).spectrum(),
        Some(vec![5, 6, 7])
    );
    assert_eq!(
        invariants(&graphs::complete(8)).spectrum(),
        Some((7..=11).collect())
    );
    for n in 0..=5 {
        assert_eq!(
            invariants(&graphs::complete(2 * n + 1)).deficiency(),
            Some(n as u32)
        );
    }
    // A count gives the lower bound above. Here the searches must find it alone.
    assert_answers(
        &graphs::complete(5),
        Goal::Gaps(1),
        false,
        &every_way()[1..3],
    );
}

#[test]
fn an_odd_cycle_goes_around_circles_of_odd_size_only() {
    for circle in 1..10 {
        let is_met = [3, 5, 7].contains(&circle);
        assert_answers(
            &graphs::cycle(7),
            Goal::Cyclic(circle),
            is_met,
            &every_way()[..2],
        );
    }
}

#[test]
fn what_is_stopped_stays_open() {
    let options = Options {
        stop: Some(&AtomicBool::new(true)),
        ..Options::default()
    };
    let known = Invariants::of(&graphs::complete(6), &options);
    assert_eq!(
        (known.spectrum(), known.deficiency(), known.least_gaps),
        (None, None, 0)
    );
    assert!(known.open.starts_with(&[5, 6, 7]));
}
