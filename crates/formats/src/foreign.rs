//! Forms that are known by sight and refused by name, so that none is taken for an edge list.

use crate::names::whole_number;
use crate::text::{Line, is_comment};
use crate::{ReadError, graphs};
use std::collections::HashSet;

/// How a binary file starts, and what to do with it.
const BINARY: [(&[u8], &str); 15] = [
    (b"\x1f\x8b", "a gzip file; unpack it with zcat"),
    (b"BZh", "a bzip2 file; unpack it with bzcat"),
    (b"\xfd7zXZ", "an xz file; unpack it with xzcat"),
    (b"\x28\xb5\x2f\xfd", "a zstd file; unpack it with zstdcat"),
    (
        b"PK\x03\x04",
        "a zip file or an Excel workbook; unpack it, or save it as CSV",
    ),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (b"PAR1", "a Parquet file; save the table as CSV"),
    (b"\x93NUMPY", "a NumPy array; write it with numpy.savetxt"),
    (
        b"\x80\x04",
        "a Python pickle; write the graph with networkx's write_graph6",
    ),
    (
        b"\x80\x05",
        "a Python pickle; write the graph with networkx's write_graph6",
    ),
    (
        b"MATLAB",
        "a MATLAB file; write the matrix with writematrix",
    ),
    (b">>multi_code", MULTICODE),
    (
        b">>planar_code",
        "planar code; have plantri write graph6 with -g, or use nauty's planarg",
    ),
    (
        b">>edge_code",
        "plantri's edge code; have plantri write graph6 with -g",
    ),
    (b"%PDF", "a PDF; copy its graph into a text file"),
];
const MULTICODE: &str = "multicode; convert it to graph6, or download the graphs in that form";

/// Why an input that starts with `opening` is not text.
pub(crate) fn binary(opening: &[u8]) -> String {
    // Multicode without its header starts with the order, and then has only vertices and zeros.
    let is_multicode = matches!(opening, [order @ 2..=31, rest @ ..]
        if rest.iter().take(usize::from(*order) - 1).all(|vertex| vertex <= order));
    let known = BINARY.iter().find(|(start, _)| opening.starts_with(start));
    match known
        .map(|known| known.1)
        .or(is_multicode.then_some(MULTICODE))
    {
        Some(form) => format!("this looks like {form}"),
        None => "not UTF-8 or UTF-16 text; unpack the file, or save it as UTF-8".to_owned(),
    }
}

/// A form, and the function of networkx that reads it.
type Foreign = (&'static str, Option<&'static str>);

/// Refuses a text whose first lines show a form that we do not read. `remedy` says what we do.
pub(crate) fn refuse(sample: &[Line], remedy: &str) -> Result<(), ReadError> {
    let comments = sample.iter().take_while(|line| is_comment(line)).count();
    let in_comment = (sample[..comments].iter()).find_map(|line| Some((line, by_comment(line)?)));
    let in_text = || Some((sample.get(comments)?, by_start(&sample[comments..])?));
    (in_comment.or_else(in_text)).map_or(Ok(()), |(line, form)| Err(refusal(line, form, remedy)))
}

/// Also refuses the forms that only graphs may have.
pub(crate) fn refuse_graph(sample: &[Line], remedy: &str) -> Result<(), ReadError> {
    refuse(sample, remedy)?;
    let form = match sample {
        _ if is_graphml(sample) => "GraphML",
        _ if graphs::is_dimacs(sample) && sample.iter().any(ends_in_numbers) => "DIMACS",
        _ if is_json(sample) => "JSON",
        _ => return Ok(()),
    };
    Err(refusal(&sample[0], (form, None), remedy))
}

fn ends_in_numbers(line: &Line) -> bool {
    line.words()
        .rev()
        .take(2)
        .all(|word| whole_number(word).is_some())
}

fn is_json(lines: &[Line]) -> bool {
    let start = lowercase_words(lines).concat();
    (["{\"", "[{\"", "[[\""].iter()).any(|opening| start.starts_with(opening))
        && start.contains([':', ']'])
}

fn refusal(line: &Line, (form, function): Foreign, remedy: &str) -> ReadError {
    let hint = function.map_or(String::new(), |name| format!(" ({name} reads it)"));
    let cause = format!("this looks like {form}, which is not supported here{hint}; {remedy}");
    ReadError::at(line.number, cause)
}

fn by_comment(line: &Line) -> Option<Foreign> {
    let words = lowercase_words(std::slice::from_ref(line));
    Some(match Vec::from_iter(words.iter().map(String::as_str))[..] {
        ["%%matrixmarket" | "%matrixmarket", ..] => ("Matrix Market", Some("scipy.io.mmread")),
        // Its two sides both count from 1.
        ["%", "bip", ..] => ("a two-mode network of KONECT", None),
        _ => return None,
    })
}

fn by_start(lines: &[Line]) -> Option<Foreign> {
    let words = lowercase_words(lines);
    let words = Vec::from_iter(words.iter().map(String::as_str));
    let has_line = |start| lines.iter().any(|line| line.text.trim().starts_with(start));
    let first = *words.first()?;
    let opens_body = (words.iter().find(|word| word.contains(['[', '(', '{']))) == Some(&"{")
        && !lines[0].text.ends_with("{}")
        && !lines[0].text.contains("{'");
    Some(match words[..] {
        ["graph", "[", second, ..]
            if !second.starts_with('{') && !lines[0].text.trim().starts_with('G') =>
        {
            GML
        }
        ["creator" | "version", ..] if has_line("graph") && words.contains(&"[") => GML,
        ["strict" | "graph" | "digraph" | "/*", ..] if opens_body => {
            ("Graphviz's DOT", Some("networkx.nx_pydot.read_dot"))
        }
        ["graph" | "flowchart", "td" | "tb" | "lr" | "rl" | "bt", ..] => ("Mermaid", None),
        ["*vertices" | "*network" | "*edges" | "*arcs", ..] => {
            ("Pajek", Some("networkx.read_pajek"))
        }
        ["leda.graph", ..] => ("LEDA", Some("networkx.read_leda")),

        ["t", "#", ..] => ("gSpan's form", None),
        ["igraph", _, _, ..] => ("a summary printed by igraph", None),
        ["|", _, "|", ..] => ("a table in Markdown", None),
        ["-", "[" | "{", ..] => ("YAML", None),
        ["(tlp", ..] => ("Tulip", None),
        ["!graph", ..] => DREADNAUT,
        _ if first.contains("graph<") => ("Magma's form", None),
        _ if first.starts_with("rec(")
            || words.iter().any(|word| word.starts_with("isgraph:=")) =>
        {
            ("a record of GAP's GRAPE", None)
        }
        ["---", ..] if lines[0].text.trim() == "---" => ("YAML", None),
        ["dl", next, ..] if next == "n" || next.starts_with("n=") => ("UCINET's DL", None),
        _ if first.starts_with("n=") && words.contains(&"g") || is_compact_dreadnaut(first) => {
            DREADNAUT
        }
        _ if first.starts_with("\\begin") || first.starts_with("\\documentclass") => ("TeX", None),
        _ if has_line("p cnf ") || has_line("p wcnf ") => ("a formula in DIMACS CNF", None),
        _ if has_line("EDGE_DATA_") || has_line("EDGE_WEIGHT_") => ("TSPLIB", None),
        _ if lines.iter().take(5).any(|line| line.text.contains("<gexf")) => {
            ("GEXF", Some("networkx.read_gexf"))
        }
        _ if is_xml(first) && !is_graphml(lines) => ("XML other than GraphML", None),
        _ if first.starts_with(">>") => {
            let (_, form) =
                (BINARY.iter()).find(|(start, _)| first.as_bytes().starts_with(start))?;
            (form.split(';').next()?, None)
        }
        _ => return None,
    })
}

const DREADNAUT: Foreign = ("dreadnaut's form", None);
const GML: Foreign = ("GML", Some("networkx.read_gml"));

/// As in `;n3g1 2;2.`
fn is_compact_dreadnaut(word: &str) -> bool {
    let after_order = word
        .strip_prefix(";n")
        .map(|rest| rest.trim_start_matches(|c: char| c.is_ascii_digit()));
    after_order.is_some_and(|rest| rest.starts_with('g') && rest.len() + 2 < word.len())
}

fn is_xml(word: &str) -> bool {
    ([
        "<?xml",
        "<!--",
        "<!doctype",
        "<svg",
        "<html",
        "<graph",
        "<gxl",
    ]
    .iter())
    .any(|start| word.starts_with(start))
}

pub(crate) fn is_graphml(lines: &[Line]) -> bool {
    (lines.first()).is_some_and(|line| line.text.trim().starts_with('<'))
        && (lines.iter().take(100)).any(|line| line.text.contains("<graphml"))
}

/// The first words of some lines, with `[` and `{` as words of their own.
fn lowercase_words(lines: &[Line]) -> Vec<String> {
    let starts = lines
        .iter()
        .take(5)
        .flat_map(|line| line.text.chars().take(200).chain([' ']));
    let text = String::from_iter(starts).to_lowercase();
    let text = text.replace('[', " [ ").replace('{', " { ");
    text.split_whitespace().map(str::to_owned).collect()
}

/// Refuses the Trivial Graph Format, which lists labeled vertices, a `#`, and then edges.
pub(crate) fn refuse_tgf(lines: &[Line]) -> Result<(), ReadError> {
    let Some(at) = lines.iter().rposition(|line| line.text.trim() == "#") else {
        return Ok(());
    };
    let (vertices, edges) = (&lines[..at], &lines[at + 1..]);
    let ids: HashSet<_> = vertices.iter().filter_map(|v| v.words().next()).collect();
    let joins_ids = |edge: &Line| edge.words().take(2).filter(|id| ids.contains(id)).count() == 2;
    if ids.len() == vertices.len() && !edges.is_empty() && edges.iter().all(joins_ids) {
        let cause = "this looks like the Trivial Graph Format (TGF); remove the vertices above \
            this line, or use --from edges if they are edges";
        return Err(ReadError::at(lines[at].number, cause));
    }
    Ok(())
}
