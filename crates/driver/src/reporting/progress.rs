//! How far a search has come.

use gapless_generator::connected_graphs;
use gapless_graph::Split;

use crate::claim::state::{Found, State};

/// Below this much CPU time, a split says more about overhead than about the cost of a graph.
const TELLING_SECONDS: f64 = 0.05;

/// The state of a search or of one shard, in figures.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The first split with work left, or `None` when all is done.
    pub split: Option<Split>,
    /// The work units of the search.
    pub units: usize,
    /// Those that are done.
    pub units_done: usize,
    /// The connected graphs that the search's units stand for, shared evenly within a split. For a
    /// restricted class it is only a measure of work.
    pub graphs: f64,
    /// Those of the units that are done.
    pub graphs_done: f64,
    /// The uncolorable graphs found.
    pub uncolorable: usize,
    /// The graphs left undecided.
    pub undecided: usize,
    /// The CPU time of the units that are done.
    pub cpu_seconds: f64,
    /// A forecast for the other units, once there is something to go by.
    pub cpu_seconds_left: Option<f64>,
}

impl Progress {
    /// A split that is under way is forecast from its own units, which run in a random order. One
    /// that has not begun is forecast at the best rate so far, since wider splits are faster.
    pub(crate) fn of(state: &State) -> Self {
        let mut total = Self {
            uncolorable: state.found(Found::Uncolorable).count(),
            undecided: state.found(Found::Undecided).count(),
            ..Self::default()
        };
        let (mut seconds_left, mut graphs_not_begun) = (0.0, 0.0);
        let mut best_cost: Option<f64> = None;
        for (split, owned) in state.dealt(state.parameters.shard) {
            let (units, done) = (owned.count(), split.units.count_done());
            let left = units.saturating_sub(done) as f64;
            let graphs = match state.parameters.class.is_restricted() {
                true => split.weight.unwrap_or(1.0),
                false => connected_graphs(split.parts) as f64,
            };
            let graphs_per_unit = graphs / split.units.units().max(1) as f64;
            total.split = total.split.or((left > 0.0).then_some(split.parts));
            total.units += units;
            total.units_done += done;
            total.graphs += graphs_per_unit * units as f64;
            total.graphs_done += graphs_per_unit * done as f64;
            total.cpu_seconds += split.cpu_seconds;
            if done == 0 {
                graphs_not_begun += graphs_per_unit * left;
                continue;
            }
            let seconds_per_unit = split.cpu_seconds / done as f64;
            seconds_left += seconds_per_unit * left;
            if split.cpu_seconds >= TELLING_SECONDS {
                let cost = seconds_per_unit / graphs_per_unit;
                best_cost = Some(best_cost.map_or(cost, |best| best.min(cost)));
            }
        }
        let cost = best_cost.or((graphs_not_begun == 0.0).then_some(0.0));
        total.cpu_seconds_left = cost.map(|cost| seconds_left + cost * graphs_not_begun);
        total
    }

    /// The share of the graphs that is done, from 0 to 1.
    pub fn share(&self) -> f64 {
        match self.split {
            Some(_) => self.graphs_done / self.graphs,
            None => 1.0,
        }
    }
}
