//! The family cover: colors all graphs that share a head, nearly all of them in bulk.
//!
//! ```
//! use gapless_cover::{Backend, Cover};
//! use gapless_graph::{BitMatrix, RowOrder, is_coloring_of};
//!
//! let order = RowOrder::new(3, 2);
//! let mut cover = Cover::new(Backend::best(), &order, 2, 10.0, 0);
//! // Every tail of this head is wanted, and none stays open.
//! assert!(cover.settle(&[0b111, 0b111], &|_| u64::MAX).is_empty());
//! let colors = cover.coloring([0b110, 0b011]).unwrap();
//! assert!(is_coloring_of(&BitMatrix::new(3, &[0b111, 0b111, 0b110, 0b011]), &colors));
//! ```
//!
//! A family is a *head*, a matrix with its rows in descending rank, plus any *tail* of two rows
//! that rank no higher than its last. In plain words:
//!
//! ```text
//! open = every pair of rows
//! for each coloring of the head, inherited from the matrices above it:
//!     strike the pairs that can be stacked on its ends
//! return what is still open
//! ```
//!
//! The speed comes from doing that for 256 colorings and both their sides with each instruction.
//! `steps` is the top level, `history` records what they do, and each folder has one job:
//!
//! | folder | job |
//! |---|---|
//! | `vectors` | 512 bits at a time, on each instruction set |
//! | `colorings` | making colorings of a head |
//! | `striking` | finding the pairs that fit on them |
//! | `suggesting` | offering the same colorings to the kernel, which then does the striking, and writing them down as advice |
//! | `untrusted` | what can cost time, but never strike a pair wrongly |

mod colorings;
mod history;
mod steps;
mod striking;
mod suggesting;
#[cfg(test)]
mod tests;
mod untrusted;
mod vectors;

use std::time::Duration;

use gapless_graph::{Row, RowOrder, TailBounds};

pub use history::{History, Step};
use steps::Steps;
pub use suggesting::{Advice, Guide, guide};
pub use vectors::Backend;
use vectors::{Build, Vector};

/// Two rows, the one of higher rank first.
type Tail = [Row; 2];
/// Says which of up to 64 tails matter, a bit for each.
type Wanted<'a> = &'a dyn Fn(&[Tail]) -> u64;
/// Gives the bounds that a restricted class sets on a head's tails. Not every head asks.
type Class<'a> = &'a dyn Fn() -> Option<TailBounds>;

/// Settles one family after another. It is fastest when neighbors share their first rows. What it
/// leaves open depends on its seed and the heads so far, but not on its back end.
pub type Cover<'a> = dyn Covering + 'a;

/// What a [`Cover`] does, on any back end.
pub trait Covering {
    /// With equal sides, lets the cover pass over tails that give the rows a greater sum of squared
    /// degrees than the columns. Panics if a head has been settled already.
    fn skip_transposes(&mut self);

    /// Makes fewer colorings for each head, which pays if few of its tails are wanted.
    fn expect_few_tails(&mut self);

    /// [`Cover::settle`], where no tail outside the `class` is `wanted`. If it `is_watched`, the
    /// history can list the tails of every step, which costs about as much again. Neither changes
    /// the result.
    fn settle_within(
        &mut self,
        head: &[Row],
        class: Class,
        wanted: Wanted,
        is_watched: bool,
    ) -> &[Tail];

    /// What each step did to the last head.
    fn history(&self) -> &History<'_>;

    /// [`Cover::coloring`], but only from the colorings of the head that this step had.
    fn coloring_by(&self, step: Step, tail: Tail) -> Option<Vec<u32>>;

    /// For benchmarks: the colorings of heads tried so far, and the time spent filling pools.
    fn effort(&self) -> (u64, Duration);
}

impl<'a> Cover<'a> {
    /// A cover for heads of `height` rows, at least 1, that stand for about `graphs` graphs in all.
    ///
    /// # Panics
    /// If there are more rows or columns than a small [`gapless_graph::Split`] has.
    pub fn new(
        backend: Backend,
        order: &'a RowOrder,
        height: usize,
        graphs: f64,
        seed: u64,
    ) -> Box<Self> {
        backend.build(Arguments(order, height, graphs, seed))
    }

    /// Returns the tails of `head`, among those that are `wanted`, for which it has no coloring.
    /// That says nothing against them.
    pub fn settle(&mut self, head: &[Row], wanted: Wanted) -> &[Tail] {
        self.settle_within(head, &|| None, wanted, false)
    }

    /// The colors of the last head plus a tail that was settled, row by row and by ascending
    /// column. They are rebuilt by plain code, which finds none if the tail was struck wrongly.
    pub fn coloring(&self, tail: Tail) -> Option<Vec<u32>> {
        (Step::ALL.iter()).find_map(|&step| self.coloring_by(step, tail))
    }
}

/// Those of [`Cover::new`].
struct Arguments<'a>(&'a RowOrder, usize, f64, u64);

impl<'a> Build for Arguments<'a> {
    type Output = Box<Cover<'a>>;

    fn build<V: Vector>(self) -> Self::Output {
        let Self(order, height, graphs, seed) = self;
        Box::new(Steps::<V>::new(order, height, graphs, seed))
    }
}
