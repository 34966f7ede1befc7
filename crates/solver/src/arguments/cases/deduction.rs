//! What is known in a case, and the few deductions that its conclusion needs.

use std::collections::VecDeque;

use super::vertex::{Ways, ways};
use super::{Assumption, Fork};
use crate::basics::Incidence;
use crate::basics::colorset::{self, ColorSet, members};

/// The definition at `vertex` leaves `edge` these colors.
#[derive(Clone, Copy, Debug)]
pub struct Deduction {
    pub vertex: usize,
    pub edge: usize,
    pub colors: ColorSet,
}

/// The colors that each edge may still have. An edge of which nothing is known has all.
#[derive(Clone)]
pub struct Facts<'a> {
    graph: &'a Incidence<'a>,
    pub colors: Vec<ColorSet>,
}

impl<'a> Facts<'a> {
    /// The root's window starts at `first`, and the assumptions hold.
    pub fn given(graph: &'a Incidence, root: usize, first: usize, assumed: &[Assumption]) -> Self {
        let mut colors = vec![ColorSet::MAX; graph.edges().len()];
        for link in graph.at(root) {
            colors[link.edge] = colorset::range(first, first + graph.degree(root) - 1);
        }
        (assumed.iter()).for_each(|&(edge, color)| colors[edge] = 1 << color);
        Self { graph, colors }
    }

    pub fn at(&self, vertex: usize) -> Option<Ways> {
        let links = self.graph.at(vertex).iter();
        let sets = Vec::from_iter(links.map(|link| self.colors[link.edge]));
        (!sets.is_empty()).then(|| ways(&sets))?
    }

    /// The cases of a split, if the facts show that one of them holds.
    pub fn choices(&self, split: Fork) -> Option<Vec<Assumption>> {
        match split {
            Fork::Color { edge } => (self.colors[edge] != ColorSet::MAX).then(|| {
                members(self.colors[edge])
                    .map(|color| (edge, color))
                    .collect()
            }),
            Fork::Taker { vertex, color } => {
                let ways = self
                    .at(vertex)
                    .filter(|ways| ways.certain >> color & 1 == 1)?;
                let links = self.graph.at(vertex).iter().zip(ways.colors);
                let takers = links.filter(|(_, colors)| colors >> color & 1 == 1);
                Some(takers.map(|(link, _)| (link.edge, color)).collect())
            }
        }
    }

    /// Makes every deduction that follows from news about some edges, and about the edges of
    /// `root`, nearest first. Fails with a vertex that has no way left.
    pub fn close(
        &mut self,
        news: impl IntoIterator<Item = usize>,
        root: Option<usize>,
        mut note: impl FnMut(Deduction),
    ) -> Result<(), usize> {
        let graph = self.graph;
        let around = root.into_iter().flat_map(|root| graph.at(root));
        let news = news.into_iter().chain(around.map(|link| link.edge));
        let mut queue = VecDeque::new();
        for end in news.flat_map(|edge| <[usize; 2]>::from(graph.edges()[edge])) {
            queue.extend((!queue.contains(&end)).then_some(end));
        }
        while let Some(vertex) = queue.pop_front() {
            let ways = self.at(vertex).ok_or(vertex)?;
            for (link, colors) in graph.at(vertex).iter().zip(ways.colors) {
                let edge = link.edge;
                if std::mem::replace(&mut self.colors[edge], colors) != colors {
                    note(Deduction {
                        vertex,
                        edge,
                        colors,
                    });
                    queue.extend((!queue.contains(&link.neighbor)).then_some(link.neighbor));
                }
            }
        }
        Ok(())
    }

    /// Drops each of `all` without which the rest, made again from these facts, are still enough.
    /// Of the others it keeps just one bound, where that is enough.
    pub fn needed(&self, all: &[Deduction], is_enough: impl Fn(&Self) -> bool) -> Vec<Deduction> {
        let mut kept: VecDeque<(Deduction, Weakening)> = VecDeque::new();
        for (index, &deduction) in all.iter().enumerate().rev() {
            let mut before = self.clone();
            (all[..index].iter()).for_each(|earlier| before.colors[earlier.edge] = earlier.colors);
            let suffices = |this: Option<(Deduction, Weakening)>| {
                let mut facts = before.clone();
                (this.iter().chain(&kept)).for_each(|&step| _ = facts.repeat(step));
                is_enough(&facts)
            };
            if !suffices(None) {
                let mut bounds = [at_most, at_least].into_iter();
                let bound = bounds.find(|&bound: &Weakening| suffices(Some((deduction, bound))));
                kept.push_front((deduction, bound.unwrap_or(|colors| colors)));
            }
        }
        let mut facts = self.clone();
        kept.into_iter().map(|step| facts.repeat(step)).collect()
    }

    /// From fewer facts, a deduction may leave more colors.
    fn repeat(&mut self, (mut deduction, weaken): (Deduction, Weakening)) -> Deduction {
        let Deduction { vertex, edge, .. } = deduction;
        let place = self
            .graph
            .at(vertex)
            .iter()
            .position(|link| link.edge == edge);
        deduction.colors = match self.at(vertex).zip(place) {
            Some((ways, place)) => weaken(ways.colors[place]),
            None => self.colors[edge],
        };
        self.colors[edge] &= deduction.colors;
        deduction
    }
}

type Weakening = fn(ColorSet) -> ColorSet;

fn at_most(colors: ColorSet) -> ColorSet {
    colorset::range(0, colorset::highest(colors))
}

fn at_least(colors: ColorSet) -> ColorSet {
    colorset::range(colorset::lowest(colors), colorset::CAPACITY - 1)
}
