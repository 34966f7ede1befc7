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
        let meetings = Meetings::read(text.as_bytes(), Header::Detect).unwrap();
        assert_eq!(meetings.names, names);
    }
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn whatever_is_read_joins_the_two_columns(text in "(who,with\n)?[abé,;\t\"#{}' \r\n]{0,20}") {
        for header in [Header::Detect, Header::Present, Header::Absent] {
            if let Ok(Meetings { names, first_column, pairs, .. }) = Meetings::read(text.as_bytes(), header) {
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
        let Meetings { names, pairs, .. } = Meetings::read(&table[..], Header::Detect)?;
        let read: Vec<_> = pairs.iter().map(|&(a, b)| [a, b].map(|party| names[party].clone())).collect();
        prop_assert_eq!(read, rows);
    }
}
