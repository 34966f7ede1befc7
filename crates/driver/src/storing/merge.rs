//! Joining shards into one directory.

use std::{
    collections::HashSet,
    path::{Path, PathBuf},
    sync::atomic::AtomicBool,
};

use super::{
    directory::Writer,
    proofs::{self, Prover},
    shards::{combine, describe_lacking, read_parts},
};
use crate::{
    Caller, ErrorKind, SearchError, Spelling, Statement,
    claim::state::{Found, State},
    words::counted,
};

/// What a merge has written.
#[derive(Debug)]
pub enum Merged {
    /// A finished search.
    Complete(Statement),
    /// A search that can be resumed.
    Incomplete {
        /// Which shards are missing or unfinished, in words.
        gaps: Vec<String>,
        /// The search that does the rest, in the caller's spelling.
        arguments: String,
    },
}

/// Joins the searches at or below `paths` into `out`, and changes nothing else.
pub fn merge(paths: &[PathBuf], out: &Path, caller: Caller) -> Result<Merged, SearchError> {
    let Caller { notify, spelling } = caller;
    let mut parts = read_parts(paths, notify)?;
    // An earlier merge may lie among the shards. It is an input only if it is named as one.
    let is_out = |path: &Path| {
        out.canonicalize()
            .is_ok_and(|out| path.canonicalize().is_ok_and(|path| path == out))
    };
    if parts.len() > 1 && !paths.iter().any(|path| is_out(path)) {
        parts.retain(|part| !is_out(&part.directory) || part.state.parameters.shard.count() > 1);
    }
    let whole = combine(&parts, spelling)?;
    whole.audit()?;

    let (writer, present) = Writer::open(out, notify)?;
    if let Some(present) = present {
        check_nothing_is_lost(&present, &whole, spelling).map_err(|error| error.at(out))?;
    }
    let mut copied = HashSet::new();
    for part in &parts {
        for graph in part
            .state
            .found(Found::Uncolorable)
            .filter(|graph| proofs::check(&part.directory, graph).is_ok())
        {
            proofs::copy(graph, &part.directory, out)?;
            copied.insert(graph);
        }
    }
    writer.save(&whole)?;
    let prover = Prover::new(out);
    let others = whole
        .found(Found::Uncolorable)
        .filter(|graph| !copied.contains(graph));
    for graph in proofs::lacking(out, others, notify) {
        prover.prove(&graph, &AtomicBool::new(false))?;
    }

    let missing = whole.missing_numbers().count();
    if missing == 0 {
        return Ok(Merged::Complete(Statement::of([&whole])));
    }
    let mut gaps = describe_lacking(&whole, &parts);
    gaps.push(format!("{} left to do", counted(missing as u128, "unit")));
    Ok(Merged::Incomplete {
        gaps,
        arguments: whole.parameters.spelled(spelling),
    })
}

/// Refuses to replace `present` with a merge that lacks any of its work.
fn check_nothing_is_lost(
    present: &State,
    merged: &State,
    spelling: Spelling,
) -> Result<(), SearchError> {
    present.parameters.must_be(&merged.parameters, spelling)?;
    let mut pairs = present.splits.iter().zip(&merged.splits);
    let lost = pairs.find(|(old, new)| {
        (old.units.done()).any(|(unit, _)| !old.has_plan_of(new) || new.units.get(unit).is_none())
    });
    lost.map_or(Ok(()), |(split, _)| {
        Err(SearchError::new(
            ErrorKind::WouldLoseWork,
            format!(
                "the search here has done units of split {} that the shards lack",
                split.parts
            ),
        ))
    })
}
