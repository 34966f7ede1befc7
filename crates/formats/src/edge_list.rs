//! Edge lists: one graph, given as pairs of names.

use crate::error::excerpt;
use crate::pairs::NamePair;
use crate::{ReadError, Record};
use gapless_graph::Graph;
use indexmap::IndexSet;
use std::collections::HashMap;

/// Reads all of `pairs` as one graph.
pub(crate) fn read(
    pairs: impl Iterator<Item = Result<NamePair, ReadError>>,
) -> Result<Option<Record>, ReadError> {
    let mut names = IndexSet::new();
    let mut edge_lines = HashMap::new();
    for pair in pairs {
        let NamePair { line, names: ends } = pair?;
        let [u, v] = ends.map(|name| names.insert_full(name).0);
        let cause = if names.len() > Graph::MAX_ORDER {
            format!("more vertices than the limit of {}", Graph::MAX_ORDER)
        } else if u == v {
            format!("vertex {} has a loop", excerpt(&names[u]))
        } else if let Some(first) = edge_lines.insert((u.min(v), u.max(v)), line) {
            let [u, v] = [u, v].map(|end| excerpt(&names[end]));
            format!("the edge between {u} and {v} is already on line {first}")
        } else {
            continue;
        };
        return Err(ReadError::at(line, cause));
    }
    let Some(&line) = edge_lines.values().min() else {
        return Ok(None);
    };
    let labels = in_vertex_order(&names);
    let vertex = |name: usize| {
        labels
            .get_index_of(&names[name])
            .expect("every name is a label")
    };
    let edges = edge_lines.keys().map(|&(u, v)| (vertex(u), vertex(v)));
    let graph = Graph::new(labels.len(), edges).map_err(|error| ReadError::at(line, error))?;
    let mut record = Record::new(line, graph);
    record.names = Some(labels.into_iter().collect());
    Ok(Some(record))
}

/// Numbers that start at 0 are the vertices' own, so a number left out is an isolated vertex.
/// Other numbers are sorted, and other names keep the order in which they came.
fn in_vertex_order(names: &IndexSet<String>) -> IndexSet<String> {
    let plain_number = |name: &String| name.parse().ok().filter(|n: &usize| n.to_string() == *name);
    let Some(mut numbers) = names.iter().map(plain_number).collect::<Option<Vec<_>>>() else {
        return names.clone();
    };
    numbers.sort_unstable();
    if let [0, .., last @ 0..Graph::MAX_ORDER] = numbers[..] {
        numbers = (0..=last).collect();
    }
    numbers.iter().map(usize::to_string).collect()
}
