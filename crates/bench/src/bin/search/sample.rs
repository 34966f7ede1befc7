//! Timing a random sample of a split's units, in this process.

use std::ops::ControlFlow;

use gapless_bench::{Result, Usage};
use gapless_driver::{Backend, Engine, Parameters, Tally, Target, Work};
use gapless_generator::Heads;
use gapless_graph::{Random, Split};

/// Some or all units of one split.
#[derive(Default)]
pub struct Sample {
    units: usize,
    pub tally: Tally,
    pub colorings: u64,
    /// Of each unit that ran.
    pub seconds: Vec<f64>,
    /// In the generator, the pools, the cascade and the audit.
    parts: [f64; 4],
}

impl Sample {
    pub fn take(
        split: Split,
        engine: Engine,
        backend: Backend,
        mut wants_more: impl FnMut(&Self) -> bool,
    ) -> Result<Self> {
        let mut parameters = Parameters::new(Target::Split(split));
        parameters.engine = engine;
        let work = Work::new(&parameters, split, Some(backend));
        // The kernel's walk cannot be timed apart, so its time goes with that of the bundles.
        let heads = Heads::new(split, 2).filter(|_| engine != Engine::Kernel);
        let mut units: Vec<usize> = (0..work.units()).collect();
        Random::new(1).shuffle(&mut units);
        let mut sample = Self {
            units: units.len(),
            ..Self::default()
        };
        while let Some(unit) = units.pop_if(|_| wants_more(&sample)) {
            let report = work.run_to_end(unit)?;
            let effort = report.effort;
            let list = |heads: &Heads| heads.for_each(unit, |_| ControlFlow::<()>::Continue(()));
            let before = Usage::of_this_process().cpu_seconds;
            let _ = std::hint::black_box(heads.as_ref().map(list));
            sample.parts[0] += Usage::of_this_process().cpu_seconds - before;
            let times = [effort.pools, effort.cascade, effort.audit];
            for (part, time) in sample.parts[1..].iter_mut().zip(times) {
                *part += time.as_secs_f64();
            }
            sample.seconds.push(report.cpu_seconds);
            sample.colorings += effort.colorings;
            sample.tally += &report.tally;
        }
        if units.is_empty() && Some(sample.tally.mass) != work.expected_mass() {
            return Err(format!("the enumeration audit of {split} failed").into());
        }
        Ok(sample)
    }

    pub fn spent(&self) -> f64 {
        self.seconds.iter().sum()
    }

    /// The CPU seconds of the whole split, and the variance of that figure.
    pub fn total(&self) -> (f64, f64) {
        let (ran, units) = (self.seconds.len().max(1) as f64, self.units as f64);
        let mean = self.spent() / ran;
        let squares: f64 = self
            .seconds
            .iter()
            .map(|seconds| (seconds - mean).powi(2))
            .sum();
        (
            units * mean,
            units * (units - ran) * squares / (ran * (ran - 1.0).max(1.0)),
        )
    }

    pub fn print(&self, split: Split) {
        let (heads, pairs) = (self.tally.heads as f64, self.tally.searched as f64);
        let covered = self
            .tally
            .decided
            .get("cover")
            .map_or(0.0, |&pairs| pairs as f64);
        let [generator, pools, cascade, audit] = self.parts.map(|part| 100.0 * part / self.spent());
        println!(
            "| {split} | {} of {} | {:.1} | {:.0} | {:.0} | {:.0} | {:.1e} | {generator:.0} / {pools:.0} / {:.0} / {cascade:.0} / {audit:.0} |",
            self.seconds.len(),
            self.units,
            self.total().0,
            heads / self.spent(),
            pairs / heads,
            self.colorings as f64 / heads,
            1.0 - covered / pairs,
            100.0 - generator - pools - cascade - audit,
        );
    }
}
