//! Bundles of colorings for a head and for the matrices above it, made as they are needed.
//!
//! The quick way to a matrix's next bundle is to *overlay* a few of its parent's: each lane takes
//! the first of them on which the new row fits. No coloring changes lanes, so this needs only
//! bitwise operations. When the parent runs dry, bundles come from the matrix's own pool, which is
//! slower to fill but tries more ways of stacking.

use std::{
    ops::Range,
    time::{Duration, Instant},
};

use gapless_graph::{Random, Row, RowOrder};

use super::{
    bundle::{AnyBundle, MOST_OVERLAID},
    mix::Mix,
    pools::Pools,
};
use crate::{
    untrusted::{skips::Skips, tuning},
    vectors::Vector,
};

/// The bundles of the first rows of the head, up to some row.
struct Prefix<V, B> {
    row: Row,
    /// Those past `ready` only lend their memory.
    bundles: Vec<B>,
    ready: usize,
    /// How many of the parent's bundles go into one here; 0 once no more are overlaid.
    parts: usize,
    /// For each of the parent's bundles so far, where the row fits and has not been stacked yet.
    waiting: Vec<V>,
    /// The parent's bundles before `spent` have gone into two overlays, and those before `seen` into
    /// at least one.
    spent: usize,
    seen: usize,
    /// The lanes that each part gives to the overlay being made. Prefixes cannot share this, since
    /// the parent may make overlays of its own in the middle of one here.
    taken: Vec<V>,
    /// The profiles of its pool before this one have gone into bundles.
    next_profile: usize,
    /// Whether that pool has no more.
    is_dry: bool,
}

pub struct Bundler<'a, V: Vector, B: AnyBundle<V>> {
    order: &'a RowOrder,
    height: usize,
    /// By row.
    ranks: Vec<usize>,
    pub skips: Skips,
    /// Whether few of a head's tails are wanted, so that few colorings will do.
    pub has_few_tails: bool,
    prefixes: Vec<Prefix<V, B>>,
    pub pools: Pools<V>,
    pub pool_time: Duration,
    pub scratch: Box<B::Scratch>,
}

impl<'a, V: Vector, B: AnyBundle<V>> Bundler<'a, V, B> {
    /// For heads of `height` rows that stand for about `graphs` graphs in all.
    pub fn new(order: &'a RowOrder, height: usize, graphs: f64, random: Random) -> Self {
        let prefix = |_| Prefix {
            row: 0,
            bundles: Vec::new(),
            ready: 0,
            parts: 0,
            waiting: Vec::new(),
            spent: 0,
            seen: 0,
            taken: Vec::new(),
            next_profile: 0,
            is_dry: false,
        };
        Self {
            order,
            height,
            ranks: order.ranks(),
            skips: Skips::new(order.columns(), order.rows().len(), height, graphs),
            has_few_tails: false,
            prefixes: (0..height).map(prefix).collect(),
            pools: Pools::new(order.columns(), height, random),
            pool_time: Duration::ZERO,
            scratch: B::scratch(),
        }
    }

    /// The row at `index`, or 0 before the first head.
    #[inline(always)]
    pub fn row(&self, index: usize) -> Row {
        self.prefixes[index].row
    }

    #[inline(always)]
    pub fn height(&self) -> usize {
        self.height
    }

    #[inline(always)]
    pub fn rank(&self, row: Row) -> usize {
        self.ranks[usize::from(row)]
    }

    /// Keeps the colorings of the rows that `head` shares with the one before, unless they are due
    /// more skips. Returns the index of the first row replaced.
    #[inline(always)]
    pub fn move_to<R: Copy>(&mut self, head: &[R], as_row: impl Fn(R) -> Row) -> usize {
        let last = head.len() - 1;
        let mut shared = (0..last)
            .find(|&index| self.row(index) != as_row(head[index]))
            .unwrap_or(last);
        if self.skips.take_rise() {
            let is_due = |&index: &usize| {
                self.skips.most(index, self.rank(self.row(index))) > self.pools.most_skips(index)
            };
            shared = (0..shared).find(is_due).unwrap_or(shared);
        }
        for (index, &row) in head.iter().enumerate().skip(shared) {
            let rank = self.rank(as_row(row));
            self.set_row(index, rank, self.skips.most(index, rank));
        }
        shared
    }

    /// Replaces the row at `index`. The caller then replaces all later ones too.
    #[inline(always)]
    pub fn set_row(&mut self, index: usize, rank: usize, most_skips: u32) {
        let row = self.order.rows()[rank];
        let rows_after = self.height - 1 - index;
        let prefix = &mut self.prefixes[index];
        (prefix.row, prefix.ready, prefix.next_profile) = (row, 0, 0);
        (prefix.spent, prefix.seen, prefix.is_dry) = (0, 0, false);
        prefix.parts = if index > 0 {
            tuning::overlay_parts(self.order.size(row), rows_after, self.has_few_tails)
        } else {
            0
        };
        assert!(
            prefix.parts == 0 || rows_after < MOST_OVERLAID,
            "a reach could outgrow its digits"
        );
        self.pools.set_row(index, row, most_skips);
    }

    /// The bundles of the matrix that ends with the row at `index`, as far as they are made.
    #[inline(always)]
    pub fn bundles(&self, index: usize) -> &[B] {
        &self.prefixes[index].bundles[..self.prefixes[index].ready]
    }

    /// The places of those that come from its own pool. The ones before are overlays.
    #[inline(always)]
    pub fn places_from_pool(&self, index: usize) -> Range<usize> {
        let prefix = &self.prefixes[index];
        prefix.ready - prefix.next_profile / 256..prefix.ready
    }

    /// Whether that matrix has a bundle at `place`. It is made if it is the next one.
    #[inline(always)]
    pub fn provide(&mut self, index: usize, place: usize) -> bool {
        place < self.prefixes[index].ready || self.add_bundles(index)
    }

    /// [`Self::provide`], kept out of line.
    #[inline(never)]
    pub fn provide_rarely(&mut self, index: usize, place: usize) -> bool {
        V::enable(
            #[inline(always)]
            || self.provide(index, place),
        )
    }

    #[inline(always)]
    fn add_bundles(&mut self, index: usize) -> bool {
        (self.prefixes[index].parts > 0 && self.overlay(index))
            || (!self.prefixes[index].is_dry && self.add_from_pool(index))
    }

    #[inline(always)]
    fn overlay(&mut self, index: usize) -> bool {
        let prefix = &mut self.prefixes[index];
        // Colorings that lost their lane to another last time get a second chance.
        let (row, start, seen) = (prefix.row, prefix.spent, prefix.seen);
        let (limit, slack) = (
            seen + prefix.parts,
            tuning::overlay_slack(self.height - 1 - index),
        );
        if prefix.waiting.len() < limit {
            prefix.waiting.resize(limit, V::none());
            prefix.taken.resize(limit, V::none());
        }
        let mut mix = Mix::new();
        for (waiting, taken) in prefix.waiting[start..seen]
            .iter_mut()
            .zip(&mut prefix.taken[start..])
        {
            (*waiting, *taken) = mix.take(*waiting);
        }
        let (mut end, mut is_full) = (seen, false);
        while !is_full
            && end < limit
            && (end < self.prefixes[index - 1].ready || self.provide_rarely(index - 1, end))
        {
            let [parent, prefix] = &mut self.prefixes[index - 1..index + 1] else {
                unreachable!()
            };
            let range = end..parent.ready.min(limit);
            let parts = (
                &parent.bundles[range.clone()],
                &mut prefix.waiting[range.clone()],
                &mut prefix.taken[range],
            );
            let used;
            (used, is_full) = mix.take_parts(parts, row, slack);
            end += used;
        }
        let [parent, prefix] = &mut self.prefixes[index - 1..index + 1] else {
            unreachable!()
        };
        (prefix.spent, prefix.seen) = (seen, end);
        if end == seen || !mix.sides.any() {
            prefix.parts = 0;
        }
        if !mix.sides.any() {
            return false;
        }
        let sources = parent.bundles[start..end]
            .iter()
            .zip(prefix.taken[start..end].iter().copied());
        new_bundle(&mut prefix.bundles, &mut prefix.ready).overlay(
            &mut self.scratch,
            self.order.columns(),
            sources,
            row,
            mix.sides,
        );
        true
    }

    #[inline(never)]
    fn add_from_pool(&mut self, index: usize) -> bool {
        let pool = self.pools.open((2 << index) - 1);
        let prefix = &mut self.prefixes[index];
        let (start, first) = (Instant::now(), prefix.next_profile);
        let batch = self.pools.provide(pool, first..first + B::PROFILES);
        self.pool_time += start.elapsed();
        prefix.is_dry = batch.profiles().len() < B::PROFILES;
        if batch.profiles().is_empty() {
            return false;
        }
        let filled = batch.profiles().len().div_ceil(256);
        prefix.next_profile += 256 * filled;
        V::enable(
            #[inline(always)]
            || {
                let before = prefix.ready;
                for _ in 0..B::PROFILES / 256 {
                    new_bundle(&mut prefix.bundles, &mut prefix.ready);
                }
                let new = &mut prefix.bundles[before..prefix.ready];
                B::from_pool(batch, &mut self.scratch, new);
                prefix.ready = before + filled;
            },
        );
        true
    }
}

/// Makes one more bundle ready, with stale contents for the caller to overwrite.
#[inline(always)]
fn new_bundle<'a, V: Vector, B: AnyBundle<V>>(
    bundles: &'a mut Vec<B>,
    ready: &mut usize,
) -> &'a mut B {
    if *ready == bundles.len() {
        bundles.push(B::empty());
    }
    *ready += 1;
    &mut bundles[*ready - 1]
}
