//! When a cell is one name, and when two cells are the same name.

use super::error::{Result, excerpt, refuse};
use super::{headings::is_among, lines::before_comment};
use crate::numbers::{number, whole};
use std::{borrow::Cow, collections::HashMap};
use unicode_normalization::{UnicodeNormalization, char::is_combining_mark};
use unicode_width::UnicodeWidthChar;

/// Names in the order in which they came, each with its first line.
pub type Names = indexmap::IndexMap<String, usize>;

/// The composed form, so that `é` is one name however a system stored it.
pub fn normalized(name: &str) -> Cow<'_, str> {
    match name.is_ascii() {
        true => name.into(),
        false => name.nfc().collect(),
    }
}

/// Gives the name in a cell. pandas writes 2 as `2.0` in a column with blanks, but among cells such
/// as `2.5` that is a name of its own.
pub fn speller<'a>(mut cells: impl Iterator<Item = &'a str>) -> fn(&str) -> String {
    match cells.any(|cell| whole(cell).is_none() && number(cell).is_some()) {
        true => |cell| normalized(cell).into(),
        false => |cell| whole(cell).map_or_else(|| normalized(cell).into(), |n| n.to_string()),
    }
}

/// What R, pandas, SQL, Excel and people write in place of a name.
pub fn is_placeholder(cell: &str) -> bool {
    cell.chars().all(|c| "-–—?./".contains(c))
        || is_among(cell, "NA <NA> #N/A #NAME? #REF! #VALUE! NaN nan")
        || is_among(&cell.to_lowercase(), "none (none) null nil n/a n.a.")
}

pub fn is_total(cell: &str) -> bool {
    regex!(r"(?i-u:\b((sub)?totals?|sum|summe|(ins)?gesamt|totaal|totale)\b)|^All$").is_match(cell)
}

/// Whether a word is an arrow, an ellipsis or the like, has an arrow in it, or opens a list.
pub fn is_syntax(word: &str) -> bool {
    let marks = || regex!(r"^[-<>=:;|.~–—…→←↔⇒⟷─-╿]+$|^\{\}$|^<[^>]*$|:$|^([a-zA-Z]|[0-9]+): ");
    let arrow = || regex!(r"^\w+ ?(<?->|<-|--|=>|[→<>]) ?\w+$");
    let is_open = || word.matches(['(', '[', '{']).count() > word.matches([')', ']', '}']).count();
    let is_plain = word.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
    !is_plain && (marks().is_match(word) || arrow().is_match(word) || is_open())
}

/// The places of the first two of some distinct names that look the same: they differ only in
/// spaces, invisible characters, letters of like shape, a final period, or letter case. But in a
/// graph, `v1` and `V1` are two.
fn lookalikes(names: &[&String], is_graph: bool) -> Option<[usize; 2]> {
    // Two plain names cannot be alike, so only the others need a place in the table.
    let is_plain = |name: &str| name.bytes().all(|b| matches!(b, b'a'..=b'z' | b'0'..=b'9'));
    let (names, mut seen) = (names.iter().enumerate(), HashMap::new());
    for (at, name) in names.clone().filter(|(_, name)| !is_plain(name)) {
        if let Some(first) = seen.insert(look(name, is_graph), at) {
            return Some([first, at]);
        }
    }
    let mut plain = names.filter(|(_, name)| is_plain(name));
    plain.find_map(|(at, name)| seen.get(*name).map(|&other| [at.min(other), at.max(other)]))
}

fn look(name: &str, is_graph: bool) -> String {
    let (name, mut look) = (name.trim_end_matches(".0"), String::new());
    for c in name.trim_end_matches('.').replace(['`', '´'], "'").nfkc() {
        let is_visible = c != '\u{ad}' && (c.width() > Some(0) || is_combining_mark(c));
        match c {
            _ if c.is_whitespace() || !is_visible => {}
            _ if c.is_ascii() => look.push(c),
            _ => look.extend(unicode_security::skeleton(c.encode_utf8(&mut [0; 4]))),
        }
    }
    let has_case = is_graph && look.matches(char::is_alphabetic).count() == 1;
    if has_case { look } else { look.to_lowercase() }
}

/// Refuses a name that has lost a character, and two that look the same.
pub fn refuse_slips(lines: &Names, is_graph: bool) -> Result<()> {
    let names = Vec::from_iter(lines.keys());
    if let Some(at) = names.iter().position(|name| name.contains('\u{fffd}')) {
        let cause = " has lost a character to a wrong encoding; mend it, or use --exact-names";
        return refuse(lines[at], excerpt(names[at]) + cause);
    } else if let Some([first, at]) = lookalikes(&names, is_graph) {
        let (one, other, line) = (excerpt(names[at]), excerpt(names[first]), lines[first]);
        let cause = format!("{one} looks like {other} on line {line}; spell them alike, or use ");
        return refuse(lines[at], cause + "--exact-names if they are two");
    }
    Ok(())
}

/// Refuses the first of some names, each with its line, that is hardly meant as one name. Another
/// form's syntax would show here.
pub fn refuse_strays(all: Vec<(usize, &str)>, is_graph: bool) -> Result<()> {
    let (mut names, mut places) = (Names::new(), HashMap::new());
    for (line, name) in all {
        // With more names than this, the input is past its limit anyway.
        if names.len() < 4096 && !names.contains_key(name) {
            names.insert(name.into(), line);
        }
    }
    let of_graphs = |marks| if is_graph { marks } else { "" };
    for (name, &line) in &names {
        // `Lee, Ann` is one name, unless `Ann` is another, or `Ann, Bob` is. `7a, 7b` is not.
        let is_known = |part: &&str| names.contains_key(*part);
        let mut is_joint = parts(name, &[",;|&+/", of_graphs("([")])
            .iter()
            .any(is_known);
        let (listed, words) = (
            parts(name, &[",;|&+", of_graphs("-")]),
            parts(name, &[" \t"]),
        );
        let are_codes = listed.iter().all(|part| part.contains(char::is_numeric));
        is_joint |= are_codes && listed.len() > 1 && name.contains([',', ';']);
        for (at, part) in listed.into_iter().enumerate() {
            is_joint |= places.insert(part, at).is_some_and(|other| other != at);
        }
        is_joint |= name.contains('\n') || !words.is_empty() && words.iter().all(is_known);
        let looks_like = match name {
            _ if is_syntax(name) => "an arrow, a bracket or other syntax",
            _ if is_placeholder(name) => "a missing name",
            _ if before_comment(name) != name => "a name and a comment",
            _ if is_joint && !name.starts_with('(') => "several names, which need a row each",
            _ => continue,
        };
        let cause = format!(" looks like {looks_like}; use --exact-names if it is one name");
        return refuse(line, excerpt(name) + &cause);
    }
    refuse_slips(&names, is_graph)
}

/// What stands between these marks, or around `and`. Nothing, if that is all or nearly all of it.
pub fn parts<'a>(name: &'a str, marks: &[&str]) -> Vec<&'a str> {
    let parts = name.split(|c| marks.iter().any(|marks| marks.contains(c)));
    let parts = parts.flat_map(|part| part.split(" and ")).take(1000);
    let parts = parts.map(|part| part.trim_end_matches([')', ']']).trim());
    Vec::from_iter(parts.filter(|part| !part.is_empty() && part.len() + 1 < name.len()))
}
