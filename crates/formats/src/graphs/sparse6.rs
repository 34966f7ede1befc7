//! Brendan McKay's sparse6 format.

use gapless_graph::{Graph, graph6};

/// Reads one sparse6 string, without its leading colon.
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
    while start + width < length && edges.len() <= order * order {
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
    let graph = Graph::new(order, edges).map_err(|error| error.to_string())?;
    match length - start {
        0..6 => Ok(graph),
        left if left <= width => Err("truncated sparse6: the last edge is incomplete".into()),
        _ => Err(format!(
            "overlong sparse6: it goes past its {order} vertices"
        )),
    }
}
