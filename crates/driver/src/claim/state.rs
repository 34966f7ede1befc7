//! All that is known of a search. Every file in its directory is written from this.

use std::collections::{BTreeMap, BTreeSet};

use gapless_generator::{Heads, Shard, connected_graphs};
use gapless_graph::{Graph, Split, graph6};
use serde::{Deserialize, Deserializer, Serialize, de::Error};
use serde_with::{As, DisplayFromStr};

use super::{
    ledger::{Ledger, digest},
    provenance::{COMMIT, Run},
};
use crate::{
    AnyEngine, Engine, ErrorKind, Parameters, SearchError,
    engine::{ENGINE_VERSION, Finding, Tally, UnitReport, Work},
};

/// The field names are the checkpoint format. A new field needs a default.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    pub parameters: Parameters,
    pub runs: Vec<Run>,
    pub splits: Vec<SplitState>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SplitState {
    #[serde(serialize_with = "As::<DisplayFromStr>::serialize")]
    #[serde(deserialize_with = "read_split")]
    pub parts: Split,
    /// Of the list of units. Unit numbers mean the same only under the same fingerprint.
    pub fingerprint: u64,
    /// `None` if a restricted class is too large to count, so that its enumeration has no audit.
    pub expected_mass: Option<u128>,
    /// For a restricted class, the sum of the units' weights. No formula gives its size.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub weight: Option<f64>,
    pub tally: Tally,
    pub cpu_seconds: f64,
    /// Of the programs that did units of this split.
    pub commits: BTreeSet<String>,
    pub engine_versions: BTreeSet<u32>,
    /// By canonical graph6.
    pub findings: BTreeMap<String, StoredFinding>,
    pub units: Ledger,
}

fn read_split<'de, D: Deserializer<'de>>(text: D) -> Result<Split, D::Error> {
    Split::parse_restricted(&String::deserialize(text)?).map_err(D::Error::custom)
}

/// The kinds of findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Found {
    Uncolorable,
    /// It has a coloring, but only with more colors than the search's limit.
    NeedsMoreColors,
    Undecided,
}

/// A graph that was not colored. Of two for one graph the greater stands, whichever came first.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub struct StoredFinding {
    pub uncolorable: bool,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub needs_more_colors: bool,
    pub deciders: String,
}

impl StoredFinding {
    pub fn kind(&self) -> Found {
        match (self.uncolorable, self.needs_more_colors) {
            (true, _) => Found::Uncolorable,
            (false, true) => Found::NeedsMoreColors,
            (false, false) => Found::Undecided,
        }
    }
}

/// Its canonical graph6.
pub fn name_of(finding: &Finding) -> String {
    graph6::encode(&finding.matrix.to_graph())
}

/// The graph of a finding's name.
pub fn graph_of(name: &str) -> Graph {
    graph6::decode(name).expect("names are checked when a checkpoint is read")
}

impl State {
    /// Each split with the units of `shard` in it. Units are dealt in turn through all the
    /// splits, so that the small splits do not all fall to shard 0.
    pub fn dealt(
        &self,
        shard: Shard,
    ) -> impl Iterator<Item = (&SplitState, impl Iterator<Item = usize> + Clone)> {
        let mut before = 0;
        self.splits.iter().map(move |split| {
            let (first, units) = (before, split.units.units());
            before += units as u64;
            let owned = (0..units).filter(move |&unit| shard.owns(first + unit as u64));
            (split, owned)
        })
    }

    /// For each split, the units that this search has yet to do.
    pub fn pending(&self) -> Vec<Vec<usize>> {
        self.dealt(self.parameters.shard)
            .map(|(split, owned)| {
                owned
                    .filter(|&unit| split.units.get(unit).is_none())
                    .collect()
            })
            .collect()
    }

    /// The units that are not done, numbered through all the splits as they are dealt.
    pub fn missing_numbers(&self) -> impl Iterator<Item = u64> {
        let all = self.splits.iter().map(|split| &split.units);
        let marks = all.flat_map(|ledger| (0..ledger.units()).map(|unit| ledger.get(unit)));
        (0..)
            .zip(marks)
            .filter_map(|(number, mark)| mark.is_none().then_some(number))
    }

    /// Adds the work of `other`, which has the same plan and no unit in common.
    pub fn absorb(&mut self, other: Self) {
        other
            .runs
            .into_iter()
            .for_each(|run| run.add_to(&mut self.runs));
        self.splits
            .iter_mut()
            .zip(other.splits)
            .for_each(|(ours, theirs)| ours.absorb(theirs));
    }

    /// Whether the split is searched in full and has passed its audit.
    pub fn is_complete(&self, split: &SplitState) -> bool {
        self.parameters.shard == Shard::WHOLE && split.is_done() && self.audit_split(split).is_ok()
    }

    pub fn audit(&self) -> Result<(), SearchError> {
        self.splits
            .iter()
            .try_for_each(|split| self.audit_split(split))
    }

    /// Unlike the expected mass, the number of heads is never stored, so an edit cannot change it.
    fn audit_split(&self, split: &SplitState) -> Result<(), SearchError> {
        split.audit()?;
        let expected = match self.parameters.engine_of(split.parts) {
            AnyEngine::Direct(Engine::Each) => 0,
            _ if self.parameters.class.is_restricted() => return Ok(()),
            _ => Heads::count(split.parts, self.parameters.min_degree),
        };
        split.compare("number of heads", split.tally.heads.into(), expected)
    }

    /// The graphs found of one kind.
    pub fn found(&self, kind: Found) -> impl Iterator<Item = &str> {
        self.splits.iter().flat_map(move |split| split.found(kind))
    }

    /// The number of connected graphs in a split: of any minimum degree by formula, or for a
    /// restricted class those searched, once they have all been met one by one.
    pub fn graphs_in(&self, split: &SplitState) -> Option<u128> {
        if !self.parameters.class.is_restricted() {
            return Some(connected_graphs(split.parts));
        }
        split.graphs_met().filter(|_| self.is_complete(split))
    }
}

impl SplitState {
    pub fn new(parts: Split, work: &Work) -> Self {
        Self {
            parts,
            fingerprint: work.fingerprint(),
            expected_mass: work.counted_mass(),
            weight: work.restricted_weight(),
            tally: Tally::default(),
            cpu_seconds: 0.0,
            commits: BTreeSet::new(),
            engine_versions: BTreeSet::new(),
            findings: BTreeMap::new(),
            units: Ledger::new(work.units()),
        }
    }

    /// Whether both divide the split into the same units.
    pub fn has_plan_of(&self, other: &Self) -> bool {
        let plan = |s: &Self| (s.parts, s.fingerprint, s.units.units(), s.expected_mass);
        plan(self) == plan(other)
    }

    pub fn is_done(&self) -> bool {
        self.units.missing().next().is_none()
    }

    /// The graphs searched so far, unless the cover searched them: it counts pairs.
    pub fn graphs_met(&self) -> Option<u128> {
        (self.tally.heads == 0).then_some(self.tally.searched.into())
    }

    /// Counts a unit that this program did.
    pub fn record(&mut self, unit: usize, report: UnitReport, cpu_seconds: f64) {
        self.units.mark(unit, digest(&report));
        self.tally += report.tally;
        self.cpu_seconds += cpu_seconds;
        self.commits.insert(COMMIT.to_owned());
        self.engine_versions.insert(ENGINE_VERSION);
        for finding in report.findings {
            let graph = name_of(&finding);
            let stored = StoredFinding {
                uncolorable: finding.uncolorable,
                needs_more_colors: !finding.uncolorable && !finding.deciders.is_empty(),
                deciders: finding.deciders,
            };
            self.note(graph, stored);
        }
    }

    fn absorb(&mut self, other: Self) {
        for (unit, digest) in other.units.done() {
            self.units.mark(unit, digest);
        }
        self.tally += other.tally;
        self.cpu_seconds += other.cpu_seconds;
        self.commits.extend(other.commits);
        self.engine_versions.extend(other.engine_versions);
        for (graph, finding) in other.findings {
            self.note(graph, finding);
        }
    }

    fn note(&mut self, graph: String, finding: StoredFinding) {
        let known = self.findings.entry(graph).or_default();
        *known = finding.max(known.clone());
    }

    pub fn found(&self, kind: Found) -> impl Iterator<Item = &str> {
        (self.findings.iter())
            .filter(move |(_, finding)| finding.kind() == kind)
            .map(|(graph, _)| graph.as_str())
    }

    /// The graphs that have no coloring within the search's limit, the uncolorable ones included.
    pub fn none_within(&self) -> impl Iterator<Item = &str> {
        (self.findings.iter())
            .filter(|(_, finding)| finding.kind() != Found::Undecided)
            .map(|(graph, _)| graph.as_str())
    }

    /// Checks the sums that a skipped or repeated head, unit or verdict would upset.
    pub fn audit(&self) -> Result<(), SearchError> {
        let Tally { searched, mass, .. } = self.tally;
        let decided: u128 = self
            .tally
            .decided
            .values()
            .map(|&count| u128::from(count))
            .sum();
        if decided != u128::from(searched) {
            return self.fail(format!(
                "{searched} were searched, but the deciders' counts add up to {decided}"
            ));
        }
        (self.expected_mass).map_or(Ok(()), |expected| self.compare("mass", mass, expected))
    }

    /// Checks a sum over the units done against a formula for all of them.
    fn compare(&self, name: &str, sum: u128, expected: u128) -> Result<(), SearchError> {
        if sum > expected || (self.is_done() && sum != expected) {
            return self.fail(format!(
                "its units have the {name} {sum}, but the formula gives {expected}"
            ));
        }
        Ok(())
    }

    fn fail(&self, fault: String) -> Result<(), SearchError> {
        Err(SearchError::new(
            ErrorKind::FailedAudit,
            format!("split {} fails its audit: {fault}", self.parts),
        ))
    }
}
