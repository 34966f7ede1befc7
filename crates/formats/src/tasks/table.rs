//! A table with the columns `task` and `after`.

use super::Found;
use crate::ReadError;
use crate::error::excerpt;
use crate::note::listed;
use crate::text::{Lines, Splitter, TableRow, is_comment};
use std::collections::HashSet;
use std::io::Read;

pub(super) const HEADINGS: [&str; 2] = ["task", "after"];

impl Found {
    pub(super) fn read_table(
        &mut self,
        mut lines: Lines<impl Read>,
        header: &TableRow,
        mut splitter: Splitter,
    ) -> Result<(), ReadError> {
        let columns = HEADINGS.map(|name| header.column(name).expect("the header has both"));
        let others = Vec::from_iter((0..header.cells.len()).filter(|at| !columns.contains(at)));
        let id_column = header.column("id");
        let (mut with_row, mut used, mut ids) = (HashSet::new(), HashSet::new(), HashSet::new());
        let mut first_named_after = Vec::new();
        loop {
            let is_remark = lines.peek(0)?.is_some_and(|line| {
                is_comment(line)
                    && line
                        .text
                        .trim()
                        .chars()
                        .nth(1)
                        .is_none_or(char::is_whitespace)
            });
            let Some(row) = splitter.next_row(&mut lines)? else {
                break;
            };
            let [task, after] = columns.map(|column| row.cell(column));
            if is_remark {
                self.notes.add(
                    row.line,
                    "took the line for a comment; a name that starts so needs quotation marks",
                );
                continue;
            } else if row.cells.len() > header.cells.len() {
                let cause = "more cells than headings; give each predecessor its own row";
                return Err(ReadError::at(row.line, cause));
            } else if task.is_empty() {
                return Err(ReadError::at(row.line, "the task has no name"));
            } else if row.cells == header.cells {
                continue;
            }
            let task = self.task(task);
            with_row.insert(task);
            let is_used = |&&at: &&usize| !header.cell(at).is_empty() && !row.cell(at).is_empty();
            used.extend(others.iter().filter(is_used).copied());
            ids.extend(id_column.map(|at| row.cell(at).to_owned()));
            if !after.is_empty() {
                let known = self.names.len();
                let after = self.task(after);
                self.precedences.push((task, after));
                first_named_after.extend((after == known).then_some((after, row.line)));
            }
        }
        let unused = Vec::from_iter(
            others
                .iter()
                .filter(|&at| used.contains(at))
                .map(|&at| header.cell(at)),
        );
        if !unused.is_empty() {
            let text = format!(
                "left {} out of the schedule; each predecessor needs its own row, under after",
                listed(&unused)
            );
            self.notes.add(header.line, text);
        }
        first_named_after.retain(|(task, _)| !with_row.contains(task));
        self.refuse_lists(&first_named_after)?;
        let is_id = |&&(task, _): &&(usize, usize)| ids.contains(&self.names[task]);
        match first_named_after.iter().find(is_id) {
            None => Ok(()),
            Some(&(task, line)) => {
                let cause = " is an id, not a task; name the predecessors as the column task does";
                Err(ReadError::at(line, excerpt(&self.names[task]) + cause))
            }
        }
    }

    /// A cell holds one name. Taking `a, b` for a new task would silently lose two precedences.
    fn refuse_lists(&mut self, tasks_and_lines: &[(usize, usize)]) -> Result<(), ReadError> {
        for &(task, line) in tasks_and_lines {
            let name = &self.names[task];
            let is_list = |separator: char| {
                name.contains(separator)
                    && (name.split(separator)).all(|part| self.names.contains(part.trim()))
            };
            if [',', ';', '|', ' '].into_iter().any(is_list) {
                let cause = " looks like several tasks; give each predecessor its own row, \
                    or, if it is one task, give it a row with an empty `after`";
                return Err(ReadError::at(line, excerpt(name) + cause));
            } else if name.contains([',', ';', '|'])
                || name.contains(' ') && name.split(' ').any(|part| self.names.contains(part))
            {
                let text = "took a cell under after for one task; give each predecessor its own \
                    row if it holds several";
                self.notes.add(line, text);
            }
        }
        Ok(())
    }
}
