//! The engines against each other, and the audits against planted faults.

use std::{collections::BTreeSet, io::Write, ops::ControlFlow};

use gapless_cover::{Cover, Step};
use gapless_generator::Head;
use gapless_graph::{BitMatrix, Row};

use super::{
    audit::{Audit, checked_coloring, tails},
    cover::open_tails,
    drops::may_drop,
    *,
};
use crate::{Target, state::SplitState};

fn work_by(split: &str, min_degree: usize, check_all: bool, backend: Option<Backend>) -> Work {
    let split = split.parse().unwrap();
    let mut parameters = Parameters::new(Target::Split(split));
    (parameters.min_degree, parameters.check_all) = (min_degree, check_all);
    Work::new(&parameters, split, backend)
}

fn work(split: &str, min_degree: usize) -> Work {
    work_by(split, min_degree, false, None)
}

fn for_each_head(heads: &Heads, unit: usize, mut visit: impl FnMut(&Head)) -> u128 {
    let walk = heads.for_each(unit, |head| {
        visit(head);
        ControlFlow::<()>::Continue(())
    });
    walk.continue_value().unwrap()
}

#[test]
fn heads_and_needed_tails_give_every_graph_once() {
    for (split, min_degree) in [
        ("1+3", 1),
        ("3+3", 1),
        ("3+8", 1),
        ("5+5", 1),
        ("5+6", 2),
        ("6+6", 2),
        ("6+6", 3),
        ("7+7", 4),
    ] {
        let split = split.parse().unwrap();
        let plan = Plan::graphs(split, min_degree);
        let heads = Heads::new(split, min_degree).unwrap();
        let (mut listed, mut covered): (Vec<BitMatrix>, Vec<_>) = Default::default();
        for unit in 0..plan.units() {
            let _ = plan.for_each_graph(unit, |matrix| {
                listed.push(*matrix);
                ControlFlow::<()>::Continue(())
            });
        }
        for unit in 0..heads.plan().units() {
            for_each_head(&heads, unit, |head| {
                assert!(!head.is_redundant() || !tails(head).any(|tail| head.may_need(tail)));
                covered.extend(
                    tails(head)
                        .filter(|&tail| head.needs(tail))
                        .map(|tail| head.with_tail(tail)),
                );
            });
        }
        assert!(!listed.is_empty());
        listed.sort();
        covered.sort();
        assert!(listed == covered, "{split} at minimum degree {min_degree}");
    }
}

#[test]
fn every_struck_pair_has_a_coloring_up_to_order_13() {
    for (order, min_degree) in (1..=13).map(|order| (order, 2)).chain([(11, 1), (13, 3)]) {
        for split in Split::of_order(order).unwrap() {
            let work = work_by(&split.to_string(), min_degree, true, None);
            let mut tally = Tally::default();
            for unit in 0..work.units() {
                let report = work.run_to_end(unit).unwrap();
                assert_eq!(report.findings, []);
                tally += &report.tally;
            }
            assert_eq!(Some(tally.mass), work.expected_mass(), "{split}");
            assert!(
                split.columns() < 4 || 10 * tally.checked > tally.searched,
                "{split}: {tally:?}"
            );
        }
    }
}

#[test]
fn sampled_heads_of_wide_splits_pass_with_every_pair_checked() {
    for (split, min_degree) in [("8+10", 2), ("9+9", 2), ("9+9", 5)] {
        let work = work(split, min_degree);
        // With equal sides, some units hold little but the transposes of other graphs.
        let units = (1..5).map(|fifth| fifth * work.units() / 5);
        let checked: u64 = units
            .map(|unit| work.spot_check(unit, 1, 100_000).unwrap())
            .sum();
        assert!(checked > 2_000, "{split}: {checked}");
    }
}

#[test]
fn all_back_ends_report_the_same() {
    // Not `eprintln!`, which the harness hides when a test passes.
    for backend in Backend::unavailable() {
        let test = "all_back_ends_report_the_same";
        writeln!(
            std::io::stderr(),
            "NOT RUN on {backend}, which this processor lacks: {test}"
        )
        .unwrap();
    }
    for (split, min_degree) in [
        ("4+15", 2),
        ("6+7", 1),
        ("7+7", 2),
        ("7+9", 2),
        ("8+8", 2),
        ("8+8", 5),
    ] {
        let reports = Backend::available().into_iter().map(|backend| {
            let work = work_by(split, min_degree, false, Some(backend));
            let heads = |unit| work.run_to_end(unit).unwrap();
            [1, 2, 3]
                .map(|quarter| heads(quarter * work.units() / 4))
                .map(|unit| format!("{:?}", (unit.tally, unit.findings, unit.effort.colorings)))
        });
        assert_eq!(reports.collect::<BTreeSet<_>>().len(), 1, "{split}");
    }
}

#[test]
fn a_skipped_head_fails_the_audit() {
    let work = work("5+7", 2);
    let Enumeration::Heads(heads) = &work.enumeration else {
        panic!("the cover lists heads")
    };
    let audit = |skipped: Option<usize>| {
        let mut state = SplitState::new(&work);
        let mut number = 0;
        for unit in 0..work.units() {
            let mut report = UnitReport::default();
            for_each_head(heads, unit, |head| {
                if Some(number) != skipped {
                    report.tally.mass += u128::from(head.mass());
                }
                number += 1;
            });
            state.record(unit, report);
        }
        state.audit()
    };
    audit(None).unwrap();
    for skipped in [0, 700, 1900] {
        let error = audit(Some(skipped)).unwrap_err();
        assert_eq!(error.kind(), &crate::ErrorKind::FailedAudit);
        assert!(error.to_string().contains("but the formula gives 142506"));
    }
}

/// The audit's objections when `fault` is given each head of a unit, settled, with its open tails.
fn objections(
    work: &Work,
    unit: usize,
    fault: impl Fn(&Head, &Cover, &[[Row; 2]], &mut Audit) -> Option<SearchError>,
) -> Vec<String> {
    let Enumeration::Heads(heads) = &work.enumeration else {
        panic!("the cover lists heads")
    };
    let mut cover = Cover::new(Backend::best(), heads.row_order(), heads.height(), 1e4, 0);
    let mut audit = Audit::new(
        2,
        Default::default(),
        Sampling::Everything,
        1e4,
        Random::new(0),
    );
    let mut errors = Vec::new();
    for_each_head(heads, unit, |head| {
        let open = open_tails(&mut *cover, head, true).to_vec();
        audit.check_settled(head, &*cover, open.len()).unwrap();
        errors.extend(fault(head, &*cover, &open, &mut audit).map(|error| error.to_string()));
    });
    errors
}

#[test]
fn losing_the_rosette_in_any_way_fails_the_audit() {
    let work = work("4+15", 2);
    let found = |unit| Some((unit, work.run_to_end(unit).unwrap().findings.pop()?));
    let (unit, (graph6, _)) = (0..work.units()).find_map(found).unwrap();
    let own = |head: &Head, open: &[_]| {
        (open.iter().copied()).find(|&tail| judge::graph6_of(&head.with_tail(tail)) == graph6)
    };
    let assert_one = |errors: Vec<String>, words: &str| {
        assert!(errors.len() == 1 && errors[0].contains(words), "{errors:?}");
    };
    assert_one(
        objections(&work, unit, |head, cover, open, audit| {
            own(head, open)?;
            audit.check_settled(head, cover, open.len() - 1).err()
        }),
        "tails, but the cover closed",
    );
    for &step in Step::ALL.iter().filter(|step| step.strikes()) {
        assert_one(
            objections(&work, unit, |head, cover, open, _| {
                checked_coloring(head, own(head, open)?, cover, step).err()
            }),
            &format!("the graph {graph6}: {step} struck it, but has no coloring"),
        );
    }
    assert_one(
        objections(&work, unit, |head, _, open, audit| {
            audit.check_drop(head, own(head, open)?, "a filter").err()
        }),
        &format!("the graph {graph6}: a filter dropped it, but it is needed"),
    );
}

#[test]
fn the_audit_lets_all_tails_be_dropped_but_the_needed_ones() {
    for (split, min_degree) in [("3+6", 1), ("5+5", 1), ("5+6", 2), ("6+6", 3), ("7+7", 5)] {
        let heads = Heads::new(split.parse().unwrap(), min_degree).unwrap();
        let mut seen = BTreeSet::new();
        for unit in 0..heads.plan().units() {
            for_each_head(&heads, unit, |head| {
                for tail in tails(head) {
                    let (matrix, needed) = (head.with_tail(tail), head.needs(tail));
                    assert_eq!(may_drop(&matrix, min_degree), !needed, "{matrix:?}");
                    seen.insert(needed);
                }
            });
        }
        assert_eq!(seen.len(), 2, "{split}");
    }
}
