//! The reader of meetings.

mod common;

use gapless_formats::{CsvWriter, Header, Meetings};
use proptest::prelude::*;

const NAME: &str = "[=+@a-cé<\"#{][a-c,;\t\n\"' ]{0,3}[a-c}\"]";

#[test]
fn names_that_look_like_syntax_are_names() {
    for (text, names) in [
        ("# 1,a", ["# 1", "a"]),
        ("#1 {}", ["#1", "{}"]),
        ("\"a\n,b\",c", ["a\n,b", "c"]),
        ("5\" disk,\"a;\nb\"", ["5\" disk", "a;\nb"]),
        (",who,\"with\nwhom\"\n,a,b", ["a", "b"]),
    ] {
        let header = [Header::Absent, Header::Present][usize::from(text.contains("who"))];
        let meetings = Meetings::read(text.as_bytes(), header).unwrap().0;
        assert_eq!(meetings.names, names);
    }
}

/// The meetings as `first-second`, each with its own cells, and the notes; or else the error.
fn read(text: &str) -> Result<(String, String), String> {
    let found = Meetings::read(text.as_bytes(), Header::Detect);
    let (Meetings { names, pairs, .. }, columns, notes) =
        found.map_err(|error| error.to_string())?;
    let meeting = |(at, &(a, b)): (usize, &(usize, usize))| {
        let own = columns
            .rows
            .get(at)
            .map_or(String::new(), |row| format!("({})", row.join(",")));
        format!("{}-{}{own}", names[a], names[b])
    };
    let meetings = Vec::from_iter(pairs.iter().enumerate().map(meeting)).join(" ");
    Ok((meetings, notes.iter().map(ToString::to_string).collect()))
}

#[test]
fn counts_comments_and_other_columns() {
    for (text, meetings, note) in [
        (
            "u,v,multiplicity\na,x,2\nb,x,0\nb,y,1",
            "a-x a-x b-y",
            "for the header",
        ),
        ("a x 2\na y 1", "a-x a-x a-y", "for the number of meetings"),
        (
            "id;Hours;class;teacher\n7;2.0;x;a\n8;1;x;b",
            "x-a(7) x-a(7) x-b(8)",
            "left \"id\" out",
        ),
        (
            "\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"x\"",
            "a-x(1)",
            "for the header",
        ),
        ("% two\n# more lessons\na x\na y", "a-x a-y", ""),
        ("a,x\n# b,x", "a-x # b-x", "starts like a comment"),
        ("a,x # first\na,y", "a-x # first a-y", "part of a name"),
        ("3 2\n1 2\n1 3", "3-2 1-2 1-3", "--header"),
    ] {
        let (found, notes) = read(text).unwrap();
        assert_eq!(found, meetings, "{text}");
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{text}: {notes}"
        );
    }
}

#[test]
fn other_forms_are_refused() {
    for (text, cause) in [
        ("a: x\nb: x", "adjacency list"),
        ("(a, x)\n(b, x)", "brackets"),
        ("e 1 2\ne 2 3", "DIMACS"),
        (",7a,7b\nAnn,2,1", "matrix of counts"),
        ("teacher,class,room\na,x,r", "head the two"),
        ("teacher,class,Stunden\na,x,2", "head it count"),
        ("first,second,count\na,x,1.5", "not a whole number"),
        ("first,second,count\na,x,1e30", "limit of 512"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn whatever_is_read_joins_the_two_columns(text in "(who,with\n)?[abé,;\t\"#{}' \r\n]{0,20}") {
        for header in [Header::Detect, Header::Present, Header::Absent] {
            if let Ok((Meetings { names, first_column, pairs, .. }, ..)) = Meetings::read(text.as_bytes(), header) {
                let second_column = first_column..names.len();
                prop_assert!(pairs.iter().all(|(a, b)| *a < first_column && second_column.contains(b)));
            }
        }
    }

    #[test]
    fn any_names_survive(rows in prop::collection::vec([NAME; 2], 0..12), has_header: bool) {
        // Blank lines count for nothing, even within a name.
        prop_assume!(rows.iter().flatten().all(|name| name.lines().all(|line| !line.trim().is_empty())));
        let mut table = Vec::from(if has_header { "teacher,class\n" } else { "" });
        let mut csv = CsvWriter::new(&mut table);
        rows.iter().try_for_each(|row| csv.row(row))?;
        csv.finish()?;
        let header = if has_header { Header::Present } else { Header::Absent };
        let (Meetings { names, pairs, .. }, ..) = Meetings::read(&table[..], header)?;
        let read: Vec<_> = pairs.iter().map(|&(a, b)| [a, b].map(|party| names[party].clone())).collect();
        prop_assert_eq!(read, rows);
    }
}
