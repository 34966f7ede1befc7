//! What a search would cost, from timed slivers of random units.

use std::{
    sync::{
        Mutex, MutexGuard,
        atomic::{AtomicBool, Ordering::Relaxed},
        mpsc::{RecvTimeoutError, channel},
    },
    thread,
    time::{Duration, Instant},
};

use gapless_graph::Random;
use rayon::prelude::*;

use super::sample::{Sample, Total};
use crate::reporting::estimate::Estimate;
use crate::{Parameters, SearchError, Work};

/// The time is spread over about this many probes,
const PROBES: f64 = 400.0;
/// each of which takes this many seconds, at least and at most.
const PROBE_SECONDS: [f64; 2] = [0.02, 1.0];
/// For the probes that are under way when the time is up, and those that each split must have.
const GRACE: Duration = Duration::from_secs(2);
const TICK: Duration = Duration::from_millis(200);

/// Samples units on the current rayon pool for `time`, most where most of the cost is. Five times a
/// second it reports what it has found so far, in a few words.
pub fn estimate(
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
        samples: Mutex::default(),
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
                    Err(RecvTimeoutError::Timeout) => {
                        // The lock is not held while the caller is told.
                        let so_far = conclude(&sampling.samples(), true).so_far();
                        report(&so_far);
                    }
                    Err(RecvTimeoutError::Disconnected) => return,
                }
                if end.is_some_and(|end| sampling.start.elapsed() >= end) {
                    sampling.stop.store(true, Relaxed);
                }
            }
        });
        // Moved in here, so that the thread above ends when this does.
        let planned = planned;
        let plan = |split| Work::new(parameters, split, None);
        let works: Vec<_> = splits.into_par_iter().map(plan).collect();
        let sample = |work| Sample::new(work, parameters.seed);
        *sampling.samples() = works.iter().map(sample).collect();
        let _ = planned.send(());
        let random = |thread: usize| Random::new(parameters.seed).fork(thread as u64);
        let outcomes = rayon::broadcast(|thread| sampling.run(&works, random(thread.index())));
        outcomes.into_iter().collect::<Result<(), _>>()
    })?;
    Ok(conclude(&sampling.samples(), is_restricted))
}

/// What the threads of an estimate share.
struct Sampling {
    samples: Mutex<Vec<Sample>>,
    start: Instant,
    time: Duration,
    probe_seconds: f64,
    stop: AtomicBool,
}

impl Sampling {
    fn samples(&self) -> MutexGuard<'_, Vec<Sample>> {
        self.samples.lock().expect("no thread has panicked")
    }

    /// Probes the neediest split, again and again.
    fn run(&self, works: &[Work], mut random: Random) -> Result<(), SearchError> {
        while !self.stop.load(Relaxed) {
            let mut samples = self.samples();
            let is_late = self.start.elapsed() >= self.time;
            let needs = (samples.iter().enumerate())
                .filter_map(|(index, sample)| Some((index, sample.need()?)))
                .filter(|(_, need)| !is_late || need.is_infinite());
            let Some((index, _)) = needs.max_by(|a, b| a.1.total_cmp(&b.1)) else {
                break;
            };
            let sample = &mut samples[index];
            let (split, order) = (sample.split, sample.order(self.probe_seconds));
            drop(samples);
            let probe = works[index].probe(order.unit, order.weight, &mut random, &self.stop);
            let probe = probe.inspect_err(|_| self.stop.store(true, Relaxed));
            let probe = probe.map_err(|error| error.about(format!("split {split}")))?;
            self.samples()[index].record(&order, probe, self.probe_seconds);
        }
        Ok(())
    }
}

fn conclude(samples: &[Sample], is_restricted: bool) -> Estimate {
    let splits = Vec::from_iter(samples.iter().map(|sample| sample.estimate(is_restricted)));
    let total = (samples.iter().filter_map(Sample::seconds)).fold(Total::default(), Total::plus);
    Estimate {
        cpu_seconds: total.value,
        cpu_seconds_range: total.range(),
        samples: splits.iter().map(|split| split.samples).sum(),
        splits,
        is_restricted,
    }
}
