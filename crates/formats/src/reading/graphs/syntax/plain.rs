//! Tables and other rows of words, and where one graph ends among them.

use super::printed;
use crate::reading::error::{Result, refuse};
use crate::reading::graphs::strings::{decode_line, is_string};
use crate::reading::graphs::{forms::choice, part::Part};
use crate::reading::options::Form::{self, Adjlist, Biadjacency, Edges, Matrix, Neighbors};
use crate::reading::sheet::{self, MAX_CELLS, cells, column, width};
use crate::reading::table::{Row, separator};
use crate::reading::{agreement::Reading, lines::Line, options::ReadOptions};
use itertools::Itertools;

pub fn parts(mut lines: Vec<Line>, given: ReadOptions) -> Result<Vec<Part>> {
    let is_by_networkx = printed::take_networkx_banner(&mut lines);
    let is_titled = printed::take_showg_titles(&mut lines);
    printed::make_cells(&mut lines);
    let may_be_lists = given.form.is_none_or(|form| form == Adjlist);
    let has_colons = may_be_lists && printed::take_colons(&mut lines).is_some();
    let separator = separator(&lines);
    let mut rows = sheet::rows(&lines, separator, MAX_CELLS, given.exact_names)?;
    let is_multiline = printed::join_multiline(&mut rows, is_by_networkx);
    let forms: &[Form] = match (has_colons || is_multiline || is_by_networkx, is_titled) {
        (true, _) => &[Adjlist],
        (_, true) => &[Matrix],
        _ => &[Matrix, Edges, Adjlist, Neighbors],
    };
    if given.form.is_none() && forms.len() > 1 && !rows.is_empty() {
        refuse_strings(&rows)?;
    }
    let part = |rows: &[Row]| {
        let edges = (is_titled || width(rows) > 3).then(|| printed::showg_edges(rows));
        let (separator, part) = (Some(separator), Part::new(rows[0].line, rows.into(), forms));
        edges.flatten().unwrap_or(Part { separator, ..part })
    };
    // Blank lines part graphs if each paragraph is a matrix, or lists that start with the same
    // vertex.
    let paragraphs = rows.chunk_by(|_, next| next.blanks == 0).collect_vec();
    let start_alike = paragraphs.iter().map(|rows| rows[0].cell(0)).all_equal();
    let are_graphs = |form| {
        let is_long = |rows: &[Row]| rows.len() > 1 || form == Matrix || has_colons;
        let is_read = |rows| {
            choice::readings(&part(rows), form, given)
                .iter()
                .any(Reading::stands)
        };
        paragraphs.len() > 1 && paragraphs.iter().all(|rows| is_long(rows) && is_read(rows))
    };
    let is_several = match given.form {
        Some(form @ (Matrix | Biadjacency)) => are_graphs(form),
        Some(form) => form == Adjlist && start_alike && are_graphs(form),
        None => are_graphs(Matrix) || start_alike && are_graphs(Adjlist),
    };
    Ok(match is_titled || is_several || rows.is_empty() {
        true => paragraphs.iter().map(|rows| part(rows)).collect(),
        false => vec![part(&rows)],
    })
}

/// Short strings such as `Cy` are names too, so a column of them needs `--from`. But a list of
/// graphs rarely has one twice, and an edge list is rarely without a name that comes again.
fn refuse_strings(rows: &[Row]) -> Result<()> {
    let (first, sample) = (&rows[0], &rows[..rows.len().min(100)]);
    let is_once =
        |cell| is_string(cell) && cells(sample).filter(|&other| other == cell).count() == 1;
    let are_strings = |at| sample.iter().all(|row| is_once(row.cell(at)));
    let are_words = width(rows) == 1 && !first.cell(0).starts_with(char::is_numeric);
    if are_words && let Err(cause) = decode_line(first.cell(0)) {
        return refuse(first.line, cause);
    } else if (0..2).any(are_strings) && !column(sample, 2).any(|cell| cell.starts_with('{')) {
        return first
            .refuse("may be a graph with a label; use --from graph6, or name another form");
    }
    Ok(())
}
