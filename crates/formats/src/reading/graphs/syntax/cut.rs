//! Tells the syntax of a text by its start.

use super::{brackets, dimacs, graphml, plain, printed};
use crate::reading::lines::{Lines, MAX_BYTES, MAX_LINES};
use crate::reading::options::{Form, ReadOptions};
use crate::reading::{error::Result, foreign, graphs::part::Part};

pub fn parts(lines: Lines<impl std::io::Read>, given: ReadOptions) -> Result<Vec<Part>> {
    let lines = lines.whole(MAX_BYTES, MAX_LINES)?;
    let text = String::from_iter(lines.iter().flat_map(|line| [&line.text, "\n"]));
    if given.form.is_none() {
        foreign::refuse_known(&lines, "convert it to graph6, GraphML or an edge list")?;
    }
    if graphml::is_xml(&text) {
        graphml::parts(&text, given.undirected)
    } else if given.form == Some(Form::Dimacs) || dimacs::is_declared(&lines) {
        dimacs::parts(&lines, given.multigraph)
    } else if brackets::are_there(&lines) && !printed::has_tuples(&lines) {
        brackets::parts(&text, &lines, given)
    } else {
        plain::parts(lines, given)
    }
}
