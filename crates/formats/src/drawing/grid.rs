//! A timetable as plain text.

use crate::names::printable;
use gapless_schedule::Timetable;
use unicode_width::UnicodeWidthStr;

/// A row for each party and a column for each slot, in two blocks: the first `first_block` of the
/// `names`, and the others.
pub fn text_grid(names: &[String], first_block: usize, timetable: &Timetable) -> String {
    let names: Vec<_> = names.iter().map(|name| printable(name)).collect();
    let slots = timetable.slots();
    let numbers: Vec<_> = slots.clone().map(|slot| slot.to_string()).collect();
    let mut heading = vec!["slot"];
    heading.extend(numbers.iter().map(String::as_str));
    let row = |party: usize| {
        let is_busy = |slot: &u32| timetable.partner(party, *slot).is_some();
        let (first, last) = (slots.clone().find(is_busy), slots.clone().rfind(is_busy));
        let cell = |slot| match timetable.partner(party, slot) {
            Some(partner) => &*names[partner],
            None if (first..last).contains(&Some(slot)) => "(gap)",
            None => ".",
        };
        Vec::from_iter([&*names[party]].into_iter().chain(slots.clone().map(cell)))
    };
    [0..first_block, first_block..names.len()]
        .map(|parties| align(&heading, &parties.map(row).collect::<Vec<_>>()))
        .join("\n")
}

fn align(heading: &[&str], rows: &[Vec<&str>]) -> String {
    let widths: Vec<_> = (0..heading.len())
        .map(|at| (rows.iter().map(|row| row[at].width())).fold(heading[at].width(), usize::max))
        .collect();
    let line = |cells: &[&str]| {
        let pad =
            |(&cell, &width): (&&str, &usize)| cell.to_owned() + &" ".repeat(width - cell.width());
        let padded: Vec<_> = cells.iter().zip(&widths).map(pad).collect();
        padded.join(" | ").trim_end().to_owned() + "\n"
    };
    let dashes: Vec<_> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let body: String = rows.iter().map(|row| line(row)).collect();
    line(heading) + &dashes.join("-+-") + "\n" + &body
}
