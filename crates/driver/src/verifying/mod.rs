//! Rechecking the directories of searches.

mod comparing;
mod extent;
mod findings;
mod records;
mod replay;

use std::{
    fmt, fs,
    path::{Path, PathBuf},
};

use gapless_generator::Shard;
use rayon::prelude::*;
use serde::Serialize;

use crate::state::{Found, SplitState, State, Stored, union::Entry};
use crate::storing::{csv_files, directory};
use crate::words::{counted, listed};
use crate::{Caller, Engine, ErrorKind, SearchError, Statement, Work};
use comparing::Comparison;
use extent::{Extent, Review};
use replay::Replay;

/// How much of a search is done again.
#[derive(Clone, Debug)]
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

/// Searches in which no check found a fault.
#[derive(Debug, Serialize)]
pub struct Verified {
    /// What follows from the work that was redone here, or that a second run confirms.
    pub proved: Statement,
    /// What their checkpoints report together.
    pub reported: Statement,
    /// What keeps any of them from being complete, in words.
    pub gaps: Vec<String>,
    #[serde(flatten)]
    extent: Extent,
}

impl fmt::Display for Verified {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [proved, reported] = [&self.proved, &self.reported].map(ToString::to_string);
        if reported.is_empty() {
            writeln!(f, "No split is complete, so nothing is proved yet.\n")?;
        }
        if !proved.is_empty() {
            writeln!(f, "What is proved:\n{}", proved.trim_start())?;
        }
        if reported != proved {
            writeln!(f, "What the checkpoints report:\n{}", reported.trim_start())?;
        }
        writeln!(
            f,
            "What was checked:\n- {}",
            self.extent.checked.join("\n- ")
        )?;
        writeln!(
            f,
            "\nWhat was not checked:\n- {}",
            self.extent.not_checked.join("\n- ")
        )
    }
}

/// Checks the searches at or below `paths`, on the current rayon pool.
pub fn verify(
    paths: &[PathBuf],
    scrutiny: &Scrutiny,
    caller: Caller,
) -> Result<Verified, SearchError> {
    let mut parts = Vec::new();
    for directory in directory::find(paths)? {
        let (state, damage) = directory::read(&directory)?;
        if let Some(damage) = damage {
            return Err(SearchError::new(ErrorKind::Damaged, damage));
        }
        parts.push(Stored { directory, state });
    }
    let comparison = Comparison::of(&parts)?;
    let (mut gaps, mut checked) = (Vec::new(), Vec::new());
    let mut checks = Vec::new();
    for stored @ Stored { directory, state } in &parts {
        let about = |text: &str| format!("{}: {text}", directory.display());
        let notify = &|text: &str| (caller.notify)(&about(text));
        let replays = check(directory, state, scrutiny, Caller { notify, ..caller })
            .map_err(|error| error.at(directory))?;
        let mut wholly_checked = Vec::new();
        for (split, replay) in replays {
            let entry = Entry { stored, split };
            let second = comparison.confirmed(entry);
            if replay.finds_no_more && (second.units.clone() | &replay.units).all() {
                wholly_checked.push(split);
            }
            if split.units.count_done() > 0 {
                checks.push(Review {
                    entry,
                    replay,
                    second,
                });
            }
        }
        checked.push((state, wholly_checked));
        gaps.extend(shortfall(state).map(|text| about(&text)));
    }
    Ok(Verified {
        proved: Statement::resting_on(checked),
        reported: Statement::of(parts.iter().map(|part| &part.state)),
        gaps,
        extent: Extent::of(&parts, &checks, scrutiny.checker.as_deref()),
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
        .map(|split| (split, Work::new(parameters, split.parts, None)))
        .collect();
    (works.iter()).try_for_each(|(split, work)| records::check_plan(split, work))?;
    state.audit()?;
    check_csv_files(directory, state)?;
    let units = (works.iter()).map(|(split, _)| split.units.count_done());
    (caller.notify)(&format!(
        "{} done, none twice; the sums and the CSV files agree",
        counted(units.sum::<usize>(), "unit")
    ));
    findings::check(directory, state, scrutiny, caller)?;
    (works.iter()).try_for_each(|(split, _)| records::check_provenance(state, split))?;

    let replays = works
        .par_iter()
        .map(|(split, work)| replay::check(parameters, split, work, scrutiny));
    let replays = replays.collect::<Result<Vec<_>, _>>()?;
    let (mut units, mut colorings) = (0, 0);
    for ((split, _), replay) in works.iter().zip(&replays) {
        records::check_counts(state, split)?;
        units += replay.units.count_ones();
        colorings += replay.colorings;
    }
    findings::check_none_is_unlisted(directory, state)?;
    let colorings = match parameters.engine {
        Engine::Kernel => "every step checked by the kernel".to_owned(),
        _ => format!("{} rebuilt and checked", counted(colorings, "coloring")),
    };
    (caller.notify)(&format!(
        "{} replayed ({} {}), with {colorings}",
        counted(units, "unit"),
        (caller.spelling)("seed"),
        scrutiny.seed,
    ));
    Ok(works.iter().map(|&(split, _)| split).zip(replays).collect())
}

/// Whether the CSV files say what the checkpoint says.
fn check_csv_files(directory: &Path, state: &State) -> Result<(), SearchError> {
    let remedy = format!(
        "If a spreadsheet or an editor did that, repeat `search {}` on this directory: it writes \
         the file again from the checkpoint, and keeps a copy of anything that was added",
        state.parameters.arguments()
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
            counted(state.units_missing(), "unit"),
            split.parts,
            listed(split.units.missing().take(SHOWN))
        ));
    }
    let undecided = state.found(Found::Undecided).count();
    (undecided > 0).then(|| format!("{} left undecided", counted(undecided, "graph")))
}
