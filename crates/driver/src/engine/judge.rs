//! Hands single graphs to the cascade and keeps a unit's record.

use std::{
    collections::BTreeMap,
    ops::ControlFlow,
    sync::atomic::{AtomicBool, AtomicIsize, Ordering},
};

use cpu_time::ThreadTime;
use gapless_graph::{BitMatrix, Random, graph6};
use gapless_solver::{Answer, Cascade, Goal, Method, Origin, Ruling};

use super::report::{Finding, Tally, UnitReport};
use crate::{Engine, Parameters, SearchError};

/// Why a unit ends early.
pub(super) enum Halt {
    Stopped,
    Failed(SearchError),
}

/// Ends the unit if a check has failed.
#[inline]
pub(super) fn halt_on<T>(checked: Result<T, SearchError>) -> ControlFlow<Halt, T> {
    checked.map_or_else(
        |error| ControlFlow::Break(Halt::Failed(error)),
        ControlFlow::Continue,
    )
}

pub(super) fn graph6_of(matrix: &BitMatrix) -> String {
    graph6::encode(&matrix.to_graph())
}

pub(super) struct Judge<'a> {
    parameters: &'a Parameters,
    random: Random,
    stop: &'a AtomicBool,
    room: &'a AtomicIsize,
    decided: BTreeMap<Option<Method>, u64>,
    /// The pairs that were closed without the cascade.
    pub covered: u64,
    pub report: UnitReport,
}

impl<'a> Judge<'a> {
    pub fn new(
        parameters: &'a Parameters,
        seed: u64,
        stop: &'a AtomicBool,
        room: &'a AtomicIsize,
    ) -> Self {
        Self {
            parameters,
            random: Random::new(seed),
            stop,
            room,
            decided: BTreeMap::new(),
            covered: 0,
            report: UnitReport::default(),
        }
    }

    #[inline]
    pub fn note_head(&mut self) {
        (self.report.effort.warm_since).get_or_insert_with(|| ThreadTime::now().as_duration());
    }

    #[inline]
    pub fn heed_stop(&self) -> ControlFlow<Halt> {
        match self.stop.load(Ordering::Relaxed) {
            true => ControlFlow::Break(Halt::Stopped),
            false => ControlFlow::Continue(()),
        }
    }

    /// Asks the cascade, and records nothing.
    pub fn ask(&mut self, matrix: &BitMatrix, limit: Option<u32>) -> ControlFlow<Halt, Answer> {
        let origin = match self.parameters.engine {
            Engine::Each => Origin::Typical,
            Engine::Cover | Engine::Kernel => Origin::Leftover,
        };
        let cascade = Cascade::for_search(origin, self.random.bits(), self.stop);
        let answer = cascade.answer_matrix(matrix, limit);
        // A stopped cascade says "undecided", which must not go on record.
        self.heed_stop()?;
        ControlFlow::Continue(answer)
    }

    /// Decides a graph that is in canonical form.
    pub fn decide(&mut self, matrix: &BitMatrix) -> ControlFlow<Halt> {
        let answer = self.ask(matrix, self.parameters.max_colors)?;
        if !matches!(answer.ruling, Ruling::None(Goal::Within(_))) {
            self.record(matrix, answer)?;
        // Too few colors are no reason to call a graph uncolorable.
        } else if self.color(matrix)?.is_some() {
            self.note(matrix, &answer)?;
        }
        ControlFlow::Continue(())
    }

    /// Decides a graph with any number of colors, and returns its colors if it has any.
    pub fn color(&mut self, matrix: &BitMatrix) -> ControlFlow<Halt, Option<Vec<u32>>> {
        let answer = self.ask(matrix, None)?;
        self.record(matrix, answer)
    }

    fn record(
        &mut self,
        matrix: &BitMatrix,
        answer: Answer,
    ) -> ControlFlow<Halt, Option<Vec<u32>>> {
        *self.decided.entry(answer.method).or_default() += 1;
        let Ruling::Colorable(colors) = answer.ruling else {
            return self.note(matrix, &answer).map_continue(|()| None);
        };
        self.report.tally.checked += 1;
        ControlFlow::Continue(Some(colors))
    }

    /// A unit with no room for a finding is abandoned, so none is recorded without it.
    fn note(&mut self, matrix: &BitMatrix, answer: &Answer) -> ControlFlow<Halt> {
        if self.room.fetch_sub(1, Ordering::Relaxed) <= 0 {
            self.stop.store(true, Ordering::Relaxed);
        }
        let finding = Finding {
            uncolorable: answer.ruling == Ruling::Uncolorable,
            needs_more_colors: matches!(answer.ruling, Ruling::None(Goal::Within(_))),
            // The cascade has SAT confirm every refutation, unless a degree is above the limit.
            deciders: match answer.method {
                None => String::new(),
                Some(Method::Counting) => Method::Counting.name().to_owned(),
                Some(refuter) => format!("{} {}", refuter.name(), Method::Sat.name()),
            },
        };
        self.report.findings.push((graph6_of(matrix), finding));
        self.heed_stop()
    }

    /// How many graphs the cascade has been given.
    pub fn calls(&self) -> u64 {
        self.decided.values().sum()
    }

    /// The unit's record, with a count for each decider that was used.
    pub fn finish(mut self, mass: u128) -> UnitReport {
        let named = (self.decided.iter())
            .map(|(method, &count)| (method.map_or(Tally::UNDECIDED, Method::name), count));
        let used = (named.chain([("cover", self.covered)])).filter(|&(_, count)| count > 0);
        self.report.tally.decided = used.map(|(name, count)| (name.to_owned(), count)).collect();
        self.report.tally.mass = mass;
        self.report
    }
}
