//! The reader of tasks, in both notations.

mod common;

use gapless_formats::{CsvWriter, Tasks};
use proptest::prelude::*;

#[test]
fn both_notations_give_the_same_tasks() {
    let expected = Tasks {
        names: ["eat", "cook", "lay table", "nap"].map(String::from).into(),
        precedences: vec![(0, 1), (0, 2)],
    };
    for text in [
        "eat(cook,\"lay table\") nap",
        "# dinner\neat (cook,\r\n \"lay table\" ); cook(), nap\n",
        "eat(cook) eat(\"lay table\")\nnap",
        "```csv\ntask,after\neat,cook\neat,lay table\nnap\n```",
        "task,after\neat,cook\neat,lay table\nnap,\n",
        "\u{feff}Dinner\n\nAfter;hours;TASK\ncook;1;eat\n;;\n lay table ;1;eat\n;2;nap",
    ] {
        assert_eq!(Tasks::read(text.as_bytes()).unwrap(), expected, "{text}");
    }
}

#[test]
fn errors_name_the_line_and_the_cause() {
    for (text, message) in [
        ("a(b)\nc(d,\ne", "line 2: a parenthesis is never closed"),
        ("a(b c)", "line 1: expected `,` or `)` at \"c)\""),
        ("a(b,,c)", "line 1: expected a name at \",c)\""),
        ("a(b))", "line 1: expected a name at \")\""),
        ("\n(b)", "line 2: expected a name"),
        ("\"a(b)", "line 1: a quotation mark is never closed"),
        ("b,a\nc,b", "line 1: expected `task(a,b)`, or a CSV"),
        ("b\ta\n", "line 1: expected `task(a,b)`, or a CSV"),
        ("task,after\n,a", "line 2: the task has no name"),
        ("task,after\nc,a,b", "line 2: more cells than headings"),
        (
            "task,after\nc,a;b\na\nb",
            "line 2: \"a;b\" looks like several",
        ),
    ] {
        let error = Tasks::read(text.as_bytes()).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}, expected {message}");
    }
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn whatever_is_read_names_only_known_tasks(text in "(task,after\n)?[abé(),;\t\"# \r\n]{0,20}") {
        if let Ok(Tasks { names, precedences }) = Tasks::read(text.as_bytes()) {
            prop_assert!(names.iter().all(|name| !name.is_empty()));
            prop_assert!(precedences.iter().all(|&(a, b)| a.max(b) < names.len()));
        }
    }

    #[test]
    fn any_names_survive(
        names in prop::collection::btree_set("[=a-cé(\"#][a-c(),;\t\"' ]{0,4}[a-c)\"]", 8),
        precedences in prop::collection::vec((0..8_usize, 0..8_usize), 0..20),
    ) {
        let names = Vec::from_iter(names);
        let quote = |name: &str| format!("\"{}\"", name.replace('"', "\"\""));
        let mut notation: String = names.iter().map(|name| quote(name) + " ").collect();
        let mut table = Vec::new();
        let mut csv = CsvWriter::new(&mut table);
        csv.row(["task", "after"])?;
        names.iter().try_for_each(|name| csv.row([name]))?;
        for &(task, after) in &precedences {
            notation += &format!("{}({})", quote(&names[task]), quote(&names[after]));
            csv.row([&names[task], &names[after]])?;
        }
        csv.finish()?;
        let expected = Tasks { names, precedences };
        for text in [notation, String::from_utf8(table)?] {
            prop_assert_eq!(&Tasks::read(text.as_bytes()).unwrap(), &expected);
        }
    }
}
