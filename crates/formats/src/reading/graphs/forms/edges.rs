//! Edge lists.

use crate::numbers::whole;
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::graphs::{builder::Builder, part::Part, record::Record};
use crate::reading::headings::{are_ends, are_twins};
use crate::reading::options::{Form, ReadOptions};
use crate::reading::pairs::list::{Pair, Pairs};
use crate::reading::sheet::{are_numbered, cells, column, width};
use crate::reading::table::{Row, SPACES};
use crate::reading::{agreement::Reading, pairs::readings};
use gapless_graph::Graph;
use std::collections::HashSet;

pub fn readings(part: &Part, form: Form, given: ReadOptions) -> Vec<Reading<Form, Record>> {
    let (rows, mut options, mut found) = (&part.rows[..], given, Vec::new());
    let is_open = given.form.is_none() && part.forms.len() > 1;
    let is_wide = is_open && part.separator.is_some() && width(rows) > 2;
    if is_wide && rows.len() > 1 && is_matrix(rows) {
        return found;
    } else if part.separator.is_none() {
        options = given.with_form(form).with_header(part.has_header);
        options.exact_names = true;
        // The attributes of node-link data never count edges.
        options.counts = given.counts.or(part.vertices.as_ref().map(|_| false));
    }
    // pandas and R may write the rows' numbers without a header.
    let separator = part.separator.unwrap_or(SPACES);
    let is_numbered =
        is_wide && (separator != SPACES || rows[0].opening == b'"') && are_numbered(rows);
    let is_doubted = is_numbered && column(rows, 2).all(|cell| whole(cell).is_some());
    for mut table in readings::of(rows, separator, true, options) {
        let (flags, pairs) = (table.flags, table.outcome.as_ref());
        if let Ok(pairs) = pairs
            && is_open
            && may_have_sides(pairs)
        {
            let (flags, graph) = (
                flags.with_form(Form::Bipartite),
                build(part, pairs, true, given),
            );
            found.push(Reading::new(flags, true, graph.and_then(Builder::finish)));
        }
        table.flags = given.with_form(form).with_counts(flags.counts);
        table.flags.header = part.separator.map_or(given.header, |_| flags.header);
        table.needs_flags |= is_doubted;
        found.push(table.and_then(|pairs| {
            let has_sides = form == Form::Bipartite && has_shared_name(&pairs);
            let mut builder = build(part, &pairs, has_sides, given)?;
            builder.columns = pairs.into_columns()?;
            builder.finish()
        }));
    }
    found
}

/// No writer of edges makes only zeros and ones, or three rows that are their own columns.
fn is_matrix(rows: &[Row]) -> bool {
    let is_mirrored =
        |at: usize| rows[at].cell(at) == "0" && rows[at].filled().eq(column(rows, at));
    cells(rows).all(|cell| matches!(whole(cell), Some(0 | 1)))
        || rows.len() == 3 && (0..3).all(is_mirrored)
}

/// Whether a name stands under two headings that may be two kinds of things, such as
/// `teacher,class`.
fn may_have_sides(table: &Pairs) -> bool {
    let are_apart = |[u, v]: &[String; 2]| !are_ends([u, v]) && !are_twins([u, v]);
    table.headings.as_ref().is_some_and(are_apart) && has_shared_name(table)
}

fn has_shared_name(Pairs { pairs, .. }: &Pairs) -> bool {
    let firsts: HashSet<_> = pairs.iter().map(|pair| &pair.0[0]).collect();
    pairs.iter().any(|pair| firsts.contains(&pair.0[1]))
}

/// If it `has_sides`, the names of the two columns get `r` and `c` in front, as in a biadjacency
/// matrix.
fn build(part: &Part, table: &Pairs, has_sides: bool, given: ReadOptions) -> Result<Builder> {
    let (mut builder, is_listed) = (
        Builder::new(part.line, given.multigraph),
        part.vertices.is_some(),
    );
    let listed = part.vertices.iter().flatten().map(String::as_str);
    for name in listed.chain(part.is_from_zero.then_some("0")) {
        if builder.names.len() != builder.vertex(name, part.line)? {
            return refuse(part.line, excerpt(name) + " is the name of two vertices");
        }
    }
    for Pair(names @ [u, v], count, row) in &table.pairs {
        match names.iter().find(|name| is_listed && !builder.has(name)) {
            Some(name) => refuse(row.line, excerpt(name) + " is not among the vertices"),
            None if has_sides => {
                builder.add([&format!("r{u}"), &format!("c{v}")], *count, row.line)
            }
            None => builder.add([u, v], *count, row.line),
        }?;
    }
    // Numbers that start at 0 are the vertices' own, so a number left out is an isolated vertex.
    let implied = match builder.numbers().as_deref() {
        Some(&[0, .., last @ 0..Graph::MAX_ORDER]) if !is_listed => last + 1,
        _ => 0,
    };
    builder.fill(part.order.or(table.order).unwrap_or(implied))?;
    Ok(builder)
}
