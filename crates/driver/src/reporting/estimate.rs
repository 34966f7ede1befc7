//! What a search would cost, in figures and in words.

use std::fmt;

use gapless_graph::Split;
use serde::Serialize;
use serde_with::{As, DisplayFromStr};

use crate::words::{aligned, counted, grouped, named_splits, time_span};

/// A forecast of CPU time. Each range holds the true value 95 times in 100.
#[derive(Serialize)]
pub struct Estimate {
    pub(crate) cpu_seconds: f64,
    pub(crate) cpu_seconds_range: [f64; 2],
    pub(crate) samples: usize,
    pub(crate) splits: Vec<SplitEstimate>,
    #[serde(skip)]
    pub(crate) is_restricted: bool,
}

#[derive(Serialize)]
pub struct SplitEstimate {
    #[serde(with = "As::<DisplayFromStr>")]
    pub split: Split,
    /// No formula counts those of a restricted class.
    pub graphs: Option<u128>,
    pub searched: Option<f64>,
    /// Whether every unit was run in full.
    pub is_exact: bool,
    /// Whether the time ran out during its samples.
    pub is_lower_bound: bool,
    pub units: usize,
    pub samples: usize,
    pub cpu_seconds: Option<f64>,
    pub cpu_seconds_range: Option<[f64; 2]>,
}

impl Estimate {
    pub(crate) fn so_far(&self) -> String {
        let samples = counted(self.samples, "sample");
        match self.splits.iter().all(|split| split.cpu_seconds.is_some()) {
            true => format!(
                "{samples}: about {} of CPU time",
                time_span(self.cpu_seconds)
            ),
            false => samples,
        }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let rows = self.splits.iter().map(|split| {
            let searched = split.searched.map(|searched| match split.is_exact {
                true => grouped(searched as u128),
                false => format!("about {searched:.1e}"),
            });
            [
                Some(split.split.to_string()),
                split.graphs.map(grouped).or(searched),
                Some(split.units.to_string()),
                Some(split.samples.to_string()),
                split.cpu_seconds.map(time_span),
                (split.cpu_seconds_range).map(|range| range.map(time_span).join(" to ")),
            ]
            .map(|cell| cell.unwrap_or("?".to_owned()))
        });
        let size = ["graphs", "searched"][usize::from(self.is_restricted)];
        let header = ["split", size, "units", "samples", "CPU time", "95% range"];
        writeln!(f, "{}", aligned(header, rows))?;
        // Three significant digits.
        let decimals = (2.0 - (self.cpu_seconds / 3600.0).log10().floor()).clamp(0.0, 9.0) as usize;
        let hours = |seconds: f64| format!("{:.decimals$}", seconds / 3600.0);
        writeln!(
            f,
            "{} core-hours on this machine (95% range {}), or {} of CPU time, from {}",
            hours(self.cpu_seconds),
            self.cpu_seconds_range.map(hours).join(" to "),
            time_span(self.cpu_seconds),
            counted(self.samples, "sample")
        )?;
        let open = self.splits.iter().filter(|split| split.is_lower_bound);
        match &Vec::from_iter(open.map(|split| split.split))[..] {
            [] => Ok(()),
            open => writeln!(
                f,
                "That is only a lower bound: the time ran out during the samples of {}.",
                named_splits(open)
            ),
        }
    }
}
