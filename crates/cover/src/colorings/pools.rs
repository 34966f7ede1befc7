//! Pools of colorings for the first rows of a head, inherited and grown on demand.
//!
//! The pool of a set of rows is filled by stacking one of them on the pool of the others. The last
//! row is the cheapest to stack, because the pool under it is shared with all siblings in the
//! generator's tree. Stacking another needs the pool of a set that *skips* rows of the head, so a
//! row may have only as many skips before it as the work below it pays for.

use std::{marker::PhantomData, ops::Range};

use gapless_graph::{Random, Row, Split};

use super::{
    profile::{Columns, PerColumn},
    stacker::{BATCH, Stacker},
};
use crate::{
    untrusted::{duplicates::DuplicateFilter, tuning},
    vectors::Vector,
};

/// How many profiles are stacked on at a time when a row has untouched columns.
const FREE_BATCH: usize = 32;

/// A set of rows of the current head, a bit for each index.
pub type RowSet = u32;
const _: () = assert!(Split::MAX_ORDER < RowSet::BITS as usize);

struct Pool {
    set: RowSet,
    columns: Columns,
    profiles: Vec<u64>,
    /// For each profile, how it was made.
    ///
    /// ```text
    /// bits                 31..5                           4..0
    ///      | index of the profile it was stacked on | index of the row |
    /// ```
    origins: Vec<u32>,
    /// The rows that can still be stacked last, the one that just was, and how far each has got.
    sources: RowSet,
    turn: usize,
    used: [u32; Split::MAX_ORDER],
    /// For each row that has been stacked on other rows, the place of their pool.
    below: [u32; 32],
    salt: u64,
}

/// The pools whose last row is one and the same. Those past `live` only lend their memory.
struct RowPools {
    row: Row,
    most_skips: u32,
    places: Vec<usize>,
    live: usize,
}

/// Where a pool is: the index of its last row, and its place among all pools.
#[derive(Clone, Copy)]
pub struct PoolId {
    last: usize,
    place: usize,
}

pub struct Pools<V> {
    all_columns: Row,
    pools: Vec<Pool>,
    by_last_row: Vec<RowPools>,
    duplicates: DuplicateFilter,
    stacker: Stacker,
    random: Random,
    lanes: PhantomData<V>,
}

impl<V: Vector> Pools<V> {
    pub fn new(columns: usize, height: usize, random: Random) -> Self {
        assert!(columns <= Split::MAX_COLUMNS && height <= Split::MAX_ORDER);
        let empty = |_| RowPools {
            row: 0,
            most_skips: 0,
            places: Vec::new(),
            live: 0,
        };
        Self {
            all_columns: (1 << columns) - 1,
            pools: Vec::new(),
            by_last_row: (0..height).map(empty).collect(),
            duplicates: DuplicateFilter::new(),
            stacker: Stacker::new(),
            random,
            lanes: PhantomData,
        }
    }

    /// Replaces the row at `index`. The caller then replaces all later ones too.
    #[inline(always)]
    pub fn set_row(&mut self, index: usize, row: Row, most_skips: u32) {
        let of_row = &mut self.by_last_row[index];
        (of_row.row, of_row.most_skips, of_row.live) = (row, most_skips, 0);
    }

    #[inline(always)]
    pub fn most_skips(&self, index: usize) -> u32 {
        self.by_last_row[index].most_skips
    }

    fn pool(&self, id: PoolId) -> &Pool {
        &self.pools[id.place]
    }

    fn pool_mut(&mut self, id: PoolId) -> &mut Pool {
        &mut self.pools[id.place]
    }

    /// The pool of a set that is not empty, if it has been opened.
    pub fn find(&self, set: RowSet) -> Option<PoolId> {
        let last = set.ilog2() as usize;
        let of_row = &self.by_last_row[last];
        let mut places = of_row.places[..of_row.live].iter().copied();
        let place = places.find(|&place| self.pools[place].set == set)?;
        Some(PoolId { last, place })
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
            below: [0; _],
            salt: self.random.bits(),
        };
        let last = set.ilog2() as usize;
        let of_row = &mut self.by_last_row[last];
        if let Some(&place) = of_row.places.get(of_row.live) {
            let old = &mut self.pools[place];
            (pool.profiles, pool.origins) = (emptied(&mut old.profiles), emptied(&mut old.origins));
            *old = pool;
        } else {
            of_row.places.push(self.pools.len());
            self.pools.push(pool);
        }
        let place = of_row.places[of_row.live];
        of_row.live += 1;
        PoolId { last, place }
    }

    fn columns_of(&self, set: RowSet) -> Columns {
        let rows = self
            .by_last_row
            .iter()
            .enumerate()
            .filter(|(index, _)| set >> index & 1 == 1);
        rows.fold(Columns::default(), |columns, (_, of_row)| {
            columns.with_row(of_row.row)
        })
    }

    pub fn profiles(&self, id: PoolId) -> &[u64] {
        &self.pool(id).profiles
    }

    /// The profiles of a pool in this range, as far as it can grow.
    pub fn provide(&mut self, id: PoolId, range: Range<usize>) -> Batch<'_, V> {
        let end = self.fill(id, range.end);
        let range = range.start.min(end)..end;
        let pool = &mut self.pools[id.place];
        let spare = self.all_columns & !pool.columns.touched;
        if spare != 0 {
            let profiles = &mut pool.profiles[range.clone()];
            pool.columns.place_spares(profiles, spare, &mut self.random);
        }
        Batch {
            pools: self,
            id,
            range,
        }
    }

    /// A profile that has been provided.
    #[inline(always)]
    pub fn one(&self, id: PoolId, index: usize) -> Batch<'_, V> {
        Batch {
            pools: self,
            id,
            range: index..index + 1,
        }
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
        let is_shared = id.last + 2 < self.by_last_row.len();
        let [columns, size] =
            [self.all_columns, self.by_last_row[id.last].row].map(|row| row.count_ones() as usize);
        let takes_turns =
            is_shared || (id.last + 2 == self.by_last_row.len() && tuning::is_dense(columns, size));
        let is_shuffled = is_shared
            && pool.profiles.is_empty()
            && (pool.set + 1).is_power_of_two()
            && self.by_last_row[id.last].most_skips >= tuning::SKIPS_WORTH_A_SHUFFLE;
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
        let pool = &mut self.pools[id.place];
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
        let (row, others) = (self.by_last_row[last].row, set ^ 1 << last);
        let end = if others == 0 {
            self.stack_on_nothing(id, start, row)
        } else if self.is_worth_a_pool(others, last) {
            let source = match start {
                0 => self.open(others),
                _ => PoolId {
                    last: others.ilog2() as usize,
                    place: self.pool(id).below[last] as usize,
                },
            };
            self.pool_mut(id).below[last] = source.place as u32;
            self.stack_on_pool(id, source, start, last)
        } else {
            start
        };
        self.pool_mut(id).used[last] = end as u32;
        end > start
    }

    /// Whether to color `others` and then the row at index `last`.
    fn is_worth_a_pool(&self, others: RowSet, last: usize) -> bool {
        let highest = others.ilog2();
        let has_a_later_twin = others >> (last + 1) & 1 == 1
            && self.by_last_row[last + 1].row == self.by_last_row[last].row;
        let skips = highest + 1 - others.count_ones();
        !has_a_later_twin && skips <= self.by_last_row[highest as usize].most_skips
    }

    /// Draws colorings of a single row until most of them have come up. Returns the draws so far.
    fn stack_on_nothing(&mut self, id: PoolId, draws: usize, row: Row) -> usize {
        if draws > 2 * (1..=row.count_ones() as usize).product::<usize>() {
            return draws;
        }
        let mut profiles = [(); FREE_BATCH].map(|()| Columns::draw_first(row, &mut self.random).0);
        let pool = &mut self.pools[id.place];
        let fresh = [&mut profiles[..], &mut [0; FREE_BATCH]];
        let kept = V::enable(
            #[inline(always)]
            || {
                self.duplicates
                    .keep_new::<V>(pool.columns, pool.salt, fresh)
            },
        );
        pool.profiles.extend(&profiles[..kept]);
        pool.origins.resize(pool.profiles.len(), id.last as u32);
        draws + FREE_BATCH
    }

    /// Stacks the row at index `last` on a batch of `source`, and returns how far that gets.
    fn stack_on_pool(&mut self, id: PoolId, source: PoolId, start: usize, last: usize) -> usize {
        let (row, columns) = (self.by_last_row[last].row, self.pool(source).columns);
        let free = (row & !columns.touched).count_ones() as usize;
        let batch = [BATCH, 4 * FREE_BATCH, FREE_BATCH][free.min(2)];
        let end = self.fill(source, start + batch);
        if end <= start {
            return start;
        }
        assert!(last < 32 && end <= 1 << 27, "an origin fits its fields");
        let tries = tuning::tries(free, self.by_last_row.len() - 1 - id.last);
        // Next to the heads, pools are too short-lived for their duplicates to cost much.
        let drops_duplicates = id.last + 2 < self.by_last_row.len() || id.last < 4;
        V::enable(
            #[inline(always)]
            || {
                let below = &self.pools[source.place].profiles[start..end];
                let [profiles, origins] =
                    self.stacker
                        .stack::<V>(below, columns, row, tries, &mut self.random);
                let pool = &mut self.pools[id.place];
                let kept = match drops_duplicates {
                    true => {
                        self.duplicates
                            .keep_new::<V>(pool.columns, pool.salt, [profiles, origins])
                    }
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

    /// The slow twin of [`Batch::rebuild`], for the profile at `index`.
    #[cfg(test)]
    pub fn rebuild(&self, id: PoolId, index: usize, colors: &mut [Vec<u32>]) {
        let pool = self.pool(id);
        let origin = pool.origins[index] as usize;
        let (source_index, last) = (origin / 32, origin % 32);
        let (row, others) = (self.by_last_row[last].row, pool.set ^ 1 << last);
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

/// Some neighboring profiles of a pool, with a place for every column.
pub struct Batch<'a, V> {
    pools: &'a Pools<V>,
    id: PoolId,
    range: Range<usize>,
}

impl<V: Vector> Batch<'_, V> {
    #[inline(always)]
    pub fn profiles(&self) -> &[u64] {
        &self.pools.profiles(self.id)[self.range.clone()]
    }

    #[inline(always)]
    pub fn width(&self) -> usize {
        self.pools.all_columns.count_ones() as usize
    }

    #[inline(always)]
    pub fn degrees(&self) -> PerColumn {
        self.pools.pool(self.id).columns.degrees
    }

    /// The head's rows, up to the pool's last.
    #[inline(always)]
    pub fn rows(&self) -> impl Iterator<Item = Row> {
        let of_rows = self.pools.by_last_row[..=self.id.last].iter();
        of_rows.map(|of_row| of_row.row)
    }

    /// Recovers the colorings. By the index of a row and a profile's place in the
    /// batch, it writes a [`PerColumn`] that has the row's colors at its columns.
    #[inline(always)]
    pub fn rebuild<const N: usize>(&self, words: &mut [[u64; N]; 32]) {
        let (pools, ones) = (&self.pools.pools[..], PerColumn::ones(Row::MAX).0);
        let top = &pools[self.id.place];
        // All profiles take each step together, so that their loads overlap.
        let mut trails = [(top, 0, 0); N];
        let trails = &mut trails[..self.range.len()];
        for (trail, index) in trails.iter_mut().zip(self.range.clone()) {
            *trail = (top, top.origins[index], top.profiles[index]);
        }
        for _ in 1..top.set.count_ones() {
            for (lane, trail) in trails.iter_mut().enumerate() {
                let (pool, origin, after) = *trail;
                let (index, last) = (origin as usize / 32, origin as usize % 32);
                let source = &pools[pool.below[last] as usize];
                let before = source.profiles[index];
                *trail = (source, source.origins[index], before);
                let on_the_right = 63 * (ones & !(before ^ after));
                words[last][lane] = after + (source.columns.degrees.0 & on_the_right);
            }
        }
        for (lane, &(_, origin, first)) in trails.iter().enumerate() {
            words[origin as usize % 32][lane] = first;
        }
    }
}

/// Takes a vector's memory without its contents.
fn emptied<T>(vector: &mut Vec<T>) -> Vec<T> {
    vector.clear();
    std::mem::take(vector)
}
