//! The reader of tasks, in both notations.

mod common;

use gapless_formats::{CsvWriter, TaskForm, Tasks};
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
        assert_eq!(
            Tasks::read(text.as_bytes(), None)
                .map(|(tasks, _)| tasks)
                .unwrap(),
            expected,
            "{text}"
        );
    }
}

/// The precedences as `before<task`, then the other tasks; and the notes.
fn read(text: &str, form: Option<TaskForm>) -> (String, String) {
    let (Tasks { names, precedences }, notes) = Tasks::read(text.as_bytes(), form).unwrap();
    let pairs = precedences
        .iter()
        .map(|&(task, after)| format!("{}<{}", names[after], names[task]));
    let is_free = |&task: &usize| precedences.iter().all(|&(a, b)| a != task && b != task);
    let free = (0..names.len())
        .filter(is_free)
        .map(|task| names[task].clone());
    (
        Vec::from_iter(pairs.chain(free)).join(" "),
        notes.iter().map(ToString::to_string).collect(),
    )
}

#[test]
fn no_dependency_is_lost_in_silence() {
    for (text, tasks, note) in [
        (
            "% chores\nwash dry\ndry fold # last\nnap nap",
            "wash<dry dry<fold nap",
            "tsort",
        ),
        ("a b b c", "a<b b<c", "tsort"),
        ("task after\nb a", "a<b", ""),
        ("a b", "a b", "--from pairs"),
        ("a(b)\nc d", "b<a c d", "--from pairs"),
        ("a\nb", "a b", ""),
        ("e f g", "e f g", "--from pairs"),
        ("12:30(std::vec)", "std::vec<12:30", ""),
        (
            "CC := cc\n.PHONY: all\nall : a \\\n b | c # all\n\t$(CC) x: y\na b: d",
            "a<all b<all c<all d<a d<b",
            "recipes",
        ),
        ("a: b, c\nd:", "b<a c<a d", ""),
        (
            "task,after,also after\nc,a,b",
            "a<c",
            "left \"also after\" out",
        ),
        ("task,after\nc,\"a,b\"", "a,b<c", "for one task"),
        ("task,after\n# chores\nb,a", "a<b", "for a comment"),
    ] {
        let (found, notes) = read(text, None);
        assert_eq!(found, tasks, "{text}");
        assert!(
            notes.contains(note) && notes.is_empty() == note.is_empty(),
            "{text}: {notes}"
        );
    }
    for (text, form, tasks) in [
        ("a b", TaskForm::Pairs, "a<b"),
        ("a b\nb c", TaskForm::Notation, "a b c"),
        ("a:b", TaskForm::Make, "b<a"),
    ] {
        assert_eq!(read(text, Some(form)), (tasks.to_owned(), String::new()));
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
        ("a -> b", "line 1: \"->\" looks like an arrow"),
        ("a<b", "line 1: \"a<b\" looks like an arrow"),
        (
            "c a b\nb a",
            "line 1: this looks like lists of dependencies",
        ),
        ("before after\na b", "line 1: this looks like a table"),
        ("a:b", "line 1: this may be make rules"),
        ("a: b\nb: $(OBJECTS)", "line 2: expected a plain make rule"),
        ("a:\n  - b", "line 2: expected a plain make rule"),
        (
            "digraph { a -> b }",
            "line 1: this looks like Graphviz's DOT",
        ),
        ("{\"a\": [\"b\"]}", "line 1: this looks like JSON"),
        ("id,task,after\n1,a,\n2,b,1", "line 3: \"1\" is an id"),
        (",,,", "line 1: expected a name"),
        ("task,after\n,a", "line 2: the task has no name"),
        ("task,after\nc,a,b", "line 2: more cells than headings"),
        (
            "task,after\nc,a;b\na\nb",
            "line 2: \"a;b\" looks like several",
        ),
    ] {
        let error = Tasks::read(text.as_bytes(), None)
            .map(|(tasks, _)| tasks)
            .unwrap_err()
            .to_string();
        assert!(error.starts_with(message), "{error}, expected {message}");
    }
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn whatever_is_read_names_only_known_tasks(text in "(task,after\n)?[abé(),;\t\"# \r\n]{0,20}") {
        if let Ok(Tasks { names, precedences }) = Tasks::read(text.as_bytes(), None).map(|(tasks, _)| tasks) {
            prop_assert!(names.iter().all(|name| !name.is_empty()));
            prop_assert!(precedences.iter().all(|&(a, b)| a.max(b) < names.len()));
        }
    }

    #[test]
    fn pairs_and_rules_survive(precedences in prop::collection::btree_set((0..9_usize, 0..9_usize), 2..20)) {
        let pairs = Vec::from_iter(precedences.iter().filter(|(task, after)| task != after));
        prop_assume!(pairs.len() > 1);
        let expected = Vec::from_iter(pairs.iter().map(|(task, after)| format!("t{after}<t{task}"))).join(" ");
        let tsort: String = pairs.iter().map(|(task, after)| format!("t{after} t{task}\n")).collect();
        let make: String = pairs.iter().map(|(task, after)| format!("t{task}: t{after}\n\ttouch $@\n")).collect();
        for text in [tsort, make] {
            prop_assert_eq!(&read(&text, None).0, &expected);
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
            prop_assert_eq!(&Tasks::read(text.as_bytes(), None).map(|(tasks, _)| tasks).unwrap(), &expected);
        }
    }
}
