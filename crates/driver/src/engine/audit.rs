//! The audit of the cover. Every pair must be counted once. A struck pair must have a coloring that
//! the checker accepts, and a dropped one a reason that holds.

use std::{
    fmt::Display,
    time::{Duration, Instant},
};

use gapless_cover::{Cover, Step};
use gapless_generator::{Class, Head};
use gapless_graph::{BitMatrix, Random, Row, check_coloring, is_coloring_of};

use super::{drops::may_drop, judge::graph6_of};
use crate::SearchError;

/// A search samples every step once in this many pairs, and once early in every unit.
const PAIRS_PER_ROUND: usize = 1 << 23;
/// The tails of one step in one round.
const SAMPLE: usize = 4;

type Tail = [Row; 2];

/// The cover closed a pair without a valid reason. No result of this program can be trusted then.
pub(super) fn failure(matrix: &BitMatrix, problem: String) -> SearchError {
    let graph6 = graph6_of(matrix);
    SearchError::failed_audit(format!("the audit failed on the graph {graph6}: {problem}"))
}

/// Which closed pairs are checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sampling {
    /// All that reordering strikes, and a seeded sample of each other step.
    Pairs,
    Everything,
    /// All pairs of some heads; the other heads are not even run.
    Heads {
        one_in: u64,
    },
}

impl Sampling {
    #[inline]
    pub fn passes_over(self, random: &mut Random) -> bool {
        matches!(self, Self::Heads { one_in } if random.below(one_in as usize) > 0)
    }
}

pub(super) struct Audit {
    min_degree: usize,
    class: Class,
    checks_all: bool,
    random: Random,
    /// The pairs to go until the next round.
    countdown: u64,
    /// Few heads are skipped or come to the late steps, so these wait for the next that does.
    is_skip_due: bool,
    late_steps_due: Vec<Step>,
    checks: u32,
    /// How many colorings the checker has accepted.
    pub colorings: u64,
    pub time: Duration,
}

impl Audit {
    /// For a unit of about `pairs` pairs.
    pub fn new(
        min_degree: usize,
        class: Class,
        sampling: Sampling,
        pairs: f64,
        mut random: Random,
    ) -> Self {
        Self {
            min_degree,
            class,
            checks_all: sampling != Sampling::Pairs,
            countdown: random.below(PAIRS_PER_ROUND.min(pairs as usize / 8)) as u64,
            random,
            is_skip_due: true,
            late_steps_due: Vec::new(),
            checks: 0,
            colorings: 0,
            time: Duration::ZERO,
        }
    }

    /// Counts the pairs of the next head, and says whether the cover must watch it.
    #[inline]
    pub fn watches(&mut self, head: &Head) -> bool {
        self.countdown = self.countdown.saturating_sub(head.pairs());
        self.countdown == 0 || self.checks_all
    }

    /// Checks what is due of a head that the cover never sees.
    #[inline]
    pub fn check_skipped(&mut self, head: &Head) -> Result<(), SearchError> {
        if !std::mem::take(&mut self.is_skip_due) && !self.checks_all {
            return Ok(());
        }
        self.timed(|audit| {
            let sample = audit.sample(tails(head).collect());
            (sample.into_iter())
                .try_for_each(|tail| audit.check_drop(head, tail, "a bound on its head"))
        })
    }

    /// Checks what is due of the head that `cover` has just settled but for `open` tails. Returns how
    /// many tails its steps have closed.
    #[inline]
    pub fn check_settled(
        &mut self,
        head: &Head,
        cover: &Cover,
        open: usize,
    ) -> Result<u64, SearchError> {
        let history = cover.history();
        let closed: u64 = Step::ALL.iter().map(|&step| history.count(step)).sum();
        if closed + open as u64 != head.pairs() {
            return Err(miscounted(head, closed, open));
        }
        let has_tails = |step: &Step| history.count(*step) > 0;
        if self.countdown == 0 || self.checks_all || self.late_steps_due.iter().any(has_tails) {
            self.timed(|audit| audit.check_samples(head, cover))?;
        }
        // A counterexample survives all other steps, so this is the one that could hide it.
        if has_tails(&Step::Reordering) {
            self.timed(|audit| {
                audit.check(
                    head,
                    cover,
                    Step::Reordering,
                    history.tails(Step::Reordering),
                )
            })?;
        }
        Ok(closed)
    }

    fn check_samples(&mut self, head: &Head, cover: &Cover) -> Result<(), SearchError> {
        let history = cover.history();
        let has_tails = |step: &Step| history.count(*step) > 0;
        let mut due = Vec::new();
        if self.checks_all {
            due.extend(Step::ALL.iter().filter(|&&step| step != Step::Reordering));
        } else if self.countdown == 0 {
            self.countdown = 1 + self.random.below(2 * PAIRS_PER_ROUND) as u64;
            self.is_skip_due = true;
            self.late_steps_due = vec![Step::Unwanted, Step::MoreBundles, Step::Siblings];
            // The back end decides how these two share their tails, and must not change the number
            // of colorings checked. So each stands in for the other.
            let first = [Step::Bulk, Step::Lookup].into_iter().filter(has_tails);
            due.extend(
                first
                    .cycle()
                    .take(2)
                    .chain([Step::Transposes, Step::Class, Step::Trios]),
            );
        }
        due.extend(self.late_steps_due.extract_if(.., |step| has_tails(step)));
        due.into_iter().try_for_each(|step| {
            let sample = self.sample(history.tails(step));
            self.check(head, cover, step, sample)
        })
    }

    fn sample(&mut self, tails: Vec<Tail>) -> Vec<Tail> {
        if self.checks_all || tails.is_empty() {
            return tails;
        }
        (0..SAMPLE)
            .map(|_| tails[self.random.below(tails.len())])
            .collect()
    }

    /// Checks some tails that a step has closed.
    fn check(
        &mut self,
        head: &Head,
        cover: &Cover,
        step: Step,
        tails: Vec<Tail>,
    ) -> Result<(), SearchError> {
        for tail in tails {
            if step.strikes() {
                checked_coloring(head, tail, cover, step)?;
                self.colorings += 1;
            } else {
                self.check_drop(head, tail, step)?;
            }
        }
        Ok(())
    }

    /// Checks that `filter` had a reason to drop a tail.
    pub fn check_drop(
        &self,
        head: &Head,
        tail: Tail,
        filter: impl Display,
    ) -> Result<(), SearchError> {
        let matrix = head.with_tail(tail);
        let is_outside = self.class.is_restricted() && !self.class.contains(&matrix.to_graph());
        if is_outside || may_drop(&matrix, self.min_degree) {
            return Ok(());
        }
        let problem = format!("{filter} dropped it, but it is needed and no labeling is greater");
        Err(failure(&matrix, problem))
    }

    /// Reading the clock costs as much as a small check, so only some are timed.
    #[inline(never)]
    fn timed<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        const ONE_IN: u32 = 16;
        self.checks = self.checks.wrapping_add(1);
        let start = self.checks.is_multiple_of(ONE_IN).then(Instant::now);
        let result = work(self);
        self.time += start.map_or(Duration::ZERO, |start| ONE_IN * start.elapsed());
        result
    }
}

/// Every tail of a head, the greater row first.
pub(super) fn tails<'a>(head: &'a Head) -> impl Iterator<Item = Tail> + 'a {
    let rows = head.tail_rows();
    (0..rows.len()).flat_map(move |i| (0..=i).map(move |j| [rows[i], rows[j]]))
}

/// The coloring by which `step` struck a tail of the last head, once the checker has accepted it.
pub(super) fn checked_coloring(
    head: &Head,
    tail: Tail,
    cover: &Cover,
    step: Step,
) -> Result<Vec<u32>, SearchError> {
    let matrix = head.with_tail(tail);
    let fault =
        |problem: &dyn Display| failure(&matrix, format!("{step} struck it, but {problem}"));
    let colors = (cover.coloring_by(step, tail)).ok_or_else(|| fault(&"has no coloring for it"))?;
    if !is_coloring_of(&matrix, &colors) {
        check_coloring(&matrix.to_graph(), &colors).map_err(|error| fault(&error))?;
    }
    Ok(colors)
}

#[cold]
fn miscounted(head: &Head, closed: u64, open: usize) -> SearchError {
    let columns = head.with_tail([0; 2]).columns();
    let problem = format!(
        "as a head it has {} tails, but the cover closed {closed} and left {open} open",
        head.pairs()
    );
    failure(&BitMatrix::new(columns, head.rows()), problem)
}
