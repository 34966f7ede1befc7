//! The timed slivers of one split, and what they say of all its units.

use gapless_generator::connected_graphs;
use gapless_graph::{Random, Split};

use crate::engine::{Work, sliver::Probe};
use crate::reporting::estimate::SplitEstimate;

/// Every split gets this many probes, however short the time, so that its spread is known.
pub const LEAST_PROBES: usize = 4;
/// Small enough to take under a millisecond with any engine.
const FIRST_WEIGHT: f64 = 300.0;
/// Pools go on growing after the first head. A sliver must outlast that, or it looks too slow.
const LEAST_WARM_UPS: f64 = 4.0;

pub struct Sample {
    pub split: Split,
    /// The units and their weights, in the random order in which they are probed, over and over.
    units: Vec<(usize, f64)>,
    total_weight: f64,
    /// The weight of the slivers while they grow. Probes count only once one has taken long enough.
    growing: Option<f64>,
    /// The weight run and the seconds spent since then.
    throughput: (f64, f64),
    /// A running mean.
    warm_up: f64,
    asked: usize,
    /// Each with the weight of its unit.
    probes: Vec<(Probe, f64)>,
}

/// A probe to make.
pub struct Order {
    pub unit: usize,
    pub weight: f64,
    unit_weight: f64,
    counts: bool,
}

/// A sum over all units, and its 95% range.
#[derive(Clone, Copy, Debug, Default)]
pub struct Total {
    pub value: f64,
    /// The half-width that the normal distribution would give.
    pub margin: f64,
}

impl Sample {
    pub fn new(work: &Work, seed: u64) -> Self {
        let mut units = Vec::from_iter(work.weights.iter().copied().enumerate());
        Random::new(seed).shuffle(&mut units);
        Self {
            split: work.split,
            total_weight: units.iter().map(|unit| unit.1).sum(),
            units,
            growing: Some(FIRST_WEIGHT),
            throughput: (0.0, 0.0),
            warm_up: 0.0,
            asked: 0,
            probes: Vec::new(),
        }
    }

    fn is_exact(&self) -> bool {
        self.probes.iter().all(|(probe, _)| probe.is_exact)
    }

    /// Whether every unit has been run in full.
    fn is_whole(&self) -> bool {
        self.probes.len() == self.units.len() && self.is_exact()
    }

    /// What another probe is worth: infinitely much at first, then in step with the split's cost.
    pub fn need(&self) -> Option<f64> {
        if self.asked >= self.units.len() && self.is_exact() {
            return None;
        }
        let cost = self.seconds().filter(|_| self.asked >= LEAST_PROBES);
        Some(match cost {
            Some(cost) => cost.value / self.asked as f64,
            None if self.asked < LEAST_PROBES => f64::INFINITY,
            None => 0.0,
        })
    }

    /// The next probe, which should take about `seconds`.
    pub fn order(&mut self, seconds: f64) -> Order {
        let (unit, unit_weight) = self.units[self.asked % self.units.len()];
        let steady = self.length(seconds) * self.throughput.0 / self.throughput.1;
        // A short unit or split is run whole, which has no bias and no spread.
        let is_short = unit_weight < 3.0 * steady || self.total_weight < 20.0 * steady;
        let steady = if is_short { f64::INFINITY } else { steady };
        let counts = self.growing.is_none();
        self.asked += usize::from(counts);
        Order {
            unit,
            weight: self.growing.unwrap_or(steady),
            unit_weight,
            counts,
        }
    }

    fn length(&self, seconds: f64) -> f64 {
        seconds.max(LEAST_WARM_UPS * self.warm_up)
    }

    pub fn record(&mut self, order: &Order, probe: Probe, seconds: f64) {
        self.warm_up += (probe.warm_up - self.warm_up) / 3.0;
        let seconds = self.length(seconds);
        let throughput = (probe.weight.max(1.0), probe.spent.max(1e-6));
        if order.counts {
            self.probes.push((probe, order.unit_weight));
            self.throughput = (
                self.throughput.0 + throughput.0,
                self.throughput.1 + throughput.1,
            );
        } else if self.growing.is_some() {
            let is_grown = probe.spent >= seconds / 2.0 || order.weight >= self.total_weight;
            let factor = (seconds / throughput.1).min(30.0);
            self.growing = (!is_grown).then_some(order.weight * factor);
            self.throughput = throughput;
        }
    }

    pub fn seconds(&self) -> Option<Total> {
        self.total(|probe| probe.seconds)
    }

    pub fn estimate(&self, is_restricted: bool) -> SplitEstimate {
        let seconds = self.seconds();
        // The unit of a sliver that outlasted the time may cost any amount.
        let is_cut_short = self.probes.iter().any(|(probe, _)| probe.is_cut_short);
        SplitEstimate {
            split: self.split,
            graphs: (!is_restricted).then(|| connected_graphs(self.split)),
            searched: self.total(|probe| probe.searched).map(|total| total.value),
            is_exact: self.is_whole(),
            is_lower_bound: is_cut_short || seconds.is_none(),
            units: self.units.len(),
            samples: self.probes.len(),
            cpu_seconds: seconds.map(|total| total.value),
            cpu_seconds_range: seconds.map(Total::range),
        }
    }

    fn total(&self, figure: fn(&Probe) -> f64) -> Option<Total> {
        let figures = self
            .probes
            .iter()
            .map(|(probe, weight)| (figure(probe), *weight));
        if self.is_whole() {
            let value = figures.fold(0.0, |sum, figure| sum + figure.0);
            return Some(Total { value, margin: 0.0 });
        }
        let unseen = match self.is_exact() {
            true => 1.0 - self.probes.len() as f64 / self.units.len() as f64,
            false => 1.0,
        };
        (self.probes.len() >= LEAST_PROBES)
            .then(|| extrapolate(&figures.collect::<Vec<_>>(), self.total_weight, unseen))
    }
}

/// The ratio estimator, from the figures and weights of some units. `unseen` is the share of all
/// units that is not known exactly.
fn extrapolate(figures: &[(f64, f64)], total_weight: f64, unseen: f64) -> Total {
    let (sum, weight) =
        (figures.iter()).fold((0.0, 0.0), |sums, one| (sums.0 + one.0, sums.1 + one.1));
    let (count, scale) = (figures.len() as f64, total_weight / weight);
    let residuals = figures.iter().map(|one| one.0 - one.1 * sum / weight);
    let variance = residuals.map(|residual| residual * residual).sum::<f64>() / (count - 1.0);
    // Within 2% of Student's 97.5% quantile from 3 degrees of freedom on.
    let quantile = 1.96 + 2.4 / (count - 2.0);
    Total {
        value: sum * scale,
        margin: quantile * scale * (count * variance * unseen).sqrt(),
    }
}

impl Total {
    pub fn plus(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            margin: self.margin.hypot(other.margin),
        }
    }

    /// Costs are positive and skewed: a sample more often misses the rare slow units than has too
    /// many. So the range goes by factors, and counts the spread twice upward.
    pub fn range(self) -> [f64; 2] {
        /// A machine's changing load shifts all the timings alike, and slivers run a little slower
        /// than their units. These allow for that, downward and upward.
        const DRIFT: [f64; 2] = [0.3, 0.15];
        if self.margin == 0.0 {
            return [self.value; 2];
        }
        let spread = self.margin / self.value;
        let factor = |spread: f64, drift| 1.0 + spread.hypot(drift);
        [
            self.value / factor(spread, DRIFT[0]),
            self.value * factor(2.0 * spread, DRIFT[1]),
        ]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_range_holds_the_true_cost_of_skewed_units() {
        let mut random = Random::new(7);
        let mut draw = || (1 + random.below(1000)) as f64 / 1000.0;
        // The slowest take about 12 times the mean, as in the split 6+13.
        let factors = (0..2000).map(|_| (1.0 + draw(), draw().powf(-0.45)));
        let mut units: Vec<_> = factors
            .map(|(weight, luck)| (weight * luck, weight))
            .collect();
        let truth: f64 = units.iter().map(|unit| unit.0).sum();
        let weight = units.iter().map(|unit| unit.1).sum();
        for (count, least_hits) in [(LEAST_PROBES, 900), (30, 950), (400, 950)] {
            let hits = (0..1000).filter(|_| {
                random.shuffle(&mut units);
                let [low, high] = extrapolate(&units[..count], weight, 1.0).range();
                assert!(low > 0.0 && (count < 400 || high < 2.5 * low));
                (low..=high).contains(&truth)
            });
            let hits = hits.count();
            assert!(hits >= least_hits, "{hits} hits with {count} samples");
        }
    }
}
