//! What follows from searches, alone or together, and what that assumes. `settled` draws the
//! conclusions, and the other files put them in words.

mod class;
mod counts;
mod orders;
mod settled;
#[cfg(test)]
mod tests;

use std::fmt;

use serde::Serialize;

use crate::state::{SplitState, State};
use settled::Settled;

/// The result of one or more searches. It prints in plain words, and serializes for programs.
#[derive(Debug, Serialize)]
pub struct Statement {
    /// Every bipartite graph on at most this many vertices has a coloring, with nothing assumed.
    colorable_up_to: Option<usize>,
    /// The splits in which all graphs of some minimum degree were searched.
    splits: Vec<settled::CompleteSplit>,
    /// What was searched and found.
    counts: Vec<String>,
    conclusions: Vec<Conclusion>,
    /// For each restricted class, or limit on the colors.
    classes: Vec<class::ClassStatement>,
}

#[derive(Debug, Serialize)]
struct Conclusion {
    kind: Kind,
    text: String,
}

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "snake_case")]
enum Kind {
    Colorable,
    /// Of all graphs of an order, if smaller orders hold no counterexample.
    ColorableIf,
    Uncolorable,
    NoneWithin,
    Unsettled,
}

impl Kind {
    fn says(self, text: String) -> Conclusion {
        Conclusion { kind: self, text }
    }
}

impl Statement {
    pub(crate) fn of<'a>(states: impl IntoIterator<Item = &'a State>) -> Self {
        let (mut settled, mut shards) = (Settled::default(), Vec::new());
        for state in states {
            settled.add(state, &Vec::from_iter(&state.splits));
            shards.extend(counts::of_shard(state));
        }
        let mut statement = Self::new(&settled);
        statement.counts.extend(shards);
        statement
    }

    /// What follows from only these splits of each search, and from all its uncolorable graphs.
    pub(crate) fn resting_on(searches: Vec<(&State, Vec<&SplitState>)>) -> Self {
        let mut settled = Settled::default();
        (searches.iter()).for_each(|(state, splits)| settled.add(state, splits));
        Self::new(&settled)
    }

    fn new(settled: &Settled) -> Self {
        Self {
            colorable_up_to: settled.last_clear_order(false),
            splits: settled.complete().collect(),
            counts: orders::counts(settled),
            conclusions: orders::conclusions(settled),
            classes: class::statements(settled),
        }
    }
}

impl fmt::Display for Statement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (self.counts.iter()).try_for_each(|line| writeln!(f, "{line}"))?;
        (self.conclusions.iter()).try_for_each(|each| writeln!(f, "\n{}", each.text))?;
        for (index, class) in self.classes.iter().enumerate() {
            let is_first = index == 0 && self.counts.is_empty();
            write!(f, "{}{class}", if is_first { "" } else { "\n" })?;
        }
        Ok(())
    }
}
