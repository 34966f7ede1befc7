//! Isomorph-free enumeration of bipartite graphs.

mod canonicity;
mod class;
mod counting;
mod degrees;
mod follower;
mod heads;
mod labeling;
mod plan;
#[cfg(feature = "reference")]
pub mod reference;
mod shard;
mod sliver;
mod tree;

pub use canonicity::{Relabeling, canonical_form, canonical_relabeling};
pub use class::{Biregular, Class, ClassError, Span};
pub use counting::connected_graphs;
pub use follower::Follower;
pub use heads::{Head, Heads};
pub use plan::Plan;
pub use shard::{Shard, ShardError};
