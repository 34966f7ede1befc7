//! The engines: what it means to run one work unit.

mod advising;
mod audit;
mod cover;
mod drops;
mod judge;
pub(crate) mod kernel;
mod report;
pub(crate) mod sliver;
#[cfg(test)]
mod tests;
pub(crate) mod trace;

use std::{
    ops::ControlFlow,
    sync::Arc,
    sync::atomic::{AtomicBool, AtomicIsize},
};

use cpu_time::ThreadTime;
use gapless_cover::Backend;
use gapless_generator::{Heads, Plan};
use gapless_graph::{Random, Split};

use crate::{Engine, Parameters, SearchError};
use audit::Sampling;
use judge::{Halt, Judge};
pub use report::{Effort, Finding, Found, Tally, UnitReport};

/// Raised whenever a unit's counters would come out differently. Its findings never do.
pub const ENGINE_VERSION: u32 = 5;

/// The work units of one split.
pub struct Work {
    parameters: Parameters,
    pub(crate) split: Split,
    backend: Backend,
    enumeration: Enumeration,
    /// A number that changes whenever the list of units does.
    pub(crate) fingerprint: u64,
    /// A rough measure of the work in each unit.
    pub(crate) weights: Vec<f64>,
    /// How many more findings the whole search may keep in memory. Units set their `stop` at one more.
    pub(crate) room: Arc<AtomicIsize>,
}

enum Enumeration {
    Graphs(Plan),
    Heads(Heads),
    Kernel(Box<kernel::Units>),
}

impl Work {
    /// Lists the units of one of the search's splits. No `backend` means the fastest.
    pub fn new(parameters: &Parameters, split: Split, backend: Option<Backend>) -> Self {
        let (class, min_degree) = (&parameters.class, parameters.min_degree);
        let by_heads = match parameters.engine_of(split) {
            Engine::Kernel => Some(Enumeration::Kernel(Box::new(kernel::Units::new(split)))),
            Engine::Cover => Heads::in_class(class, split, min_degree).map(Enumeration::Heads),
            Engine::Each => None,
        };
        let by_graphs = || Enumeration::Graphs(Plan::graphs_in(class, split, min_degree));
        let units = by_heads.unwrap_or_else(by_graphs);
        let backend = backend.unwrap_or_else(Backend::best);
        Self::of(units, parameters, split, backend)
    }

    fn of(units: Enumeration, parameters: &Parameters, split: Split, backend: Backend) -> Self {
        let (fingerprint, weights) = match &units {
            Enumeration::Graphs(plan) => (plan.fingerprint(), plan.weights()),
            Enumeration::Heads(heads) => (heads.plan().fingerprint(), heads.plan().weights()),
            Enumeration::Kernel(units) => (units.fingerprint(), units.weights.clone()),
        };
        Self {
            parameters: parameters.clone(),
            split,
            backend,
            enumeration: units,
            fingerprint,
            weights,
            room: Arc::new(isize::MAX.into()),
        }
    }

    /// The kernel's units, if these are.
    pub(crate) fn kernel(&self) -> Option<&kernel::Units> {
        match &self.enumeration {
            Enumeration::Kernel(units) => Some(units),
            _ => None,
        }
    }

    pub(crate) fn covers_a_class(&self) -> bool {
        matches!(self.enumeration, Enumeration::Heads(_)) && self.parameters.class.is_restricted()
    }

    /// The number of units.
    pub fn units(&self) -> usize {
        self.weights.len()
    }

    /// The weight of all units, if they are those of a restricted class.
    pub(crate) fn restricted_weight(&self) -> Option<f64> {
        let total = self.weights.iter().fold(0.0, |sum, weight| sum + weight);
        self.parameters.class.is_restricted().then_some(total)
    }

    /// What the masses of all units must add up to, unless a class is too large to count.
    pub fn expected_mass(&self) -> Option<u128> {
        match &self.enumeration {
            Enumeration::Graphs(plan) => plan.expected_mass(),
            Enumeration::Heads(heads) => heads.plan().expected_mass(),
            Enumeration::Kernel(units) => units.expected_mass(),
        }
    }

    /// Runs a unit on this thread. Returns `None` if `stop` was set before it was done.
    pub fn run(&self, unit: usize, stop: &AtomicBool) -> Result<Option<UnitReport>, SearchError> {
        (self.run_sampled(unit, self.parameters.seed, self.sampling(), stop))
            .map_err(|error| error.about(self.name_of(unit)))
    }

    /// [`Self::run`] with nothing to stop it.
    pub fn run_to_end(&self, unit: usize) -> Result<UnitReport, SearchError> {
        Ok((self.run(unit, &AtomicBool::new(false))?).expect("nothing stops it"))
    }

    pub(crate) fn name_of(&self, unit: usize) -> String {
        format!("unit {unit} of split {}", self.split)
    }

    fn sampling(&self) -> Sampling {
        match self.parameters.check_all {
            true => Sampling::Everything,
            false => Sampling::Pairs,
        }
    }

    /// Runs about `pairs` pairs of a unit again, in whole heads chosen at random, with every struck
    /// pair checked. Returns the number of colorings checked. The kernel needs no such run, since
    /// every run of it checks them all.
    pub(crate) fn spot_check(
        &self,
        unit: usize,
        seed: u64,
        pairs: u64,
    ) -> Result<u64, SearchError> {
        let mut size = 0;
        let mut add = |more| {
            size += more;
            ControlFlow::<()>::Continue(())
        };
        let _ = match &self.enumeration {
            Enumeration::Graphs(plan) => plan.for_each_graph(unit, |_| add(1)),
            Enumeration::Heads(heads) => heads.for_each(unit, |head| add(head.pairs())),
            Enumeration::Kernel(_) => return Ok(0),
        };
        let one_in = size.div_ceil(pairs.max(1)).max(1);
        let report = self.run_sampled(unit, seed, Sampling::Heads { one_in }, &false.into());
        let report = report.map_err(|error| error.about(self.name_of(unit)))?;
        Ok(report.map_or(0, |report| report.tally.checked))
    }

    /// A unit's judge, and the source of its other random choices.
    fn begin<'a>(&'a self, unit: usize, seed: u64, stop: &'a AtomicBool) -> (Judge<'a>, Random) {
        let mut random = Random::new(seed).fork(self.fingerprint).fork(unit as u64);
        let judge = Judge::new(&self.parameters, random.bits(), stop, &self.room);
        (judge, random)
    }

    fn run_sampled(
        &self,
        unit: usize,
        seed: u64,
        sampling: Sampling,
        stop: &AtomicBool,
    ) -> Result<Option<UnitReport>, SearchError> {
        let clock = ThreadTime::now();
        let (mut judge, mut random) = self.begin(unit, seed, stop);
        let outcome = match &self.enumeration {
            Enumeration::Graphs(plan) => plan.for_each_graph(unit, |matrix| {
                if sampling.passes_over(&mut random) {
                    return ControlFlow::Continue(());
                }
                judge.report.tally.searched += 1;
                judge.decide(matrix)
            }),
            Enumeration::Heads(heads) => {
                let mut covering = cover::CoverRun::new(self, heads, unit, sampling, random);
                let mass = heads.for_each(unit, |head| covering.settle(head, &mut judge));
                covering.finish(&mut judge.report);
                mass
            }
            Enumeration::Kernel(units) => units.run(unit, self.backend, random, &mut judge),
        };
        judge.report.cpu_seconds = clock.elapsed().as_secs_f64();
        match outcome {
            ControlFlow::Continue(mass) => Ok(Some(judge.finish(mass))),
            ControlFlow::Break(Halt::Stopped) => Ok(None),
            ControlFlow::Break(Halt::Failed(error)) => Err(error),
        }
    }
}
