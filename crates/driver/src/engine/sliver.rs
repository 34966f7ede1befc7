//! Timing a small random part of a unit, to learn what all of it would cost.

use std::sync::atomic::AtomicBool;

use cpu_time::ThreadTime;
use gapless_graph::Random;

use super::{Enumeration, Work};
use crate::SearchError;

/// What a sliver says of its unit.
#[derive(Clone, Copy, Debug)]
pub struct Probe {
    /// The CPU seconds of filling the pools, which a unit does once, as a sliver does.
    pub warm_up: f64,
    /// The sliver's other CPU seconds, and about its weight.
    pub spent: f64,
    pub weight: f64,
    /// The unit's CPU seconds and its count of `searched`. Both are right on average.
    pub seconds: f64,
    pub searched: f64,
    /// Whether the sliver was all of the unit.
    pub is_exact: bool,
    /// Whether it was stopped, so that it gives too little of both.
    pub is_cut_short: bool,
}

impl Work {
    /// Runs a random part of a unit, of about `weight` or less.
    pub(crate) fn probe(
        &self,
        unit: usize,
        weight: f64,
        random: &mut Random,
        stop: &AtomicBool,
    ) -> Result<Probe, SearchError> {
        let sliver = (self.weights[unit] > weight).then(|| self.sliver(unit, weight, random));
        let sliver = sliver.flatten().filter(|&(.., chance)| chance < 1.0);
        let (work, unit, chance) = match &sliver {
            Some((work, unit, chance)) => (work, *unit, *chance),
            None => (self, unit, 1.0),
        };
        let start = ThreadTime::now().as_duration();
        let report = work.run_sampled(unit, self.parameters.seed, self.sampling(), stop)?;
        let effort = report.as_ref().map(|report| report.effort);
        let warm_since = effort.and_then(|effort| effort.warm_since).unwrap_or(start);
        let warm_up = (warm_since - start).as_secs_f64();
        let spent = (ThreadTime::now().as_duration() - warm_since).as_secs_f64();
        Ok(Probe {
            warm_up,
            spent,
            weight: work.weights[unit] * chance,
            seconds: warm_up + spent / chance,
            searched: report
                .as_ref()
                .map_or(0.0, |report| report.tally.searched as f64 / chance),
            is_exact: sliver.is_none() && report.is_some(),
            is_cut_short: report.is_none(),
        })
    }

    /// Other work, its unit that is a random part of this one, and the chance of that part.
    fn sliver(&self, unit: usize, weight: f64, random: &mut Random) -> Option<(Self, usize, f64)> {
        let (enumeration, unit, chance) = match &self.enumeration {
            Enumeration::Graphs(plan) => {
                let (plan, chance) = plan.sliver(unit, weight, random);
                (Enumeration::Graphs(plan), 0, chance)
            }
            Enumeration::Heads(heads) => {
                let (heads, chance) = heads.sliver(unit, weight, random);
                (Enumeration::Heads(heads), 0, chance)
            }
            Enumeration::Kernel(units) => {
                let (units, chance) = units.sliver(unit, weight, random)?;
                (Enumeration::Kernel(Box::new(units)), 1, chance)
            }
        };
        let work = Self::of(enumeration, &self.parameters, self.split, self.backend);
        Some((work, unit, chance))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Engine, Parameters, Target};

    #[test]
    fn slivers_give_their_units_count_on_average() {
        let (split, stop) = ("5+7".parse().unwrap(), AtomicBool::new(false));
        for (engine, edges) in [
            (Engine::Cover, None),
            (Engine::Each, None),
            (Engine::Kernel, None),
            (Engine::Cover, Some("..20")),
            (Engine::Each, Some("..18")),
        ] {
            let mut parameters = Parameters::new(Target::Split(split));
            parameters.engine = engine;
            edges
                .into_iter()
                .for_each(|edges| parameters.class.edges = edges.parse().unwrap());
            let work = Work::new(&parameters, split, None);
            let heaviest = |a: &usize, b: &usize| work.weights[*a].total_cmp(&work.weights[*b]);
            let unit = (0..work.units()).max_by(heaviest).unwrap();
            let truth = work.run_to_end(unit).unwrap().tally.searched as f64;
            let mut random = Random::new(1);
            let mut probe = || {
                work.probe(unit, work.weights[unit] / 40.0, &mut random, &stop)
                    .unwrap()
            };
            let probes = [(); 300].map(|()| probe());
            let mean = probes.iter().map(|probe| probe.searched).sum::<f64>() / 300.0;
            assert!(probes.iter().all(|probe| !probe.is_exact), "{engine}");
            assert!(
                (mean / truth - 1.0).abs() < 0.12,
                "{engine}: {mean} for {truth}"
            );
        }
    }
}
