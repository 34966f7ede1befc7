//! What the masses of a class's matrices, or of its heads, must add up to.
//!
//! That is the number of multisets of rows within the bounds. The count here knows nothing of the
//! tree, of canonical forms or of the pruning. It only follows how many columns have each degree.
//! Newton's identity builds the multisets: `n` times those of `n` rows is the sum, over `k`, of
//! those of `n - k` rows with any row added `k` times.

use std::ops::RangeInclusive;

use gapless_graph::Split;
use rustc_hash::FxHashMap;

use super::bounds::Bounds;

/// The count gives up after this many steps, which take a few seconds.
const MOST_STEPS: u64 = 40_000_000;

/// By degree, the number of columns that have it.
type Census = [u8; Split::MAX_RESTRICTED_ORDER];

/// The multisets of `height` rows that more rows, none larger than any of them, complete to a matrix
/// within the bounds. `None` if counting takes too long, or outgrows 128 bits.
pub(crate) fn expected_mass(bounds: &Bounds, height: usize) -> Option<u128> {
    let mut steps = 0;
    let mut count = |largest: usize, hub| {
        let sizes = *bounds.sizes.start()..=largest;
        let mut counter = Counter {
            bounds,
            sizes,
            hub,
            steps: &mut steps,
            least_sizes: FxHashMap::default(),
        };
        counter.count(height)
    };
    let largest = *bounds.sizes.end();
    match bounds.hub.checked_sub(1) {
        None => count(largest, 0),
        Some(lesser) if lesser >= largest => count(largest, bounds.hub),
        // Those with a row for a hub, and those without.
        Some(lesser) => {
            (count(largest, 0)? - count(lesser, 0)?).checked_add(count(lesser, bounds.hub)?)
        }
    }
}

/// Counts matrices with rows of these sizes, in which some column has the degree `hub` or more.
struct Counter<'a> {
    bounds: &'a Bounds,
    sizes: RangeInclusive<usize>,
    hub: usize,
    steps: &'a mut u64,
    /// The results of [`Self::least_size`] so far.
    least_sizes: FxHashMap<(Census, usize), Option<usize>>,
}

impl Counter<'_> {
    fn count(&mut self, height: usize) -> Option<u128> {
        let mut mass: u128 = 0;
        let mut smallest = Some(*self.sizes.start());
        // A multiset counts if its smallest row is as large as those that it takes to complete it.
        while let Some(size) = smallest.take() {
            for (census, ways) in self.multisets(size..=*self.sizes.end(), height)? {
                match self.least_size(&census, height) {
                    Some(needed) if needed == size => mass = mass.checked_add(ways)?,
                    Some(needed) if needed > size => smallest = Some(size + 1),
                    _ => {}
                }
                (*self.steps < MOST_STEPS).then_some(())?;
            }
        }
        Some(mass)
    }

    /// The number of multisets of `height` rows of these sizes, by census.
    fn multisets(
        &mut self,
        sizes: RangeInclusive<usize>,
        height: usize,
    ) -> Option<FxHashMap<Census, u128>> {
        let mut empty = [0; _];
        empty[0] = self.bounds.split.columns() as u8;
        let mut by_height = vec![FxHashMap::from_iter([(empty, 1u128)])];
        for rows in 1..=height {
            let (mut sums, mut fits) = (FxHashMap::<Census, u128>::default(), true);
            for copies in 1..=rows {
                for (census, &multisets) in &by_height[rows - copies] {
                    *self.steps +=
                        self.add_row(census, &sizes, copies, rows, &mut |after, ways| {
                            let sum = sums.entry(*after).or_default();
                            let more = multisets.checked_mul(ways.into());
                            match more.and_then(|more| sum.checked_add(more)) {
                                Some(total) => *sum = total,
                                None => fits = false,
                            }
                        });
                    (fits && *self.steps < MOST_STEPS).then_some(())?;
                }
            }
            sums.retain(|census, _| self.is_hopeful(census, rows));
            sums.values_mut().for_each(|sum| *sum /= rows as u128);
            by_height.push(sums);
        }
        by_height.pop()
    }

    /// The least size such that rows no larger complete `height` rows, found by trying them all.
    fn least_size(&mut self, census: &Census, height: usize) -> Option<usize> {
        if !self.is_hopeful(census, height) {
            return None;
        } else if height == self.bounds.split.rows() {
            return Some(*self.sizes.start());
        } else if let Some(&known) = self.least_sizes.get(&(*census, height)) {
            return known;
        }
        let mut least = None;
        for size in self.sizes.clone() {
            if least.is_some_and(|least| least <= size) {
                break;
            }
            let mut afters = Vec::new();
            *self.steps += self.add_row(census, &(size..=size), 1, height + 1, &mut |after, _| {
                afters.push(*after)
            });
            for after in afters {
                if least != Some(size)
                    && let Some(rest) = self.least_size(&after, height + 1)
                {
                    least = Some(rest.max(size).min(least.unwrap_or(usize::MAX)));
                }
            }
        }
        self.least_sizes.insert((*census, height), least);
        least
    }

    /// At full height, whether the matrix is within the bounds. Below it, false only where that of
    /// every matrix with more rows is false too.
    fn is_hopeful(&self, census: &Census, height: usize) -> bool {
        let left = self.bounds.split.rows() - height;
        let mut degrees = (0..census.len()).filter(|&degree| census[degree] > 0);
        degrees
            .clone()
            .all(|degree| degree + left >= *self.bounds.degrees.start())
            && (self.hub == 0 || degrees.any(|degree| degree + left >= self.hub))
            && self.edges_at(height).contains(&edges_of(census))
    }

    /// The numbers of edges that `height` rows may have.
    fn edges_at(&self, height: usize) -> RangeInclusive<usize> {
        let (left, edges) = (self.bounds.split.rows() - height, &self.bounds.edges);
        match edges.end().checked_sub(left * self.sizes.start()) {
            Some(most) => edges.start().saturating_sub(left * self.sizes.end())..=most,
            None => RangeInclusive::new(1, 0),
        }
    }

    /// Adds `copies` of a row in every way, which makes `height` rows. `visit` gets the census after
    /// it, and the number of such rows. Returns the steps taken.
    fn add_row(
        &self,
        census: &Census,
        sizes: &RangeInclusive<usize>,
        copies: usize,
        height: usize,
        visit: &mut impl FnMut(&Census, u32),
    ) -> u64 {
        let (edges, allowed) = (edges_of(census), self.edges_at(height));
        let least = allowed
            .start()
            .saturating_sub(edges)
            .div_ceil(copies)
            .max(*sizes.start());
        let most = (allowed.end().saturating_sub(edges) / copies).min(*sizes.end());
        let degrees = 0..(self.bounds.degrees.end() + 1).saturating_sub(copies);
        let groups: Vec<_> = degrees
            .filter(|&degree| census[degree] > 0)
            .map(|degree| (degree, census[degree]))
            .collect();
        let mut choice = Choice {
            copies,
            sizes: least..=most,
            after: *census,
            steps: 0,
            visit,
        };
        let spare = groups
            .iter()
            .map(|&(_, columns)| usize::from(columns))
            .sum();
        choice.extend(&groups, spare, 0, 1);
        choice.steps
    }
}

fn edges_of(census: &Census) -> usize {
    (0..)
        .zip(census)
        .map(|(degree, &columns)| degree * usize::from(columns))
        .sum()
}

/// A row in the making: how many columns it takes of each degree.
struct Choice<'a, F> {
    copies: usize,
    sizes: RangeInclusive<usize>,
    after: Census,
    steps: u64,
    visit: &'a mut F,
}

impl<F: FnMut(&Census, u32)> Choice<'_, F> {
    /// `groups` are the degrees still to choose from, each with its columns, `spare` in all.
    fn extend(&mut self, groups: &[(usize, u8)], spare: usize, size: usize, mut ways: u32) {
        self.steps += 1;
        if size > *self.sizes.end() || size + spare < *self.sizes.start() {
            return;
        }
        let Some((&(degree, columns), others)) = groups.split_first() else {
            return (self.visit)(&self.after, ways);
        };
        for taken in 0..=columns {
            self.after[degree] -= taken;
            self.after[degree + self.copies] += taken;
            self.extend(
                others,
                spare - usize::from(columns),
                size + usize::from(taken),
                ways,
            );
            self.after[degree + self.copies] -= taken;
            self.after[degree] += taken;
            ways = ways * u32::from(columns - taken) / u32::from(taken + 1);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Class;

    #[test]
    fn gives_up_past_128_bits() {
        let class = Class {
            biregular: "7,9".parse().ok(),
            ..Class::default()
        };
        let bounds = Bounds::new(Split::new(14, 18).unwrap(), 1, &class);
        assert_eq!(expected_mass(&bounds, 18), None);
    }
}
