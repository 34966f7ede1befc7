//! The time that a search has left. The progress line and `status` both get it here.

/// With this many units, a machine has shown its own speed.
const FAIR_SAMPLE: usize = 30;
/// Below this much CPU time, a split says more about overhead than about the cost of a graph.
const TELLING_SECONDS: f64 = 0.05;

/// What is known of a split's cost.
pub struct Outlook {
    pub units_left: usize,
    pub graphs_per_unit: f64,
    /// The units that are done, and their CPU seconds.
    pub anywhere: (usize, f64),
    /// Those of them that the latest machine did.
    pub here: (usize, f64),
}

impl Outlook {
    /// The seconds of a unit on earlier machines, and how many units say so.
    fn elsewhere(&self) -> Option<(usize, f64)> {
        let units = self
            .anywhere
            .0
            .checked_sub(self.here.0)
            .filter(|&units| units > 0)?;
        Some((
            units,
            (self.anywhere.1 - self.here.1).max(0.0) / units as f64,
        ))
    }

    /// The mean of the units done here, which run in a random order. Earlier ones make up a fair
    /// sample, and count `slowdown` times as long.
    fn seconds_per_unit(&self, slowdown: f64) -> Option<f64> {
        let (earlier, seconds) = self.elsewhere().unwrap_or_default();
        let borrowed = earlier.min(FAIR_SAMPLE.saturating_sub(self.here.0));
        let units = self.here.0 + borrowed;
        (units > 0).then(|| (self.here.1 + borrowed as f64 * seconds * slowdown) / units as f64)
    }
}

/// A split that has not begun is forecast at the best rate so far, since wider splits are faster.
pub fn cpu_seconds_left(splits: &[Outlook]) -> Option<f64> {
    let slowdown = slowdown(splits);
    let costs = (splits
        .iter()
        .filter(|split| split.anywhere.1 >= TELLING_SECONDS))
    .filter_map(|split| Some(split.seconds_per_unit(slowdown)? / split.graphs_per_unit));
    let best_cost = costs.reduce(f64::min);
    let mut left = splits
        .iter()
        .filter(|split| split.units_left > 0)
        .map(|split| {
            let guess = best_cost.map(|cost| cost * split.graphs_per_unit);
            Some(split.seconds_per_unit(slowdown).or(guess)? * split.units_left as f64)
        });
    left.try_fold(0.0, |sum, seconds| Some(sum + seconds?))
}

/// How many times as long a unit takes here as before, by the last split that has a sample of both.
fn slowdown(splits: &[Outlook]) -> f64 {
    let ratio = |split: &Outlook| {
        let (earlier, seconds) = split.elsewhere().filter(|&(_, seconds)| seconds > 0.0)?;
        let trust = (split.here.0.min(earlier) as f64 / FAIR_SAMPLE as f64).min(1.0);
        (trust > 0.0).then(|| (split.here.1 / split.here.0 as f64 / seconds).powf(trust))
    };
    splits.iter().rev().find_map(ratio).unwrap_or(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn split(units_left: usize, elsewhere: (usize, f64), here: (usize, f64)) -> Outlook {
        Outlook {
            units_left,
            graphs_per_unit: 10.0,
            anywhere: (elsewhere.0 + here.0, elsewhere.1 + here.1),
            here,
        }
    }

    #[test]
    fn a_slower_machine_changes_the_forecast_of_every_split() {
        let after = |units: usize| {
            cpu_seconds_left(&[
                split(0, (100, 200.0), (0, 0.0)),
                split(1000, (5000, 5000.0), (units, 4.0 * units as f64)),
                split(100, (50, 150.0), (0, 0.0)),
                split(10, (0, 0.0), (0, 0.0)),
            ])
        };
        assert_eq!(after(0), Some(1310.0));
        assert!((2620.0..5240.0).contains(&after(15).unwrap()));
        assert_eq!(after(30), Some(4.0 * 1310.0));
    }

    #[test]
    fn says_nothing_before_there_is_something_to_go_by() {
        assert_eq!(cpu_seconds_left(&[split(5, (0, 0.0), (0, 0.0))]), None);
        assert_eq!(cpu_seconds_left(&[split(0, (0, 0.0), (0, 0.0))]), Some(0.0));
    }
}
