//! The cover's colorings as suggestions to the kernel, which alone closes anything.

mod advice;
mod checked;
mod steps;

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
pub struct Guide<'a>(Box<dyn AnySteps + 'a>);

impl<'a> Guide<'a> {
    /// Takes the arguments of [`crate::Cover::new`]. `order` has the rows of size 2 or more.
    pub fn new(
        backend: Backend,
        order: &'a RowOrder,
        height: usize,
        graphs: f64,
        seed: u64,
    ) -> Self {
        backend.build(ForKernel(Arguments {
            order,
            height,
            graphs,
            seed,
        }))
    }

    /// From now on, writes every bundle that it makes or uses as advice.
    pub fn advise(&mut self, advice: Advice) {
        self.0.advise(advice);
    }

    /// Has the kernel close nearly all tails. If `is_redundant`, their transposes are searched.
    pub fn close(&mut self, family: Family, is_redundant: bool) {
        self.0.close(family, is_redundant);
    }

    /// A bundle with a coloring of a graph of the last family, its rows in some order.
    pub fn color(&mut self, graph: &Matrix) -> Option<&Bundle> {
        self.0.color(graph)
    }

    /// For benchmarks: the colorings of heads tried so far, and the time spent filling pools.
    pub fn effort(&self) -> (u64, Duration) {
        self.0.effort()
    }
}

/// The steps of any back end.
trait AnySteps {
    fn advise(&mut self, advice: Advice);
    fn close(&mut self, family: Family, is_redundant: bool);
    fn color(&mut self, graph: &Matrix) -> Option<&Bundle>;
    fn effort(&self) -> (u64, Duration);
}

struct ForKernel<'a>(Arguments<'a>);

impl<'a> Build for ForKernel<'a> {
    type Output = Guide<'a>;

    fn build<V: Vector>(self) -> Guide<'a> {
        Guide(Box::new(steps::Steps::<V>::new(self.0)))
    }
}
