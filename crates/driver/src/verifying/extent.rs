//! What a verification checked, and what it took on trust.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use gapless_graph::Split;
use serde::Serialize;

use super::{comparing::Confirmation, replay::Replay};
use crate::state::{Found, Stored, ledger::UnitSet, union::Entry};
use crate::words::{counted, grouped, named_splits, ranges};

/// What has been checked of one split of one search, in which some unit is done.
pub struct Review<'a> {
    pub entry: Entry<'a>,
    pub replay: Replay,
    /// What a second run adds.
    pub second: Confirmation,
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
fn by_plan(checks: &[Review], select: fn(&Review) -> Option<UnitSet>) -> Vec<(Split, usize)> {
    let mut plans = BTreeMap::new();
    for check in checks {
        let (split, domain) = (check.entry.split, check.entry.parameters().domain());
        let plan = plans.entry((split.parts, domain, split.fingerprint));
        let units = plan.or_insert_with(|| split.units.none());
        select(check).inspect(|selected| *units |= selected);
    }
    let counts = plans.iter().map(|(plan, all)| (plan.0, all.count_ones()));
    counts.collect()
}

fn units(checks: &[Review], select: fn(&Review) -> Option<UnitSet>) -> usize {
    by_plan(checks, select).iter().map(|plan| plan.1).sum()
}

fn splits(checks: &[Review], test: fn(&Review) -> bool) -> BTreeSet<Split> {
    let passing = checks.iter().filter(|check| test(check));
    passing.map(|check| check.entry.split.parts).collect()
}

fn different(all: &[Stored], kind: Found) -> usize {
    BTreeSet::from_iter(all.iter().flat_map(|one| one.state.found(kind))).len()
}

impl Extent {
    /// For searches all of whose findings have been refuted again.
    pub(super) fn of(all: &[Stored], checks: &[Review], checker: Option<&Path>) -> Self {
        let done = by_plan(checks, |c| Some(c.entry.split.units.done_set().clone()));
        let seen = by_plan(checks, |c| Some(c.replay.units.clone() | &c.second.units));
        let unseen = (done.iter().zip(seen)).map(|(done, seen)| (done.0, done.1 - seen.1));
        let unseen = Vec::from_iter(unseen.filter(|&(_, units)| units > 0));
        let with_digests = |c: &Review| c.replay.compares_digests.then(|| c.replay.units.clone());
        let mut extent = Self {
            units_done: done.iter().map(|plan| plan.1).sum(),
            units_replayed: units(checks, |c| Some(c.replay.units.clone())),
            digests_compared: units(checks, with_digests),
            units_confirmed: units(checks, |c| Some(c.second.units.clone())),
            units_unchecked: unseen.iter().map(|plan| plan.1).sum(),
            graphs_refuted: different(all, Found::Uncolorable),
            checked: Vec::new(),
            not_checked: Vec::new(),
        };
        extent.checked = extent.say_checked(all, checks, checker);
        extent.not_checked = extent.say_trusted(checks, unseen.iter().map(|plan| plan.0).collect());
        extent
    }

    fn say_checked(
        &self,
        all: &[Stored],
        checks: &[Review],
        checker: Option<&Path>,
    ) -> Vec<String> {
        let afresh = match splits(checks, |c| c.entry.split.weight.is_some()).is_empty() {
            true => "units, mass and number of heads",
            false => "units, and its mass and number of heads where they can be counted,",
        };
        let (done, replayed) = (counted(self.units_done, "unit"), self.units_replayed);
        let (replayed, digests) = (grouped(replayed), counted(self.digests_compared, "digest"));
        let mut lines = vec![
            format!(
                "Each split's {afresh} were computed afresh. The counts, the findings and the CSV \
                 files agree."
            ),
            format!("{replayed} of {done} replayed, and {digests} compared."),
        ];
        if all.len() > 1 {
            let digests = units(checks, |c| Some(c.second.by_digest.clone()));
            let (confirmed, digests) = (grouped(self.units_confirmed), counted(digests, "digest"));
            lines.push(format!(
                "{confirmed} of {done} confirmed by a second run, which found no other graphs, and \
                 {digests} compared with it."
            ));
        }
        let is_sampled = |c: &Review| c.replay.units != *c.entry.split.units.done_set();
        if let Some(whole) = named(&splits(checks, |_| true) - &splits(checks, is_sampled)) {
            lines.push(format!(
                "In {whole}, every unit done was replayed, and the findings and totals compared."
            ));
        }
        if self.graphs_refuted > 0 {
            let outside = checker.map_or(String::new(), |by| format!(" and by {}", by.display()));
            lines.push(format!(
                "{} refuted again, and each proof accepted by this program{outside}.",
                counted(self.graphs_refuted, "uncolorable graph")
            ));
        }
        if let beyond @ 1.. = different(all, Found::NeedsMoreColors) {
            lines.push(format!(
                "{} refuted again within the limit on the colors, with SAT and without, and colored \
                 with more.",
                counted(beyond, "graph")
            ));
        }
        lines
    }

    fn say_trusted(&self, checks: &[Review], unchecked: BTreeSet<Split>) -> Vec<String> {
        let mut lines = Vec::new();
        if let Some(splits) = named(splits(checks, |c| c.entry.split.expected_mass.is_none())) {
            lines.push(format!(
                "That no graph is missed in {splits}: the class is too large to count there."
            ));
        }
        if let Some(splits) = named(unchecked) {
            lines.push(format!(
                "The other {} of {splits}. Only the checkpoint says that they were searched, what \
                 they counted, and that they hold no further uncolorable graph. To check them, \
                 search again into another folder, and verify both together.",
                counted(self.units_unchecked, "unit")
            ));
        }
        if let Some(splits) = named(splits(checks, |c| !c.replay.compares_digests)) {
            lines.push(format!(
                "The digests and the deciders' counts of {splits}: another engine version searched \
                 them. So a sample of their units cannot show that a stored unit was ever run."
            ));
        }
        if self.units_confirmed > 0 {
            lines.push("That the second run is genuine. You know that if you made it.".into());
        }
        lines.push("That this program is correct. The replay runs the code that searches.".into());
        lines
    }
}

/// `splits 3+4, 4+4`, or for many `12 splits (order 9 to 11)`.
fn named(splits: BTreeSet<Split>) -> Option<String> {
    let orders = BTreeSet::from_iter(splits.iter().map(|split| split.order()));
    let orders = ranges(&Vec::from_iter(orders));
    match splits.len() {
        0 => None,
        1..=5 => Some(named_splits(&Vec::from_iter(splits))),
        many => Some(format!("{many} splits (order {orders})")),
    }
}
