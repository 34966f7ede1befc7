//! The reader of meetings.

mod common;

use common::{check, options};
use gapless_formats::{CsvWriter, Meetings, ReadError};
use proptest::prelude::*;

const NAME: &str = "[=+@a-cé<\"#{/][a-c,;\t\n\"' /]{0,3}[a-c}\"]";

/// The meetings as `first-second`, each with its own cells.
fn read(text: &[u8], flags: &str) -> Result<String, ReadError> {
    let Meetings {
        names,
        pairs,
        columns,
        ..
    } = Meetings::read(text, options(flags))?;
    let meeting = |(&(a, b), own): (&(usize, usize), &Vec<String>)| match own.is_empty() {
        true => format!("{}-{}", names[a], names[b]),
        false => format!("{}-{}({})", names[a], names[b], own.join(",")),
    };
    Ok(Vec::from_iter(pairs.iter().zip(&columns.rows).map(meeting)).join(" "))
}

#[test]
#[rustfmt::skip]
fn a_table_with_one_reading_is_read() {
    check(read, "", &[
        ("u,v,multiplicity\nAnn,7a,2\nBob,7a,0\nBob,7b,1", "Ann-7a Ann-7a Bob-7b"),
        ("id;Hours;class;teacher\n7;2.0;x;a\n8;1;x;b", "x-a(7) x-a(7) x-b(8)"),
        ("Plan,2027\nsecond draft\n,,\nTEACHER,Class,Lessons per week\na,x,2", "a-x a-x"),
        ("teacher,class,from,to\na,x,8:00,9:00", "a-x(8:00,9:00)"),
        ("\"\",\"V1\",\"V2\"\n\"1\",\"a\",\"x\"", "a-x(1)"),
        ("% two\n# more lessons\na x\na y", "a-x a-y"),
        ("a,x\n# b,x\na,x # again", "a-x a-x"),
        ("Lee, Ann;7a\nLee, Bob;7a", "Lee, Ann-7a Lee, Bob-7a"),
        ("teacher,class\nAnn,7.0\nBob,7", "Ann-7 Bob-7"),
        ("teacher,class\nAnn,7/1\nBob,7/2", "Ann-7/1 Bob-7/2"),
        ("Ann,ann\nBob,ann", "Ann-ann Bob-ann"),
        ("a,x,1\na,y,1", "a-x(1) a-y(1)"),
        ("", ""),
    ]);
    check(read, "--exact-names --no-header", &[
        ("#1,{}", "#1-{}"),
        ("5\" disk,\"a;\nb\"", "5\" disk-a;\nb"),
        ("O'Neil,a\nO’Neil,NA", "O'Neil-a O’Neil-NA"),
    ]);
    assert_eq!(read(b"M\xfcller;7a", "--charset cp1252").unwrap(), "Müller-7a");
    assert_eq!(read("\u{feff}Müller;7a".as_bytes(), "--charset cp1252").unwrap(), "Müller-7a");
    let error = read(b"a;x\nM\xfcller;x", "").unwrap_err().to_string();
    assert!(error.starts_with("line 2: ") && error.contains("--charset cp1252"), "{error}");
}

#[test]
#[rustfmt::skip]
fn any_other_is_refused() {
    check(read, "", &[
        ("Buyer,Supplier\nA,B\nC,B", "?--no-header = Buyer-Supplier A-B C-B; --header = A-B C-B"),
        ("a,x,2\nb,x,1", "?--counts = a-x a-x b-x; --no-counts = a-x(2) b-x(1)"),
        ("a,x,600\nb,x,1", "?--no-counts = a-x(600) b-x(1)"),
        ("teacher,class,n_students\na,x,2", "?--counts = a-x a-x; --no-counts = a-x(2)"),
        ("teacher,class,weight\na,x,2", "?--counts = a-x a-x; --no-counts = a-x(2)"),
        ("teacher,class,period\na,x,2", "?--counts = a-x a-x; --no-counts = a-x(2)"),
        ("teacher,class\na,x,2", "?--counts = a-x a-x; --no-counts = a-x(2)"),
        ("teacher,class,hours,lessons\na,x,2,3", "!one column of counts"),
        ("teacher,class\nAnn,\"7a, 7b\"\nBob,7a", "!line 2: \"7a, 7b\" looks like several names"),
        ("teacher,class\nAnn,7a/7b\nBob,7a", "!several names"),
        ("teacher,class\nAnn,7a 7b\nBob,7a\nBob,7b", "!several names"),
        ("teacher,class\nAnn and Bob,7a\nBob,7b", "!several names"),
        ("teacher;class\nAnn;7a,7b\nBob;8a", "!several names"),
        ("teacher,class\nO'Neil,7a\nO’Neil,7b", "!line 3: \"O’Neil\" looks like \"O'Neil\" on line 2"),
        ("teacher,class\nAnn,7a\nANN,7b", "!--exact-names"),
        ("teacher,class\nAnn,7a\nBob,7\u{430}", "!--exact-names"),
        ("teacher,class\nAnn Lee,7a\nAnn\u{a0}Lee,7b", "!--exact-names"),
        ("teacher,class\nAnn,7a\nAnn\u{200b},7b", "!--exact-names"),
        ("teacher,class\nM\u{fffd}ller,7a", "!wrong encoding"),
        ("teacher,class\nAnn,7a\nBob,n/a", "!a missing name"),
        ("teacher,class,count\nAnn,7a,2\nTotal,all,2", "!line 3: \"Total all\" looks like a row of totals"),
        ("teacher,class\nAnn,7a\nTotal,1", "!totals"),
        ("teacher,class,count\nAnn,7a,2\nTotal,,2", "!line 3"),
        ("Ann,7a\nteacher,class\nBob,7a", "!a pair stands above it"),
        ("a: x\nb: x", "!syntax"),
        ("(a, x)\n(a, y)", "!syntax"),
        (",7a,7b\nAnn,2,1", "!matrix of counts"),
        ("teacher,class,room\na,x,r", "!head the two"),
        ("Lehrer,class,room\na,x,r", "!head the two"),
        ("first,second,count\na,x,1.5", "!not a whole number"),
        ("first,second,count\na,x,1.000", "!not a whole number"),
        ("first,second,count\na,x,99999999999", "!limit of 512"),
    ]);
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn whatever_is_read_joins_the_two_columns(text in "(who,with\n)?[abé,;\t\"#{}' \r\n]{0,20}") {
        for flags in ["", "--header", "--no-header --exact-names"] {
            if let Ok(Meetings { names, first_column, pairs, .. }) = Meetings::read(text.as_bytes(), options(flags)) {
                let second_column = first_column..names.len();
                prop_assert!(pairs.iter().all(|(a, b)| *a < first_column && second_column.contains(b)));
            }
        }
    }

    #[test]
    fn any_names_survive(rows in prop::collection::vec([NAME; 2], 0..12), has_header: bool) {
        let mut table = Vec::from(if has_header { "teacher,class\n" } else { "" });
        let mut csv = CsvWriter::new(&mut table);
        rows.iter().try_for_each(|row| csv.row(row))?;
        csv.finish()?;
        let flags = if has_header { "--exact-names --header" } else { "--exact-names --no-header" };
        let Meetings { names, pairs, .. } = Meetings::read(&table[..], options(flags))?;
        let read: Vec<_> = pairs.iter().map(|&(a, b)| [a, b].map(|party| names[party].clone())).collect();
        prop_assert_eq!(read, rows);
    }
}
