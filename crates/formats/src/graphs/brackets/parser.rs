//! Parsing values in brackets, as Python, Sage, GAP, Mathematica and JSON write them.

use super::value::{Kind, Value, closing};
use crate::ReadError;
use crate::error::excerpt;

use crate::text::{Line, MAX_CELLS};

const MAX_DEPTH: usize = 32;
/// The operators that join two vertices, and whether they are arrows. A longer one comes first.
const LINKS: [(&str, bool); 12] = [
    ("<->", false),
    ("--", false),
    ("\\[UndirectedEdge]", false),
    ("\u{f3d4}", false),
    ("↔", false),
    ("•—•", false),
    ("—", false),
    ("–", false),
    ("->", true),
    ("\\[DirectedEdge]", true),
    ("\u{f3d5}", true),
    ("→", true),
];
/// Functions that change nothing about their arguments. `LineGraph` would, so others are refused.
const WRAPPERS: &str = "AdjacencyView AtlasView EdgeDataView EdgeView Graph Matrix \
    MultiEdgeDataView MultiEdgeView MultiGraph add_edges add_edges_from array float64 frozenset \
    int32 int64 list matrix set str_";

/// Whether a line starts with a bracket, perhaps after `edges =` or a function that we know.
pub(in crate::graphs) fn is_opened(line: &Line) -> bool {
    let text = without_assignment(&line.text);
    text.find(['(', '[', '{']).is_some_and(|at| {
        let function = &text[..at];
        let is_known =
            function.is_empty() || is_wrapper(function) || function.ends_with("irectedEdge");
        let is_string = text.len() > 2 && text.bytes().all(|byte| byte >= b'?');
        // R heads the columns of a printed matrix `[,1] [,2]`.
        is_known && !is_string && !text.starts_with("[,1]") && !starts_with_name(text)
    })
}

/// Whether a line starts with one word in brackets and goes on, as `(a),b` does.
fn starts_with_name(text: &str) -> bool {
    let rest = text.strip_prefix(['(', '[', '{']).unwrap_or("");
    let after = rest.trim_start_matches(char::is_alphanumeric);
    after.len() < rest.len() && after.len() > 2 && after.starts_with([')', ']', '}'])
}

/// Whether a line may hold an edge such as `a -- b` or `1-2`.
pub(super) fn has_link(line: &Line) -> bool {
    line.text.contains('-') || LINKS.iter().any(|(link, _)| line.text.contains(link))
}

/// The values of some lines, and whether commas part them.
pub(super) fn parse(lines: &[Line]) -> Result<(Vec<Value>, bool), ReadError> {
    let mut parser = Parser {
        lines,
        rest: "",
        line: 0,
        depth: 0,
        values: 0,
        has_top_commas: false,
    };
    Ok((parser.items(None)?, parser.has_top_commas))
}

fn is_wrapper(function: &str) -> bool {
    let name = function.rsplit('.').next().unwrap_or(function);
    WRAPPERS.split(' ').any(|wrapper| wrapper == name)
}

/// Cuts off `edges =`, `G :=` and the `Out[3]=` or `Out[3]:` of a notebook.
fn without_assignment(text: &str) -> &str {
    let text = text.trim();
    if let Some(rest) = text
        .strip_prefix("Out[")
        .and_then(|rest| rest.split_once(']'))
    {
        return rest.1.trim_start_matches(['=', ':', ' ']);
    }
    let is_name =
        |name: &str| !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    match text.split_once('=') {
        Some((name, value)) if is_name(name.trim_end_matches([' ', ':'])) => value.trim_start(),
        _ => text,
    }
}

struct Parser<'a> {
    lines: &'a [Line],
    /// What is left of the current line.
    rest: &'a str,
    line: usize,
    depth: usize,
    values: usize,
    has_top_commas: bool,
}

impl<'a> Parser<'a> {
    fn refuse<T>(&self, cause: impl std::fmt::Display) -> Result<T, ReadError> {
        Err(ReadError::at(self.line, format!("in brackets: {cause}")))
    }

    /// The next character that is not a space.
    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        while self.rest.is_empty() {
            let (line, later) = self.lines.split_first()?;
            self.rest = if self.depth == 0 {
                without_assignment(&line.text)
            } else {
                line.text.trim()
            };
            (self.lines, self.line) = (later, line.number);
        }
        self.rest.chars().next()
    }

    fn take(&mut self, token: &str) -> bool {
        self.rest
            .strip_prefix(token)
            .inspect(|rest| self.rest = rest)
            .is_some()
    }

    /// The values up to `closing`, or up to the end.
    fn items(&mut self, closing: Option<char>) -> Result<Vec<Value>, ReadError> {
        let (mut items, start) = (Vec::new(), self.line);
        loop {
            match self.peek() {
                next if next == closing => {
                    self.rest = &self.rest[usize::from(next.is_some())..];
                    items.shrink_to_fit();
                    return Ok(items);
                }
                None => return Err(ReadError::at(start, "a bracket is never closed")),
                Some(separator @ (',' | ';')) => {
                    self.has_top_commas |= closing.is_none() && separator == ',';
                    self.rest = &self.rest[1..];
                }
                Some(_) => items.push(self.item()?),
            }
        }
    }

    fn item(&mut self) -> Result<Value, ReadError> {
        let first = self.value()?;
        let line = first.line;
        self.peek();
        let kind = if self.take(":") {
            Kind::Entry([first, self.value()?].into())
        } else if let Some(&(_, is_arrow)) = LINKS
            .iter()
            .chain([&("- ", false)])
            .find(|(link, _)| self.take(link))
        {
            Kind::Link([first, self.value()?].into(), is_arrow)
        } else {
            return Ok(hyphenated(first));
        };
        Ok(Value { line, kind })
    }

    fn value(&mut self) -> Result<Value, ReadError> {
        self.values += 1;
        if self.values > MAX_CELLS {
            return self.refuse(format_args!("more values than the limit of {MAX_CELLS}"));
        }
        let next = self.peek();
        let line = self.line;
        let kind = match next {
            Some(opening @ ('(' | '[' | '{')) => Kind::Group(opening, self.group(opening)?),
            Some(mark @ ('"' | '\'')) => Kind::Quoted(self.quoted(mark)?),
            _ => {
                let word = self.word()?;
                match self.rest.chars().next() {
                    Some(opening @ ('(' | '[')) => self.call(word, opening)?,
                    _ => Kind::Bare(word.to_owned()),
                }
            }
        };
        Ok(Value { line, kind })
    }

    fn group(&mut self, opening: char) -> Result<Vec<Value>, ReadError> {
        if self.depth == MAX_DEPTH {
            return self.refuse(format_args!("nested deeper than the limit of {MAX_DEPTH}"));
        }
        self.rest = &self.rest[1..];
        self.depth += 1;
        let items = self.items(Some(closing(opening)));
        self.depth -= 1;
        items
    }

    fn call(&mut self, function: &str, opening: char) -> Result<Kind, ReadError> {
        let mut arguments = self.group(opening)?;
        arguments.retain(|value| !value.atom().is_some_and(|text| text.starts_with("dtype=")));
        if matches!(function, "UndirectedEdge" | "DirectedEdge")
            && let Ok(ends) = <[Value; 2]>::try_from(std::mem::take(&mut arguments))
        {
            return Ok(Kind::Link(ends.into(), function == "DirectedEdge"));
        } else if !is_wrapper(function) {
            return self.refuse(format_args!(
                "cannot evaluate {}; print the graph's edges instead",
                excerpt(function)
            ));
        }
        Ok(match arguments.len() {
            1 => arguments.remove(0).kind,
            _ => Kind::Group('[', arguments),
        })
    }

    fn word(&mut self) -> Result<&'a str, ReadError> {
        let text = self.rest;
        let ends = |&(at, c): &(usize, char)| {
            c.is_whitespace()
                || "()[]{},;:".contains(c)
                || !c.is_ascii_alphanumeric()
                    && LINKS.iter().any(|(link, _)| text[at..].starts_with(link))
        };
        let (word, rest) = text.split_at(
            text.char_indices()
                .find(ends)
                .map_or(text.len(), |(at, _)| at),
        );
        // Mathematica writes `<<5>>` for five values that it does not show.
        if word.starts_with("..") || word.starts_with("<<") || word.starts_with('…') {
            return self.refuse("the list was shortened when it was printed; print all of it");
        } else if word.chars().all(|c| c.is_ascii_punctuation()) {
            return self.refuse(format_args!(
                "expected a vertex or a bracket at {}",
                excerpt(text)
            ));
        }
        self.rest = rest;
        Ok(word)
    }

    fn quoted(&mut self, mark: char) -> Result<String, ReadError> {
        let mut is_escaped = false;
        let length = self.rest[1..].find(|c| {
            let ends = c == mark && !is_escaped;
            is_escaped = c == '\\' && !is_escaped;
            ends
        });
        let Some(length) = length else {
            return self.refuse("a quotation mark is never closed");
        };
        let inner = &self.rest[1..=length];
        self.rest = &self.rest[length + 2..];
        // Python's escapes are nearly JSON's. Others stay as they are, which keeps names apart.
        let json = match mark {
            '"' => format!("\"{inner}\""),
            _ => format!("\"{}\"", inner.replace("\\'", "'").replace('"', "\\\"")),
        };
        Ok(serde_json::from_str(&json).unwrap_or_else(|_| inner.to_owned()))
    }
}

/// Makes an edge of a word such as `1-2`, but not of `1e-5`.
fn hyphenated(value: Value) -> Value {
    let line = value.line;
    let is_end =
        |end: &str| !end.is_empty() && end.chars().all(|c| c.is_alphanumeric() || c == '_');
    let end = |name: &str| Value {
        line,
        kind: Kind::Bare(name.to_owned()),
    };
    match &value.kind {
        Kind::Bare(word) if word.parse::<f64>().is_err() => match word.split_once('-') {
            Some((u, v)) if is_end(u) && is_end(v) => Value {
                line,
                kind: Kind::Link([end(u), end(v)].into(), false),
            },
            _ => value,
        },
        _ => value,
    }
}
