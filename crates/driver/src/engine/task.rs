//! One work unit, ready to run and to be timed.

use std::sync::{Arc, atomic::AtomicBool};

use cpu_time::ThreadTime;
use gapless_graph::Split;

use super::{UnitReport, Work};
use crate::{ErrorKind, SearchError};

pub struct Task {
    pub split: Split,
    pub work: Arc<Work>,
    pub unit: usize,
}

pub struct Finished {
    pub split: Split,
    pub unit: usize,
    pub report: UnitReport,
    pub cpu_seconds: f64,
}

impl Task {
    pub fn each(
        split: Split,
        work: &Arc<Work>,
        units: impl IntoIterator<Item = usize>,
    ) -> Vec<Self> {
        let task = |unit| Self {
            split,
            work: work.clone(),
            unit,
        };
        units.into_iter().map(task).collect()
    }

    /// Does the unit on this thread, unless `stop` is set before it ends.
    pub fn run(&self, stop: &AtomicBool) -> Result<Option<Finished>, SearchError> {
        let clock = ThreadTime::now();
        let report = self
            .work
            .run(self.unit, stop)
            .map_err(|cause| self.fault(ErrorKind::FailedAudit, cause))?;
        Ok(report.map(|report| Finished {
            split: self.split,
            unit: self.unit,
            report,
            cpu_seconds: clock.elapsed().as_secs_f64(),
        }))
    }

    pub fn run_to_end(&self) -> Result<Finished, SearchError> {
        Ok(self
            .run(&AtomicBool::new(false))?
            .expect("nothing stops it"))
    }

    pub fn fault(&self, kind: ErrorKind, cause: impl std::fmt::Display) -> SearchError {
        SearchError::new(
            kind,
            format!("unit {} of split {}: {cause}", self.unit, self.split),
        )
    }
}
