//! What a work unit reports.

use std::{collections::BTreeMap, ops::AddAssign, time::Duration};

use serde::{Deserialize, Serialize};

/// The result of one unit. The first two fields depend on the search's parameters alone.
#[derive(Clone, Debug, Default)]
pub struct UnitReport {
    /// Its counters.
    pub tally: Tally,
    /// Its graphs that were not colored, each by its canonical graph6.
    pub findings: Vec<(String, Finding)>,
    /// The time that it took.
    pub cpu_seconds: f64,
    /// Where that went.
    pub effort: Effort,
}

/// Figures for benchmarks and estimates. They are never stored.
#[derive(Clone, Copy, Debug, Default)]
pub struct Effort {
    /// The colorings of heads that the cover tried.
    pub colorings: u64,
    /// The time spent filling the cover's pools.
    pub pools: Duration,
    /// The time spent on the cover's leftovers.
    pub cascade: Duration,
    /// The time spent rebuilding and checking colorings.
    pub audit: Duration,
    /// The thread's CPU time when the first head was settled, which filled the pools.
    pub(super) warm_since: Option<Duration>,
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

/// A graph that was not colored, or not within a search's limit on the colors. Of two for one graph
/// the greater stands, whichever came first. Checkpoints store the fields under these names.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct Finding {
    /// Whether it was refuted, with any number of colors.
    pub uncolorable: bool,
    /// Whether it has a coloring, but only with more colors than the search's limit.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub needs_more_colors: bool,
    /// The methods that refuted it, if only within the limit. Empty if it is undecided.
    pub deciders: String,
}

/// The kinds of findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    Uncolorable,
    NeedsMoreColors,
    Undecided,
}

impl Finding {
    pub(crate) fn kind(&self) -> Found {
        match (self.uncolorable, self.needs_more_colors) {
            (true, _) => Found::Uncolorable,
            (false, true) => Found::NeedsMoreColors,
            (false, false) => Found::Undecided,
        }
    }
}
