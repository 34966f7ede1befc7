//! What a search would cost, from timed slivers of random units.

use std::{
    fmt,
    sync::{
        Mutex, MutexGuard,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{RecvTimeoutError, channel},
    },
    thread,
    time::{Duration, Instant},
};

use gapless_generator::connected_graphs;
use gapless_graph::Random;
use rayon::prelude::*;

use super::sample::{Sample, Total};
use crate::{
    ErrorKind, Parameters, SearchError, Work,
    words::{aligned, counted, grouped, named_splits, time_span},
};

/// The time is spread over about this many probes,
const PROBES: f64 = 400.0;
/// each of which takes this many seconds, at least and at most.
const PROBE_SECONDS: [f64; 2] = [0.02, 1.0];
/// For the probes that are under way when the time is up, and those that each split must have.
const GRACE: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(200);

/// A forecast of CPU time.
pub struct Estimate {
    samples: Vec<Sample>,
    is_restricted: bool,
}

/// Samples units on the current rayon pool for `time`, most where most of the cost is.
pub fn estimate(parameters: &Parameters, time: Duration) -> Result<Estimate, SearchError> {
    estimate_aloud(parameters, time, |_| ())
}

/// [`estimate`], which also tells five times a second what it has found so far, in a few words.
pub fn estimate_aloud(
    parameters: &Parameters,
    time: Duration,
    mut report: impl FnMut(&str) + Send,
) -> Result<Estimate, SearchError> {
    let (mut splits, class) = (parameters.splits()?, parameters.class);
    let is_restricted = class.is_restricted();
    splits.retain(|&split| !is_restricted || class.occurs_in(split, parameters.min_degree));
    let budget = time.as_secs_f64() * rayon::current_num_threads() as f64;
    let probes = PROBES.max(20.0 * splits.len() as f64);
    let sampling = Sampling {
        estimate: Mutex::new(Estimate {
            samples: Vec::new(),
            is_restricted,
        }),
        start: Instant::now(),
        time,
        probe_seconds: (budget / probes).clamp(PROBE_SECONDS[0], PROBE_SECONDS[1]),
        stop: AtomicBool::new(false),
    };
    let (planned, news) = channel();
    thread::scope(|scope| {
        let sampling = &sampling;
        scope.spawn(move || {
            let mut end = None;
            loop {
                match news.recv_timeout(TICK) {
                    Ok(()) => end = Some(time.max(sampling.start.elapsed()).saturating_add(GRACE)),
                    Err(RecvTimeoutError::Timeout) if end.is_none() => report("listing the units"),
                    Err(RecvTimeoutError::Timeout) => report(&sampling.estimate().so_far()),
                    Err(RecvTimeoutError::Disconnected) => return,
                }
                if end.is_some_and(|end| sampling.start.elapsed() >= end) {
                    sampling.stop.store(true, Relaxed);
                }
            }
        });
        // Moved in here, so that the thread above ends when this does.
        let planned = planned;
        let works: Vec<_> =
            (splits.par_iter().map(|&split| parameters.work(split, None))).collect();
        let sample = |(&split, work)| Sample::new(split, work, parameters.seed);
        sampling.estimate().samples = splits.iter().zip(&works).map(sample).collect();
        let _ = planned.send(());
        let random = |thread: usize| Random::new(parameters.seed).fork(thread as u64);
        let outcomes = rayon::broadcast(|thread| sampling.run(&works, random(thread.index())));
        outcomes.into_iter().collect::<Result<(), _>>()
    })?;
    Ok(sampling
        .estimate
        .into_inner()
        .expect("no thread has panicked"))
}

/// What the threads of an estimate share.
struct Sampling {
    estimate: Mutex<Estimate>,
    start: Instant,
    time: Duration,
    probe_seconds: f64,
    stop: AtomicBool,
}

impl Sampling {
    fn estimate(&self) -> MutexGuard<'_, Estimate> {
        self.estimate.lock().expect("no thread has panicked")
    }

    /// Probes the neediest split, again and again.
    fn run(&self, works: &[Work], mut random: Random) -> Result<(), SearchError> {
        while !self.stop.load(Relaxed) {
            let mut estimate = self.estimate();
            let is_late = self.start.elapsed() >= self.time;
            let needs = (estimate.samples.iter().enumerate())
                .filter_map(|(index, sample)| Some((index, sample.need()?)))
                .filter(|(_, need)| !is_late || need.is_infinite());
            let Some((index, _)) = needs.max_by(|a, b| a.1.total_cmp(&b.1)) else {
                break;
            };
            let sample = &mut estimate.samples[index];
            let (split, order) = (sample.split, sample.order(self.probe_seconds));
            drop(estimate);
            let probe = works[index].probe(order.unit, order.weight, &mut random, &self.stop);
            let probe = probe.map_err(|cause| {
                self.stop.store(true, Relaxed);
                SearchError::new(ErrorKind::FailedAudit, cause).about(format!("split {split}"))
            })?;
            self.estimate().samples[index].record(&order, probe, self.probe_seconds);
        }
        Ok(())
    }
}

impl Estimate {
    fn seconds(&self) -> Total {
        let known = self.samples.iter().filter_map(Sample::seconds);
        known.fold(Total::default(), Total::plus)
    }

    fn probes(&self) -> String {
        counted(
            self.samples.iter().map(Sample::probes).sum::<usize>() as u128,
            "sample",
        )
    }

    fn so_far(&self) -> String {
        match self.samples.iter().all(|sample| sample.seconds().is_some()) {
            true => format!(
                "{}: about {} of CPU time",
                self.probes(),
                time_span(self.seconds().value)
            ),
            false => self.probes(),
        }
    }
}

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let range =
            |total: Total, unit: &dyn Fn(f64) -> String| total.range().map(unit).join(" to ");
        let rows = self.samples.iter().map(|sample| {
            let size = match (self.is_restricted, sample.is_whole()) {
                (false, _) => Some(grouped(connected_graphs(sample.split))),
                (true, true) => sample.searched().map(|total| grouped(total.value as u128)),
                (true, false) => sample
                    .searched()
                    .map(|total| format!("about {:.1e}", total.value)),
            };
            [
                Some(sample.split.to_string()),
                size,
                Some(sample.units().to_string()),
                Some(sample.probes().to_string()),
                sample.seconds().map(|total| time_span(total.value)),
                sample.seconds().map(|total| range(total, &time_span)),
            ]
            .map(|cell| cell.unwrap_or("?".to_owned()))
        });
        let size = if self.is_restricted {
            "searched"
        } else {
            "graphs"
        };
        let header = ["split", size, "units", "samples", "CPU time", "95% range"];
        writeln!(f, "{}", aligned(header, rows))?;
        let total = self.seconds();
        // Three significant digits.
        let decimals = (2.0 - (total.value / 3600.0).log10().floor()).clamp(0.0, 9.0) as usize;
        let hours = |seconds: f64| format!("{:.decimals$}", seconds / 3600.0);
        writeln!(
            f,
            "{} core-hours on this machine (95% range {}), or {} of CPU time, from {}",
            hours(total.value),
            range(total, &hours),
            time_span(total.value),
            self.probes()
        )?;
        let is_open = |sample: &&Sample| sample.is_cut_short() || sample.seconds().is_none();
        let open: Vec<_> = self
            .samples
            .iter()
            .filter(is_open)
            .map(|sample| sample.split)
            .collect();
        if !open.is_empty() {
            writeln!(
                f,
                "That is only a lower bound: the time ran out during the samples of {}.",
                named_splits(&open)
            )?;
        }
        Ok(())
    }
}
