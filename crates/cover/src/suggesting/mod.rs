//! The cover's colorings as suggestions to the kernel, which alone closes anything.

mod advice;
mod checked;
mod guiding;

use std::time::Duration;

use gapless_graph::RowOrder;
use gapless_kernel::{Bundle, Family, Matrix};

use crate::{
    Arguments, Backend,
    vectors::{Build, Vector},
};
pub use advice::Advice;

/// Leads the kernel through one family after another. What stays open depends on its seed and the
/// heads so far, but not on its back end.
pub trait Guide {
    /// From now on, writes every bundle that it makes or uses as advice.
    fn advise(&mut self, advice: Advice);

    /// Has the kernel close nearly all tails. If `is_redundant`, their transposes are searched.
    fn close(&mut self, family: Family, is_redundant: bool);

    /// A bundle with a coloring of a graph of the last family, its rows in some order.
    fn color(&mut self, graph: &Matrix) -> Option<&Bundle>;

    /// For benchmarks: the colorings of heads tried so far, and the time spent filling pools.
    fn effort(&self) -> (u64, Duration);
}

/// Takes the arguments of [`crate::Cover::new`]. `order` has the rows of size 2 or more.
pub fn guide(
    backend: Backend,
    order: &RowOrder,
    height: usize,
    graphs: f64,
    seed: u64,
) -> Box<dyn Guide + '_> {
    backend.build(ForKernel(Arguments(order, height, graphs, seed)))
}

struct ForKernel<'a>(Arguments<'a>);

impl<'a> Build for ForKernel<'a> {
    type Output = Box<dyn Guide + 'a>;

    fn build<V: Vector>(self) -> Self::Output {
        Box::new(guiding::Guiding::<V>::new(self.0))
    }
}
