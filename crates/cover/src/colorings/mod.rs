//! Making colorings of a head, and of the matrices above it.
//!
//! A coloring is kept as a `profile`. The `stacker` fills `pools` with them. The `bundler` turns
//! those, by way of `sliced_profiles`, into the `bundle`s that pairs are struck on.

pub mod bundle;
pub mod bundler;
mod mix;
pub mod pools;
pub mod profile;
pub mod siblings;
pub mod sliced_profiles;
pub mod stacker;
