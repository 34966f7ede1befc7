//! Counting schedules.
//!
//! Counting all of them is #P-complete, so the tasks are first cut into pieces: independent
//! groups, whose schedules interleave freely, and stages, which run one after another. Only a
//! piece that splits in neither way costs exponential time.

use crate::product::Product;
use crate::{Kind, Precedences, downsets};
use num_bigint::BigUint;

/// The limit that a count would pass.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum CountError {
    /// The number is too long.
    #[error("the number has about {0} digits, and the limit is {max}", max = Self::MAX_DIGITS)]
    TooManyDigits(u64),
    /// The precedences are too tangled.
    #[error("it takes more than the limit of {max} steps", max = Self::MAX_STEPS)]
    TooManySteps,
}

impl CountError {
    pub(crate) const MAX_DIGITS: u64 = 500_000;
    const MAX_STEPS: usize = 100_000_000;
}

/// The steps that are left. A step is about one machine word read or written.
pub(crate) struct Budget(usize);

impl Budget {
    pub fn spend(&mut self, steps: usize) -> Result<(), CountError> {
        self.0 = self.0.checked_sub(steps).ok_or(CountError::TooManySteps)?;
        Ok(())
    }
}

/// Tasks sorted by level. Whatever else they wait for lies below their lowest level, and whatever
/// else waits for them lies above their highest; both ways of cutting keep it so.
pub(crate) struct Piece<'a> {
    pub precedences: &'a Precedences,
    pub tasks: &'a [usize],
}

impl Precedences {
    /// The exact number of schedules.
    pub fn count(&self, kind: Kind) -> Result<BigUint, CountError> {
        let mut product = Product::one(self.schedule.len());
        match kind {
            Kind::LevelByLevel => (self.by_level(&self.schedule))
                .for_each(|level| product.multiply_factorial(level.len())),
            Kind::All => self.count_all(&mut product)?,
        }
        product.value()
    }

    fn count_all(&self, product: &mut Product) -> Result<(), CountError> {
        let mut budget = Budget(CountError::MAX_STEPS);
        let mut scratch = vec![0; self.schedule.len()];
        let mut pending = vec![self.schedule.clone()];
        while let Some(tasks) = pending.pop() {
            if tasks.len() < 2 {
                continue;
            }
            let size = |&task: &usize| 1 + self.earlier.of(task).len() + self.later.of(task).len();
            budget.spend(tasks.iter().map(size).sum())?;
            let piece = Piece {
                precedences: self,
                tasks: &tasks,
            };
            if let Some(groups) = piece.independent_groups(&mut scratch) {
                product.multiply_factorial(tasks.len());
                for group in groups {
                    product.divide_factorial(group.len());
                    pending.push(group);
                }
            } else if let Some(stages) = piece.stages() {
                pending.extend(stages);
            } else {
                product.multiply(downsets::count(&piece, &mut scratch, &mut budget)?);
            }
        }
        Ok(())
    }
}

impl Piece<'_> {
    /// The tasks of the piece that `task` waits for.
    pub fn earlier(&self, task: usize) -> impl Iterator<Item = usize> {
        self.within(self.precedences.earlier.of(task))
    }

    /// The tasks of the piece that wait for `task`.
    pub fn later(&self, task: usize) -> impl Iterator<Item = usize> {
        self.within(self.precedences.later.of(task))
    }

    fn within(&self, neighbors: &[usize]) -> impl Iterator<Item = usize> {
        let levels = &self.precedences.levels;
        let range = levels[self.tasks[0]]..=levels[self.tasks[self.tasks.len() - 1]];
        (neighbors.iter().copied()).filter(move |&task| range.contains(&levels[task]))
    }

    /// The connected components, if there are several.
    fn independent_groups(&self, group_of: &mut [usize]) -> Option<Vec<Vec<usize>>> {
        const NONE: usize = usize::MAX;
        self.tasks.iter().for_each(|&task| group_of[task] = NONE);
        let mut groups = Vec::new();
        let mut stack = Vec::new();
        for &start in self.tasks {
            if group_of[start] == NONE {
                stack.push(start);
                while let Some(task) = stack.pop() {
                    if std::mem::replace(&mut group_of[task], groups.len()) == NONE {
                        stack.extend(self.earlier(task).chain(self.later(task)));
                    }
                }
                groups.push(Vec::new());
            }
            groups[group_of[start]].push(start);
        }
        (groups.len() > 1).then_some(groups)
    }

    /// Runs of levels that each wait for all before them, if there are several. A stage starts
    /// at a level whose every task waits directly for every task below that nothing below waits
    /// for: every *open* task.
    fn stages(&self) -> Option<Vec<Vec<usize>>> {
        let levels: Vec<_> = self.precedences.by_level(self.tasks).collect();
        let lowest = self.precedences.level(self.tasks[0]);
        let height = |task| self.precedences.level(task) - lowest;
        let mut closed_at = vec![0; levels.len()];
        let mut links_at = vec![0; levels.len()];
        for &task in self.tasks {
            if let Some(first) = self.later(task).map(height).min() {
                closed_at[first] += 1;
                links_at[first] += self.later(task).filter(|&t| height(t) == first).count();
            }
        }
        let mut stages: Vec<Vec<usize>> = Vec::new();
        let mut open = 0;
        for (height, level) in levels.into_iter().enumerate() {
            match stages.last_mut() {
                Some(stage) if links_at[height] < open * level.len() => stage.extend(level),
                _ => stages.push(level.to_vec()),
            }
            open = open - closed_at[height] + level.len();
        }
        (stages.len() > 1).then_some(stages)
    }
}
