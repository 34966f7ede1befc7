//! Forms that are refused by name, so that none is taken for an edge list.

use super::error::{Result, refuse};
use super::lines::Line;
use regex::bytes::Regex;
use std::sync::LazyLock;

/// A pattern in the first lines, and the form that it shows. `^` is the start of any line.
#[rustfmt::skip]
const TEXTS: [(&str, &str); 23] = [
    (r"^%%?MatrixMarket", "Matrix Market, which scipy.io.mmread reads"),
    (r"^% bip ", "a two-mode network of KONECT, whose two sides both count from 1"),
    (r"^graph\s*\[\s*[a-z]+\s", "GML, which networkx.read_gml reads"),
    (r#"^(strict +)?(di)?graph\s*("[^"\n]*"|\w*)\s*\{\s*[^'}\s]"#, "Graphviz's DOT, which networkx.nx_pydot.read_dot reads"),
    (r"^(graph|flowchart) (TD|TB|LR|RL|BT)\b", "Mermaid"),
    (r"^\*(?i:vertices|network|edges|arcs)\b", "Pajek, which networkx.read_pajek reads"),
    (r"^LEDA\.GRAPH", "LEDA, which networkx.read_leda reads"),
    (r"<gexf\b", "GEXF, which networkx.read_gexf reads"),
    (r"^t # \d", "gSpan's form"),
    (r"^IGRAPH \w+ [DU]", "a summary printed by igraph"),
    (r"^\|[ :]*-{2,}", "a table in Markdown"),
    (r"\A(---\n|- [\[{])", "YAML"),
    (r"^\(tlp ", "Tulip"),
    (r"^(n=\d+ (\$=\d+ )?g\b|;n\d+g)", "dreadnaut's form"),
    (r":= *Graph<\d", "Magma's form"),
    (r"\bisGraph *:=", "a record of GAP's GRAPE"),
    (r"\A(?i:dl\s+n *=)", "UCINET's DL"),
    (r"^\\(begin|documentclass)\b", "TeX"),
    (r"^p w?cnf \d", "a formula in DIMACS CNF"),
    (r"^EDGE_(DATA|WEIGHT)_", "TSPLIB"),
    (r"\A\d+ [a-z]+(,[a-z]+){2,}$", "plantri's ASCII code, in place of which -g writes graph6"),
    (r"\A[01]\b.*\n([12]\b.*\n)(\d.*\n)*#\n\d", "the Trivial Graph Format (TGF), whose vertices above the `#` must go"),
    (r"\A([cvn] .*\n)*(e \d+ \d+\n){2}", "DIMACS without its `p` line, which --from dimacs reads"),
];

static PATTERNS: LazyLock<[Regex; TEXTS.len()]> = LazyLock::new(|| {
    TEXTS.map(|(pattern, _)| Regex::new(&format!("(?m-u){pattern}")).expect("it is valid"))
});

/// Refuses a text whose start shows a form that we do not read. `remedy` says what we do read.
pub fn refuse_known(lines: &[Line], remedy: &str) -> Result<()> {
    let start_of =
        |line: &Line| [&line.text.as_bytes()[..line.text.len().min(100)], b"\n"].concat();
    let start = Vec::from_iter(lines.iter().take(600).flat_map(start_of));
    for (pattern, (_, form)) in PATTERNS.iter().zip(TEXTS) {
        if let Some(found) = pattern.find(&start) {
            let line = 1 + memchr::memchr_iter(b'\n', &start[..found.start()]).count();
            return refuse(line, format!("this looks like {form}; {remedy}"));
        }
    }
    Ok(())
}
