//! Parsing values in brackets: JSON, and what Python, Sage, GAP and Mathematica print.

use super::value::Value;
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::{graphs::part::DIRECTED, headings::is_among, lines::Line, sheet::MAX_CELLS};

/// Functions that change nothing about their arguments. `LineGraph` would, so others are refused.
const WRAPPERS: &str = "AdjacencyView AtlasView EdgeDataView EdgeView Graph Matrix MultiEdgeDataView \
    MultiEdgeView MultiGraph add_edges add_edges_from array float64 frozenset int32 int64 list matrix \
    set str_";
const LINKS: &str = "<-> -- - \\[UndirectedEdge] \u{f3d4} ↔ •—• — –";
const ARROWS: &str = "-> \\[DirectedEdge] \u{f3d5} →";

/// The values of a JSON text, each with its line.
pub fn json(text: &str) -> Result<Vec<(usize, Value)>> {
    let mut stream = serde_json::Deserializer::from_str(text).into_iter();
    let (mut values, mut line, mut counted) = (Vec::new(), 1, 0);
    loop {
        let start = text.len() - text[stream.byte_offset()..].trim_start().len();
        (line, counted) = (line + text[counted..start].matches('\n').count(), start);
        match stream.next() {
            None => return Ok(values),
            Some(Ok(value)) => values.push((line, value)),
            Some(Err(error)) => return refuse(error.line(), format!("JSON: {error}")),
        }
    }
}

/// The values of a text in another language, each with its line.
pub fn printed(lines: &[Line], undirected: bool) -> Result<Vec<(usize, Value)>> {
    let token = regex!(
        r#"(?x) "(\\.|[^"\\])*" | '(\\.|[^'\\])*' | \\\[\w+\] | <-> | -- | -> | •—• | \#.* | dtype=[\w.]+
        | \d[\d.]*e[-+]\d+ | [^\s,;:()\[\]{}<\\—–↔→\u{f3d4}\u{f3d5}-]+[(\[]? | [^\s,;]"#
    );
    let tokens = lines.iter().flat_map(|line| {
        let text = line.data().map_or("", |_| line.text.trim());
        let found = token.find_iter(without_assignment(text));
        found.map(|found| (line.number, found.as_str()))
    });
    let tokens = tokens.filter(|(_, text)| !text.starts_with('#') && !text.starts_with("dtype="));
    let tokens = Vec::from_iter(tokens.take(2 * MAX_CELLS + 1));
    if let Some(&(line, _)) = tokens.get(2 * MAX_CELLS) {
        return refuse(line, format!("more values than the limit of {MAX_CELLS}"));
    }
    let (mut parser, mut values) = (Parser(&tokens, undirected), Vec::new());
    while let Some(&(line, _)) = parser.0.first() {
        let in_brackets = |cause| refuse(line, format!("in brackets: {cause}"));
        values.push((line, parser.item(0).or_else(in_brackets)?));
    }
    Ok(values)
}

/// Cuts off `edges =`, `G :=` and the `Out[3]=` or `Out[3]:` of a notebook.
pub fn without_assignment(text: &str) -> &str {
    let assignment = regex!(r"(?-u)^(Out\[\d+\][=:]|\w+ *:?=) *").find(text);
    &text[assignment.map_or(0, |found| found.end())..]
}

/// The tokens that are left, with their lines, and whether an arrow is an edge.
struct Parser<'a>(&'a [(usize, &'a str)], bool);

impl Parser<'_> {
    fn takes(&mut self, tokens: &str) -> bool {
        let is_next = self.0.first().is_some_and(|next| is_among(next.1, tokens));
        is_next && self.0.split_off_first().is_some()
    }

    /// A value, or an edge between two.
    fn item(&mut self, depth: usize) -> Result<Value, String> {
        let first = self.value(depth)?;
        match self.takes(ARROWS) {
            true if !self.1 => Err(DIRECTED.into()),
            false if !self.takes(LINKS) => Ok(first),
            _ => Ok(Value::Tuple(vec![first, self.value(depth)?])),
        }
    }

    fn value(&mut self, depth: usize) -> Result<Value, String> {
        let next = self.0.split_off_first().copied().filter(|_| depth < 32);
        let (_, token) =
            next.ok_or("a bracket is never closed, or is deeper than the limit of 32")?;
        let json_or =
            |json: &str, text: String| serde_json::from_str(json).unwrap_or(Value::Text(text));
        if let Some(mark @ ('"' | '\'')) = token.chars().next() {
            let text = token[1..].strip_suffix(mark);
            let text = text.ok_or("a quotation mark is never closed")?;
            // Python's escapes are nearly JSON's. Others stay as they are, which keeps names apart.
            Ok(json_or(token, text.replace("\\'", "'")))
        } else if let Some(function) = token.strip_suffix(['(', '[', '{']) {
            self.group(function, &token[function.len()..], depth + 1)
        } else if token == "-"
            && let number @ Value::Number(_) = self.value(depth + 1)?
        {
            Ok(json_or(&format!("-{}", number.text()), String::new()))
        } else if token.contains(char::is_alphanumeric) && !token.contains("..") {
            let json = token.trim_end_matches('.').replace("None", "null");
            Ok(json_or(&json.to_lowercase(), token.into()))
        } else {
            Err(excerpt(token) + " is no vertex; was the list shortened when it was printed?")
        }
    }

    fn group(&mut self, function: &str, opening: &str, depth: usize) -> Result<Value, String> {
        let (mut items, mut entries) = (Vec::new(), Vec::new());
        let closing = match opening {
            "(" => ")",
            "[" => "]",
            _ => "}",
        };
        while !self.takes(closing) {
            let item = self.item(depth)?;
            match self.takes(":") {
                true => entries.push((item, self.item(depth)?)),
                false => items.push(item),
            }
        }
        match (function.rsplit('.').next().unwrap_or(""), opening) {
            ("", "{") if items.is_empty() => Ok(Value::Dictionary(entries)),
            _ if !entries.is_empty() => Err("a colon stands outside a dictionary".into()),
            ("DirectedEdge", _) if !self.1 => Err(DIRECTED.into()),
            ("", "(") | ("UndirectedEdge" | "DirectedEdge", _) => Ok(Value::Tuple(items)),
            (name, _) if is_among(name, WRAPPERS) && items.len() == 1 => Ok(items.remove(0)),
            (name, _) if is_among(name, WRAPPERS) || name.is_empty() => Ok(Value::List(items)),
            _ => Err(format!("cannot evaluate {}", excerpt(function))),
        }
    }
}
