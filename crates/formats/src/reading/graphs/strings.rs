//! One graph on one line: in Brendan McKay's graph6 or sparse6, or as his `multig -T` writes it.

use super::builder::{MAX_DEGREE, numbered};
use crate::numbers::digits;
use gapless_graph::{Graph, graph6};
use std::collections::HashSet;

pub(super) fn is_string(text: &str) -> bool {
    matches!(decode(text), Ok(Some(_)))
}

/// Whether a string could not also be a name, as `Cy` could, or a placeholder, as `?` could.
pub(super) fn is_unmistakable(text: &str) -> bool {
    let is_word = text.bytes().all(|b| b.is_ascii_alphabetic() || b == b'_');
    let is_name = text.len() <= 12 || !text.bytes().skip(1).any(|b| b.is_ascii_uppercase());
    text.len() > 2 && !(is_word && is_name) && is_string(text)
}

/// Reads one graph6 or sparse6 string, with or without its header and line end. The edges of
/// sparse6 may repeat.
pub fn decode_string(text: &str) -> Result<Graph, String> {
    decode(text)?.ok_or_else(|| "the string holds no graph".to_owned())
}

/// A string, perhaps with a label after it.
pub(super) fn decode_line(text: &str) -> Result<Option<Graph>, String> {
    decode(text).or_else(|cause| match text.split_once([' ', '\t', ',', ';']) {
        Some((string, label)) if is_string(string) && !is_string(label) => decode(string),
        _ => Err(cause),
    })
}

/// A header by itself holds no graph.
fn decode(text: &str) -> Result<Option<Graph>, String> {
    let text = text.trim();
    let text = (text
        .strip_prefix(">>graph6<<")
        .or(text.strip_prefix(">>sparse6<<")))
    .unwrap_or(text);
    match text.as_bytes() {
        [] => Ok(None),
        [b':', ..] => decode_sparse6(&text[1..]).map(Some),
        [b';', b'?'..=b'~', ..] => Err("incremental sparse6 is not supported; use copyg -s".into()),
        [b'&', ..] | [b'>', b'>', b'd', ..] => Err("digraph6 holds a directed graph".into()),
        _ => graph6::decode(text).map(Some).map_err(|e| e.to_string()),
    }
}

/// Without its leading colon.
fn decode_sparse6(text: &str) -> Result<Graph, String> {
    let start = graph6::split_order(text);
    let (order, body) = start.map_err(|error| error.to_string().replace("graph6", "sparse6"))?;
    let (width, length) = (order.next_power_of_two().ilog2() as usize, 6 * body.len());
    let bit = |index: usize| usize::from((body[index / 6] - b'?') >> (5 - index % 6) & 1);

    // Each entry is a bit that steps to the next vertex, then a vertex: a later one to jump to,
    // or a neighbor. Fewer than six bits of padding follow.
    let (mut edges, mut current, mut start) = (Vec::new(), 0, 0);
    while start + width < length && edges.len() <= order * MAX_DEGREE {
        let named = (start + 1..=start + width).fold(0, |value, index| value << 1 | bit(index));
        current += bit(start);
        if current.max(named) >= order {
            break;
        }
        edges.extend((named <= current).then_some((named, current)));
        (current, start) = (current.max(named), start + width + 1);
    }
    let graph = numbered(order, edges)?;
    match length - start {
        0..6 => Ok(graph),
        left if left <= width => Err("truncated sparse6: the last edge is incomplete".into()),
        _ => Err(format!("overlong sparse6: it goes past {order} vertices")),
    }
}

pub(super) const NO_MULTIG: &str = "expected what multig -T writes: the numbers of vertices and \
    pairs, then each pair once, with its multiplicity";

pub(super) fn decode_multig(text: &str) -> Result<Option<Graph>, String> {
    let numbers: Option<Vec<_>> = text.split_whitespace().map(digits).collect();
    let Some([order, size, rest @ ..]) = numbers.as_deref() else {
        return Err(NO_MULTIG.into());
    };
    let (triples, mut pairs) = (rest.as_chunks().0, HashSet::new());
    let mut is_new = |&[u, v, count]: &[usize; 3]| count > 0 && pairs.insert((u.min(v), u.max(v)));
    if size.checked_mul(3) != Some(rest.len()) || !triples.iter().all(&mut is_new) {
        return Err(NO_MULTIG.into());
    }
    let copies = |&[u, v, count]: &[usize; 3]| std::iter::repeat_n((u, v), count);
    let edges = triples.iter().flat_map(copies);
    numbered(*order, edges.take(Graph::MAX_ORDER * MAX_DEGREE).collect()).map(Some)
}
