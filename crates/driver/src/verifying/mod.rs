//! Rechecking the directories of searches.

mod comparing;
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
    claim::state::{Found, SplitState, State},
    storing::{
        csv_files,
        directory::{self, Stored},
        parts::Part,
    },
    words::{counted, listed},
};
use comparing::{Comparison, Entry};
pub use extent::Extent;
use replay::Replay;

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
    /// What follows from the work that was redone here, or that a second run confirms.
    pub proved: Statement,
    /// What their checkpoints report together.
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
    let mut parts = Vec::new();
    for directory in directory::find(paths)? {
        let Stored { state, damage } = directory::read(&directory)?;
        if let Some(damage) = damage {
            return Err(SearchError::new(ErrorKind::Damaged, damage));
        }
        parts.push(Part { directory, state });
    }
    let comparison = Comparison::of(&parts, caller.spelling)?;
    let (mut gaps, mut checked) = (Vec::new(), Vec::new());
    let mut extent = Extent::new(&parts, scrutiny.checker.clone());
    for part @ Part { directory, state } in &parts {
        let about = |text: &str| format!("{}: {text}", directory.display());
        let notify = &|text: &str| (caller.notify)(&about(text));
        let replays = check(directory, state, scrutiny, Caller { notify, ..caller })
            .map_err(|error| error.at(directory))?;
        let mut wholly_checked = Vec::new();
        for (split, replay) in replays {
            let confirmed = comparison.confirmed(Entry { part, split });
            extent.add(&state.parameters, split, &replay, &confirmed);
            if replay.finds_no_more && (confirmed.units | replay.units).all() {
                wholly_checked.push(split);
            }
        }
        checked.push((state, wholly_checked));
        gaps.extend(shortfall(state).map(|text| about(&text)));
    }
    Ok(Verified {
        proved: Statement::resting_on(checked),
        statement: Statement::of(parts.iter().map(|part| &part.state)),
        gaps,
        extent,
    })
}

/// Gives the replay of each split that is begun.
fn check<'a>(
    directory: &Path,
    state: &'a State,
    scrutiny: &Scrutiny,
    caller: Caller,
) -> Result<Vec<(&'a SplitState, Replay)>, SearchError> {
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
    findings::check_none_within(state)?;
    (works.iter()).try_for_each(|(split, _)| records::check_provenance(state, split))?;

    let replays = works
        .par_iter()
        .map(|(split, work)| replay::check(parameters, split, work, scrutiny));
    let replays = replays.collect::<Result<Vec<_>, _>>()?;
    let (mut units, mut colorings) = (0, 0);
    for ((split, _), replay) in works.iter().zip(&replays) {
        records::check_counts(state, split)?;
        units += replay.units.count_ones() as u128;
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
    Ok(works
        .into_iter()
        .map(|(split, _)| split)
        .zip(replays)
        .collect())
}

/// Whether the CSV files say what the checkpoint says.
fn check_csv_files(directory: &Path, state: &State, spelling: Spelling) -> Result<(), SearchError> {
    let remedy = format!(
        "If a spreadsheet or an editor did that, repeat `search {}` on this directory: it writes \
         the file again from the checkpoint, and keeps a copy of anything that was added",
        state.parameters.spelled(spelling)
    );
    csv_files::of(state).try_for_each(|file| {
        let stored = gapless_files::retry(|| fs::read(directory.join(file.name)))
            .map_err(SearchError::from_io);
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
