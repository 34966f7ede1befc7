//! Which bundles the kernel is shown for a head, and for each graph that those leave open.

use std::time::Duration;

use gapless_graph::{Random, Row, RowOrder};
use gapless_kernel::{self as kernel, Bundle, Family, Lanes, Matrix};

use super::{
    Guide,
    advice::{Advice, WHOLE},
    checked::Checked,
};
use crate::{
    Arguments,
    colorings::{
        bundle::{AnyBundle, low_half},
        bundler::Bundler,
    },
    striking::orders::Orders,
    untrusted::tuning::{self, Patience},
    vectors::Vector,
};

pub struct Guiding<'a, V: Vector> {
    order: &'a RowOrder,
    bundler: Bundler<'a, V, Checked>,
    /// The colorings of the last single graph.
    whole: Bundle,
    colorings: u64,
}

impl<'a, V: Vector> Guiding<'a, V> {
    pub fn new(Arguments(order, height, graphs, seed): Arguments<'a>) -> Self {
        Self {
            order,
            bundler: Bundler::new(order, height, graphs, Random::new(seed)),
            whole: Bundle::empty(),
            colorings: 0,
        }
    }

    #[inline(always)]
    fn close_tails(&mut self, mut family: Family, is_redundant: bool) {
        let head = family.head().rows();
        let (last, size) = (head.len() - 1, head[head.len() - 1].size());
        self.bundler.move_to(head, |row| row.bits() as Row);
        let is_dense = tuning::is_dense(self.order.columns(), size);
        let mut patience = Patience::new(is_dense, tuning::PAIRS_WORTH_A_CHECKED_BUNDLE);
        let mut place = 0;
        while !is_redundant && self.bundler.provide(last, place) {
            let (before, checked) = (family.open(), &self.bundler.bundles(last)[place]);
            self.colorings += AnyBundle::<V>::colorings(checked);
            family.close_stackable(&checked.bundle);
            if let Some(advice) = self.advice().filter(|_| family.open() < before) {
                advice.close_stackable(checked.slot);
            }
            if place == 0 {
                self.close_transposes(&mut family);
            }
            place += 1;
            patience.note(before, family.open());
            if !patience.lasts(family.open()) {
                break;
            }
        }
        if place == 0 {
            self.close_transposes(&mut family);
        }
    }

    #[inline(always)]
    fn close_transposes(&self, family: &mut Family) {
        let before = family.open();
        family.close_transposes();
        if let Some(advice) = self.advice().filter(|_| family.open() < before) {
            advice.close_transposes();
        }
    }

    #[inline(always)]
    fn advice(&self) -> Option<&Advice> {
        self.bundler.scratch.advice.as_ref()
    }

    /// Stacks the last `N` rows of a graph, in any order, on some bundles of the rows above them.
    #[inline(always)]
    fn reorder<const N: usize, const SETS: usize>(
        &mut self,
        graph: &Matrix,
        bundles: usize,
    ) -> bool {
        let Some(([.., _], rows)) = graph.rows().split_last_chunk::<N>() else {
            return false;
        };
        let index = graph.rows().len() - N - 1;
        let orders = Orders::<N, SETS>::new(rows.map(|row| row.bits() as Row));
        for place in 0..bundles {
            if !self.bundler.provide_rarely(index, place) {
                break;
            }
            if let Some(way) = orders.find_on::<V>(&self.bundler.bundles(index)[place]) {
                self.replay(index, place, way.moves());
                return true;
            }
        }
        false
    }

    #[inline(never)]
    fn replay(&mut self, index: usize, place: usize, way: &[(Row, bool)]) {
        V::enable(
            #[inline(always)]
            || {
                let below = &self.bundler.bundles(index)[place];
                self.whole.clone_from(&below.bundle);
                let mut slot = below.slot;
                for &(row, is_left) in way {
                    let side = if is_left {
                        low_half::<V>()
                    } else {
                        !low_half::<V>()
                    };
                    let (row, side) = (kernel::Row::new(row.into()), Lanes(side.words()));
                    self.whole.stack(row, side);
                    if let Some(advice) = self.advice() {
                        advice.overlay(WHOLE, [(slot, side)].into_iter(), row, side);
                    }
                    slot = WHOLE;
                }
            },
        );
    }
}

impl<V: Vector> Guide for Guiding<'_, V> {
    fn advise(&mut self, advice: Advice) {
        self.bundler.scratch.advice = Some(advice);
    }

    fn close(&mut self, family: Family, is_redundant: bool) {
        V::enable(
            #[inline(always)]
            || self.close_tails(family, is_redundant),
        );
    }

    fn color(&mut self, graph: &Matrix) -> Option<&Bundle> {
        let [with_one, with_two] = tuning::REORDERED_BUNDLES;
        let is_found = V::enable(
            #[inline(always)]
            || self.reorder::<3, 4>(graph, with_one) || self.reorder::<4, 8>(graph, with_two),
        );
        // A reach that outgrows its digits loses its coloring.
        (is_found && self.whole.alive() != Lanes::NONE).then_some(&self.whole)
    }

    fn effort(&self) -> (u64, Duration) {
        (self.colorings, self.bundler.pool_time)
    }
}
