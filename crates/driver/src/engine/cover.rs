//! The engine `cover`: heads from the generator go to the cover, and its leftovers to the cascade.

use std::ops::ControlFlow;

use gapless_generator::Heads;
use gapless_graph::{Random, Split};
use gapless_solver::{Backend, Cover};

use super::{
    audit::{Audit, Sampling},
    judge::{Halt, Judge},
};

/// Runs one unit and returns its mass.
pub(super) fn run(
    heads: &Heads,
    split: Split,
    unit: usize,
    backend: Backend,
    sampling: Sampling,
    mut random: Random,
    judge: &mut Judge,
) -> ControlFlow<Halt, u128> {
    let graphs = heads.plan().weight(unit);
    let mut cover = Cover::new(
        backend,
        heads.row_order(),
        split.rows() - 2,
        graphs,
        random.bits(),
    );
    let mut audit = Audit::new(sampling, graphs, Random::new(random.bits()));
    let mut open = Vec::new();
    heads.for_each(unit, |head| {
        judge.heed_stop()?;
        if sampling.passes_over(&mut random) {
            return ControlFlow::Continue(());
        }
        open.clear();
        open.extend_from_slice(cover.settle(head.rows(), &|tail| head.may_need(tail)));
        let tally = &mut judge.report.tally;
        tally.heads += 1;
        tally.searched += head.pairs();
        match audit.check(head, &cover, &open) {
            Ok(checked) => tally.checked += checked,
            Err(error) => return ControlFlow::Break(Halt::Failed(error)),
        }
        // A tail that is not needed here gives a graph that is not wanted, or one whose canonical
        // form is another head and tail.
        let mut needed = open.iter().filter(|&&tail| head.needs(tail));
        needed.try_for_each(|&tail| judge.decide(&head.with_tail(tail)))
    })
}
