//! Isomorph-free enumeration of bipartite graphs.

mod shard;

pub use shard::{Shard, ShardError};
