//! A table with a column of tasks, and one or more of their predecessors.

use super::found::Found;
use crate::numbers::is_number;
use crate::reading::error::{Result, excerpt, refuse};
use crate::reading::headings::{is_count, is_detail};
use crate::reading::lines::Line;
use crate::reading::sheet::{self, column, with_corner};
use crate::reading::spelling::{is_placeholder, is_total, parts, speller};
use crate::reading::table::{MAX_TITLE_ROWS, Row, SPACES};
use itertools::Itertools;
use std::collections::HashSet;

const UNREAD: &str = " may say which task comes first; head that column after if it has \
    predecessors, and otherwise note";

/// The whole heading must say so: `days after` does not.
fn is_after(heading: &str) -> bool {
    let usual = regex!(
        r"(?ix-u) ^((also|and|direct|immediate|other)[\ _])?
        (after|deps|depend(s|enc(y|ies))|pred(ecessor)?s?|prereq(uisite)?s?) ([\ _]?on)? [\ _.]?\d*$"
    );
    usual.is_match(heading)
}

fn task_column(header: &Row) -> Option<usize> {
    let usual = "task,tasks,task id,task_id,task name,task_name,activity,job,name,id";
    usual.split(',').find_map(|heading| header.column(heading))
}

/// None without a header. Among words, only the two headings make one, or `task` alone.
pub fn read(lines: &[Line], exact_names: bool) -> Option<Result<Found>> {
    let data = lines.iter().filter(|line| line.has_data());
    let top = data
        .take(MAX_TITLE_ROWS + 1)
        .flat_map(Row::of)
        .collect_vec();
    let is_header = |(at, (row, separator)): (usize, &(Row, u8))| match row.cells.len() {
        1 => at == 0 && row.column("task").is_some(),
        width if *separator == SPACES && (at > 0 || width > 2 && row.opening != b'"') => false,
        _ => task_column(row).is_some() && row.filled().any(is_after),
    };
    let (title, rest) = top.split_at(top.iter().enumerate().position(is_header)?);
    let (header, separator) = &rest[0];
    let separator = if header.cells.len() > 1 {
        *separator
    } else {
        b','
    };
    let lines = &lines[header.line - 1..];
    let rows = sheet::rows(lines, separator, 1 << 28, exact_names);
    let title = (title.iter().filter(|row| row.1 == separator)).map(|row| &row.0);
    Some(rows.and_then(|rows| tasks(title.collect(), rows, exact_names)))
}

fn tasks(title: Vec<&Row>, mut rows: Vec<Row>, exact_names: bool) -> Result<Found> {
    let mut header = rows.first().cloned().unwrap_or_default();
    rows.retain(|row| !row.repeats(&header));
    if header.opening == b'"' && sheet::are_numbered(&rows) {
        header = with_corner(&header, &rows);
    }
    let tasks = task_column(&header).unwrap_or(0);
    let further = (0..header.cells.len()).filter(|&at| at != tasks);
    let (afters, others): (Vec<_>, Vec<_>) = further.partition(|&at| is_after(header.cell(at)));
    let spell = if exact_names {
        str::to_owned
    } else {
        speller(column(&rows, tasks))
    };
    let names_in = |at| HashSet::<_>::from_iter(column(&rows, at).map(spell));
    let (own, ids) = (names_in(tasks), header.column("id").map(names_in));
    let has_row = |cell: &&str| own.contains(&spell(cell));
    let mut found = Found::default();
    for row in &rows {
        if row.cells.len() > header.cells.len() {
            return row.refuse("has more cells than headings; give each predecessor its own row");
        } else if row.cell(tasks).is_empty() {
            return row.refuse("has no task");
        }
        let task = found.task(&spell(row.cell(tasks)), row.line);
        for cell in afters.iter().map(|&at| row.cell(at)) {
            // A cell has no task, one, or several that each have a row.
            let is_one = has_row(&cell) || exact_names && !cell.is_empty();
            let list = if is_one { "" } else { cell };
            let lists = [",;|\n", ",;|\n /+&"].map(|marks| parts(list, &[marks]));
            let is_list = |list: &&Vec<&str>| !list.is_empty() && list.iter().all(has_row);
            let names = match lists.iter().find(is_list) {
                _ if is_one => &[cell][..],
                _ if is_placeholder(cell) => &[],
                Some(list) => list,
                _ if ids.iter().any(|ids| ids.contains(&spell(cell))) => {
                    row.refuse("waits for an id; name the predecessors as the tasks are named")?
                }
                _ if (lists[0].is_empty() || cell.contains('"'))
                    && !lists[1].iter().any(has_row) =>
                {
                    &[cell]
                }
                _ => {
                    row.refuse("may wait for several tasks; give each a row, or use --exact-names")?
                }
            };
            for name in names {
                let after = found.task(&spell(name), row.line);
                found.precedences.push((task, after));
            }
        }
    }
    let is_task = |cell: &str| found.names.contains_key(&spell(cell));
    let has_task = |cell: &str| is_task(cell) || parts(cell, &[",;|"]).into_iter().any(is_task);
    let names_task = |cell: &str| !is_number(cell) && has_task(cell);
    for &at in (others.iter()).filter(|&&at| at > 0 || !header.cell(0).is_empty()) {
        let (heading, own) = (header.heading(at), |row| Row::cell(row, at));
        let cells = (rows.iter().filter(|row| own(row) != row.cell(tasks))).map(own);
        let mut cells = cells.filter(|cell| !is_placeholder(cell));
        let is_harmless = cells.clone().count() == 0 || is_detail(&heading) || is_count(&heading);
        let is_of_order = regex!(r"(?i)after|before|blocks|depend|cessor").is_match(&heading);
        if !is_harmless && (is_of_order || cells.clone().all(has_task) || cells.any(names_task)) {
            return refuse(header.line, excerpt(&heading) + UNREAD);
        }
    }
    let is_free = |row: &Row| afters.iter().all(|&at| row.cell(at).is_empty());
    let is_sum = |row: &Row| !others.is_empty() && is_total(row.cell(tasks)) && is_free(row);
    let misplaced = title.iter().find(|row| row.filled().any(names_task));
    match (misplaced, rows.last()) {
        (Some(row), _) => row.refuse("names a task above the header; move the header to the top"),
        (_, Some(row)) if is_sum(row) && !exact_names => {
            row.refuse("looks like a row of totals; remove it, or use --exact-names")
        }
        _ => Ok(found),
    }
}
