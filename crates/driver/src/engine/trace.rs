//! Repeating a unit as far as one graph, to see what settles it.

use std::{
    ops::ControlFlow,
    sync::atomic::AtomicBool,
    time::{Duration, Instant},
};

use gapless_cover::Step;
use gapless_generator::{Follower, Head, Heads};
use gapless_graph::{BitMatrix, Row};
use gapless_solver::Answer;

use super::{
    Enumeration, Work,
    audit::{Sampling, checked_coloring, failure},
    cover::{CoverRun, open_tails},
    judge::{Halt, Judge, halt_on},
};
use crate::SearchError;

/// What became of a graph in its unit.
pub struct Trace {
    pub unit: usize,
    /// Whether all heads before its own were settled, as in a search. They steer the cover.
    pub is_replayed: bool,
    pub fate: Fate,
}

pub enum Fate {
    /// With the colors that the checker has accepted.
    Struck(Step, Vec<u32>),
    Decided(Answer),
}

impl Work {
    /// Follows a needed matrix in canonical form. After `patience` it goes straight to its head.
    ///
    /// # Panics
    /// If these are the kernel's units.
    pub(crate) fn trace(
        &self,
        matrix: &BitMatrix,
        patience: Duration,
    ) -> Result<Trace, SearchError> {
        let lost = |what: &str| failure(matrix, format!("it is needed, but {what}"));
        let plan = match &self.enumeration {
            Enumeration::Graphs(plan) => plan,
            Enumeration::Heads(heads) => heads.plan(),
            Enumeration::Kernel(_) => unreachable!("the kernel keeps no history"),
        };
        let unit = plan.unit_of(matrix).ok_or_else(|| lost("in no unit"))?;
        let stop = AtomicBool::new(false);
        let (mut judge, random) = self.begin(unit, self.parameters.seed, &stop);
        let decided = |answer| Some(Fate::Decided(answer));
        let (is_replayed, fate) = match &self.enumeration {
            Enumeration::Heads(heads) => {
                let mut covering = CoverRun::new(self, heads, unit, Sampling::Pairs, random);
                follow(heads, unit, matrix, patience, &mut covering, &mut judge)
            }
            // Such a split has one needed graph.
            _ => (true, (judge.ask(matrix, None)).map_continue(decided)),
        };
        match fate {
            ControlFlow::Continue(Some(fate)) => Ok(Trace {
                unit,
                is_replayed,
                fate,
            }),
            ControlFlow::Continue(None) => Err(lost("its unit passes over it")),
            ControlFlow::Break(Halt::Failed(error)) => Err(error),
            ControlFlow::Break(Halt::Stopped) => unreachable!("nothing stops it"),
        }
    }
}

type Outcome = ControlFlow<Halt, Option<Fate>>;

/// Also says whether it came to the matrix's head in time.
fn follow(
    heads: &Heads,
    unit: usize,
    matrix: &BitMatrix,
    patience: Duration,
    covering: &mut CoverRun,
    judge: &mut Judge,
) -> (bool, Outcome) {
    let (rows, &tail) = matrix.rows().split_last_chunk().expect("it has a tail");
    let start = Instant::now();
    let walk = heads.for_each(unit, |head| {
        if head.rows() == rows {
            ControlFlow::Break(Some(fate(head, tail, covering, judge)))
        } else if start.elapsed() >= patience {
            ControlFlow::Break(None)
        } else {
            covering
                .settle(head, judge)
                .map_break(|halt| Some(ControlFlow::Break(halt)))
        }
    });
    match walk {
        ControlFlow::Break(Some(outcome)) => (true, outcome),
        ControlFlow::Break(None) => {
            let mut follower = Follower::new(heads, rows.len());
            match follower.improve(rows.iter().copied()) {
                None => (false, fate(&follower.head(), tail, covering, judge)),
                Some(_) => (false, ControlFlow::Continue(None)),
            }
        }
        ControlFlow::Continue(_) => (true, ControlFlow::Continue(None)),
    }
}

/// `None` if the tail is dropped.
fn fate(head: &Head, tail: [Row; 2], covering: &mut CoverRun, judge: &mut Judge) -> Outcome {
    if head.is_redundant() {
        return ControlFlow::Continue(None);
    }
    let cover = &mut *covering.cover;
    let open = open_tails(cover, head, true).to_vec();
    let mut striking = Step::ALL.iter().filter(|step| step.strikes());
    if let Some(&step) = striking.find(|&&step| cover.history().tails(step).contains(&tail)) {
        let colors = halt_on(checked_coloring(head, tail, cover, step))?;
        return ControlFlow::Continue(Some(Fate::Struck(step, colors)));
    }
    // Each call of the cascade moves its seed on.
    for needed in open.into_iter().filter(|&open| head.needs(open)) {
        let answer = judge.ask(&head.with_tail(needed), None)?;
        if needed == tail {
            return ControlFlow::Continue(Some(Fate::Decided(answer)));
        }
    }
    ControlFlow::Continue(None)
}
