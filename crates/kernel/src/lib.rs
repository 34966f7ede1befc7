//! The kernel: all the code on which it rests that every graph of a split has an interval coloring.
//!
//! An *interval coloring* gives the edges integers so that those at each vertex are distinct and
//! consecutive. A graph of the *split* a+b is bipartite, with sides of a and b vertices. It is
//! *needed* if it is connected and has no vertex of degree below 2.
//!
//! **Theorem.** If [`Proof::conclude`] gives a list for shard 0 of 1, then every needed graph of the
//! split that it names has an interval coloring or is isomorphic to a graph on that list.
//!
//! The kernel searches for nothing. A [`Helper`] makes suggestions and the kernel checks each, so a
//! wrong one can lengthen the list or end in a panic, but never make the theorem false. That holds
//! even if the helper catches the panic and goes on.
//!
//! With no suggestion, the one needed graph of 2+2 stays on the list:
//!
//! ```
//! use gapless_kernel::{Evidence, Family, Helper, Matrix, Proof, Relabeling, Row};
//!
//! struct Silent;
//! impl Helper for Silent {
//!     fn relabeling(&mut self, _: &Matrix) -> Option<Relabeling> { None }
//!     fn close(&mut self, _: Family) {}
//!     fn evidence(&mut self, _: &Matrix) -> Option<Evidence<'_>> { None }
//!     fn gives_up(&self) -> bool { false }
//! }
//!
//! let proof = Proof::new(2, 2, vec![]);
//! assert!(proof.conclude(0, 1).is_none());
//! proof.walk(0, &mut Silent);
//! let open = proof.conclude(0, 1).unwrap();
//! assert_eq!(open.split, (2, 2));
//! assert!(open.len() == 1 && open[0].rows() == [Row::new(0b11); 2]);
//! ```
//!
//! Read the files in this order. Each uses only those before it. No other crate can write a field
//! of their types, but for the bits of [`Lanes`] and a [`Conclusion`], on which the kernel builds
//! nothing.
//!
//! | file | holds |
//! |---|---|
//! | `matrix.rs` | graphs as matrices; lemma 1, on relabeling |
//! | `definition.rs` | the definition of a coloring |
//! | `lanes.rs` | arithmetic on 512 small numbers at once; lemma 2, on consecutive numbers |
//! | `bundle.rs` | colorings that have been checked; lemma 3, on adding a row to them |
//! | `family.rs` | the graphs that differ in their last two rows; lemmas 4 and 5, which close them |
//! | `walk.rs` | the walk over all matrices, its units and shards; the proof of the theorem |
//!
//! `#[inline(always)]` changes no meaning. It lets a caller compile this code with vector
//! instructions.

#![forbid(unsafe_code)]

mod bundle;
mod definition;
mod family;
mod lanes;
mod matrix;
mod walk;

pub use bundle::Bundle;
pub use definition::{Colors, Lowest};
pub use family::Family;
pub use lanes::{Lanes, Number};
pub use matrix::{MAX_COLUMNS, MAX_ROWS, Matrix, Relabeling, Row};
pub use walk::{Conclusion, Evidence, Helper, Proof};
