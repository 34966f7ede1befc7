//! Whether a checkpoint's records are ones that a search could have written.

use gapless_solver::Method;

use crate::{
    Engine, SearchError,
    engine::{ENGINE_VERSION, Tally, Work},
    state::{Found, SplitState, State},
    words::counted,
};

/// The engine `kernel` came with this version.
const FIRST_WITH_KERNEL: u32 = 2;
/// Restricted classes and the limit on the colors came with this one.
const FIRST_WITH_CLASSES: u32 = 4;

/// Every version has divided a split in the same way.
pub fn check_plan(split: &SplitState, work: &Work) -> Result<(), SearchError> {
    split.other_plan(work).map_or(Ok(()), |how| {
        Err(SearchError::unverified(
            how + ": units are missing or changed",
        ))
    })
}

/// Units are done by programs that exist, in runs that are on record.
pub fn check_provenance(state: &State, split: &SplitState) -> Result<(), SearchError> {
    let first = match state.parameters.engine {
        _ if !state.parameters.is_plain() => FIRST_WITH_CLASSES,
        Engine::Kernel => FIRST_WITH_KERNEL,
        Engine::Cover | Engine::Each => 1,
    };
    let setups = || state.runs.iter().map(|run| &run.setup);
    let (versions, commits) = (&split.engine_versions, &split.commits);
    let is_idle = split.units.count_done() == 0;
    let is_unknown = |version: &&u32| !(first..=ENGINE_VERSION).contains(version);
    let has_run = |version: &u32| {
        setups().any(|setup| setup.engine_version == *version && commits.contains(&setup.commit))
    };
    let has_version = |commit: &String| {
        setups().any(|setup| setup.commit == *commit && versions.contains(&setup.engine_version))
    };
    let fault = if let Some(version) = versions.iter().find(is_unknown) {
        format!(
            "names engine version {version}, but this program knows {first} to {ENGINE_VERSION}. \
             If a later release searched it, verify it with that"
        )
    } else if is_idle && (!versions.is_empty() || split.tally != Tally::default()) {
        "has counts or engine versions, but no unit done".to_owned()
    } else if !is_idle && versions.is_empty() {
        "has units done, but names no engine version".to_owned()
    } else if !versions.iter().all(has_run) || !commits.iter().all(has_version) {
        "names an engine version or a commit that none of the recorded runs had".to_owned()
    } else {
        return Ok(());
    };
    Err(SearchError::unverified(fault).after(format_args!("split {} ", split.parts)))
}

/// The counts of the deciders must account for the findings, and the findings for the counts.
pub fn check_counts(state: &State, split: &SplitState) -> Result<(), SearchError> {
    let listed_for = |name: &str| {
        let findings = split
            .findings
            .values()
            .filter(|finding| !finding.needs_more_colors);
        let first = findings.map(|finding| finding.deciders.split(' ').next());
        first.filter(|&first| first == Some(name)).count() as u64
    };
    // The kernel may meet a graph with equal sides once more, with its sides exchanged.
    let is_square = split.parts.columns() == split.parts.rows();
    let meetings = 1 + u64::from(is_square && state.parameters.engine == Engine::Kernel);
    let [hub, exact] = [Method::Hub, Method::Exact].map(Method::name);
    let undecided = split.found(Found::Undecided).count() as u64;
    let (by_hub, by_exact) = (listed_for(hub), listed_for(exact));
    for (name, listed, possible) in [
        (hub, by_hub, by_hub..=meetings * by_hub),
        // This count has the graphs that the exact solver colored too.
        (exact, by_exact, by_exact..=u64::MAX),
        // The kernel may leave a graph open that the cascade never saw.
        (Tally::UNDECIDED, undecided, 0..=meetings * undecided),
    ] {
        let count = split.tally.decided.get(name).copied().unwrap_or(0);
        if !possible.contains(&count) {
            return Err(SearchError::unverified(format!(
                "split {} has by_{name} = {count}, but lists {} for it: a finding or a count is \
                 missing",
                split.parts,
                counted(listed, "graph")
            )));
        }
    }
    Ok(())
}
