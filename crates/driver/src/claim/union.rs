//! One split as several searches have done it together, with each unit counted once.
//!
//! A unit with a receipt can be counted by itself. A search's other units are its *lump*: only
//! their sum is known, so they count all together or not at all. Lumps come from finished splits,
//! from what a shard inherited, and from releases that kept no receipts.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use super::{
    ledger::{Digest, UnitSet, digest},
    state::SplitState,
};
use crate::{ErrorKind, Parameters, SearchError, engine::Tally};

/// A split of one of the searches. All that have done any unit must have the same plan.
pub struct Source<'a> {
    pub split: &'a SplitState,
    /// Of its search, for errors.
    pub name: &'a str,
    pub parameters: &'a Parameters,
}

/// The union, and the units that it lacks because they are done only in a lump that overlaps
/// another. There is at least one source.
pub fn of(sources: &[Source]) -> Result<(SplitState, Vec<usize>), SearchError> {
    let begun: Vec<_> = (sources.iter())
        .filter(|source| source.split.units.count_done() > 0)
        .collect();
    let [first, _, ..] = begun[..] else {
        let only = begun.first().copied().unwrap_or(&sources[0]);
        return Ok((only.split.clone(), Vec::new()));
    };
    check_agreement(begun.iter().copied())?;
    let lumps: Vec<_> = begun.iter().map(|source| lump(source.split)).collect();
    let mut itemized = first.split.units.none();
    for source in &begun {
        (source.split.receipts.keys()).for_each(|&unit| itemized.set(unit, true));
    }

    let mut union = first.split.emptied();
    let mut used = choose(&begun, &lumps, &itemized);
    for &index in &used {
        add_lump(&mut union, begun[index], &lumps[index])?;
    }
    for (index, source) in begun.iter().enumerate() {
        for (&unit, receipt) in &source.split.receipts {
            if union.units.get(unit).is_none() {
                let (tally, cpu_seconds) = read_receipt(source, unit)?;
                union.count(unit, &tally, cpu_seconds, receipt.clone());
                used.insert(index);
            }
        }
    }
    for (index, source) in begun.iter().enumerate() {
        union.take_findings(source.split, used.contains(&index));
    }
    union.drop_spent_receipts();
    let is_stranded = |&unit: &usize| lumps.iter().any(|lump| lump[unit]);
    let stranded = union.units.missing().filter(is_stranded).collect();
    Ok((union, stranded))
}

fn lump(split: &SplitState) -> UnitSet {
    let mut units = split.units.done_set().clone();
    (split.receipts.keys()).for_each(|&unit| units.set(unit, false));
    units
}

/// Lumps that do not overlap, and that hold as many as may be of the units with no receipt. It takes
/// the largest first, and tries again with the shards of each count ahead of the others,
/// since those seldom overlap.
fn choose(sources: &[&Source], lumps: &[UnitSet], itemized: &UnitSet) -> BTreeSet<usize> {
    let worth = |lump: &UnitSet| lump.iter_ones().filter(|&unit| !itemized[unit]).count();
    let count_of = |source: &&Source| source.parameters.shard.count();
    let worths: Vec<_> = lumps.iter().map(worth).collect();
    let preferring = |count: Option<u64>| {
        let mut order: Vec<_> = (0..lumps.len()).filter(|&at| worths[at] > 0).collect();
        order.sort_by_key(|&at| (Some(count_of(&sources[at])) != count, Reverse(worths[at])));
        let mut taken = UnitSet::repeat(false, itemized.len());
        order.retain(|&at| {
            let is_free = lumps[at].iter_ones().all(|unit| !taken[unit]);
            if is_free {
                taken |= &lumps[at];
            }
            is_free
        });
        BTreeSet::from_iter(order)
    };
    let counts: BTreeSet<_> = sources.iter().map(count_of).collect();
    let choices = counts.into_iter().map(Some).chain([None]).map(preferring);
    let best = choices.max_by_key(|chosen| chosen.iter().map(|&at| worths[at]).sum::<usize>());
    best.expect("there is a choice with no preference")
}

fn add_lump(union: &mut SplitState, source: &Source, lump: &UnitSet) -> Result<(), SearchError> {
    let split = source.split;
    let (mut tally, mut cpu_seconds) = (split.tally.clone(), split.cpu_seconds);
    for &unit in split.receipts.keys() {
        let (counts, seconds) = read_receipt(source, unit)?;
        tally = (tally.without(&counts)).ok_or_else(|| false_receipt(source, unit))?;
        cpu_seconds -= seconds;
    }
    for (unit, digest) in split.units.done().filter(|&(unit, _)| lump[unit]) {
        union.units.mark(unit, digest);
    }
    union.tally += tally;
    union.cpu_seconds += cpu_seconds.max(0.0);
    Ok(())
}

fn read_receipt(source: &Source, unit: usize) -> Result<(Tally, f64), SearchError> {
    (source.split.receipts[&unit].read())
        .filter(|(tally, _)| source.split.units.get(unit) == Some(digest(tally)))
        .ok_or_else(|| false_receipt(source, unit))
}

fn false_receipt(source: &Source, unit: usize) -> SearchError {
    let fault = format!(
        "the receipt of unit {unit} of split {} does not fit the other counts",
        source.split.parts
    );
    SearchError::new(ErrorKind::FailedAudit, fault).about(source.name)
}

/// A unit's counts depend only on the engine version, so each overlap is a free second opinion.
pub fn check_agreement<'a>(
    sources: impl Iterator<Item = &'a Source<'a>>,
) -> Result<(), SearchError> {
    let mut by_version = BTreeMap::<_, Vec<_>>::new();
    for source in sources {
        if let Some(version) = source.split.counting(source.parameters) {
            by_version.entry(version).or_default().push(source);
        }
    }
    for sources in by_version.into_values() {
        let mut seen: Vec<Option<(Digest, &str)>> = vec![None; sources[0].split.units.units()];
        for source in sources {
            for (unit, digest) in source.split.units.done() {
                let (known, other) = *seen[unit].get_or_insert((digest, source.name));
                if known != digest {
                    let fault = format!(
                        "{other} and {} have different counts for unit {unit} of split {}, so one \
                         of them is wrong. `gapless verify` on each alone, with a large sample, tells which",
                        source.name, source.split.parts
                    );
                    return Err(SearchError::new(ErrorKind::FailedAudit, fault));
                }
            }
        }
    }
    Ok(())
}
