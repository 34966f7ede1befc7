//! What all methods work on.

pub mod colorset;
mod incidence;

pub use incidence::Incidence;

/// The largest matrix that stacking and narrowing take.
pub const MAX_COLUMNS: usize = gapless_graph::Row::BITS as usize;
pub const MAX_ROWS: usize = 32;
