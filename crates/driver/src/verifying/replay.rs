//! Doing units of a search again: all of a small split, and a random sample of any other.

use std::sync::Arc;

use gapless_graph::Random;
use rayon::prelude::*;

use super::Scrutiny;
use crate::{
    ErrorKind, SearchError,
    claim::{
        ledger::digest,
        state::{SplitState, name_of},
    },
    engine::{ENGINE_VERSION, Tally, Work, task::Task},
};

/// A split has no more matrices than its mass. One of up to this mass takes a few seconds at most.
const SMALL_MASS: u128 = 4_000_000;

/// The first version that shared out this work's graphs among the deciders as this one does.
fn digests_since(work: &Work) -> u32 {
    if work.has_few_tails() { 5 } else { 4 }
}

/// The first version whose audit checked as many of this work's colorings as this one's does.
fn audits_since(work: &Work) -> u32 {
    if work.covers_a_class() { 5 } else { 4 }
}

/// What was done again in one split.
pub struct Replay {
    pub units: usize,
    /// Whether the units were all that are done, so that their totals were compared.
    pub is_whole: bool,
    pub compares_digests: bool,
    /// How many colorings were rebuilt and checked.
    pub colorings: u64,
}

/// `work` must have the split's plan.
pub fn check(
    split: &SplitState,
    work: &Arc<Work>,
    scrutiny: &Scrutiny,
) -> Result<Replay, SearchError> {
    let oldest = (split.engine_versions.first().copied()).unwrap_or(ENGINE_VERSION);
    let compares_digests = oldest >= digests_since(work);
    let mut units: Vec<_> = split.units.done().map(|(unit, _)| unit).collect();
    Random::new(scrutiny.seed)
        .fork(split.fingerprint)
        .shuffle(&mut units);
    if split.expected_mass.is_none_or(|mass| mass > SMALL_MASS) {
        units.truncate(scrutiny.units);
    }
    let tasks = Task::each(split.parts, work, units);
    let tallies: Vec<_> = (tasks.par_iter())
        .map(|task| rerun(task, split, compares_digests))
        .collect();
    // In order, so that one seed always gives one error.
    let mut total = Tally::default();
    for tally in tallies {
        total += tally?;
    }
    let is_whole = tasks.len() == split.units.count_done();
    if is_whole {
        compare_totals(
            split,
            &total,
            compares_digests,
            oldest >= audits_since(work),
        )?;
    }
    let colorings = tasks.par_iter().take(scrutiny.units).map(|task| {
        (work.spot_check(task.unit, scrutiny.seed, scrutiny.pairs))
            .map_err(|cause| task.fault(ErrorKind::FailedAudit, cause))
    });
    Ok(Replay {
        units: tasks.len(),
        is_whole,
        compares_digests,
        colorings: colorings.sum::<Result<_, _>>()?,
    })
}

fn rerun(task: &Task, split: &SplitState, compares_digests: bool) -> Result<Tally, SearchError> {
    let report = task.run_to_end()?.report;
    // Another version may give up on other graphs, but it cannot refute one that this one colored.
    let telling = (report.findings.iter()).filter(|found| found.uncolorable || compares_digests);
    if let Some(graph) = telling
        .map(name_of)
        .find(|graph| !split.findings.contains_key(graph))
    {
        return Err(task.fault(
            ErrorKind::FailedVerification,
            format_args!("the replay finds {graph}, which is missing from the results"),
        ));
    }
    if compares_digests && split.units.get(task.unit) != Some(digest(&report.tally)) {
        return Err(task.fault(
            ErrorKind::FailedVerification,
            "the replay's counts differ from the stored ones",
        ));
    }
    Ok(report.tally)
}

/// Compares each total that the split's oldest version counted as this one does.
fn compare_totals(
    split: &SplitState,
    replayed: &Tally,
    same_deciders: bool,
    same_audit: bool,
) -> Result<(), SearchError> {
    let totals = |tally: &Tally| {
        let mut totals = vec![
            ("mass".to_owned(), tally.mass),
            ("heads".to_owned(), tally.heads.into()),
            ("searched".to_owned(), tally.searched.into()),
        ];
        if same_deciders {
            let names = split.tally.decided.keys().chain(replayed.decided.keys());
            let count = |name| tally.decided.get(name).map_or(0, |&count| count.into());
            totals.extend(names.map(|name| (format!("by_{name}"), count(name))));
        }
        if same_audit {
            totals.push(("checked".to_owned(), tally.checked.into()));
        }
        totals
    };
    let mut pairs = totals(&split.tally).into_iter().zip(totals(replayed));
    match pairs.find(|(stored, found)| stored != found) {
        None => Ok(()),
        Some(((name, stored), (_, found))) => Err(SearchError::unverified(format!(
            "split {} has {name} = {stored}, but a replay of all its units gives {found}",
            split.parts
        ))),
    }
}
