//! Hands single graphs to the cascade and keeps a unit's record.

use std::{
    collections::BTreeMap,
    ops::ControlFlow,
    sync::atomic::{AtomicBool, Ordering},
};

use gapless_graph::{BitMatrix, Random};
use gapless_solver::{Cascade, Decider, Verdict};

use super::{AuditError, Finding, UnitReport};

/// Why a unit ends early.
pub(super) enum Halt {
    Stopped,
    Failed(AuditError),
}

pub(super) struct Judge<'a> {
    cascade: Cascade,
    random: Random,
    stop: &'a AtomicBool,
    decided: BTreeMap<Option<Decider>, u64>,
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
        let decision = self.cascade.decide(matrix, self.random.bits(), self.stop);
        // A stopped cascade says "undecided", which must not go on record.
        self.heed_stop()?;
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

    /// Credits the cover with whatever was searched and never came to the cascade.
    pub fn finish(mut self, mass: u128) -> UnitReport {
        let tally = &mut self.report.tally;
        tally.mass = mass;
        let covered = tally.searched - self.decided.values().sum::<u64>();
        let named = self
            .decided
            .iter()
            .map(|(decider, &count)| (decider.map_or("none", Decider::name), count));
        for (name, count) in named
            .chain([("cover", covered)])
            .filter(|&(_, count)| count > 0)
        {
            tally.decided.insert(name.to_owned(), count);
        }
        self.report
    }
}
