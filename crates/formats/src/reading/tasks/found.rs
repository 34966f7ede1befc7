//! Tasks as a reader meets them.

use crate::names::after_comment_mark;
use crate::reading::agreement::{Meaning, Reading};
use crate::reading::options::{ReadOptions, TaskForm};
use crate::reading::spelling::{Names, normalized};

pub const REMEDY: &str = "write `task(a,b)`, or a CSV with the header `task,after`";

pub type Options = ReadOptions<TaskForm>;
pub type TaskReading = Reading<TaskForm, Found>;

/// Whether a word may start a comment, as `#a` may. `//lib:a` is a label of Bazel.
pub fn is_marked(word: &str) -> bool {
    after_comment_mark(word).is_some() && !word.contains(':')
}

#[derive(Default, PartialEq)]
pub struct Found {
    pub names: Names,
    pub precedences: Vec<(usize, usize)>,
}

impl Found {
    pub fn task(&mut self, name: &str, line: usize) -> usize {
        let entry = self.names.entry(normalized(name).into());
        let task = entry.index();
        entry.or_insert(line);
        task
    }
}

impl Meaning for Found {
    fn agrees_with(&self, other: &Self) -> bool {
        self == other
    }

    fn summary(&self) -> String {
        let (tasks, precedences) = (self.names.len(), self.precedences.len());
        format!("tasks: {tasks}, precedences: {precedences}")
    }
}
