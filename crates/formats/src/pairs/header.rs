//! Telling a header, or a line of counts, from a first pair of names.

use super::Purpose;
use super::columns::Role;
use super::counts::Counts;
use crate::ReadError;
use crate::names::{number, whole_number, without_r_brackets};
use crate::note::Notes;
use crate::text::{MAX_TITLE_LINES, TableRow};
use std::collections::HashSet;

/// Whether the first row of names heads the columns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Header {
    /// It does if it has usual headings, such as `teacher,class`, that no later row repeats, or
    /// if it has words above columns of numbers.
    Detect,
    /// It does.
    Present,
    /// It does not.
    Absent,
}

/// A table, cut below its first row if that is no pair.
pub(super) struct Cut<'a> {
    /// With an empty first heading if the rows have names.
    pub header: Option<TableRow>,
    /// The number of vertices that a line of counts gives.
    pub order: Option<usize>,
    pub body: &'a [TableRow],
}

pub(super) fn cut<'a>(
    rows: &'a [TableRow],
    header: Header,
    purpose: Purpose,
    notes: &mut Notes,
) -> Result<Cut<'a>, ReadError> {
    let whole = Cut {
        header: None,
        order: None,
        body: rows,
    };
    if header == Header::Absent {
        return Ok(whole);
    }
    let is_guess = header == Header::Detect;
    let pair = purpose.pair();
    let mut say = |row: &TableRow, reading: &str| {
        let way_out = match reading == pair {
            true => "--header makes it the header".to_owned(),
            false => format!("--no-header makes it {pair}"),
        };
        if is_guess {
            notes.add(
                row.line,
                format_args!("took {} for {reading}; {way_out}", row.excerpt()),
            );
        }
    };
    if let [first, body @ ..] = rows
        && let Some(counts) = Counts::of(first, body)
    {
        if !is_guess || counts.are_likely && purpose == (Purpose::Edges { is_sure: false }) {
            let reading = match first.cells.len() {
                1 => "the number of vertices",
                _ => "the numbers of vertices and edges",
            };
            say(first, reading);
            let order = counts.order.filter(|_| purpose != Purpose::Meetings);
            return Ok(Cut {
                order,
                body,
                ..whole
            });
        }
        say(first, pair);
    }
    // Only rows of one cell may stand above a header, so that no pair is ever taken for a title.
    let mut top = rows.iter().take(MAX_TITLE_LINES + 1);
    let Some(index) = top.position(|row| row.filled().count() >= 2) else {
        return Ok(whole);
    };
    let (first, body) = (&rows[index], &rows[index + 1..]);
    let mut headings = first.clone();
    let is_shifted = lacks_heading_for_row_names(first, body);
    if is_shifted {
        headings.cells.insert(0, String::new());
    }
    match sign(&headings, body, purpose) {
        _ if !is_guess => {}
        Sign::Certain if purpose != Purpose::Meetings => {}
        Sign::Certain | Sign::Likely => say(first, "the header"),
        Sign::Mixed => {
            let cause = format!(
                "{} may be a title or {pair}, above rows of numbers; say which with --header or \
                 --no-header",
                first.excerpt()
            );
            return Err(ReadError::at(first.line, cause));
        }
        Sign::None => {
            if stands_apart(first, body, purpose) {
                say(first, pair);
            }
            return Ok(whole);
        }
    }
    if is_shifted && first.cell(0) != "[,1]" {
        let text = "took the first column for row names, since the header is one cell short; \
            give each column a heading if it is not";
        notes.add(first.line, text);
    }
    let header = Some(headings);
    Ok(Cut {
        header,
        body,
        ..whole
    })
}

/// What speaks for a header.
enum Sign {
    Certain,
    Likely,
    /// A word and a number, such as `Graph 1`, above nothing but numbers.
    Mixed,
    None,
}

fn sign(first: &TableRow, body: &[TableRow], purpose: Purpose) -> Sign {
    let later = || body.iter().flat_map(TableRow::filled).take(4096);
    // `teacher 1` above `teacher 2` is a name.
    let stems: HashSet<_> = later().map(Role::stem).collect();
    let is_heading = |cell: &&str| Role::of(cell).is_name() && !stems.contains(&Role::stem(cell));
    let is_numeric =
        |column| !body.is_empty() && body.iter().all(|row| number(row.cell(column)).is_some());
    let heads_numbers = |column| is_numeric(column) && number(first.cell(column)).is_none();
    let has_row_names = first.cell(0).is_empty()
        && !body.is_empty()
        && body
            .iter()
            .all(|row| !row.cell(0).is_empty() && row.cells.len() > 2);
    let has_digits = |cell: &str| cell.contains(|c: char| c.is_ascii_digit());
    let may_be_headings = first.filled().all(|cell| number(cell).is_none())
        && !(body.is_empty() && first.filled().any(has_digits));
    let usual = first
        .filled()
        .filter(|cell| may_be_headings && is_heading(cell));
    let number_headings =
        Vec::from_iter((0..first.cells.len().min(64)).filter(|&column| heads_numbers(column)));
    // `u,v` and `v1,v2` may well be names.
    let is_plain_end = |cell: &&str| {
        Role::of(cell) == Role::End
            && (cell.len() > 1 && !has_digits(cell) && !body.is_empty()
                || !number_headings.is_empty())
    };
    if has_row_names || usual.clone().filter(is_plain_end).count() >= 2 {
        Sign::Certain
    } else if usual.count() >= 2 || !matches!(number_headings[..], [] | [0 | 1]) {
        Sign::Likely
    } else if first.cells == ["0", "1"] && !body.is_empty() && later().all(|c| number(c).is_none())
    {
        // What pandas calls columns that have no names.
        Sign::Likely
    } else if purpose != Purpose::Meetings
        && is_numeric(0)
        && is_numeric(1)
        && !number_headings.is_empty()
    {
        Sign::Mixed
    } else {
        Sign::None
    }
}

/// R's `write.table`, and R and pandas when they print, give the row names no heading.
fn lacks_heading_for_row_names(first: &TableRow, body: &[TableRow]) -> bool {
    let row_number = |row: &TableRow| whole_number(without_r_brackets(row.cell(0)));
    let counts_from = |start| (body.iter().zip(start..)).all(|(row, n)| row_number(row) == Some(n));
    let is_longer = |row: &TableRow| row.cells.len() == first.cells.len() + 1;
    let recurs = |cell| {
        body.iter()
            .flat_map(TableRow::filled)
            .any(|later| later == cell)
    };
    // If the last column could be weights or attributes, it may be the one without a heading.
    let ends_in_name = |row: &TableRow| {
        row.cells
            .last()
            .is_some_and(|last| !last.starts_with('{') && number(last).is_none())
    };
    let has_usual_ends = first
        .filled()
        .take(2)
        .all(|cell| cell.len() > 1 && Role::of(cell) == Role::End);
    let is_named =
        |row: &TableRow| ends_in_name(row) && (has_usual_ends || row_number(row).is_some());
    if body.is_empty() || first.cell(0).is_empty() || !body.iter().all(is_longer) {
        false
    } else if first.filled().all(|cell| number(cell).is_none()) {
        !first.filled().take(2).any(recurs)
            && (counts_from(0) || counts_from(1) || body.iter().all(is_named))
    } else {
        first.cells == ["0", "1"] && counts_from(0)
    }
}

/// Whether the names of `first` never come again, as those of an unknown header would not.
fn stands_apart(first: &TableRow, body: &[TableRow], purpose: Purpose) -> bool {
    let names = Vec::from_iter(first.filled().take(2));
    let recurs = |row: &TableRow| match purpose {
        Purpose::Meetings => row.filled().zip(&names).any(|(later, name)| later == *name),
        Purpose::Edges { .. } => row.filled().take(2).any(|later| names.contains(&later)),
    };
    let has_heading = names
        .iter()
        .any(|name| name.len() > 1 && Role::of(name) != Role::Unknown);
    let may_be_header =
        || (has_heading || !body.is_empty()) && names.iter().all(|name| number(name).is_none());
    (purpose == Purpose::Meetings || may_be_header())
        && !body
            .iter()
            .any(|row| row.cells != first.cells && recurs(row))
}
