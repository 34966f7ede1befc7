//! Timetables by local search alone. Its failure proves nothing.

use gapless_local::LocalSearch;

use crate::Timetable;

/// A slot from 1 up for each of the `meetings`, which must form a bipartite multigraph. None if
/// `keep_going`, which is asked often, said no before a timetable was found, or if `max_slots` is
/// less than somebody's number of meetings.
pub fn anneal(
    parties: usize,
    meetings: &[(usize, usize)],
    max_slots: Option<u32>,
    mut keep_going: impl FnMut() -> bool,
) -> Option<Vec<u32>> {
    let mut loads = vec![0; parties];
    for &(a, b) in meetings {
        loads[a] += 1;
        loads[b] += 1;
    }
    let busiest = loads.into_iter().max().unwrap_or(0);
    let width = (2 * busiest).min(max_slots.map_or(usize::MAX, |most| most as usize));
    let mut slots = LocalSearch::new(parties, meetings, &mut keep_going).color(width, u64::MAX)?;
    let first = slots.iter().copied().min().unwrap_or(0);
    slots.iter_mut().for_each(|slot| *slot = *slot - first + 1);
    Timetable::new(parties, meetings, &slots).map(|_| slots)
}

#[cfg(test)]
mod tests {
    use gapless_graph::Random;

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
