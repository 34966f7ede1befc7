//! What a search would cost, from a random sample of its units.

use std::{
    fmt,
    sync::Arc,
    time::{Duration, Instant},
};

use gapless_generator::connected_graphs;
use gapless_graph::{Random, Split};
use rayon::prelude::*;

use super::task::Task;
use crate::{
    Parameters, SearchError,
    words::{aligned, counted, grouped, time_span},
};

/// Every split gets this many samples, however short the time, so that its spread is known.
const LEAST_SAMPLES: usize = 4;

/// A forecast of CPU time.
pub struct Estimate {
    samples: Vec<Sample>,
    is_restricted: bool,
}

/// The first units of a split, in a random order.
struct Sample {
    split: Split,
    units: Vec<Task>,
    weights: Vec<f64>,
    seconds: Vec<f64>,
    searched: Vec<f64>,
}

/// CPU seconds, and the half-width of their 95% confidence interval.
#[derive(Clone, Copy)]
struct Cost {
    seconds: f64,
    margin: f64,
}

/// Samples units on the current rayon pool for about `time`, most where most of the cost is.
pub fn estimate(parameters: &Parameters, time: Duration) -> Result<Estimate, SearchError> {
    let start = Instant::now();
    let (mut splits, class) = (parameters.splits()?, parameters.class);
    let is_restricted = class.is_restricted();
    splits.retain(|&split| !is_restricted || class.occurs_in(split, parameters.min_degree));
    let mut samples: Vec<_> = splits
        .par_iter()
        .map(|&split| Sample::new(split, parameters))
        .collect();
    let mut wanted = vec![LEAST_SAMPLES; samples.len()];
    loop {
        (samples.par_iter_mut().zip(&wanted))
            .try_for_each(|(sample, &count)| sample.grow_to(count))?;
        if start.elapsed() >= time || samples.iter().all(Sample::is_whole) {
            return Ok(Estimate {
                samples,
                is_restricted,
            });
        }
        let costs: Vec<_> = samples.iter().map(|sample| sample.cost().seconds).collect();
        for _ in 0..2 * rayon::current_num_threads() {
            let need = |index: usize| costs[index] / wanted[index] as f64;
            let open =
                (0..samples.len()).filter(|&index| wanted[index] < samples[index].units.len());
            if let Some(neediest) = open.max_by(|&a, &b| need(a).total_cmp(&need(b))) {
                wanted[neediest] += 1;
            }
        }
    }
}

impl Sample {
    fn new(split: Split, parameters: &Parameters) -> Self {
        let work = Arc::new(parameters.work(split, None));
        let mut units = Task::each(split, &work, 0..work.units());
        Random::new(parameters.seed).shuffle(&mut units);
        Self {
            split,
            weights: units.iter().map(|task| work.weight(task.unit)).collect(),
            units,
            seconds: Vec::new(),
            searched: Vec::new(),
        }
    }

    fn is_whole(&self) -> bool {
        self.seconds.len() == self.units.len()
    }

    fn grow_to(&mut self, count: usize) -> Result<(), SearchError> {
        let next = &self.units[self.seconds.len()..count.min(self.units.len())];
        let finished: Result<Vec<_>, _> = next.par_iter().map(Task::run_to_end).collect();
        for unit in finished? {
            self.seconds.push(unit.cpu_seconds);
            self.searched.push(unit.report.tally.searched as f64);
        }
        Ok(())
    }

    /// What the column `searched` of the summary would come to.
    fn searched(&self) -> String {
        let total = extrapolate(&self.searched, &self.weights).seconds;
        match self.is_whole() {
            true => grouped(total as u128),
            false => format!("about {total:.1e}"),
        }
    }

    fn cost(&self) -> Cost {
        extrapolate(&self.seconds, &self.weights)
    }
}

/// The ratio estimator: `seconds` were measured on the first of the units with these `weights`.
fn extrapolate(seconds: &[f64], weights: &[f64]) -> Cost {
    let spent = seconds.iter().fold(0.0, |sum, time| sum + time);
    if seconds.len() == weights.len() {
        return Cost {
            seconds: spent,
            margin: 0.0,
        };
    }
    let (count, all) = (seconds.len() as f64, weights.len() as f64);
    let sampled: f64 = weights[..seconds.len()].iter().sum();
    let scale = weights.iter().sum::<f64>() / sampled;
    let residuals =
        (seconds.iter().zip(weights)).map(|(time, weight)| time - weight * spent / sampled);
    let variance = residuals.map(|residual| residual * residual).sum::<f64>() / (count - 1.0);
    // Within 2% of Student's 97.5% quantile from 3 degrees of freedom on.
    let quantile = 1.96 + 2.4 / (count - 2.0);
    Cost {
        seconds: spent * scale,
        margin: quantile * scale * (count * variance * (1.0 - count / all)).sqrt(),
    }
}

impl Cost {
    fn range(self, unit: impl Fn(f64) -> String) -> String {
        format!(
            "{} to {}",
            unit((self.seconds - self.margin).max(0.0)),
            unit(self.seconds + self.margin)
        )
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.samples.iter().map(|sample| {
            [
                sample.split.to_string(),
                match self.is_restricted {
                    true => sample.searched(),
                    false => grouped(connected_graphs(sample.split)),
                },
                format!("{}/{}", sample.seconds.len(), sample.units.len()),
                time_span(sample.cost().seconds),
                sample.cost().range(time_span),
            ]
        });
        let size = if self.is_restricted {
            "searched"
        } else {
            "graphs"
        };
        writeln!(
            f,
            "{}",
            aligned(
                ["split", size, "units sampled", "CPU time", "95% range"],
                rows
            )
        )?;
        let costs = self.samples.iter().map(Sample::cost);
        let total = Cost {
            seconds: costs.clone().fold(0.0, |sum, cost| sum + cost.seconds),
            margin: costs.map(|cost| cost.margin).fold(0.0, f64::hypot),
        };
        // Three significant digits.
        let decimals = (2.0 - (total.seconds / 3600.0).log10().floor()).clamp(0.0, 9.0) as usize;
        let hours = |seconds: f64| format!("{:.decimals$}", seconds / 3600.0);
        let sampled = self
            .samples
            .iter()
            .map(|sample| sample.seconds.len() as u128)
            .sum();
        writeln!(
            f,
            "{} core-hours on this machine (95% range {}), or {} of CPU time, from {}",
            hours(total.seconds),
            total.range(hours),
            time_span(total.seconds),
            counted(sampled, "unit")
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_range_holds_the_true_cost_about_as_often_as_it_says() {
        let mut random = Random::new(7);
        let mut draw = || 1.0 + random.below(1000) as f64 / 500.0;
        let factors = (0..500).map(|_| (draw(), draw()));
        let mut units: Vec<_> = factors
            .map(|(weight, luck)| (weight, weight * luck))
            .collect();
        let truth: f64 = units.iter().map(|(_, seconds)| seconds).sum();
        for count in [LEAST_SAMPLES, 30, 400] {
            let hits = (0..1000).filter(|_| {
                random.shuffle(&mut units);
                let (weights, seconds): (Vec<_>, Vec<_>) = units.iter().copied().unzip();
                let cost = extrapolate(&seconds[..count], &weights);
                (cost.seconds - truth).abs() <= cost.margin
            });
            let hits = hits.count();
            assert!(
                (890..=980).contains(&hits),
                "{hits} hits with {count} samples"
            );
        }
    }
}
