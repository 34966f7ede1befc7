//! Hands single graphs to the cascade and keeps a unit's record.

use std::{
    collections::BTreeMap,
    ops::ControlFlow,
    sync::atomic::{AtomicBool, Ordering},
};

use gapless_graph::{BitMatrix, Random};
use gapless_solver::{Cascade, Decider, Decision, Verdict};

use super::{AuditError, Finding, Tally, UnitReport};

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

pub(super) struct Judge<'a> {
    cascade: Cascade,
    random: Random,
    stop: &'a AtomicBool,
    decided: BTreeMap<Option<Decider>, u64>,
    /// The pairs that were closed without the cascade.
    pub covered: u64,
    pub report: UnitReport,
}

impl<'a> Judge<'a> {
    pub fn new(cascade: Cascade, seed: u64, stop: &'a AtomicBool) -> Self {
        let (decided, report) = Default::default();
        Self {
            cascade,
            random: Random::new(seed),
            stop,
            decided,
            covered: 0,
            report,
        }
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
        self.color(matrix).map_continue(drop)
    }

    /// Decides a graph, and returns its colors if it has any.
    pub fn color(&mut self, matrix: &BitMatrix) -> ControlFlow<Halt, Option<Vec<u32>>> {
        let decision = self.decision(matrix)?;
        *self.decided.entry(decision.decider).or_default() += 1;
        if let Verdict::Colorable(colors) = decision.verdict {
            self.report.tally.checked += 1;
            return ControlFlow::Continue(Some(colors));
        }
        let refuter = decision
            .decider
            .filter(|_| decision.verdict == Verdict::Uncolorable);
        self.report.findings.push(Finding {
            matrix: *matrix,
            uncolorable: refuter.is_some(),
            deciders: refuter.map_or(String::new(), |first| format!("{first} {}", Decider::Sat)),
        });
        ControlFlow::Continue(None)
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
