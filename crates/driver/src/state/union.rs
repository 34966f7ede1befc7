//! One split as several searches have done it together, with each unit counted once.
//!
//! A unit with a receipt can be counted by itself. A search's other units are its *lump*: only
//! their sum is known, so they count all together or not at all. Lumps come from finished splits,
//! from what a shard inherited, and from releases that kept no receipts.

use std::{
    cmp::Reverse,
    collections::{BTreeMap, BTreeSet},
};

use super::ledger::{Digest, UnitSet, digest};
use super::{SplitState, Stored};
use crate::{Parameters, SearchError, engine::Tally};

/// One split of one search.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub stored: &'a Stored,
    pub split: &'a SplitState,
}

impl Entry<'_> {
    pub fn parameters(&self) -> &Parameters {
        &self.stored.state.parameters
    }

    /// See [`SplitState::counting`].
    pub fn counting(&self) -> Option<u32> {
        self.split.counting(self.parameters())
    }
}

/// The union, and the units that it lacks because they are done only in a lump that overlaps
/// another. There is at least one entry, and all that have done any unit have the same plan.
pub fn of(entries: &[Entry]) -> Result<(SplitState, Vec<usize>), SearchError> {
    let begun: Vec<_> = (entries.iter().copied())
        .filter(|entry| entry.split.units.count_done() > 0)
        .collect();
    let [first, _, ..] = begun[..] else {
        let only = begun.first().copied().unwrap_or(entries[0]);
        return Ok((only.split.clone(), Vec::new()));
    };
    check_agreement(&begun)?;
    let lumps: Vec<_> = begun.iter().map(|entry| lump(entry.split)).collect();
    let mut itemized = first.split.units.none();
    for entry in &begun {
        (entry.split.receipts.keys()).for_each(|&unit| itemized.set(unit, true));
    }

    let mut union = first.split.emptied();
    let mut used = choose(&begun, &lumps, &itemized);
    for &index in &used {
        add_lump(&mut union, &begun[index], &lumps[index])?;
    }
    for (index, entry) in begun.iter().enumerate() {
        for (&unit, receipt) in &entry.split.receipts {
            if union.units.get(unit).is_none() {
                let (tally, cpu_seconds) = read_receipt(entry, unit)?;
                union.count(unit, &tally, cpu_seconds, receipt.clone());
                used.insert(index);
            }
        }
    }
    for (index, entry) in begun.iter().enumerate() {
        union.take_findings(entry.split, used.contains(&index));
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
fn choose(entries: &[Entry], lumps: &[UnitSet], itemized: &UnitSet) -> BTreeSet<usize> {
    let worth = |lump: &UnitSet| lump.iter_ones().filter(|&unit| !itemized[unit]).count();
    let count_of = |entry: &Entry| entry.parameters().shard.count();
    let worths: Vec<_> = lumps.iter().map(worth).collect();
    let preferring = |count: Option<u64>| {
        let mut order: Vec<_> = (0..lumps.len()).filter(|&at| worths[at] > 0).collect();
        order.sort_by_key(|&at| (Some(count_of(&entries[at])) != count, Reverse(worths[at])));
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
    let counts: BTreeSet<_> = entries.iter().map(count_of).collect();
    let choices = counts.into_iter().map(Some).chain([None]).map(preferring);
    let best = choices.max_by_key(|chosen| chosen.iter().map(|&at| worths[at]).sum::<usize>());
    best.expect("there is a choice with no preference")
}

fn add_lump(union: &mut SplitState, entry: &Entry, lump: &UnitSet) -> Result<(), SearchError> {
    let split = entry.split;
    let (mut tally, mut cpu_seconds) = (split.tally.clone(), split.cpu_seconds);
    for &unit in split.receipts.keys() {
        let (counts, seconds) = read_receipt(entry, unit)?;
        tally = (tally.without(&counts)).ok_or_else(|| false_receipt(entry, unit))?;
        cpu_seconds -= seconds;
    }
    for (unit, digest) in split.units.done().filter(|&(unit, _)| lump[unit]) {
        union.units.mark(unit, digest);
    }
    union.tally += &tally;
    union.cpu_seconds += cpu_seconds.max(0.0);
    Ok(())
}

fn read_receipt(entry: &Entry, unit: usize) -> Result<(Tally, f64), SearchError> {
    (entry.split.receipts[&unit].read())
        .filter(|(tally, _)| entry.split.units.get(unit) == Some(digest(tally)))
        .ok_or_else(|| false_receipt(entry, unit))
}

fn false_receipt(entry: &Entry, unit: usize) -> SearchError {
    let fault = format!(
        "the receipt of unit {unit} of split {} does not fit the other counts",
        entry.split.parts
    );
    SearchError::failed_audit(fault).about(entry.stored.name())
}

/// A unit's counts depend only on the engine version, so each overlap is a free second opinion.
pub fn check_agreement(entries: &[Entry]) -> Result<(), SearchError> {
    let mut by_version = BTreeMap::<_, Vec<_>>::new();
    for entry in entries {
        if let Some(version) = entry.counting() {
            by_version.entry(version).or_default().push(entry);
        }
    }
    for entries in by_version.into_values() {
        let mut seen: Vec<Option<(Digest, &Stored)>> = vec![None; entries[0].split.units.units()];
        for entry in entries {
            for (unit, digest) in entry.split.units.done() {
                let (known, other) = *seen[unit].get_or_insert((digest, entry.stored));
                if known != digest {
                    let fault = format!(
                        "{} and {} have different counts for unit {unit} of split {}, so one \
                         of them is wrong. `gapless verify` on each alone, with a large sample, tells which",
                        other.name(),
                        entry.stored.name(),
                        entry.split.parts
                    );
                    return Err(SearchError::failed_audit(fault));
                }
            }
        }
    }
    Ok(())
}
