//! Blocks of colorings for a head and for the matrices above it, made as they are needed.
//!
//! The quick way to a matrix's next block is to *overlay* a few of its parent's: each lane takes
//! the first of them on which the new row fits. No coloring changes lanes, so this needs only
//! bitwise operations. When the parent runs dry, blocks come from the matrix's own pool, which is
//! slower to fill but tries more ways of stacking.

use std::time::{Duration, Instant};

use gapless_graph::{Random, Row, RowOrder};

use super::{
    block::{Block, low_half},
    fitter::Fitter,
    lanes::Lanes,
    pools::Pools,
    tuning,
};

/// A block and where the rows that may come next fit on it.
pub(super) struct Fitted<V> {
    pub block: Block<V>,
    /// By rank, padded to a multiple of 8.
    pub fits: Vec<V>,
    is_fitted: bool,
}

/// The blocks of the first rows of the head, up to some row.
struct Level<V> {
    row: Row,
    rank: usize,
    /// Those past `ready` only lend their memory.
    blocks: Vec<Fitted<V>>,
    ready: usize,
    /// How many of the parent's blocks go into one here; 0 once no more are overlaid.
    parts: usize,
    /// For each of the parent's blocks so far, where the row fits and has not been stacked yet.
    waiting: Vec<V>,
    slabs_used: usize,
}

pub(super) struct Supply<'a, V> {
    order: &'a RowOrder,
    height: usize,
    levels: Vec<Level<V>>,
    pub pools: Pools<V>,
    pub pool_time: Duration,
    pub fitter: Fitter<'a, V>,
    taken: Vec<V>,
}

impl<'a, V: Lanes> Supply<'a, V> {
    /// For heads of `height` rows.
    pub fn new(order: &'a RowOrder, height: usize, random: Random) -> Self {
        let level = |_| Level {
            row: 0,
            rank: 0,
            blocks: Vec::new(),
            ready: 0,
            parts: 0,
            waiting: Vec::new(),
            slabs_used: 0,
        };
        Self {
            order,
            height,
            levels: (0..height).map(level).collect(),
            pools: Pools::new(order.columns(), height, random),
            pool_time: Duration::ZERO,
            fitter: Fitter::new(order),
            taken: Vec::new(),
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
        (level.row, level.rank, level.ready, level.slabs_used) = (row, rank, 0, 0);
        level.waiting.clear();
        level.parts = if index > 0 {
            tuning::overlay_parts(self.order.size(row), rows_after)
        } else {
            0
        };
        self.pools.set_row(index, row, most_gaps);
    }

    /// The blocks of the matrix that ends with the row at `index`, as far as they are made.
    #[inline(always)]
    pub fn blocks(&self, index: usize) -> &[Fitted<V>] {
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

    /// Finds where the rows that may come next fit on a block.
    #[inline(always)]
    pub fn fit<const SHIFTED: bool>(&mut self, index: usize, place: usize) {
        let level = &mut self.levels[index];
        let fitted = &mut level.blocks[place];
        self.fitter
            .fill::<SHIFTED>(&fitted.block, &mut fitted.fits[..=level.rank]);
        fitted.is_fitted = true;
    }

    #[inline(always)]
    fn add_blocks(&mut self, index: usize) -> bool {
        (self.levels[index].parts > 0 && self.overlay(index)) || self.add_from_pool(index)
    }

    /// Makes and fits up to `wanted` blocks of a level above the head. Returns how many there are.
    #[inline(never)]
    fn prepare(&mut self, index: usize, from: usize, wanted: usize) -> usize {
        V::enable(
            #[inline(always)]
            || {
                for place in from..wanted {
                    if !self.provide(index, place) {
                        return place;
                    }
                    if !self.levels[index].blocks[place].is_fitted {
                        self.fit::<false>(index, place);
                    }
                }
                wanted
            },
        )
    }

    #[inline(always)]
    fn overlay(&mut self, index: usize) -> bool {
        let (seen, parts) = (self.levels[index].waiting.len(), self.levels[index].parts);
        let parent = &self.levels[index - 1];
        let mut end = seen + parts;
        // Blocks are fitted in order, so the last one speaks for all.
        if end > parent.ready || !parent.blocks[end - 1].is_fitted {
            end = self.prepare(index - 1, seen, end);
        }
        let [parent, level] = &mut self.levels[index - 1..=index] else {
            unreachable!()
        };
        for fitted in &parent.blocks[seen..end] {
            level.waiting.push(fitted.fits[level.rank]);
        }
        if end == seen {
            level.parts = 0;
        }
        // Colorings that lost their lane to another last time get a second chance.
        let start = seen.saturating_sub(parts);
        let (mut free, mut sides) = (V::splat(!0), V::none());
        self.taken.clear();
        for waiting in &mut level.waiting[start..end] {
            let open = *waiting & free;
            let chosen = open & !(open & low_half()).swap_halves();
            let lanes = open | open.swap_halves();
            (*waiting, free, sides) = (*waiting ^ chosen, free ^ lanes, sides | chosen);
            self.taken.push(lanes);
        }
        if !sides.any() {
            level.parts = 0;
            return false;
        }
        let sources = parent.blocks[start..end].iter().map(|fitted| &fitted.block);
        let row = level.row;
        let block = level.new_block(self.order);
        block.overlay(
            self.order.columns(),
            sources.zip(self.taken.iter().copied()),
            row,
            sides,
        );
        true
    }

    #[inline(never)]
    fn add_from_pool(&mut self, index: usize) -> bool {
        let pool = self.pools.open((2 << index) - 1);
        let level = &mut self.levels[index];
        let start = Instant::now();
        let slab = self.pools.slab(pool, level.slabs_used);
        self.pool_time += start.elapsed();
        let Some((slab, degrees)) = slab else {
            return false;
        };
        level.slabs_used += 1;
        V::enable(
            #[inline(always)]
            || {
                for block in &Block::from_slab(slab, self.order.columns(), degrees) {
                    level.new_block(self.order).clone_from(block);
                }
            },
        );
        true
    }
}

impl<V: Lanes> Level<V> {
    /// Appends a block with stale contents, for the caller to overwrite.
    #[inline(always)]
    fn new_block(&mut self, order: &RowOrder) -> &mut Block<V> {
        if self.ready == self.blocks.len() {
            let fits = vec![V::none(); order.rows().len().next_multiple_of(8)];
            self.blocks.push(Fitted {
                block: Block::empty(),
                fits,
                is_fitted: false,
            });
        }
        let fitted = &mut self.blocks[self.ready];
        self.ready += 1;
        fitted.is_fitted = false;
        &mut fitted.block
    }
}
