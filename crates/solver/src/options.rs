//! The settings for deciding one graph.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

/// Which methods may be used.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Solver {
    /// All of them, cheapest first.
    #[default]
    Auto,
    /// The paper's greedy colorer alone, which cannot refute.
    Greedy,
    /// The complete search on color sets alone.
    Exact,
    /// CaDiCaL alone.
    Sat,
}

/// How a graph is written as a formula.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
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
    /// The most colors that a coloring may use.
    pub max_colors: Option<u32>,
    /// The wall time after which the graph is left undecided.
    pub time_limit: Option<Duration>,
    /// A flag that, once set, ends the work as the time limit does.
    pub stop: Option<&'a AtomicBool>,
}

impl<'a> Options<'a> {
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
pub(crate) struct Interrupt<'a> {
    pub deadline: Option<Instant>,
    pub stop: Option<&'a AtomicBool>,
}

impl Interrupt<'_> {
    pub fn is_due(&self) -> bool {
        self.stop.is_some_and(|stop| stop.load(Ordering::Relaxed))
            || self.deadline.is_some_and(|end| Instant::now() >= end)
    }
}
