//! All that is known of a search. Every file in its directory is written from this.

mod dealing;
pub mod ledger;
pub mod pace;
pub mod provenance;
mod receipt;
mod split;
pub mod union;

use std::{path::PathBuf, time::Duration};

use gapless_generator::{Heads, Shard, connected_graphs};
use gapless_graph::{Graph, graph6};
use serde::{Deserialize, Serialize};

pub use crate::engine::Found;
use crate::{Engine, Parameters, SearchError};
use pace::Pace;
use provenance::Run;
pub use split::SplitState;

/// The field names are the checkpoint format. A new field needs a default.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct State {
    pub parameters: Parameters,
    pub runs: Vec<Run>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub pace: Option<Pace>,
    pub splits: Vec<SplitState>,
}

/// A search or a shard, and where it lies.
pub struct Stored {
    pub directory: PathBuf,
    pub state: State,
}

impl Stored {
    pub fn name(&self) -> String {
        let shard = self.state.parameters.shard;
        format!("{} (shard {shard})", self.directory.display())
    }
}

/// The graph of a finding's name.
pub fn graph_of(name: &str) -> Graph {
    graph6::decode(name).expect("names are checked when a checkpoint is read")
}

impl State {
    pub fn new(parameters: Parameters, splits: Vec<SplitState>) -> Self {
        Self {
            parameters,
            runs: Vec::new(),
            pace: None,
            splits,
        }
    }

    /// Of the whole search, whichever shard's they are.
    pub fn units_missing(&self) -> usize {
        let missing = |split: &SplitState| split.units.done_set().count_zeros();
        self.splits.iter().map(missing).sum()
    }

    /// Whether it is unsharded and has nothing left to do.
    pub fn is_finished(&self) -> bool {
        self.parameters.shard == Shard::WHOLE && self.units_missing() == 0
    }

    /// Whether neither holds work that came from the other, or from a search that both went on from.
    pub fn is_independent_of(&self, other: &Self) -> bool {
        let is_apart = |run: &Run| other.runs.iter().all(|theirs| run.is_apart_from(theirs));
        self.parameters.unsharded() != other.parameters.unsharded()
            || self.runs.iter().all(is_apart)
    }

    /// Charges it to the latest run.
    pub fn add_wall_time(&mut self, time: Duration) {
        let run = self.runs.last_mut().expect("this run is recorded");
        run.add(self.parameters.shard, 0, time.as_secs_f64());
    }

    /// Whether the split is searched in full and has passed its audit.
    pub fn is_complete(&self, split: &SplitState) -> bool {
        self.parameters.shard == Shard::WHOLE && split.is_done() && self.audit_split(split).is_ok()
    }

    pub fn audit(&self) -> Result<(), SearchError> {
        self.splits
            .iter()
            .try_for_each(|split| self.audit_split(split))
    }

    /// Unlike the expected mass, the number of heads is never stored, so an edit cannot change it.
    fn audit_split(&self, split: &SplitState) -> Result<(), SearchError> {
        split.audit()?;
        let expected = match self.parameters.engine_of(split.parts) {
            Engine::Each => 0,
            _ if self.parameters.class.is_restricted() => return Ok(()),
            _ => Heads::count(split.parts, self.parameters.min_degree),
        };
        split.compare("number of heads", split.tally.heads.into(), expected)
    }

    /// The graphs found of one kind.
    pub fn found(&self, kind: Found) -> impl Iterator<Item = &str> {
        self.splits.iter().flat_map(move |split| split.found(kind))
    }

    /// The number of connected graphs in a split: of any minimum degree by formula, or for a
    /// restricted class those searched, once they have all been met one by one.
    pub fn graphs_in(&self, split: &SplitState) -> Option<u128> {
        if !self.parameters.class.is_restricted() {
            return Some(connected_graphs(split.parts));
        }
        split.graphs_met().filter(|_| self.is_complete(split))
    }
}
