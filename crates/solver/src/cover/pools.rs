//! Pools of colorings for the first rows of a head, inherited and grown on demand.
//!
//! The pool of a set of rows is filled by stacking one of them on the pool of the others. The last
//! row is the cheapest to stack, because the pool under it is shared with all siblings in the
//! generator's tree. Stacking another needs the pool of a set with *gaps*, so a row may have only
//! as many gaps before it as the work below it pays for.

use std::marker::PhantomData;

use gapless_graph::{Random, Row, Split};

use super::{
    lanes::Lanes,
    profile::{Columns, PerColumn},
    sieve::Sieve,
    stacker::{BATCH, Stacker},
    tuning,
};

/// How many profiles are stacked on at a time when a row has untouched columns.
const FREE_BATCH: usize = 32;

/// A set of rows of the current head, a bit for each index.
pub(super) type RowSet = u32;

struct Pool {
    set: RowSet,
    columns: Columns,
    profiles: Vec<u64>,
    /// For each profile: 32 times the index of the one it was stacked on, plus the row's index.
    origins: Vec<u32>,
    /// The rows that can still be stacked last, the one that just was, and how far each has got.
    sources: RowSet,
    turn: usize,
    used: [u32; Split::MAX_ORDER],
    salt: u64,
}

/// The pools whose last row is one and the same. Those past `live` only lend their memory.
struct Shelf {
    row: Row,
    most_gaps: u32,
    pools: Vec<Pool>,
    live: usize,
}

/// Where a pool is: its shelf and its place there.
#[derive(Clone, Copy)]
pub(super) struct PoolId(usize, usize);

pub(super) struct Pools<V> {
    all_columns: Row,
    shelves: Vec<Shelf>,
    sieve: Sieve,
    stacker: Stacker,
    random: Random,
    lanes: PhantomData<V>,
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
            stacker: Stacker::new(),
            random,
            lanes: PhantomData,
        }
    }

    /// Replaces the row at `index`. The caller then replaces all later ones too.
    #[inline(always)]
    pub fn set_row(&mut self, index: usize, row: Row, most_gaps: u32) {
        let shelf = &mut self.shelves[index];
        (shelf.row, shelf.most_gaps, shelf.live) = (row, most_gaps, 0);
    }

    fn pool(&self, id: PoolId) -> &Pool {
        &self.shelves[id.0].pools[id.1]
    }

    fn pool_mut(&mut self, id: PoolId) -> &mut Pool {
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
            sources: set,
            turn: 0,
            used: [0; _],
            salt: self.random.bits(),
        };
        let last = set.ilog2() as usize;
        let shelf = &mut self.shelves[last];
        if let Some(old) = shelf.pools.get_mut(shelf.live) {
            (pool.profiles, pool.origins) = (emptied(&mut old.profiles), emptied(&mut old.origins));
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

    pub fn profiles(&self, id: PoolId) -> &[u64] {
        &self.pool(id).profiles
    }

    /// The profiles of a pool in this range, as far as it can grow, and the pool's degrees.
    pub fn provide(&mut self, id: PoolId, range: std::ops::Range<usize>) -> (&[u64], PerColumn) {
        let end = self.fill(id, range.end);
        let pool = &mut self.shelves[id.0].pools[id.1];
        let profiles = &mut pool.profiles[range.start.min(end)..end];
        let spare = self.all_columns & !pool.columns.touched;
        if spare != 0 {
            pool.columns.place_spares(profiles, spare, &mut self.random);
        }
        (profiles, pool.columns.degrees)
    }

    /// Grows a pool to `wanted` profiles, and returns how many of them it has.
    ///
    /// Colorings from one source resemble each other and fail on the same tails. So in the pools
    /// that many heads share, and in a dense head's parent, the sources take turns. The busiest
    /// pools are filled at once and shuffled. Sorting compact colorings to the front, which take
    /// more rows each, was measured to be several times slower.
    fn fill(&mut self, id: PoolId, wanted: usize) -> usize {
        if self.pool(id).profiles.len() >= wanted {
            return wanted;
        }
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
        let (set, start) = (self.pool(id).set, self.pool(id).used[last] as usize);
        let (row, others) = (self.shelves[last].row, set ^ 1 << last);
        let end = if others == 0 {
            self.stack_on_nothing(id, start, row)
        } else if self.is_worth_a_pool(others, last) {
            let source = self.open(others);
            self.stack_on_pool(id, source, start, last)
        } else {
            start
        };
        self.pool_mut(id).used[last] = end as u32;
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
    fn stack_on_nothing(&mut self, id: PoolId, draws: usize, row: Row) -> usize {
        if draws > 2 * (1..=row.count_ones() as usize).product::<usize>() {
            return draws;
        }
        let mut profiles = [(); FREE_BATCH].map(|()| Columns::draw_first(row, &mut self.random).0);
        let pool = &mut self.shelves[id.0].pools[id.1];
        let fresh = [&mut profiles[..], &mut [0; FREE_BATCH]];
        let kept = V::enable(
            #[inline(always)]
            || self.sieve.sift::<V>(pool.columns, pool.salt, fresh),
        );
        pool.profiles.extend(&profiles[..kept]);
        pool.origins.resize(pool.profiles.len(), id.0 as u32);
        draws + FREE_BATCH
    }

    /// Stacks the row at index `last` on a batch of `source`, and returns how far that gets.
    fn stack_on_pool(&mut self, id: PoolId, source: PoolId, start: usize, last: usize) -> usize {
        let (row, columns) = (self.shelves[last].row, self.pool(source).columns);
        let free = (row & !columns.touched).count_ones() as usize;
        let batch = [BATCH, 4 * FREE_BATCH, FREE_BATCH][free.min(2)];
        let end = self.fill(source, start + batch);
        if end <= start {
            return start;
        }
        let tries = tuning::tries(free, self.shelves.len() - 1 - id.0);
        // Next to the heads, pools are too short-lived for their duplicates to cost much.
        let is_sifted = id.0 + 2 < self.shelves.len() || id.0 < 4;
        V::enable(
            #[inline(always)]
            || {
                let below = &self.shelves[source.0].pools[source.1].profiles[start..end];
                let [profiles, origins] =
                    self.stacker
                        .stack::<V>(below, columns, row, tries, &mut self.random);
                let pool = &mut self.shelves[id.0].pools[id.1];
                let kept = match is_sifted {
                    true => self
                        .sieve
                        .sift::<V>(pool.columns, pool.salt, [profiles, origins]),
                    false => profiles.len(),
                };
                pool.profiles.extend(&profiles[..kept]);
                let first = (32 * start + last) as u32;
                pool.origins.extend(
                    origins[..kept]
                        .iter()
                        .map(|&index| first + 32 * index as u32),
                );
            },
        );
        end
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
            before = PerColumn(self.pool(source).profiles[source_index]);
        }
        colors[last] =
            self.columns_of(others)
                .colors_of(row, before, PerColumn(pool.profiles[index]));
    }
}

/// Takes a vector's memory without its contents.
fn emptied<T>(vector: &mut Vec<T>) -> Vec<T> {
    vector.clear();
    std::mem::take(vector)
}
