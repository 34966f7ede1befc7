//! The paper's notation: `eat(cook,"lay table") nap`.

use super::{Found, refuse_syntax};
use crate::ReadError;
use crate::error::excerpt;
use crate::text::{COMMENT_MARKS, Line, Lines};
use std::io::Read;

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
    pub(super) fn read_notation(&mut self, mut lines: Lines<impl Read>) -> Result<(), ReadError> {
        let mut state = After::Entry;
        let mut opened_on = 0;
        while let Some(Line { number, text, .. }) = lines.next()? {
            let mut rest = text.trim();
            let mut tokens = 0;
            let has_lists =
                rest.contains(['(', ')']) || !matches!(state, After::Entry | After::Task(_));
            if rest.starts_with(COMMENT_MARKS) && !starts_comment(rest) {
                self.notes.add(
                    number,
                    "took a line that starts like a comment for tasks; a \
                    comment has a space after its mark",
                );
            }
            while !rest.is_empty() && !starts_comment(rest) {
                if rest.starts_with('(') {
                    opened_on = number;
                }
                tokens += 1;
                let step = self.read_token(state, &mut rest);
                state = step.map_err(|cause| ReadError::at(number, cause))?;
                // A tab after a bare name marks a table without its header, so it is kept.
                if !matches!(state, After::Task(_)) || !rest.starts_with('\t') {
                    rest = rest.trim_start();
                }
            }
            if !has_lists && tokens > 1 && !self.is_sure {
                self.notes.add(
                    number,
                    "took the names on this line for independent tasks; \
                    --from pairs reads them as tsort does",
                );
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
            (After::Entry, b',' | b';') if !self.names.is_empty() => After::Entry,
            (After::Task(_), b',' | b';' | b'\t') => {
                return Err("expected `task(a,b)`, or a CSV with the header `task,after`".into());
            }
            (After::Predecessor(_), _) => {
                let hint = "; a name with spaces needs quotation marks";
                return Err(format!("expected `,` or `)` at {}{hint}", excerpt(text)));
            }
            (After::Separator(task), _) => {
                let after = self.take_task(rest)?;
                self.precedences.push((task, after));
                return Ok(After::Predecessor(task));
            }
            _ => return Ok(After::Task(self.take_task(rest)?)),
        };
        *rest = &text[1..];
        Ok(next)
    }

    fn take_task(&mut self, rest: &mut &str) -> Result<usize, String> {
        let is_bare = !rest.starts_with('"');
        let name = take_name(rest)?;
        if is_bare && !self.is_sure {
            refuse_syntax(&name, "put it in quotation marks if it is one")?;
        }
        Ok(self.task(&name))
    }
}

fn starts_comment(text: &str) -> bool {
    let after = text
        .strip_prefix("//")
        .unwrap_or(text.trim_start_matches(COMMENT_MARKS));
    after.len() < text.len() && after.chars().next().is_none_or(char::is_whitespace)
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
