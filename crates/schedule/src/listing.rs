//! Listing schedules one at a time, by Varol and Rotem's method.

use crate::{Kind, Precedences};

/// The schedules of one kind, each made when it is asked for.
pub struct Schedules<'a> {
    precedences: &'a Precedences,
    kind: Kind,
    /// The schedule that comes next. None after the last.
    order: Option<Vec<usize>>,
    positions: Vec<usize>,
}

impl Precedences {
    /// Lists each schedule once, starting with [`Precedences::schedule`], in linear time apiece.
    pub fn schedules(&self, kind: Kind) -> Schedules<'_> {
        let mut positions = vec![0; self.schedule.len()];
        for (position, &task) in self.schedule.iter().enumerate() {
            positions[task] = position;
        }
        Schedules {
            precedences: self,
            kind,
            order: Some(self.schedule.clone()),
            positions,
        }
    }
}

impl Schedules<'_> {
    /// Like an odometer: the last task of the first schedule moves forward one place at a time.
    /// When it is blocked it returns home, and the task before it takes a step instead.
    fn advance(&mut self, mut order: Vec<usize>) -> Option<Vec<usize>> {
        for (home, &task) in self.precedences.schedule.iter().enumerate().rev() {
            let position = self.positions[task];
            if position > 0 && !self.blocks(order[position - 1], task) {
                order.swap(position - 1, position);
                self.positions[task] -= 1;
                self.positions[order[position]] += 1;
                return Some(order);
            }
            order[position..=home].rotate_left(1);
            for (place, &moved) in (position..).zip(&order[position..=home]) {
                self.positions[moved] = place;
            }
        }
        None
    }

    fn blocks(&self, ahead: usize, task: usize) -> bool {
        match self.kind {
            Kind::LevelByLevel => self.precedences.level(ahead) < self.precedences.level(task),
            Kind::All => self.precedences.earlier.of(task).contains(&ahead),
        }
    }
}

impl Iterator for Schedules<'_> {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        let order = self.order.take()?;
        self.order = self.advance(order.clone());
        Some(order)
    }
}
