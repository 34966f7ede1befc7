//! What a verification checked, and what it took on trust.

use std::{collections::BTreeSet, fmt, path::PathBuf};

use gapless_graph::Split;

use super::replay::Replay;
use crate::{
    claim::state::SplitState,
    words::{counted, grouped, named_splits, ranges},
};

/// The reach of the checks, in plain words.
#[derive(Debug, Default)]
pub struct Extent {
    pub(super) refuted: usize,
    pub(super) refuted_within: usize,
    pub(super) checker: Option<PathBuf>,
    units_done: usize,
    units_replayed: usize,
    digests: usize,
    whole: Vec<Split>,
    sampled: Vec<Split>,
    /// The splits whose digests this version cannot make.
    older: Vec<Split>,
    /// Whether any search was of a restricted class, and the splits where that is too large to count.
    has_classes: bool,
    uncounted: Vec<Split>,
}

impl Extent {
    pub(super) fn add(&mut self, split: &SplitState, replay: &Replay) {
        if replay.units == 0 && replay.is_whole {
            return;
        }
        self.has_classes |= split.weight.is_some();
        self.uncounted
            .extend(split.expected_mass.is_none().then_some(split.parts));
        self.units_done += split.units.count_done();
        self.units_replayed += replay.units;
        match replay.is_whole {
            true => self.whole.push(split.parts),
            false => self.sampled.push(split.parts),
        }
        match replay.compares_digests {
            true => self.digests += replay.units,
            false => self.older.push(split.parts),
        }
    }

    fn checked(&self) -> Vec<String> {
        let afresh = match self.has_classes {
            true => "units, and its mass and number of heads where they can be counted,",
            false => "units, mass and number of heads",
        };
        let mut lines = vec![
            format!(
                "Each split's {afresh} were computed afresh. The counts, the findings and the CSV \
                 files agree."
            ),
            format!(
                "{} of {} replayed, and {} compared.",
                grouped(self.units_replayed as u128),
                counted(self.units_done as u128, "unit"),
                counted(self.digests as u128, "digest")
            ),
        ];
        if !self.whole.is_empty() {
            lines.push(format!(
                "In {}, every unit done was replayed, and the findings and totals compared.",
                named(&self.whole)
            ));
        }
        if self.refuted > 0 {
            let outside = self.checker.iter();
            let outside: String = outside
                .map(|path| format!(" and by {}", path.display()))
                .collect();
            lines.push(format!(
                "{} refuted again, and each proof accepted by this program{outside}.",
                counted(self.refuted as u128, "uncolorable graph")
            ));
        }
        if self.refuted_within > 0 {
            lines.push(format!(
                "{} refuted again within the limit on the colors, with SAT and without, and colored \
                 with more.",
                counted(self.refuted_within as u128, "graph")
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
        if !self.sampled.is_empty() {
            lines.push(format!(
                "The other {} of {}. Only the checkpoint says that they were searched, what they \
                 counted, and that they hold no further uncolorable graph.",
                counted((self.units_done - self.units_replayed) as u128, "unit"),
                named(&self.sampled)
            ));
        }
        if !self.older.is_empty() {
            lines.push(format!(
                "The digests and the deciders' counts of {}: another engine version searched them. \
                 So a sample of their units cannot show that a stored unit was ever run.",
                named(&self.older)
            ));
        }
        lines.push("That this program is correct. The replay runs the code that searches.".into());
        lines
    }
}

/// `splits 3+4, 4+4`, or for many `12 splits (order 9 to 11)`.
fn named(splits: &[Split]) -> String {
    const MOST_NAMED: usize = 5;
    let orders: BTreeSet<_> = splits.iter().map(|split| split.order()).collect();
    if splits.len() <= MOST_NAMED {
        return named_splits(splits);
    }
    let orders = ranges(&Vec::from_iter(orders));
    format!("{} splits (order {orders})", splits.len())
}

impl fmt::Display for Extent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "What was checked:")?;
        (self.checked().iter()).try_for_each(|line| writeln!(f, "- {line}"))?;
        writeln!(f, "\nWhat was not checked:")?;
        (self.trusted().iter()).try_for_each(|line| writeln!(f, "- {line}"))
    }
}
