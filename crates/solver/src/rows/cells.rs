//! The cells that `gapless color` and `gapless invariants` write.

use gapless_graph::{Graph, graph6};

use crate::invariants::Invariants;
use crate::obstructions::ceiling::ceiling_hub;
use crate::question::{Answer, Method, Ruling};

/// The column that marks a row of `color --cyclic`. It holds the circle's colors, or `any`.
pub const CYCLIC: &str = "cyclic_colors";

/// The columns of `invariants`.
pub const INVARIANTS: [&str; 12] = [
    "graph6",
    "fewest_colors",
    "most_colors",
    "spectrum",
    "deficiency",
    "fewest_colors_bounds",
    "most_colors_bounds",
    "spectrum_found",
    "spectrum_open",
    "deficiency_bounds",
    "colorings",
    "coloring_with_gaps",
];

/// Numbers with spaces between them.
pub fn joined(numbers: &[u32]) -> String {
    let mut digits = itoa::Buffer::new();
    let mut text = String::with_capacity(3 * numbers.len());
    for &number in numbers {
        text.extend([digits.format(number), " "]);
    }
    text.pop();
    text
}

/// The cell `reason`, which says more than the word of a search where it can.
pub fn reason(graph: &Graph, answer: &Answer) -> String {
    let (reason, is_by_search) = (&answer.reason, [Method::Exact, Method::Sat].map(Some));
    if !is_by_search.contains(&answer.method) || answer.ruling != Ruling::Uncolorable {
        return reason.clone();
    }
    match ceiling_hub(graph) {
        Some(hub) => format!(
            "{reason}; whichever edge at vertex {hub} has its first color, the ceilings that \
             spread from there keep all its edges below its last (see `gapless why`)"
        ),
        None => format!("{reason}; `gapless why` gives the cases"),
    }
}

/// The cells under the [`INVARIANTS`].
pub fn invariant_cells(graph: &Graph, known: &Invariants) -> [String; 12] {
    let found = Vec::from_iter(known.colorings.keys().copied());
    let possible = || found.iter().chain(&known.open).copied();
    let [fewest, most] = match found[..] {
        [] => Default::default(),
        _ => [
            value_or_bounds(possible().min(), found.first().copied()),
            value_or_bounds(found.last().copied(), possible().max()),
        ],
    };
    let deficiency = value_or_bounds(Some(known.least_gaps), known.most_gaps());
    let (spectrum, spectrum_found) = match known.spectrum() {
        Some(spectrum) => (joined(&spectrum), String::new()),
        None => (String::new(), joined(&found)),
    };
    let colorings = Vec::from_iter(known.colorings.values().map(|colors| joined(colors)));
    [
        graph6::encode(graph),
        fewest.0,
        most.0,
        spectrum,
        deficiency.0,
        fewest.1,
        most.1,
        spectrum_found,
        joined(&known.open),
        deficiency.1,
        colorings.join(";"),
        (known.with_gaps.as_ref()).map_or(String::new(), |(_, colors)| joined(colors)),
    ]
}

/// Two cells, of which one is empty: the value if the bounds meet, and else the range `LO..HI`.
fn value_or_bounds(low: Option<u32>, high: Option<u32>) -> (String, String) {
    let [low, high] = [low, high].map(|end| end.map_or(String::new(), |end| end.to_string()));
    match low == high {
        true => (low, String::new()),
        false => (String::new(), format!("{low}..{high}")),
    }
}
