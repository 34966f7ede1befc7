//! Setting searches of the same graphs side by side: they must agree, and one may confirm another.

use std::collections::BTreeMap;

use gapless_graph::Split;

use crate::{
    SearchError, Spelling,
    claim::{
        ledger::UnitSet,
        state::{Found, SplitState, State, graph_of},
        union::{Source, check_agreement},
    },
    storing::parts::Part,
};

/// One split of one search.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub part: &'a Part,
    pub split: &'a SplitState,
}

/// The units of a split that a second run has done too.
pub struct Confirmed {
    pub units: UnitSet,
    /// Those of them whose digests are comparable.
    pub by_digest: UnitSet,
}

/// The entries of all the searches, by their split.
pub struct Comparison<'a>(BTreeMap<Split, Vec<Entry<'a>>>);

impl<'a> Comparison<'a> {
    /// Fails if any two disagree.
    pub fn of(parts: &'a [Part], spelling: Spelling) -> Result<Self, SearchError> {
        let mut by_split = BTreeMap::<_, Vec<_>>::new();
        for part in parts {
            for split in &part.state.splits {
                (by_split.entry(split.parts).or_default()).push(Entry { part, split });
            }
        }
        for entries in by_split.values() {
            for entry in entries {
                (entries.iter()).try_for_each(|other| entry.must_list_those_of(other, spelling))?;
            }
            compare_digests(entries)?;
        }
        Ok(Self(by_split))
    }

    /// A second run confirms a unit if it has searched those graphs too, and lists none that this
    /// search lacks. Then no finding of that unit can have been left out here.
    pub fn confirmed(&self, entry: Entry) -> Confirmed {
        let done = entry.split.units.done_set();
        let (mut units, mut by_digest) = (entry.split.units.none(), entry.split.units.none());
        let is_listed = |graph| entry.split.findings.contains_key(graph);
        for other in &self.0[&entry.split.parts] {
            let is_witness = entry.has_graphs_of(other)
                && entry.state().is_independent_of(other.state())
                && other.split.findings.keys().all(is_listed);
            if is_witness && entry.has_units_of(other) {
                units |= other.split.units.done_set();
                let counting = |entry: &Entry| entry.split.counting(&entry.state().parameters);
                if entry.is_search_of(other)
                    && counting(&entry).is_some_and(|ours| counting(other) == Some(ours))
                {
                    by_digest |= other.split.units.done_set();
                }
            } else if is_witness && other.state().is_complete(other.split) {
                units.fill(true);
            }
        }
        Confirmed {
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
        let names = Vec::from_iter(alike.iter().map(|entry| entry.part.name()));
        let sources = alike.iter().zip(&names).map(|(entry, name)| Source {
            split: entry.split,
            name,
            parameters: &entry.state().parameters,
        });
        check_agreement(Vec::from_iter(sources).iter())?;
    }
    Ok(())
}

impl Entry<'_> {
    fn state(&self) -> &State {
        &self.part.state
    }

    fn is_search_of(&self, other: &Self) -> bool {
        self.state().parameters.unsharded() == other.state().parameters.unsharded()
    }

    fn has_graphs_of(&self, other: &Self) -> bool {
        let [ours, theirs] = [self, other].map(|entry| &entry.state().parameters);
        (ours.question(), ours.min_degree) == (theirs.question(), theirs.min_degree)
    }

    /// Whether a unit's number stands for the same graphs in both.
    fn has_units_of(&self, other: &Self) -> bool {
        let engine = |entry: &Self| entry.state().parameters.engine_of(entry.split.parts);
        self.has_graphs_of(other)
            && engine(self) == engine(other)
            && self.split.has_plan_of(other.split)
    }

    /// A search must list whatever another has refuted among graphs that it has searched too.
    fn must_list_those_of(&self, other: &Self, spelling: Spelling) -> Result<(), SearchError> {
        let ours = &self.state().parameters;
        let has_done_as_much = || {
            let mut theirs = other.split.units.done();
            self.has_units_of(other) && theirs.all(|(unit, _)| self.split.units.get(unit).is_some())
        };
        if other.split.findings.is_empty() || !(self.split.is_done() || has_done_as_much()) {
            return Ok(());
        }
        let limits = ours.max_colors.zip(other.state().parameters.max_colors);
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
                other.part.directory.display(),
                ours.spelled(spelling),
                self.part.directory.display()
            )))
        })
    }
}
