//! Tasks from any input.

use super::found::{Options, REMEDY};
use super::{make, notation, pairs, table};
use crate::reading::error::Result;
use crate::reading::options::{Forms, TaskForm};
use crate::reading::{agreement::agreed, foreign, lines::Lines, spelling::refuse_slips};
use std::io::Read;

/// Named tasks, numbered in the order in which they are first mentioned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tasks {
    /// The name of each task.
    pub names: Vec<String>,
    /// The pairs `(task, after)`: the first must come after the second.
    pub precedences: Vec<(usize, usize)>,
}

impl Tasks {
    /// Reads a table with the columns `task` and `after`, or any [`TaskForm`].
    pub fn read(source: impl Read, options: Options) -> Result<Self> {
        // There is room for millions of tasks on one line.
        let lines = Lines::new(source, options.charset, 256 << 20).whole(1 << 30, 50_000_000)?;
        if options.form.is_none() {
            foreign::refuse_known(&lines, REMEDY)?;
        }
        let readings = |given: Options| {
            let readers = [notation::reading, pairs::reading, make::reading];
            let is_wanted = |form| given.form.is_none_or(|named| named == form);
            let wanted = (TaskForm::ALL.iter().zip(readers)).filter(|(form, _)| is_wanted(form.0));
            wanted.flat_map(|(_, read)| read(&lines, given)).collect()
        };
        let is_open = options.form.is_none();
        let table = is_open.then(|| table::read(&lines, options.exact_names));
        let found = (table.flatten()).unwrap_or_else(|| agreed(1, options, readings))?;
        if !options.exact_names {
            refuse_slips(&found.names, false)?;
        }
        let (names, precedences) = (found.names.into_keys().collect(), found.precedences);
        Ok(Self { names, precedences })
    }
}
