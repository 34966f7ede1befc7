//! Doing units of a search again: all of a small split, and a random sample of any other.

use gapless_graph::Random;
use rayon::prelude::*;

use super::Scrutiny;
use crate::engine::{ENGINE_VERSION, Tally, Work};
use crate::state::ledger::{UnitSet, digest};
use crate::{Parameters, SearchError, state::SplitState};

/// A split has no more matrices than its mass. One of up to this mass takes a few seconds at most.
const SMALL_MASS: u128 = 4_000_000;

/// The first version whose audit checked as many of this work's colorings as this one's does.
fn audits_since(work: &Work) -> u32 {
    if work.covers_a_class() { 5 } else { 4 }
}

/// What was done again in one split.
pub struct Replay {
    /// If these are all that are done, their totals were compared.
    pub units: UnitSet,
    /// Whether the results list every graph that the replay did not color. After another engine
    /// version, they need list only those that it refutes.
    pub finds_no_more: bool,
    pub compares_digests: bool,
    /// How many colorings were rebuilt and checked.
    pub colorings: u64,
}

/// `work` must have the split's plan.
pub fn check(
    parameters: &Parameters,
    split: &SplitState,
    work: &Work,
    scrutiny: &Scrutiny,
) -> Result<Replay, SearchError> {
    let oldest = (split.engine_versions.first().copied()).unwrap_or(ENGINE_VERSION);
    let compares_digests = split.counting(parameters) == Some(ENGINE_VERSION);
    let mut units: Vec<_> = split.units.done().map(|(unit, _)| unit).collect();
    Random::new(scrutiny.seed)
        .fork(split.fingerprint)
        .shuffle(&mut units);
    if split.expected_mass.is_none_or(|mass| mass > SMALL_MASS) {
        units.truncate(scrutiny.units);
    }
    let reruns: Vec<_> = (units.par_iter())
        .map(|&unit| rerun(work, unit, split, compares_digests))
        .collect();
    // In order, so that one seed always gives one error.
    let (mut total, mut replayed, mut finds_no_more) = (Tally::default(), split.units.none(), true);
    for (&unit, rerun) in units.iter().zip(reruns) {
        let (tally, are_listed) = rerun?;
        total += &tally;
        replayed.set(unit, true);
        finds_no_more &= are_listed;
    }
    if units.len() == split.units.count_done() {
        let same_audit = oldest >= audits_since(work);
        compare_totals(split, &total, compares_digests, same_audit)?;
    }
    let colorings = (units.par_iter().take(scrutiny.units))
        .map(|&unit| work.spot_check(unit, scrutiny.seed, scrutiny.pairs));
    Ok(Replay {
        units: replayed,
        finds_no_more,
        compares_digests,
        colorings: colorings.sum::<Result<_, _>>()?,
    })
}

/// Gives the counts, and whether all the findings are listed.
fn rerun(
    work: &Work,
    unit: usize,
    split: &SplitState,
    compares_digests: bool,
) -> Result<(Tally, bool), SearchError> {
    let report = work.run_to_end(unit)?;
    let mut unlisted = report.findings;
    unlisted.retain(|(graph, _)| !split.findings.contains_key(graph));
    // Another version may give up on other graphs, but it cannot refute one that this one colored.
    let missed = (unlisted.iter()).find(|(_, found)| found.uncolorable || compares_digests);
    let fault = if let Some((graph, _)) = missed {
        format!("the replay finds {graph}, which is missing from the results")
    } else if compares_digests && split.units.get(unit) != Some(digest(&report.tally)) {
        "the replay's counts differ from the stored ones".to_owned()
    } else {
        return Ok((report.tally, unlisted.is_empty()));
    };
    Err(SearchError::unverified(fault).about(work.name_of(unit)))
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
