//! The last defense against a form that we do not know: its syntax would show in the names.

use crate::ReadError;
use crate::error::excerpt;
use crate::names::{is_syntax, number};
use std::collections::HashSet;

/// Refuses the first of some names, each with its line, that is hardly meant as one.
pub(crate) fn refuse_syntax<'a>(
    names: impl Iterator<Item = (usize, &'a str)> + Clone,
    way_out: &str,
) -> Result<(), ReadError> {
    let known: HashSet<_> = names.clone().map(|(_, name)| name).collect();
    // As in `2,5`, `[2]`, `B(0.5)` or `1: 2`. A tuple is one name.
    let is_list = |name: &str| {
        let spaced = name.replace(": ", " ");
        let parts = spaced.split([' ', '\t', ',', ';', '|', '(', ')', '[', ']']);
        let mut parts = parts.filter(|part| !part.is_empty());
        let is_tight = name.chars().all(|c| c.is_alphanumeric() || c == ',');
        !name.starts_with('(')
            && parts.clone().next().is_some_and(|first| first != name)
            && (is_tight || parts.all(|part| number(part).is_some() || known.contains(part)))
    };
    // Coordinates such as `0 1` are names if all names are of that kind, and come again.
    let lists_are_names =
        known.iter().all(|name| is_list(name)) && known.len() < names.clone().count();
    let has_closing = known.iter().any(|name| open_brackets(name) < 0);
    for (line, name) in names {
        let looks_like = if has_closing && open_brackets(name) > 0 {
            "part of something in brackets"
        } else if is_syntax(name) {
            "an arrow or other syntax"
        } else if name.ends_with(':') {
            "the start of an adjacency list"
        } else if !lists_are_names && is_list(name) {
            "a list of names"
        } else {
            continue;
        };
        let cause = format!(
            "{} looks like {looks_like}, not a name; {way_out}",
            excerpt(name)
        );
        return Err(ReadError::at(line, cause));
    }
    Ok(())
}

fn open_brackets(name: &str) -> isize {
    let count = |brackets: [char; 3]| name.matches(brackets).count() as isize;
    let is_word = |text: &str| !text.is_empty() && text.chars().all(char::is_alphanumeric);
    let angles = isize::from(name.strip_prefix('<').is_some_and(is_word))
        - isize::from(name.strip_suffix('>').is_some_and(is_word));
    count(['(', '[', '{']) - count([')', ']', '}']) + angles
}
