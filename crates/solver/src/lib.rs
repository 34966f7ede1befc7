//! Interval edge colorers, for one graph or a family at a time.
//!
//! [`color`] decides any simple graph, and a [`Cascade`] decides the graphs of a search.

mod blocks;
mod cascade;
mod color;
mod colorset;
mod constructions;
mod counting;
mod cover;
mod decision;
mod exact;
mod frame;
mod greedy;
mod hub;
mod incidence;
mod options;
mod path;
mod sat;
mod stacking;

pub use cascade::Cascade;
pub use color::{RefuteError, color, color_multigraph, refute_again};
pub use cover::{Backend, Cover};
pub use decision::{Decider, Decision, Verdict};
pub use greedy::{GreedyStep, color_greedily};
pub use hub::{HubObstruction, hub_obstruction};
pub use options::{Encoding, Options, Solver};
pub use path::{PathError, PiecewisePath};
pub use sat::{ProofError, proof_name, write_cnf, write_proof};

const OUT_OF_TIME: &str = "the time limit was reached";
const EXHAUSTED: &str = "a complete search found no coloring";
