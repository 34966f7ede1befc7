//! The paper's notation: `eat(cook,"lay table") nap`.

use super::found::{Found, Options, REMEDY, TaskReading, is_marked};
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::lines::{Line, before_comment, is_comment};
use crate::reading::{agreement::Reading, options::TaskForm, spelling::is_syntax};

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

/// Names without any list are independent tasks. But if lines have several, these may be one name
/// with spaces, and if one comes again, they are some list of dependencies.
pub fn reading(lines: &[Line], given: Options) -> Option<TaskReading> {
    let (flags, is_named) = (given.with_form(TaskForm::Notation), given.form.is_some());
    let is_rule = |text: &str| text.contains(':') && regex!(r#"^[^#("]*:(\s|$)"#).is_match(text);
    (is_named || !lines.iter().any(|line| is_rule(&line.text))).then_some(())?;
    let (mut outcome, mut rows, mut words) = (read(lines, is_named), 0, 0);
    let data = lines.iter().filter(|line| line.has_data());
    if !is_named && !data.clone().any(|line| line.text.contains(['(', '"'])) {
        let count = |line: &Line| before_comment(&line.text).split_whitespace().count();
        (rows, words) = (data.clone().count(), data.map(count).sum());
    }
    if words > rows && matches!(&outcome, Ok(found) if found.names.len() < words) {
        outcome = refuse(1, format!("it is not clear what comes first; {REMEDY}"));
    }
    Some(Reading::new(flags, rows > 1 && words > rows, outcome))
}

fn read(lines: &[Line], is_named: bool) -> Result<Found> {
    let (mut found, mut state, mut opened_on) = (Found::default(), After::Entry, 0);
    for &Line { number, ref text } in lines {
        let mut rest = text.trim();
        while !rest.is_empty() && !is_comment(rest) {
            opened_on = if rest.starts_with('(') {
                number
            } else {
                opened_on
            };
            let step = read_token(state, &mut rest, is_named, &mut found, number);
            state = step.or_else(|cause| refuse(number, cause))?;
            // A tab after a bare name marks a table without its header, so it is kept.
            if !matches!(state, After::Task(_)) || !rest.starts_with('\t') {
                rest = rest.trim_start();
            }
        }
    }
    match state {
        After::Entry | After::Task(_) => Ok(found),
        _ => refuse(opened_on, "a parenthesis is never closed"),
    }
}

fn read_token(
    state: After,
    rest: &mut &str,
    is_named: bool,
    found: &mut Found,
    line: usize,
) -> Result<After, String> {
    let next = match (state, rest.as_bytes()[0]) {
        (After::Task(task), b'(') | (After::Predecessor(task), b',') => After::Separator(task),
        (After::Separator(_) | After::Predecessor(_), b')') => After::Entry,
        (After::Entry, b',' | b';') if !found.names.is_empty() => After::Entry,
        (After::Task(_), b',' | b';' | b'\t') => Err(format!("a header is missing; {REMEDY}"))?,
        (After::Predecessor(_), _) => {
            Err(excerpt(rest) + " needs `,` or `)` before it, or quotes")?
        }
        (After::Separator(task), _) => {
            let after = found.task(&take_name(rest, is_named)?, line);
            found.precedences.push((task, after));
            return Ok(After::Predecessor(task));
        }
        _ => return Ok(After::Task(found.task(&take_name(rest, is_named)?, line))),
    };
    *rest = &rest[1..];
    Ok(next)
}

/// Takes a bare name, or one in quotation marks, within which `""` stands for the mark itself.
fn take_name(rest: &mut &str, is_named: bool) -> Result<String, String> {
    let (text, mut parts) = (*rest, Vec::new());
    while let Some(quoted) = rest.strip_prefix('"') {
        let (part, after) = (quoted.split_once('"')).ok_or("a quotation mark is never closed")?;
        parts.push(part);
        *rest = after;
    }
    let mut name = parts.join("\"");
    if parts.is_empty() {
        let end = text.find(|c: char| c.is_whitespace() || "(),;".contains(c));
        let (bare, after) = text.split_at(end.unwrap_or(text.len()));
        if !is_named && (is_marked(bare) || is_syntax(bare) || bare.starts_with(['[', '{'])) {
            let cause = " looks like an arrow, a comment or other syntax; quote a task, or ";
            return Err(excerpt(bare) + cause + REMEDY);
        }
        (name, *rest) = (bare.to_owned(), after);
    }
    let missing = || format!("expected a name at {}", excerpt(text));
    (!name.is_empty()).then_some(name).ok_or_else(missing)
}
