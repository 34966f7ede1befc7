//! Rechecking the directories of searches.

mod csv_files;
mod findings;
mod replay;

use std::path::{Path, PathBuf};

use gapless_generator::Shard;

use crate::{
    Caller, ErrorKind, SearchError, Spelling, Statement,
    claim::state::State,
    storing::directory::{self, Stored},
    words::{counted, listed},
};

/// How much of a search is done again.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scrutiny {
    /// The units replayed in each split.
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
}

/// Checks the searches at or below `paths`, on the current rayon pool.
pub fn verify(
    paths: &[PathBuf],
    scrutiny: &Scrutiny,
    caller: Caller,
) -> Result<Verified, SearchError> {
    let (mut states, mut gaps) = (Vec::new(), Vec::new());
    for directory in directory::find(paths)? {
        let Stored { state, damage } = directory::read(&directory)?;
        if let Some(damage) = damage {
            return Err(SearchError::new(ErrorKind::Damaged, damage));
        }
        let about = |text: &str| format!("{}: {text}", directory.display());
        let notify = &|text: &str| (caller.notify)(&about(text));
        check(&directory, &state, scrutiny, Caller { notify, ..caller })
            .map_err(|error| error.at(&directory))?;
        gaps.extend(shortfall(&state).map(|text| about(&text)));
        states.push(state);
    }
    agree(&states, caller.spelling)?;
    Ok(Verified {
        statement: Statement::of(&states),
        gaps,
    })
}

fn check(
    directory: &Path,
    state: &State,
    scrutiny: &Scrutiny,
    caller: Caller,
) -> Result<(), SearchError> {
    state.audit()?;
    csv_files::check(directory, state)?;
    let units = state
        .splits
        .iter()
        .map(|split| split.units.count_done() as u128)
        .sum();
    (caller.notify)(&format!(
        "{} done, none twice; the sums and the CSV files agree",
        counted(units, "unit")
    ));
    findings::check(directory, state, scrutiny, caller)?;
    replay::check(state, scrutiny, caller)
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
            counted(state.missing_numbers().count() as u128, "unit"),
            split.parts,
            listed(split.units.missing().take(SHOWN))
        ));
    }
    let undecided = state.found(false).count() as u128;
    (undecided > 0).then(|| format!("{} left undecided", counted(undecided, "graph")))
}

/// A complete search must list whatever another found uncolorable among the same graphs.
fn agree(states: &[State], spelling: Spelling) -> Result<(), SearchError> {
    let splits = || {
        states
            .iter()
            .flat_map(|state| state.splits.iter().map(move |split| (state, split)))
    };
    for (state, complete) in splits().filter(|(state, split)| state.is_complete(split)) {
        let narrower = splits().filter(|(other, split)| {
            split.parts == complete.parts
                && other.parameters.min_degree >= state.parameters.min_degree
        });
        let mut found = narrower.flat_map(|(_, split)| split.found(true));
        if let Some(graph) = found.find(|&graph| !complete.findings.contains_key(graph)) {
            return Err(SearchError::unverified(format!(
                "the searches disagree: {graph} is uncolorable, but `search {}` did not find it",
                state.parameters.spelled(spelling)
            )));
        }
    }
    Ok(())
}
