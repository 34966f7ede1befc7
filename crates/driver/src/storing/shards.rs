//! Putting the shards of one search together, in memory.

use std::{collections::BTreeSet, path::PathBuf};

use gapless_generator::Shard;

use super::directory;
use crate::{ErrorKind, Notify, SearchError, Spelling, claim::state::State, words::ranges};

/// A shard, or any other search, and where it lies.
pub struct Part {
    pub directory: PathBuf,
    pub state: State,
}

/// The searches at or below `paths`.
pub fn read_parts(paths: &[PathBuf], notify: Notify) -> Result<Vec<Part>, SearchError> {
    let read = |directory: PathBuf| {
        let directory::Stored { state, damage } = directory::read(&directory)?;
        if let Some(damage) = damage {
            notify(&format!("warning: {damage}; using the previous checkpoint"));
        }
        Ok(Part { directory, state })
    };
    directory::find(paths)?.into_iter().map(read).collect()
}

/// The unsharded search that has done what the parts have done. There is at least one part.
pub fn combine(parts: &[Part], spelling: Spelling) -> Result<State, SearchError> {
    let sharded = parts
        .iter()
        .find(|part| part.state.parameters.shard != Shard::WHOLE);
    let model = sharded.unwrap_or(&parts[0]);
    let mismatches: Vec<_> = parts
        .iter()
        .filter_map(|part| mismatch(part, model, spelling))
        .collect();
    if !mismatches.is_empty() {
        return Err(SearchError::new(
            ErrorKind::MismatchedShards,
            mismatches.join("\n"),
        ));
    }
    let mut whole = parts[0].state.clone();
    whole.parameters.shard = Shard::WHOLE;
    let mut overlaps = Vec::new();
    for (index, part) in parts.iter().enumerate().skip(1) {
        let earlier = &parts[..index];
        let same_shard = earlier
            .iter()
            .find(|other| is_same_shard(&other.state, &part.state));
        let sharing = || {
            earlier
                .iter()
                .find(|other| shares_units(&other.state, &part.state))
        };
        // The test against `whole` spares thousands of shards a comparison of every pair.
        if let Some(other) =
            same_shard.or_else(|| shares_units(&whole, &part.state).then(sharing)?)
        {
            overlaps.push(format!(
                "overlapping shards: {} and {} have the same units",
                other.name(),
                part.name()
            ));
        } else {
            whole.absorb(part.state.clone());
        }
    }
    if overlaps.is_empty() {
        Ok(whole)
    } else {
        Err(SearchError::new(
            ErrorKind::MismatchedShards,
            overlaps.join("\n"),
        ))
    }
}

/// Names the shards whose units `whole` lacks.
pub fn describe_lacking(whole: &State, parts: &[Part]) -> Vec<String> {
    let shards = parts
        .iter()
        .map(|part| part.state.parameters.shard)
        .filter(|&shard| shard != Shard::WHOLE);
    let Some(count) = shards.clone().map(Shard::count).next() else {
        return Vec::new();
    };
    let given: BTreeSet<_> = shards.map(Shard::index).collect();
    let lacking: BTreeSet<_> = whole
        .missing_numbers()
        .map(|number| number % count)
        .collect();
    let lists = [
        ("missing", &lacking - &given),
        ("unfinished", &lacking & &given),
    ];
    let lines = lists
        .into_iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(what, list)| {
            let indices: Vec<_> = list.into_iter().map(|index| index as usize).collect();
            match indices[..] {
                [index] => format!("{what} shard: {index}/{count}"),
                _ => format!("{what} shards of {count}: {}", ranges(&indices)),
            }
        });
    lines.collect()
}

impl Part {
    fn name(&self) -> String {
        format!(
            "{} (shard {})",
            self.directory.display(),
            self.state.parameters.shard
        )
    }
}

fn mismatch(part: &Part, model: &Part, spelling: Spelling) -> Option<String> {
    let (ours, theirs) = (&part.state.parameters, &model.state.parameters);
    let (count, other_count) = (ours.shard.count(), theirs.shard.count());
    let difference = ours
        .unsharded()
        .difference(&theirs.unsharded(), spelling)
        .or_else(|| {
            if count != 1 && count != other_count {
                return Some(format!(
                    "the number of shards is {count}, not {other_count}"
                ));
            }
            let mut pairs = part.state.splits.iter().zip(&model.state.splits);
            let (split, _) = pairs.find(|(ours, theirs)| !ours.has_plan_of(theirs))?;
            Some(format!(
                "an incompatible version divided split {} into other units",
                split.parts
            ))
        })?;
    Some(format!(
        "mismatched shards: {} differs from {}: {difference}",
        part.name(),
        model.name()
    ))
}

fn is_same_shard(one: &State, other: &State) -> bool {
    one.parameters.shard == other.parameters.shard && one.parameters.shard != Shard::WHOLE
}

fn shares_units(one: &State, other: &State) -> bool {
    (one.splits.iter().zip(&other.splits)).any(|(ours, theirs)| {
        theirs
            .units
            .done()
            .any(|(unit, _)| ours.units.get(unit).is_some())
    })
}
