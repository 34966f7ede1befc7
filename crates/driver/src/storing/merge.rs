//! Joining shards into one directory.

use std::path::{Path, PathBuf};

use super::{
    directory::Writer,
    proofs,
    shards::{combine, describe_lacking, read_parts},
};
use crate::{Error, Notify, Statement, claim::state::State, words::counted};

/// What a merge has written.
#[derive(Debug)]
pub enum Merged {
    /// A finished search.
    Complete(Statement),
    /// A search that can be resumed.
    Incomplete {
        /// Which shards are missing or unfinished, in words.
        gaps: Vec<String>,
        /// The arguments of `gapless search` that do the rest.
        arguments: String,
    },
}

/// Joins the searches at or below `paths` into `out`, and changes nothing else.
pub fn merge(paths: &[PathBuf], out: &Path, notify: Notify) -> Result<Merged, Error> {
    let mut parts = read_parts(paths, notify)?;
    // An earlier merge may lie among the shards. It is an input only if it is named as one.
    let is_out = |path: &Path| {
        out.canonicalize()
            .is_ok_and(|out| path.canonicalize().is_ok_and(|path| path == out))
    };
    if parts.len() > 1 && !paths.iter().any(|path| is_out(path)) {
        parts.retain(|part| !is_out(&part.directory) || part.state.parameters.shard.count() > 1);
    }
    let whole = combine(&parts)?;
    whole.audit()?;

    let (writer, present) = Writer::open(out, notify)?;
    if let Some(loss) = present.and_then(|present| loss(&present, &whole)) {
        return Err(Error::Refused(format!("{loss}; choose another --out")).at(out));
    }
    for part in &parts {
        for graph in part
            .state
            .found(true)
            .filter(|graph| proofs::exists(&part.directory, graph))
        {
            proofs::copy(graph, &part.directory, out)?;
        }
    }
    writer.save(&whole)?;

    let missing = whole.missing_numbers().count();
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

/// What would be lost by replacing `present` with `merged`.
fn loss(present: &State, merged: &State) -> Option<String> {
    if let Some(difference) = present.parameters.difference(&merged.parameters) {
        return Some(format!("another search is here: {difference}"));
    }
    let mut pairs = present.splits.iter().zip(&merged.splits);
    let (split, _) = pairs.find(|(old, new)| {
        (old.units.done()).any(|(unit, _)| !old.has_plan_of(new) || new.units.get(unit).is_none())
    })?;
    Some(format!(
        "the search here has done units of split {} that the shards lack",
        split.parts
    ))
}
