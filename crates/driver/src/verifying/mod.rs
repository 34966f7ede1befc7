//! Rechecking the directories of searches.

mod extent;
mod findings;
mod records;
mod replay;

use std::{
    fs,
    path::{Path, PathBuf},
    sync::Arc,
};

use gapless_generator::Shard;
use rayon::prelude::*;

use crate::{
    AnyEngine, Caller, ErrorKind, SearchError, Spelling, Statement,
    claim::state::{Found, SplitState, State, graph_of},
    storing::{
        csv_files,
        directory::{self, Stored},
    },
    words::{counted, listed},
};
pub use extent::Extent;

/// How much of a search is done again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scrutiny {
    /// The units sampled in each split. A small split is replayed whole.
    pub units: usize,
    /// The most pairs of each such unit whose colorings are rebuilt and checked.
    pub pairs: u64,
    /// Chooses the units and the pairs.
    pub seed: u64,
    /// A program that takes a CNF file and a DRAT file, and succeeds if the proof holds.
    pub checker: Option<PathBuf>,
}

impl Scrutiny {
    /// With no outside proof checker.
    pub fn new(units: usize, pairs: u64, seed: u64) -> Self {
        Self {
            units,
            pairs,
            seed,
            checker: None,
        }
    }
}

/// Searches in which no check found a fault.
#[derive(Debug)]
#[non_exhaustive]
pub struct Verified {
    /// What they prove together.
    pub statement: Statement,
    /// What keeps any of them from being complete, in words.
    pub gaps: Vec<String>,
    /// What was checked, and what was not.
    pub extent: Extent,
}

/// Checks the searches at or below `paths`, on the current rayon pool.
pub fn verify(
    paths: &[PathBuf],
    scrutiny: &Scrutiny,
    caller: Caller,
) -> Result<Verified, SearchError> {
    let (directories, mut states) = (directory::find(paths)?, Vec::new());
    for directory in &directories {
        let Stored { state, damage } = directory::read(directory)?;
        if let Some(damage) = damage {
            return Err(SearchError::new(ErrorKind::Damaged, damage));
        }
        states.push(state);
    }
    agree(&states, caller.spelling)?;
    let (mut gaps, mut extent) = (Vec::new(), Extent::default());
    extent.checker.clone_from(&scrutiny.checker);
    for (directory, state) in directories.iter().zip(&states) {
        let about = |text: &str| format!("{}: {text}", directory.display());
        let notify = &|text: &str| (caller.notify)(&about(text));
        check(
            directory,
            state,
            scrutiny,
            &mut extent,
            Caller { notify, ..caller },
        )
        .map_err(|error| error.at(directory))?;
        gaps.extend(shortfall(state).map(|text| about(&text)));
    }
    Ok(Verified {
        statement: Statement::of(&states),
        gaps,
        extent,
    })
}

fn check(
    directory: &Path,
    state: &State,
    scrutiny: &Scrutiny,
    extent: &mut Extent,
    caller: Caller,
) -> Result<(), SearchError> {
    let parameters = &state.parameters;
    // A split that is not begun claims nothing.
    let begun = |split: &&SplitState| split.is_done() || split.units.count_done() > 0;
    let works: Vec<_> = (state.splits.par_iter().filter(begun))
        .map(|split| (split, Arc::new(parameters.work(split.parts, None))))
        .collect();
    (works.iter()).try_for_each(|(split, work)| records::check_plan(split, work))?;
    state.audit()?;
    check_csv_files(directory, state, caller.spelling)?;
    let units = (works.iter()).map(|(split, _)| split.units.count_done() as u128);
    (caller.notify)(&format!(
        "{} done, none twice; the sums and the CSV files agree",
        counted(units.sum(), "unit")
    ));
    findings::check(directory, state, scrutiny, caller)?;
    extent.refuted += state.found(Found::Uncolorable).count();
    extent.refuted_within += findings::check_none_within(state)?;
    (works.iter()).try_for_each(|(split, _)| records::check_provenance(state, split))?;

    let replays = works
        .par_iter()
        .map(|(split, work)| replay::check(split, work, scrutiny));
    let replays = replays.collect::<Result<Vec<_>, _>>()?;
    let (mut units, mut colorings) = (0, 0);
    for ((split, _), replay) in works.iter().zip(&replays) {
        records::check_counts(state, split)?;
        extent.add(split, replay);
        units += replay.units as u128;
        colorings += u128::from(replay.colorings);
    }
    findings::check_none_is_unlisted(directory, state)?;
    let colorings = match parameters.any_engine() {
        AnyEngine::Kernel => "every step checked by the kernel".to_owned(),
        AnyEngine::Direct(_) => format!("{} rebuilt and checked", counted(colorings, "coloring")),
    };
    (caller.notify)(&format!(
        "{} replayed ({} {}), with {colorings}",
        counted(units, "unit"),
        (caller.spelling)("seed"),
        scrutiny.seed,
    ));
    Ok(())
}

/// Whether the CSV files say what the checkpoint says.
fn check_csv_files(directory: &Path, state: &State, spelling: Spelling) -> Result<(), SearchError> {
    let remedy = format!(
        "If a spreadsheet or an editor did that, repeat `search {}` on this directory: it writes \
         the file again from the checkpoint, and keeps a copy of anything that was added",
        state.parameters.spelled(spelling)
    );
    csv_files::of(state).iter().try_for_each(|file| {
        let stored = fs::read(directory.join(file.name)).map_err(SearchError::from_io);
        let differs = |fault| SearchError::unverified(format!("{fault}. {remedy}"));
        (stored.and_then(|stored| file.compare(&stored).map_err(differs)))
            .map_err(|fault| fault.about(file.name))
    })
}

/// What keeps a search from being complete.
fn shortfall(state: &State) -> Option<String> {
    const SHOWN: usize = 5;
    let shard = state.parameters.shard;
    if shard != Shard::WHOLE {
        return Some(format!(
            "this is only shard {shard}: join the shards with `gapless merge`"
        ));
    }
    if let Some(split) = state.splits.iter().find(|split| !split.is_done()) {
        let more = if split.units.missing().count() > SHOWN {
            ", ..."
        } else {
            ""
        };
        return Some(format!(
            "the search is unfinished, with {} missing, first in split {} (unit {}{more})",
            counted(state.units_missing() as u128, "unit"),
            split.parts,
            listed(split.units.missing().take(SHOWN))
        ));
    }
    let undecided = state.found(Found::Undecided).count() as u128;
    (undecided > 0).then(|| format!("{} left undecided", counted(undecided, "graph")))
}

/// A complete search must list whatever another has refuted among the same graphs.
fn agree(states: &[State], spelling: Spelling) -> Result<(), SearchError> {
    let splits = || {
        states
            .iter()
            .flat_map(|state| state.splits.iter().map(move |split| (state, split)))
    };
    for (state, complete) in splits().filter(|(state, split)| state.is_complete(split)) {
        let ours = &state.parameters;
        for (other, split) in splits().filter(|(_, split)| split.parts == complete.parts) {
            let limits = ours.max_colors.zip(other.parameters.max_colors);
            let mut missed = split.findings.iter().filter(|(graph, _)| {
                !complete.findings.contains_key(*graph) && ours.covers(&graph_of(graph))
            });
            let fault = missed.find_map(|(graph, finding)| match (finding.kind(), limits) {
                (Found::Uncolorable, _) => Some(format!("{graph} is uncolorable")),
                (Found::NeedsMoreColors, Some((ours, theirs))) if ours <= theirs => {
                    Some(format!("{graph} needs more than {theirs} colors"))
                }
                _ => None,
            });
            if let Some(fault) = fault {
                return Err(SearchError::unverified(format!(
                    "the searches disagree: {fault}, but `search {}` did not find it",
                    ours.spelled(spelling)
                )));
            }
        }
    }
    Ok(())
}
