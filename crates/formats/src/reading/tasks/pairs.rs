//! The pairs of `tsort`: of each two words, the first comes before the second. A word twice just
//! names a task.

use super::found::{Found, Options, TaskReading, is_marked};
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::headings::{are_usual, is_among, stem};
use crate::reading::lines::{Line, is_comment};
use crate::reading::{agreement::Reading, options::TaskForm, spelling::is_syntax};

const HEADINGS: &str = "after before depends predecessor successor task";

/// Unless the form is named, each line has whole pairs of plain words, and may end in a comment.
pub fn reading(lines: &[Line], given: Options) -> Option<TaskReading> {
    let (flags, is_named) = (given.with_form(TaskForm::Pairs), given.form.is_some());
    let rows = lines.iter().map(|line| {
        let words = line.text.split_ascii_whitespace();
        let words = words.take_while(move |word| is_named || !is_comment(word));
        words.map(|word| (line.number, word))
    });
    let all = rows.clone().flatten();
    if is_named {
        return Some(Reading::new(flags, false, read(all, given)));
    }
    let mut words = all.clone().map(|(_, word)| word);
    let is_plain = |word: &str| !word.contains(['(', ')', '"', ',', ';']) && !is_syntax(word);
    (words.clone().all(is_plain) && rows.clone().all(|row| row.count() % 2 == 0)).then_some(())?;
    // A table does not say which of its columns comes first.
    let (has_marks, first) = (words.clone().any(is_marked), [words.next()?, words.next()?]);
    let stems = first.map(stem);
    let is_usual = are_usual(first) || stems.iter().any(|word| is_among(word, HEADINGS));
    let is_headed = is_usual && !words.take(1000).any(|word| stems.contains(&stem(word)));
    let is_table = is_headed || lines.iter().any(|line| line.text.trim().contains('\t'));
    Some(Reading::new(flags, has_marks || is_table, read(all, given)))
}

fn read<'a>(mut words: impl Iterator<Item = (usize, &'a str)>, given: Options) -> Result<Found> {
    let mut found = Found::default();
    while let Some((line, first)) = words.next() {
        let Some((next, second)) = words.next() else {
            return refuse(line, excerpt(first) + " has no partner in tsort's pairs");
        };
        if !given.exact_names && (is_comment(first) || is_comment(second)) {
            let cause = "tsort has no comments; remove this one, or use --exact-names for tasks";
            return refuse(line, cause);
        }
        let (before, task) = (found.task(first, line), found.task(second, next));
        (found.precedences).extend((before != task).then_some((task, before)));
    }
    Ok(found)
}
