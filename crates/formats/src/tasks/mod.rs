//! Tasks with precedences, with the form told from the first lines.

mod notation;
mod rules;
mod table;

use crate::error::excerpt;
use crate::names::{is_syntax, normalized};
use crate::note::Notes;
use crate::pairs::Role;
use crate::text::{Line, Lines, SPACES, Splitter, TableRow, find_header};
use crate::{Note, ReadError, foreign};
use indexmap::IndexSet;
use std::collections::HashSet;
use std::io::Read;

/// Room for millions of tasks on one line.
const MAX_LINE_BYTES: usize = 256 << 20;
const OTHER_HEADINGS: &str = "after before depends predecessor successor task";
const REMEDY: &str = "write `task(a,b)`, or a CSV with the header `task,after`";

/// Named tasks, numbered in the order in which they are first mentioned.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tasks {
    /// The name of each task.
    pub names: Vec<String>,
    /// The pairs `(task, after)`: the first must come after the second.
    pub precedences: Vec<(usize, usize)>,
}

/// A way to write tasks. A table is known by its header `task,after`, and needs no name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TaskForm {
    /// The paper's: `0(1,2,3) 1(4)`.
    Notation,
    /// As for `tsort`: `wash dry` puts `wash` first.
    Pairs,
    /// As for `make`: `dry: wash`.
    Make,
}

impl Tasks {
    /// Reads a table with the columns `task` and `after`, or any [`TaskForm`], and gives the choices
    /// that were made. Without a form, it is told from the text.
    pub fn read(source: impl Read, form: Option<TaskForm>) -> Result<(Self, Vec<Note>), ReadError> {
        let mut lines = Lines::new(source);
        lines.limit = MAX_LINE_BYTES;
        let mut found = Found {
            is_sure: form.is_some(),
            ..Found::default()
        };
        let mut table = None;
        if form.is_none() {
            table = match find_header(&mut lines, &table::HEADINGS)? {
                None => spaced_header(&mut lines)?,
                found => found,
            };
        }
        match table {
            Some((header, splitter)) => found.read_table(lines, &header, splitter)?,
            None => match form.map_or_else(|| detect(lines.sample()?, &mut found.notes), Ok)? {
                TaskForm::Notation => found.read_notation(lines)?,
                TaskForm::Pairs => found.read_pairs(lines)?,
                TaskForm::Make => found.read_make(lines)?,
            },
        }
        let tasks = Self {
            names: found.names.into_iter().collect(),
            precedences: found.precedences,
        };
        Ok((tasks, found.notes.take()))
    }
}

#[derive(Default)]
struct Found {
    names: IndexSet<String>,
    precedences: Vec<(usize, usize)>,
    notes: Notes,
    /// Whether the user has named the form.
    is_sure: bool,
}

impl Found {
    fn task(&mut self, name: &str) -> usize {
        self.names.insert_full(normalized(name)).0
    }
}

/// Takes a first line `task after`.
fn spaced_header(lines: &mut Lines<impl Read>) -> Result<Option<(TableRow, Splitter)>, ReadError> {
    let mut splitter = Splitter::new(SPACES);
    let first = lines.peek(0)?.and_then(|line| splitter.split(line));
    let header = first.filter(|row| {
        row.cells.len() == 2
            && table::HEADINGS
                .iter()
                .all(|name| row.column(name).is_some())
    });
    if header.is_some() {
        lines.next()?;
    }
    Ok(header.map(|header| (header, splitter)))
}

fn detect(sample: &[Line], notes: &mut Notes) -> Result<TaskForm, ReadError> {
    foreign::refuse_graph(sample, REMEDY)?;
    if sample.iter().any(rules::is_rule) {
        return Ok(TaskForm::Make);
    }
    let rows = sample
        .iter()
        .map(|line| (line, Vec::from_iter(rules::words(line).take(1000))));
    let rows = Vec::from_iter(rows.filter(|(_, words)| !words.is_empty()));
    let words = Vec::from_iter(rows.iter().flat_map(|(_, words)| words));
    let is_notation = |word: &&&str| word.contains(['(', ')', '"', ',', ';']);
    let Some((first, first_words)) = rows.first().filter(|_| !words.iter().any(is_notation)) else {
        return Ok(TaskForm::Notation);
    };
    let refuse = |cause: &str| Err(ReadError::at(first.number, cause));
    let has_repeats = words.iter().collect::<HashSet<_>>().len() < words.len();
    let is_heading = |word: &&str| {
        let stem = Role::stem(word);
        let is_usual =
            Role::of(word) == Role::End || OTHER_HEADINGS.split(' ').any(|usual| usual == stem);
        is_usual
            && words
                .iter()
                .filter(|other| Role::stem(other) == stem)
                .count()
                == 1
    };
    let may_be_target = |word: &str| {
        word.contains(':') && !word.contains("::") && word.contains(char::is_alphabetic)
    };
    if rows.iter().all(|(_, words)| may_be_target(words[0])) {
        refuse(
            "this may be make rules, or names with colons; say which with --from make, --from \
                pairs or --from notation",
        )
    } else if rows.iter().all(|(_, words)| words.len() == 1) || rows.len() == 1 && !has_repeats {
        Ok(TaskForm::Notation)
    } else if first.text.trim().contains('\t') || first_words.iter().all(is_heading) {
        refuse(
            "this looks like a table that does not say which task comes first; head its columns \
                task and after, or use --from pairs if the first does",
        )
    } else if rows.iter().all(|(_, words)| words.len() == 2)
        || rows.len() == 1 && words.len() % 2 == 0
    {
        let text = "read this as tsort's pairs, in which the first task comes before the second; a \
            first line `task after` reverses that, and --from notation makes all independent";
        notes.add(first.number, text);
        Ok(TaskForm::Pairs)
    } else if has_repeats && !words.iter().any(|word| is_syntax(word)) {
        refuse(&format!(
            "this looks like lists of dependencies, whose direction is not clear; {REMEDY}, or \
                use --from pairs as for tsort"
        ))
    } else {
        Ok(TaskForm::Notation)
    }
}

/// Refuses a word that would be syntax in another form, as in `a -> b` or `a: b`.
fn refuse_syntax(word: &str, way_out: &str) -> Result<(), String> {
    if is_syntax(word) || word.ends_with(':') || word.starts_with(['[', '{']) {
        return Err(format!(
            "{} looks like an arrow or other syntax, not a task; {REMEDY}, or {way_out}",
            excerpt(word)
        ));
    }
    Ok(())
}
