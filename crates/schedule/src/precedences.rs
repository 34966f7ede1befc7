//! The paper's Algorithm 1: one processor, and tasks that must wait for others.

/// Tasks `0..n` whose precedences hold no cycle, sorted into levels.
#[derive(Clone, Debug)]
pub struct Precedences {
    pub(crate) earlier: Neighbors,
    pub(crate) later: Neighbors,
    pub(crate) levels: Vec<usize>,
    pub(crate) schedule: Vec<usize>,
}

/// Tasks of which each must come after the next, and the last after the first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle(pub Vec<usize>);

/// Which schedules to list or count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "clap", derive(clap::ValueEnum))]
pub enum Kind {
    /// Those that finish each level before they start the next.
    LevelByLevel,
    /// Every order of the tasks that keeps the precedences.
    All,
}

impl Precedences {
    /// Finds the levels in linear time. Each pair `(task, after)` says that the first must come
    /// after the second; pairs may repeat.
    ///
    /// # Panics
    /// If a pair names a task outside `0..tasks`.
    pub fn new(tasks: usize, pairs: &[(usize, usize)]) -> Result<Self, Cycle> {
        let later = Neighbors::new(tasks, pairs.iter().map(|&(task, after)| (after, task)));
        let earlier = Neighbors::new(tasks, pairs.iter().copied());
        let mut waiting: Vec<_> = (0..tasks).map(|task| earlier.of(task).len()).collect();
        let mut ready: Vec<_> = (0..tasks).filter(|&task| waiting[task] == 0).collect();
        let mut levels = vec![0; tasks];
        while let Some(task) = ready.pop() {
            for &next in later.of(task) {
                levels[next] = levels[next].max(levels[task] + 1);
                waiting[next] -= 1;
                if waiting[next] == 0 {
                    ready.push(next);
                }
            }
        }
        if let Some(stuck) = waiting.iter().position(|&count| count > 0) {
            return Err(find_cycle(stuck, &earlier, &waiting));
        }
        let schedule = Neighbors::new(tasks, levels.iter().copied().zip(0..)).members;
        Ok(Self {
            earlier,
            later,
            levels,
            schedule,
        })
    }

    /// 0 for a task that waits for none, else 1 more than the highest level that it waits for.
    pub fn level(&self, task: usize) -> usize {
        self.levels[task]
    }

    /// The tasks by level, and within a level by number.
    pub fn schedule(&self) -> &[usize] {
        &self.schedule
    }

    /// Cuts tasks that are sorted by level into their levels.
    pub(crate) fn by_level<'a>(&self, tasks: &'a [usize]) -> impl Iterator<Item = &'a [usize]> {
        tasks.chunk_by(|&a, &b| self.levels[a] == self.levels[b])
    }
}

/// Every stuck task waits for another stuck one, so following them must come round.
fn find_cycle(start: usize, earlier: &Neighbors, waiting: &[usize]) -> Cycle {
    let mut positions = vec![None; waiting.len()];
    let mut walk = Vec::new();
    let mut task = start;
    loop {
        if let Some(position) = positions[task] {
            return Cycle(walk.split_off(position));
        }
        positions[task] = Some(walk.len());
        walk.push(task);
        let stuck = earlier.of(task).iter().find(|&&other| waiting[other] > 0);
        task = *stuck.expect("a stuck task waits for a stuck task");
    }
}

/// For each task, a list of others without repeats, all in one array.
#[derive(Clone, Debug)]
pub(crate) struct Neighbors {
    starts: Vec<usize>,
    members: Vec<usize>,
}

impl Neighbors {
    /// A stable counting sort of the pairs `(owner, member)` by owner.
    fn new(tasks: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0; tasks + 1];
        for (owner, _) in pairs.clone() {
            starts[owner + 1] += 1;
        }
        for task in 0..tasks {
            starts[task + 1] += starts[task];
        }
        let mut ends = starts.clone();
        let mut sorted = vec![0; starts[tasks]];
        for (owner, member) in pairs {
            sorted[ends[owner]] = member;
            ends[owner] += 1;
        }
        let mut last_owner = vec![usize::MAX; tasks];
        let mut members = Vec::with_capacity(sorted.len());
        for owner in 0..tasks {
            let list = &sorted[starts[owner]..ends[owner]];
            starts[owner] = members.len();
            let is_new =
                |&&member: &&usize| std::mem::replace(&mut last_owner[member], owner) != owner;
            members.extend(list.iter().filter(is_new));
        }
        starts[tasks] = members.len();
        Self { starts, members }
    }

    pub fn of(&self, task: usize) -> &[usize] {
        &self.members[self.starts[task]..self.starts[task + 1]]
    }
}
