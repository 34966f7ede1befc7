//! Blocks of colorings for a head and for the matrices above it, made as they are needed.
//!
//! The quick way to a matrix's next block is to *overlay* a few of its parent's: each lane takes
//! the first of them on which the new row fits. No coloring changes lanes, so this needs only
//! bitwise operations. When the parent runs dry, blocks come from the matrix's own pool, which is
//! slower to fill but tries more ways of stacking.

use std::time::{Duration, Instant};

use gapless_graph::{Random, Row, RowOrder};

use super::{
    block::{Block, fits_sized, low_half},
    lanes::{LANES, Lanes},
    pools::Pools,
    slab::Slab,
    tuning,
};

/// The blocks of the first rows of the head, up to some row.
struct Level<V> {
    row: Row,
    /// Those past `ready` only lend their memory.
    blocks: Vec<Block<V>>,
    ready: usize,
    /// How many of the parent's blocks go into one here; 0 once no more are overlaid.
    parts: usize,
    /// For each of the parent's blocks so far, where the row fits and has not been stacked yet.
    waiting: Vec<V>,
    /// The parent's blocks before `spent` have gone into two overlays, and those before `seen` into
    /// at least one.
    spent: usize,
    seen: usize,
    /// The lanes that each part gives to the overlay being made. Levels cannot share this, since
    /// the parent may make overlays of its own in the middle of one here.
    taken: Vec<V>,
    slabs_used: usize,
}

pub(super) struct Supply<'a, V> {
    order: &'a RowOrder,
    height: usize,
    levels: Vec<Level<V>>,
    pub pools: Pools<V>,
    pub pool_time: Duration,
    slab: Box<Slab<V>>,
}

impl<'a, V: Lanes> Supply<'a, V> {
    /// For heads of `height` rows.
    pub fn new(order: &'a RowOrder, height: usize, random: Random) -> Self {
        let level = |_| Level {
            row: 0,
            blocks: Vec::new(),
            ready: 0,
            parts: 0,
            waiting: Vec::new(),
            spent: 0,
            seen: 0,
            taken: Vec::new(),
            slabs_used: 0,
        };
        Self {
            order,
            height,
            levels: (0..height).map(level).collect(),
            pools: Pools::new(order.columns(), height, random),
            pool_time: Duration::ZERO,
            slab: Box::new(Slab::empty()),
        }
    }

    /// The row at `index`, or 0 before the first head.
    #[inline(always)]
    pub fn row(&self, index: usize) -> Row {
        self.levels[index].row
    }

    /// Replaces the row at `index`. The caller then replaces all later ones too.
    #[inline(always)]
    pub fn set_row(&mut self, index: usize, rank: usize, most_gaps: u32) {
        let row = self.order.rows()[rank];
        let rows_after = self.height - 1 - index;
        let level = &mut self.levels[index];
        (level.row, level.ready, level.slabs_used) = (row, 0, 0);
        (level.spent, level.seen) = (0, 0);
        level.parts = if index > 0 {
            tuning::overlay_parts(self.order.size(row), rows_after)
        } else {
            0
        };
        self.pools.set_row(index, row, most_gaps);
    }

    /// The blocks of the matrix that ends with the row at `index`, as far as they are made.
    #[inline(always)]
    pub fn blocks(&self, index: usize) -> &[Block<V>] {
        &self.levels[index].blocks[..self.levels[index].ready]
    }

    /// Whether that matrix has a block at `place`. It is made if it is the next one.
    #[inline(always)]
    pub fn provide(&mut self, index: usize, place: usize) -> bool {
        place < self.levels[index].ready || self.add_blocks(index)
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
    fn add_blocks(&mut self, index: usize) -> bool {
        (self.levels[index].parts > 0 && self.overlay(index)) || self.add_from_pool(index)
    }

    #[inline(always)]
    fn overlay(&mut self, index: usize) -> bool {
        let level = &mut self.levels[index];
        // Colorings that lost their lane to another last time get a second chance.
        let (row, start, seen) = (level.row, level.spent, level.seen);
        let (limit, slack) = (
            seen + level.parts,
            tuning::overlay_slack(self.height - 1 - index),
        );
        if level.waiting.len() < limit {
            level.waiting.resize(limit, V::none());
            level.taken.resize(limit, V::none());
        }
        let mut mix = Mix {
            free: V::splat(!0),
            sides: V::none(),
        };
        for (waiting, taken) in level.waiting[start..seen]
            .iter_mut()
            .zip(&mut level.taken[start..])
        {
            (*waiting, *taken) = mix.take(*waiting);
        }
        let (mut end, mut is_full) = (seen, false);
        while !is_full
            && end < limit
            && (end < self.levels[index - 1].ready || self.provide_rarely(index - 1, end))
        {
            let [parent, level] = &mut self.levels[index - 1..index + 1] else {
                unreachable!()
            };
            let range = end..parent.ready.min(limit);
            let parts = (
                &parent.blocks[range.clone()],
                &mut level.waiting[range.clone()],
                &mut level.taken[range],
            );
            // Each arm is compiled for its own size.
            let used;
            (used, is_full) = match self.order.size(row) {
                2 => mix.take_parts(parts, row, 2, slack),
                3 => mix.take_parts(parts, row, 3, slack),
                4 => mix.take_parts(parts, row, 4, slack),
                5 => mix.take_parts(parts, row, 5, slack),
                size => mix.take_parts(parts, row, size, slack),
            };
            end += used;
        }
        let [parent, level] = &mut self.levels[index - 1..index + 1] else {
            unreachable!()
        };
        (level.spent, level.seen) = (seen, end);
        if end == seen || !mix.sides.any() {
            level.parts = 0;
        }
        if !mix.sides.any() {
            return false;
        }
        let sources = parent.blocks[start..end]
            .iter()
            .zip(level.taken[start..end].iter().copied());
        new_block(&mut level.blocks, &mut level.ready).overlay(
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
        let level = &mut self.levels[index];
        let (start, first) = (Instant::now(), level.slabs_used * LANES);
        let (profiles, degrees) = self.pools.provide(pool, first..first + LANES);
        self.pool_time += start.elapsed();
        if profiles.is_empty() {
            return false;
        }
        level.slabs_used += 1;
        V::enable(
            #[inline(always)]
            || {
                self.slab.fill(profiles);
                new_block(&mut level.blocks, &mut level.ready);
                new_block(&mut level.blocks, &mut level.ready);
                let two = level.blocks[level.ready - 2..]
                    .first_chunk_mut()
                    .expect("both were just added");
                Block::from_slab(&self.slab, self.order.columns(), degrees, two);
            },
        );
        true
    }
}

/// The lanes of a block that is being overlaid.
struct Mix<V> {
    free: V,
    /// The lanes taken, in the half where the row goes.
    sides: V,
}

impl<V: Lanes> Mix<V> {
    /// Takes the free lanes among `fits`. Returns the fits left over, and those lanes in both halves.
    #[inline(always)]
    fn take(&mut self, fits: V) -> (V, V) {
        let open = fits & self.free;
        let chosen = open & !(open & low_half()).swap_halves();
        let lanes = (fits | fits.swap_halves()) & self.free;
        (self.free, self.sides) = (self.free ^ lanes, self.sides | chosen);
        (fits ^ chosen, lanes)
    }

    /// Takes lanes from one block after another. Returns how many it used, and whether the mix is
    /// full enough.
    #[inline(always)]
    fn take_parts(
        &mut self,
        (blocks, waiting, taken): (&[Block<V>], &mut [V], &mut [V]),
        row: Row,
        size: usize,
        slack: u32,
    ) -> (usize, bool) {
        for (used, ((block, waiting), taken)) in (1..).zip(blocks.iter().zip(waiting).zip(taken)) {
            let free = self.free.words();
            (*waiting, *taken) = self.take(block.alive & fits_sized(&block.reach, row, size));
            if free[0].count_ones() + free[1].count_ones() < slack {
                return (used, true);
            }
        }
        (blocks.len(), false)
    }
}

/// Makes one more block ready, with stale contents for the caller to overwrite.
#[inline(always)]
fn new_block<'a, V: Lanes>(blocks: &'a mut Vec<Block<V>>, ready: &mut usize) -> &'a mut Block<V> {
    if *ready == blocks.len() {
        blocks.push(Block::empty());
    }
    *ready += 1;
    &mut blocks[*ready - 1]
}
