//! All that is known of one split of a search.

use std::collections::{BTreeMap, BTreeSet};

use gapless_graph::Split;
use serde::{Deserialize, Serialize};
use serde_with::{As, DisplayFromStr};

use super::{
    ledger::{Ledger, digest},
    provenance::COMMIT,
    receipt::Receipt,
};
use crate::engine::{ENGINE_VERSION, Finding, Found, Tally, UnitReport, Work};
use crate::{ErrorKind, Parameters, SearchError};

/// The field names are the checkpoint format. A new field needs a default.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SplitState {
    #[serde(with = "As::<DisplayFromStr>")]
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
    pub findings: BTreeMap<String, Finding>,
    pub units: Ledger,
    /// By unit, for some or all of those that are done.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub receipts: BTreeMap<usize, Receipt>,
}

impl SplitState {
    pub fn new(work: &Work) -> Self {
        Self {
            parts: work.split,
            fingerprint: work.fingerprint,
            expected_mass: work.expected_mass(),
            weight: work.restricted_weight(),
            tally: Tally::default(),
            cpu_seconds: 0.0,
            commits: BTreeSet::new(),
            engine_versions: BTreeSet::new(),
            findings: BTreeMap::new(),
            units: Ledger::new(work.units()),
            receipts: BTreeMap::new(),
        }
    }

    /// The same plan, with nothing done.
    pub fn emptied(&self) -> Self {
        Self {
            tally: Tally::default(),
            cpu_seconds: 0.0,
            commits: BTreeSet::new(),
            engine_versions: BTreeSet::new(),
            findings: BTreeMap::new(),
            units: Ledger::new(self.units.units()),
            receipts: BTreeMap::new(),
            ..*self
        }
    }

    /// Whether both divide the split into the same units.
    pub fn has_plan_of(&self, other: &Self) -> bool {
        let plan = |s: &Self| (s.parts, s.fingerprint, s.units.units(), s.expected_mass);
        plan(self) == plan(other)
    }

    /// How its plan differs from the one that this program makes, if it does.
    pub fn other_plan(&self, work: &Work) -> Option<String> {
        let describe = |plan: &Self| {
            let mass = (plan.expected_mass).map_or("unknown".to_owned(), |mass| mass.to_string());
            let (units, fingerprint) = (plan.units.units(), plan.fingerprint);
            format!("{units} units, mass {mass}, fingerprint {fingerprint}")
        };
        let [stored, fresh] = [self, &Self::new(work)].map(describe);
        (stored != fresh).then(|| {
            format!(
                "the stored plan of split {} ({stored}) is not the one that this program makes ({fresh})",
                self.parts
            )
        })
    }

    /// Refuses to go on with a split that this program divides in another way.
    pub fn must_have_plan_of(&self, work: &Work) -> Result<(), SearchError> {
        self.other_plan(work).map_or(Ok(()), |how| {
            let advice = "Finish with the version in run.json";
            let message = format!("an incompatible version began this search: {how}. {advice}");
            Err(SearchError::new(ErrorKind::OtherRelease, message))
        })
    }

    /// An engine version that gives each unit the digest that it has here, this program's if that
    /// does. Two searches with equal parameters and equal such versions must have equal digests.
    pub fn counting(&self, parameters: &Parameters) -> Option<u32> {
        let has_few_tails = self.tally.heads > 0 && parameters.leaves_few_tails();
        let unchanged = if has_few_tails { 5 } else { 4 }..=ENGINE_VERSION;
        let versions = &self.engine_versions;
        match versions.iter().all(|version| unchanged.contains(version)) {
            true => Some(ENGINE_VERSION),
            false => versions.first().copied().filter(|_| versions.len() == 1),
        }
    }

    pub fn is_done(&self) -> bool {
        self.units.missing().next().is_none()
    }

    /// How many these units are, and how many of them are done.
    pub fn count_among(&self, units: impl Iterator<Item = usize>) -> (usize, usize) {
        units.fold((0, 0), |(all, done), unit| {
            (all + 1, done + usize::from(self.units.done_set()[unit]))
        })
    }

    /// The graphs searched so far, unless the cover searched them: it counts pairs.
    pub fn graphs_met(&self) -> Option<u128> {
        (self.tally.heads == 0).then_some(self.tally.searched.into())
    }

    /// Counts a unit that this program did.
    pub fn record(&mut self, unit: usize, report: UnitReport) {
        let receipt = Receipt::new(&report.tally, report.cpu_seconds);
        self.count(unit, &report.tally, report.cpu_seconds, receipt);
        self.drop_spent_receipts();
        self.commits.insert(COMMIT.to_owned());
        self.engine_versions.insert(ENGINE_VERSION);
        for (graph, finding) in report.findings {
            self.note(graph, finding);
        }
    }

    pub fn count(&mut self, unit: usize, tally: &Tally, cpu_seconds: f64, receipt: Receipt) {
        self.units.mark(unit, digest(tally));
        self.tally += tally;
        self.cpu_seconds += cpu_seconds;
        self.receipts.insert(unit, receipt);
    }

    /// A finished split includes any other, so it never needs to be taken apart.
    pub fn drop_spent_receipts(&mut self) {
        if self.is_done() {
            self.receipts.clear();
        }
    }

    /// If none of its units `is_counted` here, it adds only uncolorable graphs, which are never lost.
    pub fn take_findings(&mut self, other: &Self, is_counted: bool) {
        if is_counted {
            self.commits.extend(other.commits.iter().cloned());
            self.engine_versions.extend(&other.engine_versions);
        }
        for (graph, finding) in &other.findings {
            if is_counted || finding.uncolorable {
                self.note(graph.clone(), finding.clone());
            }
        }
    }

    fn note(&mut self, graph: String, finding: Finding) {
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
    pub(super) fn compare(&self, name: &str, sum: u128, expected: u128) -> Result<(), SearchError> {
        if sum > expected || (self.is_done() && sum != expected) {
            return self.fail(format!(
                "its units have the {name} {sum}, but the formula gives {expected}"
            ));
        }
        Ok(())
    }

    fn fail(&self, fault: String) -> Result<(), SearchError> {
        Err(SearchError::failed_audit(fault).about(format!("split {} fails its audit", self.parts)))
    }
}
