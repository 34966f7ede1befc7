//! Brendan McKay's graph6 format, one graph at a time.

use crate::{Graph, GraphError};

/// Each character holds six bits, offset by this to make it printable.
const BIAS: u8 = 63;
const LONG_FORM: u8 = b'~';

/// Why a string is not graph6.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    /// A character is outside `?` to `~`.
    #[error("{character:?} at position {position} is not a graph6 character")]
    BadCharacter {
        /// The character.
        character: char,
        /// Its position, counted from 1.
        position: usize,
    },
    /// The string ends inside the number of vertices.
    #[error("truncated graph6: the number of vertices is incomplete")]
    NoOrder,
    /// The string is too short or too long for its number of vertices.
    #[error(
        "{} graph6: {order} vertices take {expected} characters, found {found}",
        if found < expected { "truncated" } else { "overlong" }
    )]
    WrongLength {
        /// The number of vertices that the string declares.
        order: usize,
        /// The length that this order needs.
        expected: usize,
        /// The length of the string.
        found: usize,
    },
    /// The unused bits of the last character are not zero.
    #[error("damaged graph6: the padding bits of the last character are not zero")]
    Padding,
    /// The graph is past a limit.
    #[error(transparent)]
    Graph(#[from] GraphError),
}

/// Writes a graph as graph6, without header or newline. graph6 cannot hold a repeated edge, so a
/// multigraph is written as sparse6, which starts with a colon.
pub fn encode(graph: &Graph) -> String {
    let order = graph.order();
    let mut sixes = match order {
        0..63 => vec![order as u8],
        _ => vec![LONG_FORM - BIAS, 0, (order >> 6) as u8, (order & 63) as u8],
    };
    let mut text = String::new();
    if graph.is_simple() {
        let start = sixes.len();
        sixes.resize(start + pairs_below(order).div_ceil(6), 0);
        for &(u, v) in graph.edges() {
            let bit = pairs_below(v) + u;
            sixes[start + bit / 6] |= 32 >> (bit % 6);
        }
    } else {
        text.push(':');
        let six = |bits: &[u8]| bits.iter().fold(0, |six, bit| six << 1 | bit);
        sixes.extend(sparse_bits(graph).chunks(6).map(six));
    }
    text.extend(sixes.into_iter().map(|six| char::from(six + BIAS)));
    text
}

/// Each entry is a bit that steps to the next vertex, then a later vertex to jump to or a neighbor.
fn sparse_bits(graph: &Graph) -> Vec<u8> {
    let order = graph.order();
    let width = order.next_power_of_two().ilog2();
    let (mut bits, mut current) = (Vec::new(), 0);
    let mut entry = |step: bool, vertex: usize| {
        bits.push(step.into());
        bits.extend((0..width).rev().map(|digit| (vertex >> digit & 1) as u8));
    };
    for &(u, v) in graph.edges() {
        if v > current + 1 {
            entry(true, v);
        }
        entry(v == current + 1, u);
        current = v;
    }
    let length = bits.len().next_multiple_of(6);
    // Here a padding of ones alone would read as a loop at the last vertex.
    if order.is_power_of_two() && current + 2 == order && length - bits.len() > width as usize {
        bits.push(0);
    }
    bits.resize(length, 1);
    bits
}

/// Reads one graph6 string, without header or newline.
pub fn decode(text: &str) -> Result<Graph, Error> {
    let (order, body) = split_order(text)?;
    let bits = pairs_below(order);
    if body.len() != bits.div_ceil(6) {
        return Err(Error::WrongLength {
            order,
            expected: text.len() - body.len() + bits.div_ceil(6),
            found: text.len(),
        });
    }
    let mut edges = Vec::with_capacity(4 * order);
    let mut v = 1;
    // Visiting only the set bits, sixty at a time, is three times faster than testing every pair.
    for (index, chunk) in body.chunks(10).enumerate() {
        let sixes = chunk
            .iter()
            .fold(0, |word, six| word << 6 | u64::from(six - BIAS));
        let mut word = sixes << (64 - 6 * chunk.len());
        while word != 0 {
            let bit = 60 * index + word.leading_zeros() as usize;
            word ^= 1 << word.ilog2();
            if bit >= bits {
                return Err(Error::Padding);
            }
            while bit >= pairs_below(v + 1) {
                v += 1;
            }
            edges.push((bit - pairs_below(v), v));
        }
    }
    Ok(Graph::new(order, edges)?)
}

/// Checks the characters and reads the leading number of vertices, which sparse6 shares.
pub fn split_order(text: &str) -> Result<(usize, &[u8]), Error> {
    if let Some((index, character)) = text.char_indices().find(|(_, c)| !('?'..='~').contains(c)) {
        return Err(Error::BadCharacter {
            character,
            position: index + 1,
        });
    }
    let (digits, body) = match text.as_bytes() {
        [LONG_FORM, LONG_FORM, rest @ ..] => rest.split_at_checked(6),
        [LONG_FORM, rest @ ..] => rest.split_at_checked(3),
        rest => rest.split_at_checked(1),
    }
    .ok_or(Error::NoOrder)?;
    let order = digits
        .iter()
        .fold(0, |order, digit| order << 6 | usize::from(digit - BIAS));
    if order > Graph::MAX_ORDER {
        return Err(GraphError::TooLarge(order).into());
    }
    Ok((order, body))
}

fn pairs_below(order: usize) -> usize {
    order * order.saturating_sub(1) / 2
}
