//! Some of the tasks, and the two ways to cut them into smaller pieces.

use crate::Precedences;

/// Tasks sorted by level. Whatever else they wait for lies below their lowest level, and whatever
/// else waits for them lies above their highest; both ways of cutting keep it so.
pub(crate) struct Piece<'a> {
    pub precedences: &'a Precedences,
    pub tasks: &'a [usize],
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
    pub fn independent_groups(&self, group_of: &mut [usize]) -> Option<Vec<Vec<usize>>> {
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
    pub fn stages(&self) -> Option<Vec<Vec<usize>>> {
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
