//! Tasks with precedences, in the paper's notation or as a CSV of `task,after`.

use crate::ReadError;
use crate::error::excerpt;
use crate::lines::{Line, Lines};
use crate::names::normalized;
use crate::table::{Splitter, TableRow, find_header};
use indexmap::IndexSet;
use std::collections::HashSet;
use std::io::Read;

const HEADINGS: [&str; 2] = ["task", "after"];

/// Named tasks, numbered in the order in which they are first mentioned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tasks {
    /// The name of each task.
    pub names: Vec<String>,
    /// The pairs `(task, after)`: the first must come after the second.
    pub precedences: Vec<(usize, usize)>,
}

impl Tasks {
    /// Reads a CSV with the columns `task` and `after`, or else the notation `0(1,2,3) 1(4)`.
    pub fn read(source: impl Read) -> Result<Self, ReadError> {
        let mut lines = Lines::new(source);
        let mut found = Found::default();
        match find_header(&mut lines, &HEADINGS)? {
            Some((header, splitter)) => found.read_table(lines, &header, splitter)?,
            None => found.read_notation(lines)?,
        }
        Ok(Self {
            names: found.names.into_iter().collect(),
            precedences: found.precedences,
        })
    }
}

#[derive(Default)]
struct Found {
    names: IndexSet<String>,
    precedences: Vec<(usize, usize)>,
}

/// What the notation has just read.
#[derive(Clone, Copy)]
enum After {
    /// Nothing, or a whole list.
    Entry,
    Task(usize),
    /// A parenthesis or comma in the list of this task.
    Separator(usize),
    /// A name in the list of this task.
    Predecessor(usize),
}

impl Found {
    fn task(&mut self, name: &str) -> usize {
        self.names.insert_full(normalized(name)).0
    }

    fn read_table(
        &mut self,
        mut lines: Lines<impl Read>,
        header: &TableRow,
        mut splitter: Splitter,
    ) -> Result<(), ReadError> {
        let columns = HEADINGS.map(|name| header.column(name).expect("the header has both"));
        let mut with_row = HashSet::new();
        let mut first_named_after = Vec::new();
        while let Some(row) = splitter.next_row(&mut lines)? {
            let [task, after] = columns.map(|column| row.cell(column));
            if row.cells.len() > header.cells.len() {
                let cause = "more cells than headings; give each predecessor its own row";
                return Err(ReadError::at(row.line, cause));
            } else if task.is_empty() {
                return Err(ReadError::at(row.line, "the task has no name"));
            } else if row.cells == header.cells {
                continue;
            }
            let task = self.task(task);
            with_row.insert(task);
            if !after.is_empty() {
                let known = self.names.len();
                let after = self.task(after);
                self.precedences.push((task, after));
                first_named_after.extend((after == known).then_some((after, row.line)));
            }
        }
        first_named_after.retain(|(task, _)| !with_row.contains(task));
        self.refuse_lists(&first_named_after)
    }

    /// A cell holds one name. Taking `a, b` for a new task would silently lose two precedences.
    fn refuse_lists(&self, tasks_and_lines: &[(usize, usize)]) -> Result<(), ReadError> {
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
            }
        }
        Ok(())
    }

    fn read_notation(&mut self, mut lines: Lines<impl Read>) -> Result<(), ReadError> {
        let mut state = After::Entry;
        let mut opened_on = 0;
        while let Some(Line { number, text }) = lines.next()? {
            let mut rest = text.trim();
            while !rest.is_empty() && !rest.starts_with("# ") {
                if rest.starts_with('(') {
                    opened_on = number;
                }
                let step = self.read_token(state, &mut rest);
                state = step.map_err(|cause| ReadError::at(number, cause))?;
                // A tab after a bare name marks a table without its header, so it is kept.
                if !matches!(state, After::Task(_)) || !rest.starts_with('\t') {
                    rest = rest.trim_start();
                }
            }
        }
        match state {
            After::Entry | After::Task(_) => Ok(()),
            _ => Err(ReadError::at(opened_on, "a parenthesis is never closed")),
        }
    }

    fn read_token(&mut self, state: After, rest: &mut &str) -> Result<After, String> {
        let text = *rest;
        let next = match (state, text.as_bytes()[0]) {
            (After::Task(task), b'(') | (After::Predecessor(task), b',') => After::Separator(task),
            (After::Separator(_) | After::Predecessor(_), b')') => After::Entry,
            (After::Entry, b',' | b';') => After::Entry,
            (After::Task(_), b',' | b';' | b'\t') => {
                return Err("expected `task(a,b)`, or a CSV with the header `task,after`".into());
            }
            (After::Predecessor(_), _) => {
                let hint = "; a name with spaces needs quotation marks";
                return Err(format!("expected `,` or `)` at {}{hint}", excerpt(text)));
            }
            (After::Separator(task), _) => {
                let after = self.task(&take_name(rest)?);
                self.precedences.push((task, after));
                return Ok(After::Predecessor(task));
            }
            _ => return Ok(After::Task(self.task(&take_name(rest)?))),
        };
        *rest = &text[1..];
        Ok(next)
    }
}

/// Takes a bare name, or one in quotation marks, within which `""` stands for the mark itself.
fn take_name(rest: &mut &str) -> Result<String, String> {
    let text = *rest;
    let mut name = String::new();
    while let Some(quoted) = rest.strip_prefix('"') {
        if rest.len() < text.len() {
            name.push('"');
        }
        let (part, after) = (quoted.split_once('"')).ok_or("a quotation mark is never closed")?;
        name += part;
        *rest = after;
    }
    if !text.starts_with('"') {
        let end = text.find(|c: char| c.is_whitespace() || "(),;".contains(c));
        let (bare, after) = text.split_at(end.unwrap_or(text.len()));
        name += bare;
        *rest = after;
    }
    if name.is_empty() {
        return Err(format!("expected a name at {}", excerpt(text)));
    }
    Ok(name)
}
