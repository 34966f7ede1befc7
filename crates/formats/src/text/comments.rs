//! Comments after `#`, `%` or `//`, and telling them from names that start alike.

use super::dialect::Quotes;
use super::{DELIMITERS, Line, SPACES, choose_delimiter, rows};
use crate::note::Notes;
use std::collections::HashSet;

pub(crate) const COMMENT_MARKS: [char; 2] = ['#', '%'];
const WAY_OUT: &str = "a name that holds `#` or `%` needs quotation marks";

/// Whether a line starts as a comment does, or is the fence of a block in Markdown.
pub(crate) fn is_comment(line: &Line) -> bool {
    let text = line.text.trim();
    text.starts_with(COMMENT_MARKS)
        || text.starts_with("//")
        || text.starts_with("```") && text.len() < 16
}

/// The lines of a graph, without the comments between them and at their ends.
pub(crate) fn without_comments(lines: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    let rows = marked_rows(&lines);
    if let Some(&line) = rows.iter().min() {
        notes.add(
            line,
            "took a word that starts with `#` or `%` for a name; a comment has a \
            space after its mark",
        );
    }
    let (mut kept, comments) = partition(lines, |line| {
        is_comment(line) && !rows.contains(&line.number)
    });
    let mut quotes = Quotes::default();
    for line in &mut kept {
        let comment = (quotes.outside(&line.text)).find(|&(at, _)| starts_comment(&line.text, at));
        if let Some((start, _)) = comment {
            line.text.truncate(start);
            let text = line.text.trim();
            if text.contains(DELIMITERS.map(char::from)) && !text.contains(['(', '[', '{', ':']) {
                let text = format_args!("took the end of the line for a comment; {WAY_OUT}");
                notes.add(line.number, text);
            }
        }
    }
    if let Some(line) = first_like_an_edge(&comments, &kept) {
        let text = format_args!("took the line for a comment; {WAY_OUT}");
        notes.add(line.number, text);
    }
    kept
}

/// The numbers of the lines of a CSV that start with a name such as `#3`. But `#a,b` is a comment
/// if `a` is a vertex, and so is `#source,target` at the top.
fn marked_rows(lines: &[Line]) -> HashSet<usize> {
    fn cells(line: &Line) -> impl Iterator<Item = &str> {
        line.text.split(DELIMITERS.map(char::from)).map(str::trim)
    }
    let is_candidate = |line: &&Line| {
        let mut cells = cells(line);
        cells
            .next()
            .is_some_and(|first| is_marked_name(first) && !first.contains(' '))
            && cells.next().is_some()
    };
    if !lines.iter().any(|line| is_candidate(&line)) {
        return HashSet::new();
    }
    let names = lines
        .iter()
        .flat_map(|line| cells(line).skip(usize::from(is_comment(line))));
    let names: HashSet<_> = names.take(1_000_000).collect();
    let top = lines
        .iter()
        .find(|line| !is_comment(line))
        .map_or(0, |line| line.number);
    let is_row = |line: &&Line| {
        let first = cells(line).next().unwrap_or("");
        let is_title = line.number < top && first[1..].starts_with(char::is_alphabetic);
        names.contains(first)
            || cells(line).skip(1).any(is_marked_name)
            || !is_title && !names.contains(&first[1..])
    };
    lines
        .iter()
        .filter(is_candidate)
        .filter(is_row)
        .map(|line| line.number)
        .collect()
}

/// The lines of a table of names, in which a marked line is a row if it has the cells of one.
pub(crate) fn without_comment_lines(lines: Vec<Line>, notes: &mut Notes) -> Vec<Line> {
    let may_be_row = |line: &Line| {
        is_marked_name(line.text.trim()) || line.text.contains(DELIMITERS.map(char::from))
    };
    let (lines, _) = partition(lines, |line| is_comment(line) && !may_be_row(line));
    let delimiter = choose_delimiter(&lines, false);
    let sample = rows(&lines[..lines.len().min(100)], false).unwrap_or_default();
    let unmarked = sample
        .iter()
        .rfind(|row| !row.cell(0).starts_with(COMMENT_MARKS));
    let width = unmarked.map_or(2, |row| row.cells.len());
    let mut splitter = super::Splitter::new(delimiter);
    let (kept, _) = partition(lines, |line| {
        if !is_comment(line) {
            if delimiter != SPACES && line.text.contains(" # ") {
                notes.add(
                    line.number,
                    "took what follows ` # ` for part of a name; remove it if it is a comment",
                );
            }
            return false;
        }
        let is_row = (delimiter != SPACES || is_marked_name(line.text.trim()))
            && (splitter.split(line)).is_none_or(|row| row.cells.len() == width);
        if is_row {
            let text = "took a line that starts like a comment for a row; remove it if it is none";
            notes.add(line.number, text);
        }
        !is_row
    });
    kept
}

/// The other lines and the comments. A line within a quoted cell is no comment.
fn partition(
    lines: Vec<Line>,
    mut is_comment: impl FnMut(&Line) -> bool,
) -> (Vec<Line>, Vec<Line>) {
    let (mut kept, mut comments) = (Vec::new(), Vec::new());
    let (mut quotes, mut follows_blank) = (Quotes::default(), false);
    for mut line in lines {
        follows_blank |= line.follows_blank;
        if !quotes.is_open && is_comment(&line) {
            comments.push(line);
        } else {
            quotes.outside(&line.text).for_each(drop);
            line.follows_blank = std::mem::take(&mut follows_blank);
            kept.push(line);
        }
    }
    (kept, comments)
}

fn is_marked_name(text: &str) -> bool {
    (text.strip_prefix(COMMENT_MARKS)).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
}

/// A mark between spaces starts one, and so does `b #word`, but not `Room #4` or `a, #b`.
fn starts_comment(text: &str, at: usize) -> bool {
    let (before, rest) = text.split_at(at);
    let Some(after) = rest.strip_prefix(COMMENT_MARKS).or(rest.strip_prefix("//")) else {
        return false;
    };
    match after.chars().next() {
        _ if !before.ends_with([' ', '\t']) || before.trim_end().is_empty() => false,
        None | Some(' ') => true,
        Some(next) => {
            next.is_alphabetic()
                && before.ends_with(' ')
                && !before.trim_end().ends_with([',', ';'])
        }
    }
}

/// The first comment that has the cells of a row, as `#3,a` does, or whose second word is a name
/// of the graph, as in `#1 2`.
fn first_like_an_edge<'a>(comments: &'a [Line], kept: &[Line]) -> Option<&'a Line> {
    fn words(line: &Line) -> impl Iterator<Item = &str> {
        (line.text.split([' ', '\t', ',', ';'])).filter(|word| !word.is_empty())
    }
    let mut marked = (comments.iter().filter(|c| is_marked_name(c.text.trim()))).peekable();
    marked.peek()?;
    let names: HashSet<_> = kept.iter().flat_map(words).take(100_000).collect();
    let delimiter = choose_delimiter(if kept.is_empty() { comments } else { kept }, true);
    let is_name = |word: &str| names.contains(word) || word.starts_with(COMMENT_MARKS);
    marked.find(|line| {
        delimiter != SPACES && line.text.contains(char::from(delimiter))
            || words(line).nth(1).is_some_and(is_name)
    })
}
