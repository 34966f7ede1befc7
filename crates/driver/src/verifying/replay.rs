//! Doing a random sample of a search's units again.

use std::sync::Arc;

use gapless_graph::Random;
use rayon::prelude::*;

use super::Scrutiny;
use crate::{
    AnyEngine, Caller, ErrorKind, Parameters, SearchError,
    claim::{
        ledger::digest,
        state::{SplitState, State, name_of},
    },
    engine::{ENGINE_VERSION, Work},
    running::task::Task,
    words::{counted, listed},
};

/// How far this program can repeat what a stored search did in a split.
#[derive(Clone, Copy, PartialEq)]
enum Kinship {
    /// The same units, with the same counts.
    Same,
    /// The same units, but an engine that counts otherwise.
    OtherCounts,
    /// Other units. A sample of them must still find nothing that the search missed.
    OtherUnits,
}

pub fn check(state: &State, scrutiny: &Scrutiny, caller: Caller) -> Result<(), SearchError> {
    let Caller { notify, spelling } = caller;
    let begun = |split: &&SplitState| split.is_done() || split.units.count_done() > 0;
    let splits: Vec<_> = state.splits.iter().filter(begun).collect();
    let replays = splits
        .par_iter()
        .map(|split| replay_split(split, &state.parameters, scrutiny));
    let replays = replays.collect::<Result<Vec<_>, _>>()?;

    let pairs = replays.iter().flat_map(|(_, pairs)| pairs);
    let colorings = match state.parameters.any_engine() {
        AnyEngine::Kernel => "every step checked by the kernel".to_owned(),
        AnyEngine::Direct(_) => {
            let count = pairs.clone().map(|&pairs| u128::from(pairs)).sum();
            format!("{} rebuilt and checked", counted(count, "coloring"))
        }
    };
    notify(&format!(
        "{} replayed ({} {}), with {colorings}",
        counted(pairs.count() as u128, "unit"),
        spelling("seed"),
        scrutiny.seed,
    ));
    for (kinship, caveat) in [
        (
            Kinship::OtherCounts,
            "so the replayed units' counts were not compared with the stored ones",
        ),
        (
            Kinship::OtherUnits,
            "with other units, so the sums were checked against the stored formula, and the replayed units are this version's",
        ),
    ] {
        let affected = splits
            .iter()
            .zip(&replays)
            .filter(|(_, replay)| replay.0 == kinship);
        let affected = listed(affected.map(|(split, _)| split.parts));
        if !affected.is_empty() {
            notify(&format!(
                "note: another engine version searched {affected}, {caveat}"
            ));
        }
    }
    Ok(())
}

/// Gives the number of pairs checked in each replayed unit.
fn replay_split(
    split: &SplitState,
    parameters: &Parameters,
    scrutiny: &Scrutiny,
) -> Result<(Kinship, Vec<u64>), SearchError> {
    let work = Arc::new(parameters.work(split.parts, None));
    let kinship = kinship(split, &work)?;
    let mut units: Vec<_> = match kinship {
        Kinship::OtherUnits if split.is_done() => (0..work.units()).collect(),
        Kinship::OtherUnits => Vec::new(),
        _ => split.units.done().map(|(unit, _)| unit).collect(),
    };
    Random::new(scrutiny.seed)
        .fork(split.fingerprint)
        .shuffle(&mut units);
    units.truncate(scrutiny.units);
    let tasks = Task::each(split.parts, &work, units);
    let pairs = tasks.par_iter().map(|task| {
        rerun(task, split, kinship)?;
        (work.spot_check(task.unit, scrutiny.seed, scrutiny.pairs))
            .map_err(|cause| task.fault(ErrorKind::FailedAudit, cause))
    });
    Ok((kinship, pairs.collect::<Result<_, _>>()?))
}

fn kinship(split: &SplitState, work: &Work) -> Result<Kinship, SearchError> {
    let same_plan = split.has_plan_of(&SplitState::new(split.parts, work));
    let versions = &split.engine_versions;
    match (
        same_plan,
        versions.iter().all(|&version| version == ENGINE_VERSION),
    ) {
        (true, true) => Ok(Kinship::Same),
        (true, false) => Ok(Kinship::OtherCounts),
        // A split with no units has no versions.
        (false, _) if !versions.contains(&ENGINE_VERSION) => Ok(Kinship::OtherUnits),
        (false, _) => Err(SearchError::unverified(format!(
            "the stored plan of split {} ({} units, mass {}) is not the one that its engine makes \
             ({} units, mass {}): units are missing or changed",
            split.parts,
            split.units.units(),
            split.expected_mass,
            work.units(),
            work.expected_mass()
        ))),
    }
}

fn rerun(task: &Task, split: &SplitState, kinship: Kinship) -> Result<(), SearchError> {
    let report = task.run_to_end()?.report;
    // Another engine may give up on other graphs, but it cannot refute one that this one colored.
    let telling =
        (report.findings.iter()).filter(|finding| finding.uncolorable || kinship == Kinship::Same);
    if let Some(graph) = telling
        .map(name_of)
        .find(|graph| !split.findings.contains_key(graph))
    {
        return Err(task.fault(
            ErrorKind::FailedVerification,
            format_args!("the replay finds {graph}, which is missing from the results"),
        ));
    }
    if kinship == Kinship::Same && split.units.get(task.unit) != Some(digest(&report)) {
        return Err(task.fault(
            ErrorKind::FailedVerification,
            "the replay's counts differ from the stored ones",
        ));
    }
    Ok(())
}
