//! The engines: what it means to run one work unit.

mod advising;
mod audit;
mod choice;
mod cover;
mod drops;
mod effort;
mod judge;
pub(crate) mod kernel;
pub(crate) mod quota;
pub(crate) mod sliver;
mod tally;
pub(crate) mod task;
#[cfg(test)]
mod tests;
pub(crate) mod trace;

use std::{
    ops::ControlFlow,
    sync::{Arc, atomic::AtomicBool},
};

pub use gapless_cover::Backend;
use gapless_generator::{Class, Heads, Plan};
use gapless_graph::{Random, Split};
use gapless_kernel::Proof;
use gapless_solver::Cascade;

pub use audit::AuditError;
use audit::Sampling;
pub use choice::{AnyEngine, Engine};
pub use effort::Effort;
use judge::{Halt, Judge};
use quota::Quota;
pub use tally::{Finding, Tally, UnitReport};

/// Raised whenever a unit's counters would come out differently. Its findings never do.
pub const ENGINE_VERSION: u32 = 5;

/// All that a unit's result depends on besides its split, and the back end.
#[derive(Clone, Debug)]
pub struct Settings {
    /// How graphs are settled.
    pub engine: Engine,
    /// Graphs with a vertex of lower degree are left out.
    pub min_degree: usize,
    /// Steers the heuristics and the audit's sample.
    pub seed: u64,
    /// Whether the audit checks every struck pair, not a sample.
    pub check_all: bool,
    /// `None` stands for the fastest. It changes no result.
    pub backend: Option<Backend>,
}

impl Settings {
    fn backend(&self) -> Backend {
        self.backend.unwrap_or_else(Backend::best)
    }
}

/// The work units of one split.
pub struct Work {
    settings: Settings,
    question: Question,
    enumeration: Enumeration,
    fingerprint: u64,
    quota: Option<Arc<Quota>>,
}

/// Which graphs a search is about, and how many colors it allows them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Question {
    pub class: Class,
    pub max_colors: Option<u32>,
}

impl Question {
    /// The cover knows nothing of a limit on colors, and a large split does not fit its words. A
    /// biregular graph's head leaves it next to no choice of tails, so heads outnumber graphs.
    pub fn suits_the_cover(&self, split: Split) -> bool {
        self.max_colors.is_none() && !split.is_large() && self.class.biregular.is_none()
    }

    /// Whether the class limits the degrees. Columns fill up there, and leave a head few tails.
    pub fn leaves_few_tails(&self) -> bool {
        self.class.max_degree.most() < usize::MAX
    }
}

enum Enumeration {
    Graphs(Plan),
    Heads(Heads),
    Kernel(Box<kernel::Units>),
}

impl Work {
    /// Lists the units.
    pub fn new(split: Split, settings: &Settings) -> Self {
        Self::asking(Question::default(), split, settings)
    }

    pub(crate) fn asking(question: Question, split: Split, settings: &Settings) -> Self {
        let (class, min_degree) = (&question.class, settings.min_degree);
        let heads = (settings.engine == Engine::Cover && question.suits_the_cover(split))
            .then(|| Heads::in_class(class, split, min_degree));
        let graphs = || Enumeration::Graphs(Plan::graphs_in(class, split, min_degree));
        Self {
            question,
            ..Self::of(
                heads.flatten().map_or_else(graphs, Enumeration::Heads),
                settings,
            )
        }
    }

    /// Lists the kernel's units. Of the settings, only the seed and the back end count.
    pub(crate) fn for_kernel(split: Split, settings: &Settings) -> Self {
        Self::of(
            Enumeration::Kernel(Box::new(kernel::Units::new(split))),
            settings,
        )
    }

    fn of(enumeration: Enumeration, settings: &Settings) -> Self {
        let fingerprint = match &enumeration {
            Enumeration::Graphs(plan) => plan.fingerprint(),
            Enumeration::Heads(heads) => heads.plan().fingerprint(),
            Enumeration::Kernel(units) => units.fingerprint(),
        };
        Self {
            settings: settings.clone(),
            question: Question::default(),
            enumeration,
            fingerprint,
            quota: None,
        }
    }

    /// The same work, whose units set their `stop` at a finding that the quota has no room for.
    pub(crate) fn within(self, quota: &Arc<Quota>) -> Self {
        let quota = Some(quota.clone());
        Self { quota, ..self }
    }

    /// The kernel's own record, if these are its units.
    pub(crate) fn proof(&self) -> Option<&Proof> {
        match &self.enumeration {
            Enumeration::Kernel(units) => Some(&units.proof),
            _ => None,
        }
    }

    pub(crate) fn covers_a_class(&self) -> bool {
        matches!(self.enumeration, Enumeration::Heads(_)) && self.question.class.is_restricted()
    }

    /// The number of units.
    pub fn units(&self) -> usize {
        match &self.enumeration {
            Enumeration::Graphs(plan) => plan.units(),
            Enumeration::Heads(heads) => heads.plan().units(),
            Enumeration::Kernel(units) => units.proof.starts().len(),
        }
    }

    /// A rough measure of the work in a unit.
    pub fn weight(&self, unit: usize) -> f64 {
        match &self.enumeration {
            Enumeration::Graphs(plan) => plan.weight(unit),
            Enumeration::Heads(heads) => heads.plan().weight(unit),
            Enumeration::Kernel(units) => units.weights[unit],
        }
    }

    /// The weight of all units, if they are those of a restricted class.
    pub(crate) fn restricted_weight(&self) -> Option<f64> {
        let weights = (0..self.units()).map(|unit| self.weight(unit));
        (self.question.class.is_restricted()).then(|| weights.fold(0.0, |sum, weight| sum + weight))
    }

    /// A number that changes whenever the list of units does.
    pub fn fingerprint(&self) -> u64 {
        self.fingerprint
    }

    /// What the masses of all units must add up to, by a closed formula.
    ///
    /// # Panics
    /// If there is no [`Self::counted_mass`], which takes a restricted class.
    pub fn expected_mass(&self) -> u128 {
        self.counted_mass().expect("the class can be counted")
    }

    /// [`Self::expected_mass`], or `None` for a restricted class that is too large to count.
    pub fn counted_mass(&self) -> Option<u128> {
        match &self.enumeration {
            Enumeration::Graphs(plan) => plan.counted_mass(),
            Enumeration::Heads(heads) => heads.plan().counted_mass(),
            Enumeration::Kernel(units) => Some(units.expected_mass()),
        }
    }

    /// Runs a unit. Returns `None` if `stop` was set before it was done.
    pub fn run(&self, unit: usize, stop: &AtomicBool) -> Result<Option<UnitReport>, AuditError> {
        Ok(self.run_as_set(unit, stop)?.map(|(report, _)| report))
    }

    /// Runs a unit to its end, and also says where the time went.
    pub fn measure(&self, unit: usize) -> Result<(UnitReport, Effort), AuditError> {
        Ok(self
            .run_as_set(unit, &AtomicBool::new(false))?
            .expect("nothing stops it"))
    }

    fn run_as_set(
        &self,
        unit: usize,
        stop: &AtomicBool,
    ) -> Result<Option<(UnitReport, Effort)>, AuditError> {
        let sampling = if self.settings.check_all {
            Sampling::Everything
        } else {
            Sampling::Pairs
        };
        self.run_sampled(unit, self.settings.seed, sampling, stop)
    }

    /// Runs about `pair_budget` pairs of a unit again, in whole heads chosen at random, with every
    /// struck pair checked. Returns the number of colorings checked. The kernel needs no such run,
    /// since every run of it checks them all.
    pub fn spot_check(&self, unit: usize, seed: u64, pair_budget: u64) -> Result<u64, AuditError> {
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
        let sampling = Sampling::Heads {
            one_in: size.div_ceil(pair_budget.max(1)).max(1),
        };
        let report = self.run_sampled(unit, seed, sampling, &AtomicBool::new(false))?;
        Ok(report.map_or(0, |(report, _)| report.tally.checked))
    }

    /// A unit's judge, and the source of its other random choices.
    fn begin<'a>(&'a self, unit: usize, seed: u64, stop: &'a AtomicBool) -> (Judge<'a>, Random) {
        let mut random = Random::new(seed).fork(self.fingerprint()).fork(unit as u64);
        let cascade = match self.settings.engine {
            Engine::Cover => Cascade::without_greedy(),
            Engine::Each => Cascade::with_greedy(),
        };
        let mut judge = Judge::new(cascade, self.question.max_colors, random.bits(), stop);
        judge.quota = self.quota.as_deref();
        (judge, random)
    }

    fn run_sampled(
        &self,
        unit: usize,
        seed: u64,
        sampling: Sampling,
        stop: &AtomicBool,
    ) -> Result<Option<(UnitReport, Effort)>, AuditError> {
        let mut effort = Effort::default();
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
                let mut run = cover::Run::new(self, heads, unit, sampling, random);
                let mass = heads.for_each(unit, |head| run.settle(head, &mut judge));
                effort = run.finish(&mut judge);
                mass
            }
            Enumeration::Kernel(units) => units.run(
                unit,
                self.settings.backend(),
                random,
                &mut judge,
                &mut effort,
            ),
        };
        effort.warm_since = judge.warm_since;
        match outcome {
            ControlFlow::Continue(mass) => Ok(Some((judge.finish(mass), effort))),
            ControlFlow::Break(Halt::Stopped) => Ok(None),
            ControlFlow::Break(Halt::Failed(error)) => Err(error),
        }
    }
}
