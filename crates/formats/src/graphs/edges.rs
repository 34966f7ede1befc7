//! Edge lists: a row for each edge.

use super::builder::Builder;
use super::{Form, Reading, Record};
use crate::error::excerpt;
use crate::names::{number, whole_number};
use crate::note::Notes;
use crate::pairs::{Pair, Pairs, Purpose, Role, refuse_syntax};
use crate::text::TableRow;
use crate::{Header, ReadError};
use std::collections::HashSet;

/// What R, pandas and SQL write for a missing value.
const MISSING: [&str; 7] = ["NA", "<NA>", "NaN", "nan", "None", "NULL", "null"];

pub(super) fn read(
    rows: &[TableRow],
    header: Header,
    reading: &mut Reading,
) -> Result<Record, ReadError> {
    let is_sure = reading.form == Some(Form::Edges);
    let is_wide = rows.iter().any(|row| row.cells.len() > 3);
    if is_wide && let Some(record) = read_showg(rows) {
        return Ok(record);
    }
    if !is_sure {
        refuse_lookalikes(rows)?;
    }
    let table = Pairs::read(rows, header, Purpose::Edges { is_sure }, &mut reading.notes)?;
    if !is_sure {
        refuse_syntax(table.names(), "use --from edges if it is one")?;
        note_odd_names(&table, &mut reading.notes);
    }
    let line = table.pairs.first().map_or(rows[0].line, |pair| pair.line);
    let mut builder = Builder::new(line, reading.may_repeat);
    let order = table.order;
    add(table, &mut builder)?;
    match order {
        Some(order) => builder.fill(order)?,
        None => builder.fill_gaps()?,
    }
    Ok(builder.finish())
}

/// Adds the pairs as edges.
pub(super) fn add(table: Pairs, builder: &mut Builder) -> Result<(), ReadError> {
    // A column of pandas with a missing value turns 2 into 2.0.
    let has_integers = table.names().any(|(_, name)| whole_number(name).is_some());
    for pair in &table.pairs {
        let ends = pair.names.each_ref().map(|name| {
            let whole = name
                .strip_suffix(".0")
                .filter(|whole| has_integers && whole_number(whole).is_some());
            whole.unwrap_or(name)
        });
        match pair.count {
            0 => ends
                .iter()
                .try_for_each(|end| builder.vertex(end, pair.line).map(drop))?,
            count => builder.edges(ends, count, pair.line)?,
        }
    }
    builder.columns = table.others;
    let rows = std::mem::take(&mut builder.columns.rows)
        .into_iter()
        .zip(&table.pairs);
    builder.columns.rows = rows.flat_map(|(row, pair)| vec![row; pair.count]).collect();
    Ok(())
}

/// nauty's `showg -e` prints the order and the size, and then the edges in increasing order,
/// several on a line.
pub(super) fn read_showg(rows: &[TableRow]) -> Option<Record> {
    let (counts, body) = rows
        .split_first()
        .filter(|(counts, _)| counts.cells.len() == 2)?;
    let (order, size) = (whole_number(counts.cell(0))?, whole_number(counts.cell(1))?);
    let ends: Vec<_> = body
        .iter()
        .flat_map(TableRow::filled)
        .map(whole_number)
        .collect::<Option<_>>()?;
    let (edges, []) = ends.as_chunks::<2>() else {
        return None;
    };
    let mut builder = Builder::new(counts.line, false);
    let start = usize::from(ends.contains(&order));
    for vertex in (start..).take(order) {
        builder.vertex(&vertex.to_string(), counts.line).ok()?;
    }
    for [u, v] in edges {
        builder
            .edge([&u.to_string(), &v.to_string()], counts.line)
            .ok()?;
    }
    let is_sorted = edges.is_sorted() && edges.iter().all(|[u, v]| u < v);
    (is_sorted && edges.len() == size && builder.order() == order).then(|| builder.finish())
}

/// Refuses what could be read as edges, but is more likely something else. A whole number after
/// some pairs, but not after all, is rather a neighbor than a weight.
fn refuse_lookalikes(rows: &[TableRow]) -> Result<(), ReadError> {
    let [first, body @ ..] = rows else {
        return Ok(());
    };
    let is_numbered = |row: &TableRow| row.cells.len() == 3 && whole_number(row.cell(2)).is_some();
    let is_pair = |row: &TableRow| row.cells.len() == 2;
    let heads: HashSet<_> = rows.iter().map(|row| row.cell(0)).collect();
    let heads_lists =
        ["neighbors", "neighbours", "adjacency", "adj"].contains(&&*Role::stem(first.cell(1)));
    let cause = if heads_lists {
        "this looks like a table of adjacency lists; write each as `1: 2 5`, or use --from \
            edges if each row is one edge"
    } else if is_numbered(first)
        && whole_number(first.cell(2)) == Some(body.len())
        && !body.is_empty()
        && body.iter().all(is_pair)
    {
        "this looks like the sizes of two sides and the number of edges, as in Matrix Market; \
         remove the line and give the sides different names, or use --from edges or --from adjlist"
    } else if heads.len() == rows.len()
        && rows.iter().any(is_numbered)
        && body.iter().any(is_pair)
        && (first.cells.len() != 3 || is_numbered(first))
    {
        "this may be adjacency lists, or an edge list with some weights; say which with \
         --from adjlist or --from edges"
    } else {
        return Ok(());
    };
    Err(ReadError::at(first.line, cause))
}

/// Points out a name that may not be meant as a vertex, or as one vertex.
fn note_odd_names(table: &Pairs, notes: &mut Notes) {
    let is_numeric = |pair: &Pair| pair.names.iter().all(|name| number(name).is_some());
    let has_numbers = table.pairs.iter().any(is_numeric);
    let is_odd =
        |(_, name): &(usize, &str)| MISSING.contains(name) || has_numbers && number(name).is_none();
    if let Some((line, name)) = table.names().find(is_odd) {
        notes.add(
            line,
            format_args!(
                "took {} for a vertex; remove its rows if it is none",
                excerpt(name)
            ),
        );
    }
    let is_side = |heading: &String| Role::of(heading) == Role::Party;
    if let Some(headings) = table
        .headings
        .as_ref()
        .filter(|headings| headings.iter().all(is_side))
    {
        let firsts: HashSet<_> = table.pairs.iter().map(|pair| &pair.names[0]).collect();
        if let Some(pair) = table
            .pairs
            .iter()
            .find(|pair| firsts.contains(&pair.names[1]))
        {
            let [name, first, second] =
                [&pair.names[1], &headings[0], &headings[1]].map(|text| excerpt(text));
            let text = format_args!(
                "took {name} under {first} and under {second} for one vertex; `timetable` makes \
                    it two"
            );
            notes.add(pair.line, text);
        }
    }
}
