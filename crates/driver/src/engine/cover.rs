//! The engine `cover`: heads from the generator go to the cover, and its leftovers to the cascade.

use std::{ops::ControlFlow, time::Instant};

use gapless_cover::Cover;
use gapless_generator::{Head, Heads};
use gapless_graph::{Random, Row};

use super::{
    Work,
    audit::{Audit, Sampling},
    judge::{Halt, Judge, halt_on},
    report::UnitReport,
};

/// The cover on its way through one unit.
pub(super) struct CoverRun<'a> {
    pub cover: Box<Cover<'a>>,
    audit: Audit,
    sampling: Sampling,
    random: Random,
    open: Vec<[Row; 2]>,
}

/// Has the cover settle a head, and returns the tails that it leaves.
#[inline]
pub(super) fn open_tails<'a>(
    cover: &'a mut Cover,
    head: &Head,
    is_watched: bool,
) -> &'a [[Row; 2]] {
    let wanted = |tails: &[_]| head.may_need_each(tails);
    cover.settle_within(head.rows(), &|| head.tail_bounds(), &wanted, is_watched)
}

impl<'a> CoverRun<'a> {
    pub fn new(
        work: &Work,
        heads: &'a Heads,
        unit: usize,
        sampling: Sampling,
        mut random: Random,
    ) -> Self {
        let (order, graphs) = (heads.row_order(), heads.plan().weight(unit));
        let mut cover = Cover::new(work.backend, order, heads.height(), graphs, random.bits());
        if work.parameters.leaves_few_tails() {
            cover.expect_few_tails();
        }
        cover.skip_transposes();
        Self {
            cover,
            audit: Audit::new(
                work.parameters.min_degree,
                work.parameters.class,
                sampling,
                graphs,
                Random::new(random.bits()),
            ),
            sampling,
            random,
            open: Vec::new(),
        }
    }

    /// Settles every tail of the unit's next head.
    #[inline]
    pub fn settle(&mut self, head: &Head, judge: &mut Judge) -> ControlFlow<Halt> {
        judge.heed_stop()?;
        judge.report.tally.heads += 1;
        if self.sampling.passes_over(&mut self.random) {
            return ControlFlow::Continue(());
        } else if head.is_redundant() {
            return halt_on(self.audit.check_skipped(head));
        }
        judge.report.tally.searched += head.pairs();
        self.open.clear();
        let is_watched = self.audit.watches(head);
        self.open
            .extend(open_tails(&mut *self.cover, head, is_watched));
        judge.note_head();
        judge.covered += halt_on(
            self.audit
                .check_settled(head, &*self.cover, self.open.len()),
        )?;
        if self.open.is_empty() {
            return ControlFlow::Continue(());
        }
        let start = Instant::now();
        for &tail in &self.open {
            if head.needs(tail) {
                judge.decide(&head.with_tail(tail))?;
            } else {
                // The graph is not wanted, or its canonical form is another head and tail.
                judge.covered += 1;
                halt_on(self.audit.check_drop(head, tail, "the test of canonicity"))?;
            }
        }
        judge.report.effort.cascade += start.elapsed();
        ControlFlow::Continue(())
    }

    pub fn finish(self, UnitReport { tally, effort, .. }: &mut UnitReport) {
        tally.checked += self.audit.colorings;
        effort.audit = self.audit.time;
        (effort.colorings, effort.pools) = self.cover.effort();
    }
}
