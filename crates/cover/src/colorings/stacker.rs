//! Stacks one row on many profiles, eight at a time.
//!
//! A set of colors is a word with bit `c + 1` for color `c`. The first pass finds the *windows*
//! that a row's colors might fill, and is only a filter. The second deals a window's colors to the
//! columns, and keeps the result if they come out even.

use gapless_graph::{Random, Row, Split, columns_of};

use super::profile::{Columns, DIGITS, FIRST_COLOR};
use crate::vectors::{Vector, append};

/// The most profiles that are stacked on in one call.
pub const BATCH: usize = 512;
/// The colors at which a window may start. A queued profile's windows share a word with its index:
///
/// ```text
/// bits  63..46          45..13           12..9         8..0
///      | zero | the windows' starts     | zero | index in the batch |
/// ```
const STARTS: u64 = (1 << 46) - (1 << 13);
const INDEX: u64 = BATCH as u64 - 1;
const _: () = assert!(BATCH.is_power_of_two() && STARTS & INDEX == 0);
const _: () = assert!(
    STARTS.ilog2() as usize + Split::MAX_COLUMNS < 1 << DIGITS,
    "the color after the highest window fits a profile's field, and a set of colors"
);
/// Up to this many vectors take each step together, which keeps the processor busy while one waits.
const MOST_ABREAST: usize = 4;
const PADDING: usize = 8 * MOST_ABREAST;

/// A touched column of the row. Its sets of colors are given for a lowest color of 0.
#[derive(Clone, Copy, Default)]
struct Touched {
    /// Where its field begins in a profile.
    offset: u32,
    /// Its two ends, in the order in which they are tried, and what taking each adds to a profile.
    ends: [u64; 2],
    changes: [u64; 2],
    /// The starts of the windows that hold one of its ends, raised by the row's size less 1.
    starts: u64,
}

pub struct Stacker {
    /// The profiles that have windows left to try, and those windows with the profile's index.
    queue: Box<[[u64; BATCH + PADDING]; 2]>,
    /// The first `count` are the new profiles, and the indices of those they were stacked on.
    found: [Vec<u64>; 2],
    count: usize,
}

impl Stacker {
    pub fn new() -> Self {
        Self {
            queue: Box::new([[0; _]; 2]),
            found: Default::default(),
            count: 0,
        }
    }

    /// Stacks `row` on up to [`BATCH`] profiles, and returns the new ones and their origins. Where a
    /// window can be dealt in several ways, it tries up to `tries` of them.
    #[inline(always)]
    pub fn stack<V: Vector>(
        &mut self,
        profiles: &[u64],
        columns: Columns,
        row: Row,
        tries: usize,
        random: &mut Random,
    ) -> [&mut [u64]; 2] {
        assert!(profiles.len() <= BATCH);
        let size = row.count_ones();
        let (mut touched, mut free) = (
            [Touched::default(); Split::MAX_COLUMNS],
            [0; Split::MAX_COLUMNS],
        );
        let touched = &mut touched[..(row & columns.touched).count_ones() as usize];
        let free = &mut free[..size as usize - touched.len()];
        // Columns of high degree go first, since their ends are too far apart to leave a choice.
        const { assert!(Split::MAX_COLUMNS <= 16, "a key holds a column") };
        let mut by_degree = [0; Split::MAX_COLUMNS];
        for (key, column) in by_degree.iter_mut().zip(columns_of(row)) {
            *key = 16 * columns.degrees.at(column) + column as u32;
        }
        by_degree[..size as usize].sort_unstable_by(|a, b| b.cmp(a));
        let sides = random.bits();
        for (place, &key) in by_degree[..size as usize].iter().enumerate() {
            let offset = DIGITS as u32 * (key % 16);
            match touched.get_mut(place) {
                Some(column) => {
                    *column = Touched::new(offset, key / 16, size, sides >> place & 1 == 1)
                }
                None => free[place - touched.len()] = offset,
            }
        }
        random.shuffle(free);
        self.count = 0;
        for attempt in 0..tries {
            if V::HAS_MANY_REGISTERS {
                self.try_windows::<V, MOST_ABREAST>(profiles, touched, free);
            } else {
                self.try_windows::<V, 1>(profiles, touched, free);
            }
            // Exchanging neighbors in turn runs through all orders of up to three columns.
            match free.len() {
                count @ 2..=3 => free.swap(attempt % (count - 1), attempt % (count - 1) + 1),
                _ => random.shuffle(free),
            }
            for column in touched.iter_mut() {
                column.ends.reverse();
                column.changes.reverse();
            }
        }
        self.found.each_mut().map(|found| &mut found[..self.count])
    }

    #[inline(always)]
    fn try_windows<V: Vector, const ABREAST: usize>(
        &mut self,
        profiles: &[u64],
        touched: &[Touched],
        free: &[u32],
    ) {
        let mut queued = self.find_windows::<V, ABREAST>(profiles, touched, free.len());
        while queued > 0 {
            queued = self.deal_first_windows::<V, ABREAST>(queued, touched, free);
            // A last few are not worth a round.
            if 64 * queued < profiles.len() {
                break;
            }
        }
    }

    /// Queues the profiles that have windows, and returns how many they are.
    #[inline(always)]
    fn find_windows<V: Vector, const ABREAST: usize>(
        &mut self,
        profiles: &[u64],
        touched: &[Touched],
        free: usize,
    ) -> usize {
        // A new component starts near the first one.
        let allowed = if touched.is_empty() {
            0x7f << (FIRST_COLOR - 2)
        } else {
            STARTS
        };
        let (whole, rest) = profiles.split_at(profiles.len() - profiles.len() % (8 * ABREAST));
        let whole = whole.as_chunks().0.as_chunks().0;
        let mut last = [[0; 8]; ABREAST];
        if !rest.is_empty() {
            last.as_flattened_mut()[..rest.len()].copy_from_slice(rest);
        }
        let mut indices = V::from_words([0, 1, 2, 3, 4, 5, 6, 7]);
        let mut queued = 0;
        for chunk in 0..profiles.len().div_ceil(8 * ABREAST) {
            let stride = load::<V, ABREAST>(whole.get(chunk).unwrap_or(&last));
            let starts = match free {
                0 => offered_windows(&stride, touched),
                _ => windows_with_an_end_of_each(&stride, touched, touched.len() + free),
            };
            for (&eight, starts) in stride.iter().zip(starts) {
                let starts = starts & V::splat(allowed);
                let queue = self.queue.each_mut().map(|list| &mut list[..]);
                queued = append(queue, queued, [eight, starts | indices], starts.nonzero());
                indices = indices.plus(V::splat(8));
            }
        }
        // The padding may have had windows too.
        while queued > 0 && (self.queue[1][queued - 1] & INDEX) as usize >= profiles.len() {
            queued -= 1;
        }
        queued
    }

    /// Tries the lowest window of each queued profile, and returns how many have more. `free` has
    /// the offsets of the row's untouched columns.
    #[inline(always)]
    fn deal_first_windows<V: Vector, const ABREAST: usize>(
        &mut self,
        queued: usize,
        touched: &[Touched],
        free: &[u32],
    ) -> usize {
        let size = (touched.len() + free.len()) as u32;
        for found in &mut self.found {
            if found.len() < self.count + queued + PADDING {
                found.resize(self.count + queued + PADDING, 0);
            }
        }
        self.queue[1][queued..][..PADDING].fill(0);
        let [profiles, origins] = self.found.each_mut().map(|found| &mut found[..]);
        let (mut count, mut requeued) = (self.count, 0);
        for chunk in 0..queued.div_ceil(8 * ABREAST) {
            let stride = load::<V, ABREAST>(&self.queue[0].as_chunks().0.as_chunks().0[chunk]);
            let tagged = load::<V, ABREAST>(&self.queue[1].as_chunks().0.as_chunks().0[chunk]);
            let mut undealt = tagged;
            for colors in &mut undealt {
                let start = lowest_bit(*colors & V::splat(STARTS));
                *colors = start.shift_left(size).minus(start);
            }
            // Every column flips one color, so none stays only if each of the window's was taken once.
            let mut stacked = stride;
            for column in touched {
                for place in 0..ABREAST {
                    let lowest = stride[place].shift_right(column.offset);
                    let first = V::splat(column.ends[0]).shift_each(lowest);
                    let second = V::splat(column.ends[1]).shift_each(lowest);
                    let takes_first = first & undealt[place];
                    let change = takes_first
                        .choose(V::splat(column.changes[0]), V::splat(column.changes[1]));
                    undealt[place] = undealt[place] ^ takes_first.choose(first, second);
                    stacked[place] = stacked[place].plus(change);
                }
            }
            for &offset in free {
                for (undealt, stacked) in undealt.iter_mut().zip(&mut stacked) {
                    let color = lowest_bit(*undealt);
                    let lowest = color.bit_places().minus(V::splat(1));
                    *undealt = *undealt ^ color;
                    *stacked = V::splat(63 << offset).select(lowest.shift_left(offset), *stacked);
                }
            }
            for place in 0..ABREAST {
                let (starts, index) = (
                    tagged[place] & V::splat(STARTS),
                    tagged[place] & V::splat(INDEX),
                );
                let is_dealt = starts.nonzero() & !undealt[place].nonzero();
                count = append(
                    [profiles, origins],
                    count,
                    [stacked[place], index],
                    is_dealt,
                );
                let later = starts & starts.minus(V::splat(1));
                let queue = self.queue.each_mut().map(|list| &mut list[..]);
                requeued = append(
                    queue,
                    requeued,
                    [stride[place], later | index],
                    later.nonzero(),
                );
            }
        }
        self.count = count;
        requeued
    }
}

/// The starts of the windows whose every color is an end of some column.
#[inline(always)]
fn offered_windows<V: Vector, const ABREAST: usize>(
    profiles: &[V; ABREAST],
    columns: &[Touched],
) -> [V; ABREAST] {
    let mut offered = [V::none(); ABREAST];
    for column in columns {
        let ends = V::splat(column.ends[0] | column.ends[1]);
        for (offered, eight) in offered.iter_mut().zip(profiles) {
            *offered = *offered | ends.shift_each(eight.shift_right(column.offset));
        }
    }
    let mut run = 1;
    while run < columns.len() {
        let step = run.min(columns.len() - run);
        for offered in &mut offered {
            *offered = *offered & offered.shift_right(step as u32);
        }
        run += step;
    }
    offered
}

#[inline(always)]
fn windows_with_an_end_of_each<V: Vector, const ABREAST: usize>(
    profiles: &[V; ABREAST],
    columns: &[Touched],
    size: usize,
) -> [V; ABREAST] {
    let mut starts = [V::splat(!0); ABREAST];
    for column in columns {
        for (starts, eight) in starts.iter_mut().zip(profiles) {
            *starts =
                *starts & V::splat(column.starts).shift_each(eight.shift_right(column.offset));
        }
    }
    for starts in &mut starts {
        *starts = starts.shift_right(size as u32 - 1);
    }
    starts
}

#[inline(always)]
fn load<V: Vector, const ABREAST: usize>(words: &[[u64; 8]; ABREAST]) -> [V; ABREAST] {
    let mut vectors = [V::none(); ABREAST];
    // With `zip`, this becomes a call of `memmove`.
    for place in 0..ABREAST {
        vectors[place] = V::from_words(words[place]);
    }
    vectors
}

#[inline(always)]
fn lowest_bit<V: Vector>(words: V) -> V {
    words & V::none().minus(words)
}

impl Touched {
    #[inline(always)]
    fn new(offset: u32, degree: u32, size: u32, tries_right_first: bool) -> Self {
        let (mut ends, mut changes) = ([1, 2 << degree], [(1u64 << offset).wrapping_neg(), 0]);
        ends.swap(0, tries_right_first.into());
        changes.swap(0, tries_right_first.into());
        let window = (1 << size) - 1;
        Self {
            offset,
            ends,
            changes,
            starts: window | window << (degree + 1),
        }
    }
}
