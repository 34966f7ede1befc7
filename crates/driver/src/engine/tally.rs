//! What a work unit reports.

use std::{collections::BTreeMap, ops::AddAssign};

use gapless_graph::BitMatrix;
use serde::{Deserialize, Serialize};

/// The result of one unit.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct UnitReport {
    /// Its counters.
    pub tally: Tally,
    /// Its graphs that were not colored.
    pub findings: Vec<Finding>,
}

/// Counters that add up over units. Checkpoints store them under these names.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tally {
    /// Graphs for the engine `each`, pairs for `cover`.
    pub searched: u64,
    /// The heads of the cover.
    pub heads: u64,
    /// The sum of `a!/|Aut|` over the matrices enumerated.
    pub mass: u128,
    /// The colorings that the checker accepted.
    pub checked: u64,
    /// How many of `searched` each decider took care of.
    pub decided: BTreeMap<String, u64>,
}

impl Tally {
    /// Stands for the decider of a graph that the cascade gave up on.
    pub(crate) const UNDECIDED: &str = "none";

    /// What is left without `part`, if that is a part of it.
    pub(crate) fn without(mut self, part: &Self) -> Option<Self> {
        self.searched = self.searched.checked_sub(part.searched)?;
        self.heads = self.heads.checked_sub(part.heads)?;
        self.mass = self.mass.checked_sub(part.mass)?;
        self.checked = self.checked.checked_sub(part.checked)?;
        for (decider, &count) in &part.decided {
            let left = self.decided.get_mut(decider)?;
            *left = left.checked_sub(count)?;
        }
        self.decided.retain(|_, count| *count > 0);
        Some(self)
    }
}

impl AddAssign<&Self> for Tally {
    fn add_assign(&mut self, other: &Self) {
        self.searched += other.searched;
        self.heads += other.heads;
        self.mass += other.mass;
        self.checked += other.checked;
        for (decider, count) in &other.decided {
            *self.decided.entry(decider.clone()).or_default() += count;
        }
    }
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        *self += &other;
    }
}

/// A graph that was not colored, or not within a search's limit on the colors.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// The graph, in canonical form.
    pub matrix: BitMatrix,
    /// Whether it was refuted, with any number of colors.
    pub uncolorable: bool,
    /// The deciders that refuted it, if only within the limit. Empty if it is undecided.
    pub deciders: String,
}

impl Finding {
    /// Whether it has a coloring, but only with more colors than the search's limit.
    pub(crate) fn needs_more_colors(&self) -> bool {
        !self.uncolorable && !self.deciders.is_empty()
    }
}
