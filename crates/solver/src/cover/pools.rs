//! Pools of colorings for the first rows of a head, inherited and grown on demand.
//!
//! The pool of a set of rows is filled by stacking one of them on the pool of the others. The last
//! row is the cheapest to stack, because the pool under it is shared with all siblings in the
//! generator's tree. Stacking another needs the pool of a set with *gaps*, so a row may have only
//! as many gaps before it as the work below it pays for.

use gapless_graph::{Random, Row, Split};

use super::{
    lanes::{LANES, Lanes},
    profile::{Columns, PerColumn, Profile},
    sieve::Sieve,
    slab::{Slab, SlabStacker},
    tuning,
};

/// How many profiles are stacked on at a time when a row has untouched columns.
const FREE_BATCH: usize = 32;

/// A set of rows of the current head, a bit for each index.
pub(super) type RowSet = u32;

struct Pool<V> {
    set: RowSet,
    columns: Columns,
    profiles: Vec<Profile>,
    /// For each profile: 32 times the index of the one it was stacked on, plus the row's index.
    origins: Vec<u32>,
    /// Those past `sliced` only lend their memory.
    slabs: Vec<Slab<V>>,
    sliced: usize,
    /// The rows that can still be stacked last, the one that just was, and how far each has got.
    sources: RowSet,
    turn: usize,
    used: [u32; Split::MAX_ORDER],
    salt: u64,
}

/// The pools whose last row is one and the same. Those past `live` only lend their memory.
struct Shelf<V> {
    row: Row,
    most_gaps: u32,
    pools: Vec<Pool<V>>,
    live: usize,
}

/// Where a pool is: its shelf and its place there.
#[derive(Clone, Copy)]
pub(super) struct PoolId(usize, usize);

pub(super) struct Pools<V> {
    all_columns: Row,
    shelves: Vec<Shelf<V>>,
    sieve: Sieve,
    stacker: Box<SlabStacker<V>>,
    random: Random,
    /// Profiles on their way into a pool, and the indices of those they were stacked on.
    fresh: Vec<Profile>,
    fresh_origins: Vec<u32>,
}

impl<V: Lanes> Pools<V> {
    pub fn new(columns: usize, height: usize, random: Random) -> Self {
        let shelf = |_| Shelf {
            row: 0,
            most_gaps: 0,
            pools: Vec::new(),
            live: 0,
        };
        Self {
            all_columns: (1 << columns) - 1,
            shelves: (0..height).map(shelf).collect(),
            sieve: Sieve::new(),
            stacker: Box::new(SlabStacker::new(columns)),
            random,
            fresh: Vec::new(),
            fresh_origins: Vec::new(),
        }
    }

    /// Replaces the row at `index`. The caller then replaces all later ones too.
    #[inline(always)]
    pub fn set_row(&mut self, index: usize, row: Row, most_gaps: u32) {
        let shelf = &mut self.shelves[index];
        (shelf.row, shelf.most_gaps, shelf.live) = (row, most_gaps, 0);
    }

    fn pool(&self, id: PoolId) -> &Pool<V> {
        &self.shelves[id.0].pools[id.1]
    }

    fn pool_mut(&mut self, id: PoolId) -> &mut Pool<V> {
        &mut self.shelves[id.0].pools[id.1]
    }

    /// The pool of a set that is not empty, if it has been opened.
    pub fn find(&self, set: RowSet) -> Option<PoolId> {
        let last = set.ilog2() as usize;
        let shelf = &self.shelves[last];
        let place = shelf.pools[..shelf.live]
            .iter()
            .position(|pool| pool.set == set)?;
        Some(PoolId(last, place))
    }

    /// The pool of a set that is not empty.
    pub fn open(&mut self, set: RowSet) -> PoolId {
        if let Some(id) = self.find(set) {
            return id;
        }
        let mut pool = Pool {
            set,
            columns: self.columns_of(set),
            profiles: Vec::new(),
            origins: Vec::new(),
            slabs: Vec::new(),
            sliced: 0,
            sources: set,
            turn: 0,
            used: [0; _],
            salt: self.random.bits(),
        };
        let last = set.ilog2() as usize;
        let shelf = &mut self.shelves[last];
        if let Some(old) = shelf.pools.get_mut(shelf.live) {
            (pool.profiles, pool.origins) = (emptied(&mut old.profiles), emptied(&mut old.origins));
            pool.slabs = std::mem::take(&mut old.slabs);
            *old = pool;
        } else {
            shelf.pools.push(pool);
        }
        shelf.live += 1;
        PoolId(last, shelf.live - 1)
    }

    pub fn columns_of(&self, set: RowSet) -> Columns {
        let rows = self
            .shelves
            .iter()
            .enumerate()
            .filter(|(index, _)| set >> index & 1 == 1);
        rows.fold(Columns::default(), |columns, (_, shelf)| {
            columns.with_row(shelf.row)
        })
    }

    pub fn profiles(&self, id: PoolId) -> &[Profile] {
        &self.pool(id).profiles
    }

    /// A pool's slab of this index with the pool's degrees, if it can grow that far.
    pub fn slab(&mut self, id: PoolId, index: usize) -> Option<(&Slab<V>, PerColumn)> {
        while self.pool(id).sliced <= index {
            let start = self.pool(id).sliced * LANES;
            let end = self.fill(id, start + LANES);
            if end <= start {
                return None;
            }
            let pool = self.pool_mut(id);
            if pool.sliced == pool.slabs.len() {
                pool.slabs.push(Slab::empty());
            }
            V::enable(
                #[inline(always)]
                || pool.slabs[pool.sliced].fill(&pool.profiles[start..end]),
            );
            pool.sliced += 1;
        }
        let pool = self.pool(id);
        Some((&pool.slabs[index], pool.columns.degrees))
    }

    /// Grows a pool to `wanted` profiles, and returns how many of them it has.
    ///
    /// Colorings from one source resemble each other and fail on the same tails. So in the pools
    /// that many heads share, and in a dense head's parent, the sources take turns. The busiest
    /// pools are filled at once and shuffled. Sorting compact colorings to the front, which take
    /// more rows each, was measured to be several times slower.
    fn fill(&mut self, id: PoolId, wanted: usize) -> usize {
        let pool = self.pool(id);
        let is_shared = id.0 + 2 < self.shelves.len();
        let [columns, size] =
            [self.all_columns, self.shelves[id.0].row].map(|row| row.count_ones() as usize);
        let takes_turns =
            is_shared || (id.0 + 2 == self.shelves.len() && tuning::is_dense(columns, size));
        let is_shuffled = is_shared
            && pool.profiles.is_empty()
            && (pool.set + 1).is_power_of_two()
            && self.shelves[id.0].most_gaps >= tuning::GAPS_WORTH_A_SHUFFLE;
        let goal = if is_shuffled { usize::MAX } else { wanted }.min(tuning::MOST_PROFILES);
        while self.pool(id).profiles.len() < goal && self.pool(id).sources != 0 {
            let pool = self.pool_mut(id);
            let waiting = pool.sources & ((1 << pool.turn) - 1);
            let last = if takes_turns && waiting != 0 {
                waiting
            } else {
                pool.sources
            }
            .ilog2() as usize;
            pool.turn = last;
            if !self.inherit(id, last) {
                self.pool_mut(id).sources ^= 1 << last;
            }
        }
        let pool = &mut self.shelves[id.0].pools[id.1];
        if is_shuffled {
            for place in 1..pool.profiles.len() {
                let other = self.random.below(place + 1);
                pool.profiles.swap(place, other);
                pool.origins.swap(place, other);
            }
        }
        pool.profiles.len().min(wanted)
    }

    /// Stacks the row at index `last` on the next few colorings of the pool's other rows.
    /// Returns false if there are none.
    fn inherit(&mut self, id: PoolId, last: usize) -> bool {
        let Pool { set, columns, .. } = *self.pool(id);
        let start = self.pool(id).used[last] as usize;
        let (row, others) = (self.shelves[last].row, set ^ 1 << last);
        let spare = self.all_columns & !columns.touched;
        let end = if others == 0 {
            self.stack_on_nothing(start, row, spare)
        } else if !self.is_worth_a_pool(others, last) {
            start
        } else {
            let source = self.open(others);
            if row & !self.pool(source).columns.touched == 0 {
                self.stack_on_slab(source, start, row)
            } else {
                self.stack_on_batch(source, start, row, spare)
            }
        };
        self.pool_mut(id).used[last] = end as u32;
        self.keep_fresh(id, last);
        end > start
    }

    /// Whether to color `others` and then the row at index `last`.
    fn is_worth_a_pool(&self, others: RowSet, last: usize) -> bool {
        let shelf = others.ilog2();
        let has_a_later_twin =
            others >> (last + 1) & 1 == 1 && self.shelves[last + 1].row == self.shelves[last].row;
        let gaps = shelf + 1 - others.count_ones();
        !has_a_later_twin && gaps <= self.shelves[shelf as usize].most_gaps
    }

    /// Draws colorings of a single row until most of them have come up. Returns the draws so far.
    fn stack_on_nothing(&mut self, draws: usize, row: Row, spare: Row) -> usize {
        if 6 * draws > (1..=row.count_ones() as usize).product() {
            return draws;
        }
        let found = &mut |profile| self.fresh.push(profile);
        Columns::default().stack_freely(PerColumn(0), row, spare, &mut self.random, found);
        self.fresh_origins.resize(self.fresh.len(), 0);
        draws + 1
    }

    /// Stacks a row on one slab of `source`, and returns how far that gets.
    fn stack_on_slab(&mut self, source: PoolId, start: usize, row: Row) -> usize {
        if self.slab(source, start / LANES).is_none() {
            return start;
        }
        let pool = &self.shelves[source.0].pools[source.1];
        V::enable(
            #[inline(always)]
            || {
                let (slab, profiles) = (&pool.slabs[start / LANES], &pool.profiles[start..]);
                let stackings = self.stacker.stack(slab, pool.columns.degrees, row);
                self.fresh.resize(stackings.len(), PerColumn(0));
                self.fresh_origins.resize(stackings.len(), 0);
                for ((fresh, origin), stacking) in self
                    .fresh
                    .iter_mut()
                    .zip(&mut self.fresh_origins)
                    .zip(stackings)
                {
                    fresh.0 = profiles[stacking.profile()].0 - PerColumn::ones(stacking.left()).0;
                    *origin = (start + stacking.profile()) as u32;
                }
            },
        );
        start + LANES
    }

    /// Stacks a row with untouched columns on a few profiles, and returns how far that gets.
    fn stack_on_batch(&mut self, source: PoolId, start: usize, row: Row, spare: Row) -> usize {
        let end = self.fill(source, start + FREE_BATCH);
        let pool = &self.shelves[source.0].pools[source.1];
        for index in start..end {
            let found = &mut |profile| self.fresh.push(profile);
            pool.columns
                .stack_freely(pool.profiles[index], row, spare, &mut self.random, found);
            self.fresh_origins.resize(self.fresh.len(), index as u32);
        }
        end
    }

    /// Moves the fresh profiles into a pool. They came from stacking the row at index `last`.
    fn keep_fresh(&mut self, id: PoolId, last: usize) {
        // Next to the heads, pools are too short-lived for their duplicates to cost much.
        let is_sifted = id.0 + 2 < self.shelves.len() || id.0 < 4;
        let pool = &mut self.shelves[id.0].pools[id.1];
        if is_sifted {
            V::enable(
                #[inline(always)]
                || {
                    self.sieve.sift(
                        pool.columns,
                        pool.salt,
                        &mut self.fresh,
                        &mut self.fresh_origins,
                    )
                },
            );
        }
        pool.profiles.append(&mut self.fresh);
        pool.origins.extend(
            self.fresh_origins
                .drain(..)
                .map(|index| 32 * index + last as u32),
        );
    }

    /// Writes the colors of each row in the pool's set, for the profile at `index`.
    pub fn rebuild(&self, id: PoolId, index: usize, colors: &mut [Vec<u32>]) {
        let pool = self.pool(id);
        let origin = pool.origins[index] as usize;
        let (source_index, last) = (origin / 32, origin % 32);
        let (row, others) = (self.shelves[last].row, pool.set ^ 1 << last);
        let mut before = PerColumn(0);
        if others != 0 {
            let source = self
                .find(others)
                .expect("a pool outlives those stacked on it");
            self.rebuild(source, source_index, colors);
            before = self.pool(source).profiles[source_index];
        }
        colors[last] = self
            .columns_of(others)
            .colors_of(row, before, pool.profiles[index]);
    }
}

/// Takes a vector's memory without its contents.
fn emptied<T>(vector: &mut Vec<T>) -> Vec<T> {
    vector.clear();
    std::mem::take(vector)
}
