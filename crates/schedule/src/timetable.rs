//! An interval coloring read as a timetable: vertices are parties, edges meetings, colors slots.

use std::ops::RangeInclusive;

/// Who meets whom in which slot. Nobody has two meetings at once.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timetable {
    /// For each party, its `(slot, partner)` in order.
    days: Vec<Vec<(u32, usize)>>,
}

impl Timetable {
    /// Puts each of the `meetings`, which may repeat, in its slot. None if that leaves a meeting
    /// without a slot, or anybody with a clash or a gap.
    ///
    /// # Panics
    /// If a meeting names a party outside `0..parties`.
    pub fn new(parties: usize, meetings: &[(usize, usize)], slots: &[u32]) -> Option<Self> {
        Self::with_gaps(parties, meetings, slots).filter(|timetable| timetable.gaps() == 0)
    }

    /// As [`new`](Self::new), but gaps are allowed.
    pub fn with_gaps(parties: usize, meetings: &[(usize, usize)], slots: &[u32]) -> Option<Self> {
        let mut days = vec![Vec::new(); parties];
        for (&(a, b), &slot) in meetings.iter().zip(slots) {
            days[a].push((slot, b));
            days[b].push((slot, a));
        }
        days.iter_mut().for_each(|day| day.sort_unstable());
        let mut steps = days.iter().flat_map(|day| day.windows(2));
        (meetings.len() == slots.len() && steps.all(|pair| pair[1].0 > pair[0].0))
            .then_some(Self { days })
    }

    /// The free slots between two meetings of one party, summed over all parties.
    pub fn gaps(&self) -> u64 {
        let steps = self.days.iter().flat_map(|day| day.windows(2));
        steps.map(|pair| u64::from(pair[1].0 - pair[0].0 - 1)).sum()
    }

    /// The slots from the first meeting to the last. Empty without meetings.
    pub fn slots(&self) -> RangeInclusive<u32> {
        let used = || self.days.iter().flatten().map(|&(slot, _)| slot);
        used().min().unwrap_or(1)..=used().max().unwrap_or(0)
    }

    /// Whom `party` meets in `slot`.
    pub fn partner(&self, party: usize, slot: u32) -> Option<usize> {
        let day = &self.days[party];
        let place = day.binary_search_by_key(&slot, |&(slot, _)| slot).ok()?;
        Some(day[place].1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn accepts_no_clash_and_no_gap() {
        let meetings = [(0, 1), (0, 1), (0, 2)];
        let timetable = Timetable::new(3, &meetings, &[3, 2, 4]).unwrap();
        assert_eq!(timetable.slots(), 2..=4);
        let day = [1, 2, 3, 4].map(|slot| timetable.partner(1, slot));
        assert_eq!(day, [None, Some(0), Some(0), None]);
        for slots in [&[1, 3, 2][..], &[1, 1, 2], &[1, 2]] {
            assert_eq!(Timetable::new(3, &meetings, slots), None, "{slots:?}");
        }
        let loose = Timetable::with_gaps(3, &meetings, &[1, 4, 2]).unwrap();
        assert_eq!((loose.gaps(), loose.partner(1, 4)), (3, Some(0)));
        assert_eq!(Timetable::with_gaps(3, &meetings, &[1, 1, 2]), None);
    }
}
