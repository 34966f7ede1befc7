//! Striking the pairs that can be stacked on a bundle.
//!
//! The `fitter` finds where each row fits. All pairs start as bits in `tiles`, where the `transposes`
//! and the `class_masks` drop some and most are struck. The rest become the list of `open_pairs`, and
//! `orders` is the exact test of one of them.

mod class_masks;
pub mod fitter;
mod large_rows;
pub mod open_pairs;
pub mod orders;
pub mod pair;
pub mod shifts;
pub mod tiles;
pub mod transposes;
pub mod trios;
