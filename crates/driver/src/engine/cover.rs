//! The engine `cover`: heads from the generator go to the cover, and its leftovers to the cascade.

use std::ops::ControlFlow;

use gapless_cover::{Backend, Cover};
use gapless_generator::Heads;
use gapless_graph::Random;

use super::{
    audit::{Audit, Sampling},
    effort::{Effort, timed},
    judge::{Halt, Judge},
};

/// Runs one unit and returns its mass.
pub(super) fn run(
    heads: &Heads,
    unit: usize,
    backend: Backend,
    sampling: Sampling,
    mut random: Random,
    judge: &mut Judge,
    effort: &mut Effort,
) -> ControlFlow<Halt, u128> {
    let graphs = heads.plan().weight(unit);
    let mut cover = Cover::new(
        backend,
        heads.row_order(),
        heads.height(),
        graphs,
        random.bits(),
    )
    .skipping_transposes();
    let mut audit = Audit::new(sampling, graphs, Random::new(random.bits()));
    let mut open = Vec::new();
    let mass = heads.for_each(unit, |head| {
        judge.heed_stop()?;
        let tally = &mut judge.report.tally;
        tally.heads += 1;
        if head.is_redundant() || sampling.passes_over(&mut random) {
            return ControlFlow::Continue(());
        }
        tally.searched += head.pairs();
        open.clear();
        open.extend(cover.settle(head.rows(), &|tails| head.may_need_each(tails)));
        if audit.is_due_after(head.pairs()) {
            match timed(&mut effort.audit, || audit.check(head, &cover, &open)) {
                Ok(checked) => tally.checked += checked,
                Err(error) => return ControlFlow::Break(Halt::Failed(error)),
            }
        }
        if open.is_empty() {
            return ControlFlow::Continue(());
        }
        // A tail that is not needed here gives a graph that is not wanted, or one whose canonical
        // form is another head and tail.
        let mut needed = open.iter().filter(|&&tail| head.needs(tail));
        timed(&mut effort.cascade, || {
            needed.try_for_each(|&tail| judge.decide(&head.with_tail(tail)))
        })
    });
    (effort.colorings, effort.pools) = cover.effort();
    mass
}
