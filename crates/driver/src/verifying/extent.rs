//! What a verification checked, and what it took on trust.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use gapless_graph::Split;
use serde::Serialize;

use super::{comparing::Confirmation, replay::Replay};
use crate::state::{Found, Stored, ledger::UnitSet, union::Entry};
use crate::words::{counted, grouped, named_splits, ranges};

/// What has been checked of one split of one search, in which some unit is done.
pub struct Check<'a> {
    pub entry: Entry<'a>,
    pub replay: Replay,
    pub second_run: Confirmation,
}

/// The reach of the checks. What several directories hold counts once.
#[derive(Debug, Serialize)]
pub struct Extent {
    units_done: usize,
    units_replayed: usize,
    digests_compared: usize,
    /// By a second run.
    units_confirmed: usize,
    units_unchecked: usize,
    graphs_refuted: usize,
    pub checked: Vec<String>,
    pub not_checked: Vec<String>,
}

/// For each list of units, its split and how many of them any check selects.
fn units_by_plan(checks: &[Check], select: fn(&Check) -> Option<UnitSet>) -> Vec<(Split, usize)> {
    let mut plans = BTreeMap::new();
    for check in checks {
        let (split, parameters) = (check.entry.split, check.entry.parameters());
        let graphs = (parameters.restrictions(), parameters.min_degree);
        let plan = plans.entry((split.parts, graphs, split.fingerprint));
        let units = plan.or_insert_with(|| split.units.none());
        select(check).inspect(|selected| *units |= selected);
    }
    Vec::from_iter(
        plans
            .into_iter()
            .map(|(plan, units)| (plan.0, units.count_ones())),
    )
}

impl Extent {
    /// For searches all of whose findings have been refuted again.
    pub(super) fn of(all: &[Stored], checks: &[Check], checker: Option<&Path>) -> Self {
        let units = |select| {
            units_by_plan(checks, select)
                .iter()
                .map(|plan| plan.1)
                .sum()
        };
        let splits = |test: fn(&Check) -> bool| {
            BTreeSet::from_iter(
                checks
                    .iter()
                    .filter(|&c| test(c))
                    .map(|c| c.entry.split.parts),
            )
        };
        let found = |kind| BTreeSet::from_iter(all.iter().flat_map(|one| one.state.found(kind)));
        let done = units_by_plan(checks, |c| Some(c.entry.split.units.done_set().clone()));
        let seen = units_by_plan(checks, |c| {
            Some(c.replay.units.clone() | &c.second_run.units)
        });
        let unseen = (done.iter().zip(seen)).map(|(done, seen)| (done.0, done.1 - seen.1));
        let unseen = Vec::from_iter(unseen.filter(|&(_, units)| units > 0));
        let mut extent = Self {
            units_done: done.iter().map(|plan| plan.1).sum(),
            units_replayed: units(|c| Some(c.replay.units.clone())),
            digests_compared: units(|c| c.replay.compares_digests.then(|| c.replay.units.clone())),
            units_confirmed: units(|c| Some(c.second_run.units.clone())),
            units_unchecked: unseen.iter().map(|plan| plan.1).sum(),
            graphs_refuted: found(Found::Uncolorable).len(),
            checked: Vec::new(),
            not_checked: Vec::new(),
        };

        let (lines, done) = (&mut extent.checked, counted(extent.units_done, "unit"));
        let afresh = match splits(|check| check.entry.split.weight.is_some()).is_empty() {
            true => "units, mass and number of heads",
            false => "units, and its mass and number of heads where they can be counted,",
        };
        lines.push(format!(
            "Each split's {afresh} were computed afresh. The counts, the findings and the CSV \
             files agree."
        ));
        let (replayed, digests) = (grouped(extent.units_replayed), extent.digests_compared);
        let digests = counted(digests, "digest");
        lines.push(format!(
            "{replayed} of {done} replayed, and {digests} compared."
        ));
        if all.len() > 1 {
            lines.push(format!(
                "{} of {done} confirmed by a second run, which found no other graphs, and {} \
                 compared with it.",
                grouped(extent.units_confirmed),
                counted(units(|c| Some(c.second_run.by_digest.clone())), "digest")
            ));
        }
        let sampled = splits(|check| check.replay.units != *check.entry.split.units.done_set());
        lines.extend(named(&splits(|_| true) - &sampled).map(|splits| {
            format!(
                "In {splits}, every unit done was replayed, and the findings and totals compared."
            )
        }));
        if extent.graphs_refuted > 0 {
            let outside = checker.map_or(String::new(), |by| format!(" and by {}", by.display()));
            lines.push(format!(
                "{} refuted again, and each proof accepted by this program{outside}.",
                counted(extent.graphs_refuted, "uncolorable graph")
            ));
        }
        if let beyond @ 1.. = found(Found::NeedsMoreColors).len() {
            lines.push(format!(
                "{} refuted again within the limit on the colors, with SAT and without, and colored \
                 with more.",
                counted(beyond, "graph")
            ));
        }

        let lines = &mut extent.not_checked;
        lines.extend(
            named(splits(|c| c.entry.split.expected_mass.is_none())).map(|splits| {
                format!(
                    "That no graph is missed in {splits}: the class is too large to count there."
                )
            }),
        );
        lines.extend(named(unseen.iter().map(|plan| plan.0).collect()).map(|splits| {
            format!(
                "The other {} of {splits}. Only the checkpoint says that they were searched, what \
                 they counted, and that they hold no further uncolorable graph. To check them, \
                 search again into another folder, and verify both together.",
                counted(extent.units_unchecked, "unit")
            )
        }));
        lines.extend(named(splits(|c| !c.replay.compares_digests)).map(|splits| {
            format!(
                "The digests and the deciders' counts of {splits}: another engine version searched \
                 them. So a sample of their units cannot show that a stored unit was ever run."
            )
        }));
        if extent.units_confirmed > 0 {
            lines.push("That the second run is genuine. You know that if you made it.".into());
        }
        lines.push("That this program is correct. The replay runs the code that searches.".into());
        extent
    }
}

/// `splits 3+4, 4+4`, or for many `12 splits (order 9 to 11)`.
fn named(splits: BTreeSet<Split>) -> Option<String> {
    let orders = Vec::from_iter(BTreeSet::from_iter(
        splits.iter().map(|split| split.order()),
    ));
    match splits.len() {
        0 => None,
        1..=5 => Some(named_splits(&Vec::from_iter(splits))),
        many => Some(format!("{many} splits (order {})", ranges(&orders))),
    }
}
