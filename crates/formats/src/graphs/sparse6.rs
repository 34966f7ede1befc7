//! Brendan McKay's sparse6 format.

use super::Record;
use super::builder::{IF_REPEATED, MAX_DEGREE, too_many_edges};
use crate::ReadError;
use gapless_graph::{Graph, graph6};

/// Reads one sparse6 string, without its leading colon. Its edges may repeat.
pub(crate) fn decode(text: &str) -> Result<Graph, String> {
    let (order, body) = graph6::split_order(text).map_err(|error| match error {
        graph6::Error::BadCharacter { character, .. } => {
            format!("{character:?} is not a sparse6 character")
        }
        error => error.to_string().replace("graph6", "sparse6"),
    })?;
    let width = order.next_power_of_two().ilog2() as usize;
    let length = 6 * body.len();
    let bit = |index: usize| usize::from((body[index / 6] - b'?') >> (5 - index % 6) & 1);

    // Each entry is a bit that steps to the next vertex, then a vertex: a later one to jump to,
    // or a neighbor. Fewer than six bits of padding follow.
    let mut edges = Vec::new();
    let mut current = 0;
    let mut start = 0;
    while start + width < length && edges.len() <= order * MAX_DEGREE {
        let named = (start + 1..=start + width).fold(0, |value, index| value << 1 | bit(index));
        current += bit(start);
        if current.max(named) >= order {
            break;
        } else if named > current {
            current = named;
        } else {
            edges.push((named, current));
        }
        start += width + 1;
    }
    let graph = Graph::with_repeats(order, edges).map_err(|error| error.to_string())?;
    if let Some(vertex) = graph
        .degrees()
        .iter()
        .position(|&degree| degree > MAX_DEGREE)
    {
        return Err(too_many_edges(&vertex.to_string()));
    }
    match length - start {
        0..6 => Ok(graph),
        left if left <= width => Err("truncated sparse6: the last edge is incomplete".into()),
        _ => Err(format!(
            "overlong sparse6: it goes past its {order} vertices"
        )),
    }
}

/// Refuses a string's multigraph, unless the user has asked for one.
pub(super) fn admit(record: Record, may_repeat: bool) -> Result<Record, ReadError> {
    match record
        .graph
        .edges()
        .windows(2)
        .find(|pair| pair[0] == pair[1])
    {
        Some(&[(u, v), _]) if !may_repeat => {
            let cause = format!("the edge {u}-{v} is repeated; {IF_REPEATED}");
            Err(ReadError::at(record.line, cause))
        }
        _ => Ok(record),
    }
}
