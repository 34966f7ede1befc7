//! What separates a pair of names. Only an edge list has comments and attributes: in a list of
//! meetings, they could be names.

use crate::lines::Line;
use crate::table::{DELIMITERS, Splitter, TableRow};

/// The delimiter that splits the most lines, unless spaces split more.
pub(crate) fn choose_splitter(sample: &[Line], is_edge_list: bool) -> Option<Splitter> {
    let rows = outside_quotes(sample, is_edge_list);
    let delimiters = DELIMITERS.map(char::from);
    let count = |delimiter: char| rows.iter().filter(|row| row.contains(delimiter)).count();
    let best = delimiters.into_iter().rev().max_by_key(|&d| count(d))?;
    let spaced = (rows.iter())
        .filter(|row| !row.contains(delimiters) && row.split_whitespace().count() == 2);
    (count(best) >= spaced.count().max(1)).then(|| Splitter::new(best as u8))
}

/// Each row without its quoted cells. A quotation mark opens one only at the start of a cell.
fn outside_quotes(sample: &[Line], is_edge_list: bool) -> Vec<String> {
    let mut rows: Vec<String> = Vec::new();
    let (mut row, mut quoted) = (String::new(), false);
    for line in sample {
        if is_edge_list && !quoted && is_comment(line) {
            continue;
        }
        let text = if is_edge_list {
            without_dictionary(&line.text)
        } else {
            &line.text
        };
        for character in text.trim().chars() {
            let starts_cell = row.bytes().last().is_none_or(|b| DELIMITERS.contains(&b));
            match character {
                '"' if quoted || starts_cell => quoted = !quoted,
                _ if quoted => {}
                _ => row.push(character),
            }
        }
        if !quoted {
            rows.push(std::mem::take(&mut row));
        }
    }
    rows.push(row);
    rows
}

pub(crate) fn is_comment(line: &Line) -> bool {
    let text = line.text.trim();
    text == "#" || text.starts_with("# ")
}

/// Cuts off the attributes that networkx writes after an edge: `0 1 {'weight': 2}`.
fn without_dictionary(text: &str) -> &str {
    let start = text.find("{'").or_else(|| text.rfind("{}"));
    match start.and_then(|start| text[..start].strip_suffix([' ', '\t', ',', ';'])) {
        Some(edge) if text.trim_end().ends_with('}') && edge.contains([' ', '\t', ',', ';']) => {
            edge
        }
        _ => text,
    }
}

pub(crate) fn split_at_spaces(line: &Line, is_edge_list: bool) -> TableRow {
    let text = if is_edge_list {
        without_dictionary(&line.text)
    } else {
        &line.text
    };
    let words = text.split_whitespace();
    TableRow {
        line: line.number,
        cells: (words.take_while(|word| !(is_edge_list && word.starts_with('#'))))
            .map(str::to_owned)
            .collect(),
    }
}
