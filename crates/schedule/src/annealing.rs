//! A local search for timetables too large for the complete solvers. Its failure proves nothing.
//!
//! It starts from slots without clashes, and swaps two slots along a chain of meetings that
//! alternates between them. That makes no clash, and changes the day of only the two parties at
//! the chain's ends. Simulated annealing steers such swaps toward days without gaps.

use crate::Timetable;
use gapless_graph::Random;

/// Chosen by trials on random school timetables.
const TEMPERATURE: f64 = 0.22;
/// Between rounds, a party with a gap gains weight and the others slowly lose theirs, so that
/// a stubborn gap gets passed on.
const WEIGHT_GAIN: f64 = 0.2;
const WEIGHT_KEPT: f64 = 0.97;
const TRIES_PER_PARTY: usize = 20;

/// A slot from 1 up for each of the `meetings`, which must form a bipartite multigraph. None if
/// `keep_going`, which is asked often, said no before a timetable was found, or if `max_slots` is
/// less than somebody's number of meetings.
pub fn anneal(
    parties: usize,
    meetings: &[(usize, usize)],
    max_slots: Option<u32>,
    mut keep_going: impl FnMut() -> bool,
) -> Option<Vec<u32>> {
    let mut state = State::without_clashes(parties, meetings, max_slots)?;
    let mut random = Random::new(0);
    let mut weights = vec![1.0; parties];
    while keep_going() {
        for _ in 0..TRIES_PER_PARTY * parties {
            if state.with_gaps == 0 {
                break;
            }
            state.try_swap(&weights, &mut random);
        }
        if state.with_gaps == 0 {
            let slots = state.slots();
            return Timetable::new(parties, meetings, &slots).map(|_| slots);
        }
        for (weight, day) in weights.iter_mut().zip(&state.days) {
            *weight = match day.spread() {
                0 => 1.0 + (*weight - 1.0) * WEIGHT_KEPT,
                _ => *weight + WEIGHT_GAIN,
            };
        }
    }
    None
}

/// The count, the sum and the sum of squares of a party's slots.
#[derive(Clone, Copy, Default)]
struct Day([i128; 3]);

impl Day {
    fn with(self, slot: usize, sign: i128) -> Self {
        let ([count, sum, squares], slot) = (self.0, slot as i128);
        Self([
            count + sign,
            sum + sign * slot,
            squares + sign * slot * slot,
        ])
    }

    /// In proportion to how far the slots' variance exceeds that of consecutive ones.
    fn spread(self) -> i128 {
        let [count, sum, squares] = self.0;
        12 * (count * squares - sum * sum) - count * count * (count * count - 1)
    }

    /// About 1 for a gap beside the first or last meeting, and more for one in the middle.
    fn cost(self) -> f64 {
        (self.spread() as f64 / 12.0).sqrt() / self.0[0] as f64
    }
}

struct State<'a> {
    meetings: &'a [(usize, usize)],
    /// For each party and slot, its meeting.
    booked: Vec<Vec<Option<usize>>>,
    days: Vec<Day>,
    with_gaps: usize,
    /// The parties of the chain at hand.
    chain: Vec<usize>,
}

impl<'a> State<'a> {
    /// Kőnig's construction: a swap frees at one party a slot that is free at the other.
    fn without_clashes(
        parties: usize,
        meetings: &'a [(usize, usize)],
        max_slots: Option<u32>,
    ) -> Option<Self> {
        let mut loads = vec![0; parties];
        for &(a, b) in meetings {
            loads[a] += 1;
            loads[b] += 1;
        }
        let busiest = loads.into_iter().max().unwrap_or(0);
        let slots = (2 * busiest).min(max_slots.map_or(usize::MAX, |most| most as usize));
        let mut state = Self {
            meetings,
            booked: vec![vec![None; slots]; parties],
            days: Vec::new(),
            with_gaps: 0,
            chain: Vec::new(),
        };
        for (meeting, &(a, b)) in meetings.iter().enumerate() {
            let free = |party: usize| state.booked[party].iter().position(Option::is_none);
            let slots = [free(a)?, free(b)?];
            state.chain = vec![b];
            state.extend_chain(slots);
            state.swap_chain(slots);
            state.booked[a][slots[0]] = Some(meeting);
            state.booked[b][slots[0]] = Some(meeting);
        }
        let day = |row: &Vec<_>| busy(row).fold(Day::default(), |day, slot| day.with(slot, 1));
        state.days = state.booked.iter().map(day).collect();
        state.with_gaps = state.days.iter().filter(|day| day.spread() > 0).count();
        Some(state)
    }

    fn try_swap(&mut self, weights: &[f64], random: &mut Random) {
        let candidates = [(); 4].map(|()| random.below(self.days.len()));
        let with_gap = candidates
            .iter()
            .find(|&&party| self.days[party].spread() > 0);
        let party = *with_gap.unwrap_or(&candidates[3]);
        let row = &self.booked[party];
        let (Some(first), Some(last)) = (busy(row).next(), busy(row).next_back()) else {
            return;
        };
        let near = first.saturating_sub(1)..row.len().min(last + 2);
        let [a, b] = [(); 2].map(|()| near.start + random.below(near.len()));
        if a == b || row[a].or(row[b]).is_none() {
            return;
        }
        self.chain.clear();
        self.chain.push(party);
        // A chain that closes into a ring changes nobody's day, but it stirs the meetings.
        if let Some(one) = self.extend_chain([a, b])
            && let Some(other) = self.extend_chain([b, a])
        {
            let ends = [one, other]
                .map(|(end, [free, busy])| (end, self.days[end].with(busy, -1).with(free, 1)));
            let rise =
                |&(end, day): &(usize, Day)| weights[end] * (day.cost() - self.days[end].cost());
            let chance = (-ends.iter().map(rise).sum::<f64>() / TEMPERATURE).exp();
            if random.bits() as f64 > chance * u64::MAX as f64 {
                return;
            }
            for (end, day) in ends {
                self.with_gaps += usize::from(day.spread() > 0);
                self.with_gaps -= usize::from(self.days[end].spread() > 0);
                self.days[end] = day;
            }
        }
        self.swap_chain([a, b]);
    }

    /// Follows meetings in the two slots by turns from the chain's first party. Gives the last
    /// party and the two slots, the one that it has free first; None for a ring.
    fn extend_chain(&mut self, mut slots: [usize; 2]) -> Option<(usize, [usize; 2])> {
        let mut party = self.chain[0];
        while let Some(meeting) = self.booked[party][slots[0]] {
            let (a, b) = self.meetings[meeting];
            party = a + b - party;
            if party == self.chain[0] {
                return None;
            }
            self.chain.push(party);
            slots.reverse();
        }
        Some((party, slots))
    }

    fn swap_chain(&mut self, [a, b]: [usize; 2]) {
        for &party in &self.chain {
            self.booked[party].swap(a, b);
        }
    }

    fn slots(&self) -> Vec<u32> {
        let first = self
            .booked
            .iter()
            .flat_map(|row| busy(row))
            .min()
            .unwrap_or(0);
        let mut slots = vec![0; self.meetings.len()];
        for (slot, meeting) in self.booked.iter().flat_map(|row| row.iter().enumerate()) {
            if let Some(meeting) = *meeting {
                slots[meeting] = (slot - first + 1) as u32;
            }
        }
        slots
    }
}

fn busy(row: &[Option<usize>]) -> impl DoubleEndedIterator<Item = usize> {
    (0..row.len()).filter(|&slot| row[slot].is_some())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn within_rounds(
        parties: usize,
        meetings: &[(usize, usize)],
        max_slots: Option<u32>,
    ) -> Option<Vec<u32>> {
        let mut rounds = 0..2000;
        anneal(parties, meetings, max_slots, || rounds.next().is_some())
    }

    #[test]
    fn schedules_small_schools() {
        for seed in 0..10 {
            let mut random = Random::new(seed);
            let meetings =
                Vec::from_iter((0..80).map(|_| (random.below(12), 12 + random.below(8))));
            let slots = within_rounds(21, &meetings, None).unwrap_or_else(|| panic!("seed {seed}"));
            assert_eq!(
                *Timetable::new(21, &meetings, &slots)
                    .unwrap()
                    .slots()
                    .start(),
                1
            );
        }
    }

    #[test]
    fn keeps_to_the_slots_allowed() {
        // K(2,3) needs four slots.
        let meetings = [(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)];
        let last = |most| within_rounds(5, &meetings, Some(most))?.into_iter().max();
        assert_eq!([2, 3, 4].map(last), [None, None, Some(4)]);
    }
}
