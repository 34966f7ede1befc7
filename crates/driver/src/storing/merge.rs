//! Joining shards into one directory.

use std::{
    path::{Path, PathBuf},
    sync::atomic::AtomicBool,
};

use super::{
    directory::{read_all, resolved},
    proofs::{self, Prover},
    shards::{check_match, describe_lacking, join},
    writer::Writer,
};
use crate::{
    Caller, SearchError, Statement,
    state::{Found, Stored},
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
        /// The arguments of the search that does the rest.
        arguments: String,
    },
}

/// Joins the searches at or below `paths`, and any that `out` holds, into `out`. They may overlap.
/// It changes nothing else.
pub fn merge(paths: &[PathBuf], out: &Path, caller: Caller) -> Result<Merged, SearchError> {
    let Caller { notify, spelling } = caller;
    let mut parts = read_all(paths, notify)?;
    check_match(&parts, spelling)?;
    let search = parts[0].state.parameters.unsharded();
    let (mut writer, present) = Writer::open(out, notify)?;
    if let Some(state) = present {
        state
            .must_allow(&search, spelling)
            .map_err(|error| error.at(out))?;
        // It may have changed before the lock was ours.
        parts.retain(|part| resolved(&part.directory) != resolved(out));
        let directory = out.to_owned();
        parts.push(Stored { directory, state });
    }
    let whole = join(&parts, None, caller)?;
    (parts.iter()).try_for_each(|part| proofs::copy(part, out))?;
    writer.save(&whole, notify)?;
    let prover = Prover::new(out);
    for graph in proofs::lacking(out, whole.found(Found::Uncolorable), notify) {
        prover.prove(&graph, &AtomicBool::new(false))?;
    }

    let missing = whole.units_missing();
    if missing == 0 {
        return Ok(Merged::Complete(Statement::of([&whole])));
    }
    let mut gaps = describe_lacking(&whole, &parts);
    gaps.push(format!("{} left to do", counted(missing as u128, "unit")));
    Ok(Merged::Incomplete {
        gaps,
        arguments: whole.parameters.arguments(),
    })
}
