//! Pools of colorings for the first rows of a head, inherited and grown on demand.
//!
//! The pool of a set of rows is filled by stacking one of them on the pool of the others. The last
//! row comes first, because that pool is shared with all siblings in the generator's tree. When it
//! runs dry, other rows go last, which needs pools of sets with *gaps*. That is costly, so a row
//! may have only as many gaps before it as the work below it pays for.

use gapless_graph::{Random, Row};

use super::{
    lanes::{LANES, Lanes},
    profile::{Columns, PerColumn, Profile},
    slab::{Slab, Stackings},
};

/// A pool stops growing at this size, which bounds the memory.
const MOST_PROFILES: usize = 1 << 16;
/// How many profiles are stacked on at a time when a row has untouched columns.
const FREE_BATCH: usize = 32;
const SEEN_BITS: u32 = 17;

/// A set of rows of the current head, a bit for each index.
pub(super) type RowSet = u32;

struct Pool<V> {
    set: RowSet,
    columns: Columns,
    profiles: Vec<Profile>,
    /// For each profile: 32 times the index of the one it was stacked on, plus the row's index.
    origins: Vec<u32>,
    slabs: Vec<Slab<V>>,
    /// The rows yet to go last, and how much of the highest one's source has been used.
    untried: RowSet,
    used: usize,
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
    /// By column set, [`PerColumn::ones`].
    ones: Vec<u64>,
    shelves: Vec<Shelf<V>>,
    /// Hashes of recent profiles. A false match only costs a coloring, a missed one only time.
    seen: Vec<u16>,
    random: Random,
    choices: [Vec<(usize, V)>; 2],
    stackings: Vec<Stackings>,
    /// Profiles on their way into a pool, each with the index of the one it was stacked on.
    fresh: Vec<(Profile, usize)>,
}

impl<V: Lanes> Pools<V> {
    pub fn new(columns: usize, random: Random) -> Self {
        Self {
            all_columns: (1 << columns) - 1,
            ones: (0..1 << columns)
                .map(|row| PerColumn::ones(row).0)
                .collect(),
            shelves: Vec::new(),
            seen: vec![0; 1 << SEEN_BITS],
            random,
            choices: Default::default(),
            stackings: Vec::new(),
            fresh: Vec::new(),
        }
    }

    /// Replaces the row at `index`. The caller then replaces all later ones too.
    #[inline(always)]
    pub fn set_row(&mut self, index: usize, row: Row, most_gaps: u32) {
        if index == self.shelves.len() {
            self.shelves.push(Shelf {
                row,
                most_gaps,
                pools: Vec::new(),
                live: 0,
            });
        }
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
            untried: set,
            used: 0,
            salt: self.random.bits(),
        };
        let last = set.ilog2() as usize;
        let shelf = &mut self.shelves[last];
        if let Some(old) = shelf.pools.get_mut(shelf.live) {
            (pool.profiles, pool.origins) = (emptied(&mut old.profiles), emptied(&mut old.origins));
            pool.slabs = emptied(&mut old.slabs);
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
        while self.pool(id).slabs.len() <= index {
            let start = self.pool(id).slabs.len() * LANES;
            let end = self.fill(id, start + LANES);
            if end <= start {
                return None;
            }
            let pool = self.pool_mut(id);
            V::enable(
                #[inline(always)]
                || pool.slabs.push(Slab::new(&pool.profiles[start..end])),
            );
        }
        let pool = self.pool(id);
        Some((&pool.slabs[index], pool.columns.degrees))
    }

    /// Grows a pool to `wanted` profiles, and returns how many of them it has.
    fn fill(&mut self, id: PoolId, wanted: usize) -> usize {
        loop {
            let pool = self.pool(id);
            if pool.profiles.len() >= wanted.min(MOST_PROFILES) || pool.untried == 0 {
                return pool.profiles.len().min(wanted);
            }
            let last = pool.untried.ilog2() as usize;
            if !self.inherit(id, last) {
                let pool = self.pool_mut(id);
                (pool.untried, pool.used) = (pool.untried ^ 1 << last, 0);
            }
        }
    }

    /// Stacks the row at index `last` on the next few colorings of the pool's other rows.
    /// Returns false if there are none.
    fn inherit(&mut self, id: PoolId, last: usize) -> bool {
        let Pool {
            set, used, columns, ..
        } = *self.pool(id);
        let (row, others) = (self.shelves[last].row, set ^ 1 << last);
        let spare = self.all_columns & !columns.touched;
        let end = if others == 0 {
            // Drawing this often finds most of the first row's orders.
            if used * 12 > 2 * (1..=row.count_ones() as usize).product::<usize>() {
                return false;
            }
            let found = &mut |profile| self.fresh.push((profile, 0));
            Columns::default().stack_freely(PerColumn(0), row, spare, &mut self.random, found);
            used + 1
        } else if self.is_worth_a_pool(others, last) {
            let source = self.open(others);
            if row & !self.pool(source).columns.touched == 0 {
                self.stack_on_slab(source, used, row)
            } else {
                self.stack_on_batch(source, used, row, spare)
            }
        } else {
            used
        };
        self.pool_mut(id).used = end;
        self.keep_fresh(id, last);
        end > used
    }

    /// Whether to color `others` and then the row at index `last`.
    fn is_worth_a_pool(&self, others: RowSet, last: usize) -> bool {
        let shelf = others.ilog2();
        let has_had_its_turn =
            others >> (last + 1) & 1 == 1 && self.shelves[last + 1].row == self.shelves[last].row;
        let gaps = shelf + 1 - others.count_ones();
        !has_had_its_turn && gaps <= self.shelves[shelf as usize].most_gaps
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
                let (slab, stackings) = (&pool.slabs[start / LANES], &mut self.stackings);
                slab.stackings(pool.columns.degrees, row, &mut self.choices, stackings);
                // Taking one lane of every word in turn leaves few branches to mispredict.
                while !stackings.is_empty() {
                    let mut kept = 0;
                    for place in 0..stackings.len() {
                        let Stackings { lanes, word, left } = stackings[place];
                        let index = start + 8 * lanes.trailing_zeros() as usize + usize::from(word);
                        let profile = pool.profiles[index].0 - self.ones[usize::from(left)];
                        self.fresh.push((PerColumn(profile), index));
                        stackings[kept] = Stackings {
                            lanes: lanes & (lanes - 1),
                            word,
                            left,
                        };
                        kept += usize::from(lanes & (lanes - 1) != 0);
                    }
                    stackings.truncate(kept);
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
            let found = &mut |profile| self.fresh.push((profile, index));
            pool.columns
                .stack_freely(pool.profiles[index], row, spare, &mut self.random, found);
        }
        end
    }

    /// Adds the fresh profiles to a pool, except shifts and mirror images of those that it has.
    fn keep_fresh(&mut self, id: PoolId, last: usize) {
        let pool = &mut self.shelves[id.0].pools[id.1];
        let ones = self.ones[usize::from(pool.columns.touched)];
        let anchor = pool.columns.touched.trailing_zeros() as usize;
        let relative = |numbers: PerColumn| {
            (numbers.0 & (63 * ones)).wrapping_sub(u64::from(numbers.at(anchor)) * ones) as i64
        };
        let degrees = relative(pool.columns.degrees);
        let mut count = pool.profiles.len();
        pool.profiles.resize(count + self.fresh.len(), PerColumn(0));
        pool.origins.resize(count + self.fresh.len(), 0);
        for (profile, source) in self.fresh.drain(..) {
            // The intervals' doubled midpoints, which mirroring negates.
            let midpoints = (2 * relative(profile) + degrees).unsigned_abs();
            let hash = (midpoints ^ pool.salt).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            let slot = &mut self.seen[(hash >> (64 - SEEN_BITS)) as usize];
            let tag = (hash >> (48 - SEEN_BITS)) as u16;
            (pool.profiles[count], pool.origins[count]) = (profile, (32 * source + last) as u32);
            count += usize::from(*slot != tag);
            *slot = tag;
        }
        pool.profiles.truncate(count);
        pool.origins.truncate(count);
    }

    /// Writes the colors of each row in the pool's set, for the profile at `index`.
    pub fn rebuild(&self, id: PoolId, index: usize, colors: &mut [Vec<u32>]) {
        let pool = self.pool(id);
        let (source_index, last) = (
            pool.origins[index] as usize / 32,
            pool.origins[index] as usize % 32,
        );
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
