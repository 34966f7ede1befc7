//! Setting searches of the same graphs side by side: they must agree, and one may confirm another.

use std::collections::BTreeMap;

use gapless_graph::Split;

use crate::SearchError;
use crate::state::union::{Entry, check_agreement};
use crate::state::{Found, Stored, graph_of, ledger::UnitSet};

/// The units of a split that a second run has done too.
pub struct Confirmation {
    pub units: UnitSet,
    /// Those of them whose digests are comparable.
    pub by_digest: UnitSet,
}

/// The entries of all the searches, by their split.
pub struct Comparison<'a>(BTreeMap<Split, Vec<Entry<'a>>>);

impl<'a> Comparison<'a> {
    /// Fails if any two disagree.
    pub fn of(all: &'a [Stored]) -> Result<Self, SearchError> {
        let mut by_split = BTreeMap::<_, Vec<_>>::new();
        for stored in all {
            for split in &stored.state.splits {
                (by_split.entry(split.parts).or_default()).push(Entry { stored, split });
            }
        }
        for entries in by_split.values() {
            for entry in entries {
                (entries.iter()).try_for_each(|other| entry.must_list_those_of(other))?;
            }
            compare_digests(entries)?;
        }
        Ok(Self(by_split))
    }

    /// A second run confirms a unit if it has searched those graphs too, and lists none that this
    /// search lacks. Then no finding of that unit can have been left out here.
    pub fn confirmed(&self, entry: Entry) -> Confirmation {
        let done = entry.split.units.done_set();
        let (mut units, mut by_digest) = (entry.split.units.none(), entry.split.units.none());
        let is_listed = |graph| entry.split.findings.contains_key(graph);
        for other in &self.0[&entry.split.parts] {
            let is_witness = entry.has_graphs_of(other)
                && entry.stored.state.is_independent_of(&other.stored.state)
                && other.split.findings.keys().all(is_listed);
            if is_witness && entry.has_units_of(other) {
                units |= other.split.units.done_set();
                let is_counted_alike =
                    entry.counting().is_some() && entry.counting() == other.counting();
                if entry.is_search_of(other) && is_counted_alike {
                    by_digest |= other.split.units.done_set();
                }
            } else if is_witness && other.stored.state.is_complete(other.split) {
                units.fill(true);
            }
        }
        Confirmation {
            units: units & done,
            by_digest: by_digest & done,
        }
    }
}

/// Among the directories of each search.
fn compare_digests(entries: &[Entry]) -> Result<(), SearchError> {
    let mut rest = entries.to_vec();
    while let Some(&first) = rest.first() {
        let is_alike = |other: &Entry| first.is_search_of(other) && first.has_units_of(other);
        let alike: Vec<_>;
        (alike, rest) = rest.into_iter().partition(is_alike);
        check_agreement(&alike)?;
    }
    Ok(())
}

impl Entry<'_> {
    fn is_search_of(&self, other: &Self) -> bool {
        self.parameters().unsharded() == other.parameters().unsharded()
    }

    fn has_graphs_of(&self, other: &Self) -> bool {
        self.parameters().domain() == other.parameters().domain()
    }

    /// Whether a unit's number stands for the same graphs in both.
    fn has_units_of(&self, other: &Self) -> bool {
        let engine = |entry: &Self| entry.parameters().engine_of(entry.split.parts);
        self.has_graphs_of(other)
            && engine(self) == engine(other)
            && self.split.has_plan_of(other.split)
    }

    /// A search must list whatever another has refuted among graphs that it has searched too.
    fn must_list_those_of(&self, other: &Self) -> Result<(), SearchError> {
        let ours = self.parameters();
        let has_done_as_much = || {
            let mut theirs = other.split.units.done();
            self.has_units_of(other) && theirs.all(|(unit, _)| self.split.units.get(unit).is_some())
        };
        if other.split.findings.is_empty() || !(self.split.is_done() || has_done_as_much()) {
            return Ok(());
        }
        let limits = ours.max_colors.zip(other.parameters().max_colors);
        let mut missed = other.split.findings.iter().filter(|(graph, _)| {
            !self.split.findings.contains_key(*graph) && ours.covers(&graph_of(graph))
        });
        let fault = missed.find_map(|(graph, finding)| match (finding.kind(), limits) {
            (Found::Uncolorable, _) => Some(format!("{graph} is uncolorable")),
            (Found::NeedsMoreColors, Some((ours, theirs))) if ours <= theirs => {
                Some(format!("{graph} needs more than {theirs} colors"))
            }
            _ => None,
        });
        fault.map_or(Ok(()), |fault| {
            Err(SearchError::unverified(format!(
                "the searches disagree: {fault} by {}, but `search {}` in {} did not find it",
                other.stored.directory.display(),
                ours.arguments(),
                self.stored.directory.display()
            )))
        })
    }
}
