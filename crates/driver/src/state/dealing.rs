//! Which units are a shard's to do, and how a search becomes another shard.

use gapless_generator::Shard;

use super::{SplitState, State, provenance::Run};
use crate::{Parameters, SearchError, caller::Spelling};

impl State {
    /// Each split with its units that are shared out among the shards, and their numbers. Those
    /// run through all the splits, so that the small splits do not all fall to shard 0.
    pub fn numbered(
        &self,
    ) -> impl Iterator<Item = (&SplitState, impl Iterator<Item = (u64, usize)> + Clone)> {
        let mut before = 0;
        self.splits.iter().map(move |split| {
            let first = before;
            before += split.units.inherited().count_zeros() as u64;
            (split, (first..).zip(split.units.dealt()))
        })
    }

    /// Each split with the units that are this shard's to do.
    pub fn owned(
        &self,
    ) -> impl Iterator<Item = (&SplitState, impl Iterator<Item = usize> + Clone)> {
        let shard = self.parameters.shard;
        self.numbered().map(move |(split, units)| {
            let owned = units.filter(move |&(number, _)| shard.owns(number));
            (split, owned.map(|(_, unit)| unit))
        })
    }

    /// For each split, the units that this search has yet to do.
    pub fn pending(&self) -> Vec<Vec<usize>> {
        self.owned()
            .map(|(split, owned)| {
                owned
                    .filter(|&unit| split.units.get(unit).is_none())
                    .collect()
            })
            .collect()
    }

    pub fn units_inherited(&self) -> usize {
        let inherited = |split: &SplitState| split.units.inherited().count_ones();
        self.splits.iter().map(inherited).sum()
    }

    /// Refuses to put another search here. Another shard of this one may go on, except where it is
    /// most likely a mistake: in a finished search, and in a shard that began from nothing.
    pub fn must_allow(&self, wanted: &Parameters, spelling: Spelling) -> Result<(), SearchError> {
        let is_merged = self.parameters.shard == Shard::WHOLE || self.units_inherited() > 0;
        (self.parameters).must_be(wanted, is_merged && !self.is_finished(), spelling)
    }

    /// Makes it another shard. The units that are dealt stay the same.
    pub fn set_shard(&mut self, shard: Shard) {
        let runs = [(&self.runs[..], self.parameters.shard)];
        self.runs = Run::join(runs.into_iter(), shard);
        self.parameters.shard = shard;
    }

    /// Deals only the units that `start` lacks, so that every shard has a like share of what is
    /// left. All that `start` has done must be done here.
    pub fn deal_after(&mut self, start: &Self) {
        let is_shard = self.parameters.shard != Shard::WHOLE;
        for (split, start) in self.splits.iter_mut().zip(&start.splits) {
            split
                .units
                .inherit(is_shard.then(|| start.units.done_set()));
        }
    }
}
