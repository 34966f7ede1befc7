//! Hands single graphs to the cascade and keeps a unit's record.

use std::{
    collections::BTreeMap,
    ops::ControlFlow,
    sync::atomic::{AtomicBool, Ordering},
    time::Duration,
};

use cpu_time::ThreadTime;
use gapless_graph::{BitMatrix, Random};
use gapless_solver::{Cascade, Decider, Decision, Verdict};

use super::{AuditError, Finding, Tally, UnitReport, quota::Quota};

/// Why a unit ends early.
pub(super) enum Halt {
    Stopped,
    Failed(AuditError),
}

/// Ends the unit if a check has failed.
#[inline]
pub(super) fn halt_on<T>(checked: Result<T, AuditError>) -> ControlFlow<Halt, T> {
    checked.map_or_else(
        |error| ControlFlow::Break(Halt::Failed(error)),
        ControlFlow::Continue,
    )
}

/// The cascade has SAT confirm every refutation, unless a degree is above the limit.
fn deciders(refuter: Decider) -> String {
    match refuter {
        Decider::Counting => refuter.to_string(),
        _ => format!("{refuter} {}", Decider::Sat),
    }
}

pub(super) struct Judge<'a> {
    cascade: Cascade,
    max_colors: Option<u32>,
    random: Random,
    stop: &'a AtomicBool,
    pub quota: Option<&'a Quota>,
    decided: BTreeMap<Option<Decider>, u64>,
    /// The pairs that were closed without the cascade.
    pub covered: u64,
    pub report: UnitReport,
    /// The thread's CPU time when the first head was settled, which filled the pools.
    pub warm_since: Option<Duration>,
}

impl<'a> Judge<'a> {
    pub fn new(cascade: Cascade, max_colors: Option<u32>, seed: u64, stop: &'a AtomicBool) -> Self {
        let (decided, report) = Default::default();
        Self {
            cascade,
            max_colors,
            random: Random::new(seed),
            stop,
            quota: None,
            decided,
            covered: 0,
            report,
            warm_since: None,
        }
    }

    #[inline]
    pub fn note_head(&mut self) {
        self.warm_since
            .get_or_insert_with(|| ThreadTime::now().as_duration());
    }

    #[inline]
    pub fn heed_stop(&self) -> ControlFlow<Halt> {
        match self.stop.load(Ordering::Relaxed) {
            true => ControlFlow::Break(Halt::Stopped),
            false => ControlFlow::Continue(()),
        }
    }

    /// Decides a graph that is in canonical form.
    pub fn decide(&mut self, matrix: &BitMatrix) -> ControlFlow<Halt> {
        let Some(limit) = self.max_colors else {
            return self.color(matrix).map_continue(drop);
        };
        let within = (self.cascade).decide_within(matrix, limit, self.random.bits(), self.stop);
        self.heed_stop()?;
        let (Verdict::NoneWithin(_), Some(refuter)) = (&within.verdict, within.decider) else {
            return self.record(matrix, within).map_continue(drop);
        };
        // Too few colors are no reason to call a graph uncolorable.
        if self.color(matrix)?.is_some() {
            self.note(Finding {
                matrix: *matrix,
                uncolorable: false,
                deciders: deciders(refuter),
            })?;
        }
        ControlFlow::Continue(())
    }

    /// Decides a graph with any number of colors, and returns its colors if it has any.
    pub fn color(&mut self, matrix: &BitMatrix) -> ControlFlow<Halt, Option<Vec<u32>>> {
        let decision = self.decision(matrix)?;
        self.record(matrix, decision)
    }

    fn record(
        &mut self,
        matrix: &BitMatrix,
        decision: Decision,
    ) -> ControlFlow<Halt, Option<Vec<u32>>> {
        *self.decided.entry(decision.decider).or_default() += 1;
        if let Verdict::Colorable(colors) = decision.verdict {
            self.report.tally.checked += 1;
            return ControlFlow::Continue(Some(colors));
        }
        let refuter = decision
            .decider
            .filter(|_| decision.verdict == Verdict::Uncolorable);
        self.note(Finding {
            matrix: *matrix,
            uncolorable: refuter.is_some(),
            deciders: refuter.map_or(String::new(), deciders),
        })?;
        ControlFlow::Continue(None)
    }

    /// A unit with no room for a finding is abandoned, so none is recorded without it.
    fn note(&mut self, finding: Finding) -> ControlFlow<Halt> {
        if self.quota.is_some_and(|quota| !quota.admits_another()) {
            self.stop.store(true, Ordering::Relaxed);
        }
        self.report.findings.push(finding);
        self.heed_stop()
    }

    /// Asks the cascade, and records nothing.
    pub fn decision(&mut self, matrix: &BitMatrix) -> ControlFlow<Halt, Decision> {
        let decision = self.cascade.decide(matrix, self.random.bits(), self.stop);
        // A stopped cascade says "undecided", which must not go on record.
        self.heed_stop()?;
        ControlFlow::Continue(decision)
    }

    /// How many graphs the cascade has been given.
    pub fn calls(&self) -> u64 {
        self.decided.values().sum()
    }

    /// The unit's record, with a count for each decider that was used.
    pub fn finish(mut self, mass: u128) -> UnitReport {
        let tally = &mut self.report.tally;
        tally.mass = mass;
        let named = self
            .decided
            .iter()
            .map(|(decider, &count)| (decider.map_or(Tally::UNDECIDED, Decider::name), count));
        for (name, count) in named
            .chain([("cover", self.covered)])
            .filter(|&(_, count)| count > 0)
        {
            tally.decided.insert(name.to_owned(), count);
        }
        self.report
    }
}
