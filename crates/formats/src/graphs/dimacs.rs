//! The DIMACS form: `p edge N M`, then `e U V` for each edge, with comments after `c`.

use super::builder::{Builder, DIRECTED, IF_REPEATED};
use super::{Form, Reading, Record};
use crate::ReadError;
use crate::error::excerpt;
use crate::names::whole_number;
use crate::text::{Line, has_dictionary, is_comment};

/// Whether lines start with a `p` line, or are all edges and vertices, apart from comments.
pub(crate) fn is_dimacs(lines: &[Line]) -> bool {
    let mut data = lines.iter().filter(|line| !is_remark(line)).peekable();
    let is_edge = |line: &Line| {
        line.words().next() == Some("e") && line.words().nth(2).is_some() && !has_dictionary(line)
    };
    let is_vertex = |line: &Line| matches!(line.words().next(), Some("v" | "n"));
    data.peek().is_some_and(|first| problem(first).is_some())
        || data.clone().any(is_edge)
            && data.all(|line| is_edge(line) || is_vertex(line) || problem(line).is_some())
}

fn is_remark(line: &Line) -> bool {
    is_comment(line) || line.words().next() == Some("c")
}

/// The order and the size that a `p` line states.
pub(super) fn problem(line: &Line) -> Option<(usize, usize)> {
    match Vec::from_iter(line.words().take(5))[..] {
        ["p", kind, order, size] if whole_number(kind).is_none() => {
            Some((whole_number(order)?, whole_number(size)?))
        }
        _ => None,
    }
}

pub(super) fn read(lines: &[Line], reading: &mut Reading) -> Result<Record, ReadError> {
    let data = Vec::from_iter(lines.iter().filter(|line| !is_remark(line)));
    let start = data.first().map_or(lines[0].number, |line| line.number);
    let stated = data.first().and_then(|line| problem(line));
    let mut builder = Builder::new(start, reading.may_repeat);
    // In a multigraph each line is an edge, unless the `p` line counts fewer.
    let is_edge = |line: &&&Line| !matches!(line.words().next(), Some("p" | "n" | "v"));
    let is_each_an_edge = reading.may_repeat
        && stated.is_none_or(|(_, size)| size == data.iter().filter(is_edge).count());
    let mut listed = 0;
    for line in &data[usize::from(stated.is_some())..] {
        let words = Vec::from_iter(line.words().take(4));
        let (ends, has_more) = match words[..] {
            // Without a `p` line, `n 5` may be the order as well as a vertex.
            ["n", _, _, ..] | ["v", _, ..] => {
                if words.len() > 2 {
                    reading
                        .notes
                        .add(line.number, "left out the values of the vertices");
                }
                if stated.is_none() {
                    builder.vertex(words[1], line.number)?;
                }
                continue;
            }
            ["e", u, v, ref more @ ..] => ([u, v], !more.is_empty()),
            ["a", u, v, ref more @ ..] => {
                reading.notes.add(line.number, DIRECTED);
                ([u, v], !more.is_empty())
            }
            // The PACE challenges write no letter.
            [u, v, ref more @ ..] if whole_number(u).is_some() => ([u, v], !more.is_empty()),
            _ => {
                let cause = format!(
                    "expected an edge of DIMACS, `e U V`, at {}",
                    excerpt(&line.text)
                );
                return Err(ReadError::at(line.number, cause));
            }
        };
        if let Some((order, _)) = stated
            && let Some(end) = ends
                .iter()
                .find(|end| whole_number(end).is_none_or(|end| end > order))
        {
            let cause = format!(
                "{} is not among the {order} vertices of the DIMACS `p` line",
                excerpt(end)
            );
            return Err(ReadError::at(line.number, cause));
        }
        if has_more {
            reading.notes.add(
                line.number,
                "left the weights of the edges out of the graph",
            );
        }
        match is_each_an_edge {
            true => builder.edge(ends, line.number)?,
            false => builder.arc(ends, line.number)?,
        }
        listed += 1;
    }
    let size = builder.size();
    if builder.mirrored() > 0 {
        if let Some((line, cause)) = builder.unmirrored() {
            let cause = format!("some edges of DIMACS are there twice, but {cause}; {IF_REPEATED}");
            return Err(ReadError::at(line, cause));
        }
        reading
            .notes
            .add(start, "each edge is listed from both ends, and counts once");
    }
    match stated {
        Some((_, edges)) if ![size, listed].contains(&edges) => {
            let cause = format!(
                "the DIMACS `p` line states {edges} edges, but {listed} follow; correct or \
                    remove it"
            );
            return Err(ReadError::at(start, cause));
        }
        Some((order, _)) if builder.has("0") && builder.has(&order.to_string()) => {
            let cause = format!(
                "the DIMACS `p` line states {order} vertices, but the edges name both 0 and {order}"
            );
            return Err(ReadError::at(start, cause));
        }
        Some((order, _)) => builder.fill(order)?,
        None if reading.form.is_none() => reading
            .notes
            .add(start, Form::Dimacs.rather_than(Form::Edges)),
        None => {}
    }
    Ok(builder.finish())
}
