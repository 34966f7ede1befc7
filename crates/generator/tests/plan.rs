//! The orderly generator against the mass formula and against trying every relabeling.

use std::{collections::BTreeSet, ops::ControlFlow};

use gapless_generator::{Heads, Plan, canonical_form};
use gapless_graph::{BitMatrix, Split};

fn graphs(split: Split, min_degree: usize) -> Vec<BitMatrix> {
    let plan = Plan::graphs(split, min_degree);
    let mut graphs = Vec::new();
    let masses = (0..plan.units()).map(|unit| {
        let walk = plan.for_each_graph(unit, |matrix| {
            if graphs.len() % 101 == 0 {
                assert_eq!(plan.unit_of(matrix), Some(unit));
            }
            graphs.push(*matrix);
            ControlFlow::<()>::Continue(())
        });
        walk.continue_value().unwrap()
    });
    assert_eq!(Some(masses.sum()), plan.expected_mass(), "{split}");
    graphs
}

#[test]
fn masses_and_counts_add_up() {
    for line in include_str!("../../../data/counts.csv")
        .lines()
        .skip(1)
        .take(12)
    {
        let fields: Vec<usize> = line
            .split(',')
            .map(|field| field.parse().unwrap())
            .collect();
        for min_degree in [1, 2] {
            let splits = Split::of_order(fields[0]).unwrap();
            let count: usize = splits
                .iter()
                .map(|&split| graphs(split, min_degree).len())
                .sum();
            assert_eq!(count, fields[min_degree], "order {}", fields[0]);
        }
    }
}

#[test]
fn lists_the_canonical_forms_of_all_connected_matrices() {
    for (columns, height) in [(3, 5), (4, 4)] {
        let all = (0..1u32 << (columns * height)).map(|bits| {
            let row = |index| (bits >> (index * columns) & ((1 << columns) - 1)) as u16;
            BitMatrix::new(columns, &(0..height).map(row).collect::<Vec<_>>())
        });
        let forms: BTreeSet<_> = all
            .filter(BitMatrix::is_connected)
            .map(|m| canonical_form(&m))
            .collect();
        let mut listed = graphs(Split::new(columns, height).unwrap(), 1);
        listed.sort();
        assert_eq!(listed, Vec::from_iter(forms));
    }
}

#[test]
fn the_formula_counts_the_heads() {
    for split in (1..=12).flat_map(|order| Split::of_order(order).unwrap()) {
        for min_degree in 0..=4 {
            let mut walked = 0;
            if let Some(heads) = Heads::new(split, min_degree) {
                for unit in 0..heads.plan().units() {
                    let _ = heads.for_each(unit, |_| {
                        walked += 1;
                        ControlFlow::<()>::Continue(())
                    });
                }
            }
            assert_eq!(
                Heads::count(split, min_degree),
                walked,
                "{split}, {min_degree}"
            );
        }
    }
}

/// A checkpoint names its units only by their number and the plan's fingerprint. So these plans, as
/// the release 583b5cf made them, must stay on offer even if new searches get others.
#[test]
fn the_plans_of_stored_searches_can_still_be_made() {
    for (last_order, min_degree, has_heads, expected) in [
        (19, 2, true, (308_276, 0xf0bb_94f1_f18d_4103)),
        (16, 1, true, (13_011, 0x3525_2069_805e_b066)),
        (18, 4, true, (104_863, 0x94e5_8305_a9f1_5f37)),
        (15, 2, false, (6_621, 0xafa3_10ef_01c9_1cc9)),
    ] {
        let (mut units, mut fingerprints) = (0, 0u64);
        let mut add = |plan: &Plan| {
            units += plan.units();
            fingerprints = fingerprints.wrapping_add(plan.fingerprint());
        };
        for split in (1..=last_order).flat_map(|order| Split::of_order(order).unwrap()) {
            match Heads::new(split, min_degree).filter(|_| has_heads) {
                Some(heads) => add(heads.plan()),
                None => add(&Plan::graphs(split, min_degree)),
            }
        }
        assert_eq!(
            (units, fingerprints),
            expected,
            "minimum degree {min_degree}"
        );
    }
}
