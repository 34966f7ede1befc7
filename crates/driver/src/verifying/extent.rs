//! What a verification checked, and what it took on trust.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use gapless_graph::Split;
use serde::Serialize;

use super::{comparing::Confirmation, replay::Replay};
use crate::parameters::{Parameters, Restrictions};
use crate::state::{Found, SplitState, Stored, ledger::UnitSet};
use crate::words::{counted, grouped, named_splits, ranges};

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

/// The checks made so far.
#[derive(Default)]
pub struct Checks {
    directories: usize,
    refuted: usize,
    refuted_within: usize,
    checker: Option<PathBuf>,
    /// By split, the graphs searched in it, and the fingerprint of its units.
    plans: BTreeMap<(Split, Restrictions, usize, u64), Coverage>,
    /// The splits whose digests this version cannot make.
    older: BTreeSet<Split>,
    /// Whether any search was of a restricted class, and the splits where that is too large to count.
    has_classes: bool,
    uncounted: BTreeSet<Split>,
}

/// The units of one plan.
#[derive(Debug)]
struct Coverage {
    done: UnitSet,
    replayed: UnitSet,
    replayed_with_digest: UnitSet,
    confirmed: UnitSet,
    confirmed_with_digest: UnitSet,
    /// Whether each directory had all its units replayed.
    is_whole: bool,
}

impl Coverage {
    fn unchecked(&self) -> usize {
        self.done.count_ones() - (self.replayed.clone() | &self.confirmed).count_ones()
    }
}

impl Checks {
    /// For searches all of whose findings will have been refuted again.
    pub(super) fn new(parts: &[Stored], checker: Option<PathBuf>) -> Self {
        let different =
            |kind| BTreeSet::from_iter(parts.iter().flat_map(|part| part.state.found(kind))).len();
        Self {
            directories: parts.len(),
            refuted: different(Found::Uncolorable),
            refuted_within: different(Found::NeedsMoreColors),
            checker,
            ..Self::default()
        }
    }

    pub(super) fn add(
        &mut self,
        parameters: &Parameters,
        split: &SplitState,
        replay: &Replay,
        confirmed: &Confirmation,
    ) {
        if split.units.count_done() == 0 {
            return;
        }
        self.has_classes |= split.weight.is_some();
        (self.uncounted).extend(split.expected_mass.is_none().then_some(split.parts));
        let (restrictions, min_degree) = (parameters.restrictions(), parameters.min_degree);
        let plan = (self.plans).entry((split.parts, restrictions, min_degree, split.fingerprint));
        let plan = plan.or_insert_with(|| Coverage {
            done: split.units.none(),
            replayed: split.units.none(),
            replayed_with_digest: split.units.none(),
            confirmed: split.units.none(),
            confirmed_with_digest: split.units.none(),
            is_whole: true,
        });
        plan.done |= split.units.done_set();
        plan.replayed |= &replay.units;
        plan.confirmed |= &confirmed.units;
        plan.confirmed_with_digest |= &confirmed.by_digest;
        plan.is_whole &= replay.units == *split.units.done_set();
        match replay.compares_digests {
            true => plan.replayed_with_digest |= &replay.units,
            false => drop(self.older.insert(split.parts)),
        }
    }

    pub(super) fn extent(&self) -> Extent {
        Extent {
            units_done: self.units(|plan| &plan.done),
            units_replayed: self.units(|plan| &plan.replayed),
            digests_compared: self.units(|plan| &plan.replayed_with_digest),
            units_confirmed: self.units(|plan| &plan.confirmed),
            units_unchecked: self.plans.values().map(Coverage::unchecked).sum(),
            graphs_refuted: self.refuted,
            checked: self.checked(),
            not_checked: self.trusted(),
        }
    }

    fn units(&self, which: fn(&Coverage) -> &UnitSet) -> usize {
        let count = |plan| which(plan).count_ones();
        self.plans.values().map(count).sum()
    }

    fn splits(&self, test: fn(&Coverage) -> bool) -> BTreeSet<Split> {
        let passing = self.plans.iter().filter(|(_, plan)| test(plan));
        passing.map(|((split, ..), _)| *split).collect()
    }

    fn checked(&self) -> Vec<String> {
        let afresh = match self.has_classes {
            true => "units, and its mass and number of heads where they can be counted,",
            false => "units, mass and number of heads",
        };
        let done = counted(self.units(|plan| &plan.done), "unit");
        let mut lines = vec![
            format!(
                "Each split's {afresh} were computed afresh. The counts, the findings and the CSV \
                 files agree."
            ),
            format!(
                "{} of {done} replayed, and {} compared.",
                grouped(self.units(|plan| &plan.replayed)),
                counted(self.units(|plan| &plan.replayed_with_digest), "digest")
            ),
        ];
        if self.directories > 1 {
            lines.push(format!(
                "{} of {done} confirmed by a second run, which found no other graphs, and {} \
                 compared with it.",
                grouped(self.units(|plan| &plan.confirmed)),
                counted(self.units(|plan| &plan.confirmed_with_digest), "digest")
            ));
        }
        let whole = &self.splits(|plan| plan.is_whole) - &self.splits(|plan| !plan.is_whole);
        if !whole.is_empty() {
            lines.push(format!(
                "In {}, every unit done was replayed, and the findings and totals compared.",
                named(&whole)
            ));
        }
        if self.refuted > 0 {
            let outside = self.checker.iter();
            let outside: String = outside
                .map(|path| format!(" and by {}", path.display()))
                .collect();
            lines.push(format!(
                "{} refuted again, and each proof accepted by this program{outside}.",
                counted(self.refuted, "uncolorable graph")
            ));
        }
        if self.refuted_within > 0 {
            lines.push(format!(
                "{} refuted again within the limit on the colors, with SAT and without, and colored \
                 with more.",
                counted(self.refuted_within, "graph")
            ));
        }
        lines
    }

    fn trusted(&self) -> Vec<String> {
        let mut lines = Vec::new();
        if !self.uncounted.is_empty() {
            lines.push(format!(
                "That no graph is missed in {}: the class is too large to count there.",
                named(&self.uncounted)
            ));
        }
        let unchecked: usize = self.plans.values().map(Coverage::unchecked).sum();
        if unchecked > 0 {
            lines.push(format!(
                "The other {} of {}. Only the checkpoint says that they were searched, what they \
                 counted, and that they hold no further uncolorable graph. To check them, search \
                 again into another folder, and verify both together.",
                counted(unchecked, "unit"),
                named(&self.splits(|plan| plan.unchecked() > 0))
            ));
        }
        if !self.older.is_empty() {
            lines.push(format!(
                "The digests and the deciders' counts of {}: another engine version searched them. \
                 So a sample of their units cannot show that a stored unit was ever run.",
                named(&self.older)
            ));
        }
        if self.units(|plan| &plan.confirmed) > 0 {
            lines.push("That the second run is genuine. You know that if you made it.".into());
        }
        lines.push("That this program is correct. The replay runs the code that searches.".into());
        lines
    }
}

/// `splits 3+4, 4+4`, or for many `12 splits (order 9 to 11)`.
fn named(splits: &BTreeSet<Split>) -> String {
    const MOST_NAMED: usize = 5;
    let orders: BTreeSet<_> = splits.iter().map(|split| split.order()).collect();
    if splits.len() <= MOST_NAMED {
        return named_splits(&Vec::from_iter(splits.iter().copied()));
    }
    let orders = ranges(&Vec::from_iter(orders));
    format!("{} splits (order {orders})", splits.len())
}
