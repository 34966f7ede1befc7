//! The settings for deciding one graph.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

pub const OUT_OF_TIME: &str = "the time limit was reached";

/// Which methods may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Solver {
    /// Every method, cheapest first.
    #[default]
    Auto,
    /// The paper's Algorithm 2 alone, which cannot refute.
    Greedy,
    /// The complete search on color sets alone.
    Exact,
    /// CaDiCaL alone.
    Sat,
}

/// How a graph is written as a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Encoding {
    /// The order encoding, with shifts, mirroring and twins broken.
    #[default]
    Order,
    /// The definition spelled out, with no symmetry breaking. Far slower to refute.
    Plain,
}

/// The settings for deciding one graph. The default is every method and no limit.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options<'a> {
    /// Which methods may be used.
    pub solver: Solver,
    /// The formula that CaDiCaL gets.
    pub encoding: Encoding,
    /// The wall time after which the graph is left undecided.
    pub time_limit: Option<Duration>,
    /// A flag that, once set, ends the work as the time limit does.
    pub stop: Option<&'a AtomicBool>,
}

impl<'a> Options<'a> {
    /// These methods, with no limit.
    pub fn using(solver: Solver) -> Self {
        Self {
            solver,
            ..Self::default()
        }
    }

    /// The same options with another time limit.
    #[must_use]
    pub fn limited_to(self, time_limit: impl Into<Option<Duration>>) -> Self {
        let time_limit = time_limit.into();
        Self { time_limit, ..self }
    }

    /// Starts the clock.
    pub(crate) fn interrupt(&self) -> Interrupt<'a> {
        Interrupt {
            deadline: (self.time_limit).and_then(|limit| Instant::now().checked_add(limit)),
            stop: self.stop,
        }
    }
}

/// What ends a solver's run from outside.
#[derive(Clone, Copy, Debug, Default)]
pub struct Interrupt<'a> {
    pub deadline: Option<Instant>,
    pub stop: Option<&'a AtomicBool>,
}

impl Interrupt<'_> {
    pub fn is_due(&self) -> bool {
        self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|end| Instant::now() >= end)
    }
}
