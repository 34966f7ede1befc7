//! The checks of restricted classes. The count that audits a class shares its bounds with the walk,
//! so these compare both with the definition.

use std::ops::ControlFlow;

use gapless_driver::{Parameters, Target};
use gapless_generator::{Class, Plan};
use gapless_graph::Split;
use rayon::prelude::*;

use super::{count_graphs, searches::run_units, splits_up_to};

const ORDER: usize = 11;
/// The maximum degree, the edges, and the degrees of a biregular class.
const CLASSES: [[&str; 3]; 6] = [
    ["..3", "..", ""],
    ["5..", "..", ""],
    ["..", "..14", ""],
    ["..", "22..", ""],
    ["4..5", "15..17", ""],
    ["..", "..", "2,3"],
];

fn each_case(check: fn(Class, Split) -> Result<(), String>) -> Result<usize, String> {
    CLASSES
        .par_iter()
        .try_for_each(|[max_degree, edges, biregular]| {
            let mut class = Class::default();
            class.max_degree = max_degree.parse().expect("a range");
            class.edges = edges.parse().expect("a range");
            class.biregular = biregular.parse().ok();
            splits_up_to(ORDER).into_iter().try_for_each(|split| {
                check(class, split).map_err(|fault| format!("{fault} ({class}, {split})"))
            })
        })?;
    Ok(CLASSES.len())
}

/// By testing every graph of the split.
fn members(class: Class, split: Split, min_degree: usize) -> u128 {
    let (all, mut members) = (Plan::graphs(split, min_degree), 0);
    for unit in 0..all.units() {
        let _mass = all.for_each_graph(unit, |matrix| {
            members += u128::from(class.contains(&matrix.to_graph()));
            ControlFlow::<()>::Continue(())
        });
    }
    members
}

/// Gives the number of classes.
pub fn are_listed_whole() -> Result<usize, String> {
    each_case(
        |class, split| match [count_graphs(class, split, 1)?, members(class, split, 1)] {
            [listed, members] if listed == members => Ok(()),
            [listed, members] => Err(format!("{listed} graphs are listed, not {members}")),
        },
    )
}

/// Gives the number of classes.
pub fn are_covered_whole() -> Result<usize, String> {
    each_case(|class, split| {
        let mut parameters = Parameters::new(Target::Split(split));
        (parameters.class, parameters.check_all) = (class, true);
        let work = parameters.work(split, None);
        let tallies: Vec<_> = run_units(&work, 1)?
            .into_iter()
            .map(|unit| unit.tally)
            .collect();
        let checked: u64 = tallies.iter().map(|tally| tally.checked).sum();
        if Some(tallies.iter().map(|tally| tally.mass).sum()) != work.counted_mass() {
            Err("the heads fail their count".to_owned())
        } else if u128::from(checked) < members(class, split, parameters.min_degree) {
            Err("there are fewer colorings than graphs".to_owned())
        } else {
            Ok(())
        }
    })
}
