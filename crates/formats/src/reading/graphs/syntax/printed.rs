//! Makes plain rows of what networkx, R and nauty's `showg` print, and of lists such as `1: 2 5`.

use crate::numbers::digits;
use crate::reading::sheet::{cells, column};
use crate::reading::{graphs::part::Part, lines::Line, options::Form, table::Row};
use itertools::Itertools;

/// Above adjacency lists, networkx writes the command line and the time.
pub fn take_networkx_banner(lines: &mut [Line]) -> bool {
    let is_there =
        lines.len() > 1 && lines[0].text.starts_with('#') && lines[1].text.starts_with("# GMT ");
    if is_there {
        lines[0].text.clear();
    }
    is_there
}

/// Puts a blank line in place of each `Graph 1, order 5.`
pub fn take_showg_titles(lines: &mut [Line]) -> bool {
    let is_title = |text: &str| regex!(r"(?-u)^Graph \d+(, order \d+\.|:)$").is_match(text);
    let are_there = lines.iter().find_map(Line::data).is_some_and(is_title);
    for line in (lines.iter_mut()).filter(|line| are_there && is_title(line.text.trim())) {
        line.text.clear();
    }
    are_there
}

/// `showg -e` prints the order and the size, and then the edges in increasing order, several on a
/// line.
pub fn showg_edges(rows: &[Row]) -> Option<Part> {
    let numbers: Vec<_> = cells(rows).map(digits).collect::<Option<_>>()?;
    let (&[order, size], edges) = numbers.as_chunks().0.split_first()?;
    let is_sorted = edges.is_sorted() && edges.iter().all(|&[u, v]| u < v && v <= order);
    let is_whole = rows[0].cells.len() == 2 && edges.len() == size && numbers.len() % 2 == 0;
    (is_sorted && is_whole).then_some(())?;
    let edge = |ends: &[usize; 2]| Row::new(rows[0].line, ends.map(|end| end.to_string()));
    let edges = edges.iter().map(edge).collect();
    let mut part = Part::new(rows[0].line, edges, &[Form::Edges]);
    (part.order, part.is_from_zero) = (Some(order), order > 0 && !numbers[2..].contains(&order));
    Some(part)
}

/// Whether the names are tuples, as in a grid's edge `(0, 0) (0, 1)`. A tuple that comes again is
/// no edge.
pub fn has_tuples(lines: &[Line]) -> bool {
    let data = || lines.iter().filter_map(Line::data);
    let tuples = || {
        data()
            .flat_map(|text| text.split_inclusive(')'))
            .map(str::trim)
    };
    data().all(|text| text.starts_with('(') && !text.contains("),"))
        && data().any(|text| text.contains(") ("))
        && (tuples().any(|rest| rest.starts_with('{')) || !tuples().all_unique())
}

/// Makes one cell of each tuple and of networkx's `{'weight': 2}`, and names of R's `[1,]` and
/// `[,1]`.
pub fn make_cells(lines: &mut [Line]) {
    let has_tuples = has_tuples(lines);
    for Line { text, .. } in lines {
        let start = text.find("{'").or(text.rfind("{}")).unwrap_or(0);
        if text.trim_end().ends_with('}') && text[..start].ends_with([' ', '\t', ',', ';']) {
            let (names, attributes) = text.trim_end().split_at(start);
            *text = format!("{names}\"{}\"", attributes.replace('"', "\"\""));
        }
        if has_tuples {
            let tuple = regex!(r"(^| )(\((?:[^()]|\([^()]*\))*\))");
            *text = tuple.replace_all(text, "$1\"$2\"").into();
        } else if text.contains("[,1]") || text.contains(",] ") {
            let headed = regex!(r"\[,(\d+)\]").replace_all(text, "V$1");
            *text = regex!(r"^ *\[(\d+),\]").replace(&headed, "$1").into();
        }
    }
}

/// If each line is a list such as `1: 2 5`, perhaps under their number, makes it a row with tabs.
pub fn take_colons(lines: &mut [Line]) -> Option<()> {
    let data = (lines.iter()).filter_map(|line| Some((line.number, line.data()?)));
    let (count, (_, last)) = (data.clone().count(), data.clone().next_back()?);
    // A colon without a space after it may be part of a name, as in `10:30,7` or `x:y`.
    let is_timed = |(_, text)| regex!(r"^[0-9]{1,2}:[0-5][0-9][ ,;\t]+[^ ,;]+$").is_match(text);
    (!data.clone().all(is_timed)).then_some(())?;
    let mut lists = Vec::<(usize, &str, String)>::new();
    for (number, text) in data.clone() {
        let is_spaced = |rest: &str| rest.starts_with(' ') || !rest.contains(char::is_alphabetic);
        let is_list = |(name, rest): &(&str, &str)| {
            !name.contains([',', ';', '\t', '{']) && !rest.contains(':') && is_spaced(rest)
        };
        match (text.split_once(':').filter(is_list), lists.last_mut()) {
            (Some((vertex, rest)), _) if !vertex.is_empty() => {
                lists.push((number, vertex.trim(), rest.into()))
            }
            // nauty breaks a long list, and ends each with a semicolon.
            (_, Some((.., rest))) if last.ends_with(';') && !rest.ends_with(';') => {
                rest.extend([" ", text])
            }
            (_, None) if count > 1 && digits(text) == Some(count - 1) => {}
            _ => return None,
        }
    }
    let padding = [' ', ',', ';', '[', ']', '{', '}'];
    let has_commas = (lists.iter())
        .any(|(_, name, rest)| name.contains(' ') || rest.trim_matches(padding).contains(','));
    let mut rows = data
        .map(|(number, _)| (number, "#".to_owned()))
        .collect_vec();
    for (number, vertex, rest) in lists {
        let names = rest
            .trim_matches(padding)
            .split(if has_commas { ',' } else { ' ' });
        let mut names = [vertex]
            .into_iter()
            .chain(names)
            .map(|name| name.trim_matches([' ', '\'', '"']));
        rows.push((number, names.join("\t") + "\t"));
    }
    rows.into_iter()
        .for_each(|(at, text)| lines[at - 1].text = text);
    Some(())
}

/// networkx's `write_multiline_adjlist` has a vertex and its number of neighbors, then a row with
/// attributes for each of them.
pub fn join_multiline(rows: &mut Vec<Row>, is_by_networkx: bool) -> bool {
    let lists = Vec::from_iter(rows.chunk_by(|_, next| next.cell(1).starts_with('{')));
    let is_counted = |list: &&[Row]| list[0].cells[1..] == [(list.len() - 1).to_string()];
    let is_multiline = (is_by_networkx || lists.len() < rows.len()) && lists.iter().all(is_counted);
    if is_multiline {
        let join = |list: &&[Row]| Row::new(list[0].line, column(list, 0));
        *rows = lists.iter().map(join).collect();
    }
    is_multiline
}
