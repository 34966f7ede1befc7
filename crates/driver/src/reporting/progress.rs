//! How far a search has come.

use gapless_generator::connected_graphs;
use gapless_graph::Split;
use serde::Serialize;
use serde_with::{As, DisplayFromStr};

use super::forecast::{Outlook, cpu_seconds_left};
use crate::state::{Found, State};

/// The state of a search or of one shard, in figures.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Progress {
    /// The first split with work left, or `None` when all is done.
    #[serde(with = "As::<Option<DisplayFromStr>>")]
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
    /// A forecast for the other units, once there is something to go by. It is for the machine
    /// that the search last ran on.
    pub cpu_seconds_left: Option<f64>,
    /// The CPU seconds that the search gets there in a second.
    pub cores: f64,
    pub(crate) splits: Vec<SplitProgress>,
}

#[derive(Clone, Debug, Serialize)]
pub struct SplitProgress {
    pub split: String,
    pub units: usize,
    pub units_done: usize,
    pub uncolorable: usize,
    pub undecided: usize,
    pub cpu_seconds: f64,
}

impl Progress {
    pub(crate) fn of(state: &State) -> Self {
        let last_run = state.runs.last().map_or(1.0, |run| run.setup.busy_cores());
        let mut total = Self {
            cores: state.pace.as_ref().map_or(last_run, |pace| pace.cores),
            ..Self::default()
        };
        let mut outlooks = Vec::new();
        for (index, (split, owned)) in state.owned().enumerate() {
            let (units, done) = split.count_among(owned);
            let graphs = match state.parameters.class.is_restricted() {
                true => split.weight.unwrap_or(1.0),
                false => connected_graphs(split.parts) as f64,
            };
            let graphs_per_unit = graphs / split.units.units().max(1) as f64;
            total.split = total.split.or((done < units).then_some(split.parts));
            total.units += units;
            total.units_done += done;
            total.graphs += graphs_per_unit * units as f64;
            total.graphs_done += graphs_per_unit * done as f64;
            total.cpu_seconds += split.cpu_seconds;
            let uncolorable = split.found(Found::Uncolorable).count();
            let undecided = split.found(Found::Undecided).count();
            total.uncolorable += uncolorable;
            total.undecided += undecided;
            // A class may be empty in most splits.
            if split.units.units() > 0 || split.weight.is_none() {
                total.splits.push(SplitProgress {
                    split: split.parts.to_string(),
                    units,
                    units_done: done,
                    uncolorable,
                    undecided,
                    cpu_seconds: split.cpu_seconds,
                });
            }
            outlooks.push(Outlook {
                units_left: units - done,
                graphs_per_unit,
                anywhere: (split.units.count_done(), split.cpu_seconds),
                here: state.pace.as_ref().map_or((0, 0.0), |pace| pace.of(index)),
            });
        }
        total.cpu_seconds_left = cpu_seconds_left(&outlooks);
        total
    }

    /// The forecast as time on the clock.
    pub fn seconds_left(&self) -> Option<f64> {
        (self.cpu_seconds_left.filter(|_| self.cores > 0.0)).map(|left| left / self.cores)
    }

    /// The share of the graphs that is done, from 0 to 1.
    pub fn share(&self) -> f64 {
        match self.split {
            Some(_) => self.graphs_done / self.graphs,
            None => 1.0,
        }
    }
}
