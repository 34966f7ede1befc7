//! Listing or searching a whole split in memory.

use std::ops::ControlFlow;

use gapless_generator::Plan;
use gapless_graph::{BitMatrix, Split, graph6};
use rayon::prelude::*;

use crate::{Finding, Parameters, Tally, Target, Work};

pub fn splits_up_to(order: usize) -> Vec<Split> {
    let splits = (1..=order).map(|order| Split::of_order(order).expect("the order is small"));
    splits.flatten().collect()
}

pub fn search_of(split: Split, min_degree: usize) -> Parameters {
    Parameters {
        min_degree,
        ..Parameters::new(Target::Split(split))
    }
}

/// Counts the graphs that pass a test, and audits their enumeration.
pub fn count(plan: &Plan, test: impl Fn(&BitMatrix) -> bool + Sync) -> Result<u128, String> {
    let walk = |unit| {
        let (mut graphs, mut passing) = (0, 0);
        let mass = plan.for_each_graph(unit, |matrix| {
            (graphs, passing) = (graphs + 1, passing + u128::from(test(matrix)));
            ControlFlow::<()>::Continue(())
        });
        [graphs, mass.continue_value().unwrap_or(0), passing]
    };
    let units: Vec<_> = (0..plan.units()).into_par_iter().map(walk).collect();
    let [graphs, mass, passing] = [0, 1, 2].map(|at| units.iter().map(|unit| unit[at]).sum());
    plan.audit(graphs, mass).map(|_| passing)
}

/// The sum of the counts of one unit in every `step`, and their findings.
pub fn run(work: &Work, step: usize) -> Result<(Tally, Vec<(String, Finding)>), String> {
    let units = (0..work.units()).into_par_iter().step_by(step);
    let (mut tally, mut findings) = (Tally::default(), Vec::new());
    for report in units.map(|unit| work.run_to_end(unit)).collect::<Vec<_>>() {
        let report = report.map_err(|error| error.to_string())?;
        tally += &report.tally;
        findings.extend(report.findings);
    }
    Ok((tally, findings))
}

/// Searches a split, which must refute the graphs in `uncolorable` and color all others. Gives the
/// number of colorings checked.
pub fn search(parameters: &Parameters, uncolorable: &[BitMatrix]) -> Result<u128, String> {
    let split = parameters.splits().map_err(|error| error.to_string())?[0];
    let work = Work::new(parameters, split, None);
    let (tally, findings) = run(&work, 1)?;
    let fault = |what| {
        Err(format!(
            "the engine {} {what} in {split}",
            parameters.engine
        ))
    };
    if Some(tally.mass) != work.expected_mass() {
        return fault("fails the mass formula".to_owned());
    }
    let due = Vec::from_iter(
        uncolorable
            .iter()
            .map(|matrix| graph6::encode(&matrix.to_graph())),
    );
    for (graph, finding) in &findings {
        if !finding.uncolorable {
            return fault(format!("does not decide {graph}"));
        } else if !due.contains(graph) {
            return fault(format!("wrongly refutes {graph}"));
        }
    }
    match (due.iter()).find(|&graph| findings.iter().all(|(found, _)| found != graph)) {
        Some(graph) => fault(format!("misses {graph}")),
        None => Ok(tally.checked.into()),
    }
}
