//! The reader of tasks.

mod common;

use common::{check, options};
use gapless_formats::{CsvWriter, ReadError, Tasks};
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
            Tasks::read(text.as_bytes(), options("")).unwrap(),
            expected,
            "{text}"
        );
    }
}

/// The precedences as `before<task`, then the other tasks.
fn read(text: &[u8], flags: &str) -> Result<String, ReadError> {
    let Tasks { names, precedences } = Tasks::read(text, options(flags))?;
    let pair = |&(task, after): &(usize, usize)| format!("{}<{}", names[after], names[task]);
    let is_free = |&task: &usize| precedences.iter().all(|&(a, b)| a != task && b != task);
    let free = (0..names.len())
        .filter(is_free)
        .map(|task| names[task].clone());
    Ok(Vec::from_iter(precedences.iter().map(pair).chain(free)).join(" "))
}

#[test]
#[rustfmt::skip]
fn notation_and_pairs() {
    check(read, "", &[
        ("", ""),
        ("a(b)\nc d", "b<a c d"),
        ("a\nb", "a b"),
        ("e f g", "e f g"),
        ("12:30(std::vec)", "std::vec<12:30"),
        ("% chores\nwash dry\ndry fold # last\nnap nap", "wash<dry dry<fold nap"),
        ("a b b c", "a<b b<c"),
        ("//lib:a //app:b\n//app:b //app:c", "//lib:a<//app:b //app:b<//app:c"),
        ("a b", "?--from notation = a b; --from pairs = a<b"),
        ("lay table\nnap", "?--from notation = lay table nap"),
        ("before after\na b\nb c", "?--from pairs = before<after a<b b<c"),
        ("b\ta\nc\tb", "?--from pairs = b<a c<b"),
        ("a:b", "?--from notation = a:b; --from make = b<a"),
        ("#wash dry\ndry fold", "?--from pairs = #wash<dry dry<fold"),
        ("a(b)\nc(d,\ne", "!line 2: a parenthesis is never closed"),
        ("a(b c)", "!line 1: \"c)\" needs `,` or `)`"),
        ("a(b,,c)", "!line 1: expected a name at \",c)\""),
        ("a(b))", "!line 1: expected a name at \")\""),
        ("\n(b)", "!line 2: expected a name"),
        ("\"a(b)", "!line 1: a quotation mark is never closed"),
        ("b,a\nc,b", "!line 1: a header is missing"),
        ("a -> b", "!line 1: \"->\" looks like an arrow"),
        ("a<b", "!looks like an arrow"),
        ("c a b\nb a", "!it is not clear what comes first"),
        ("eat(Cook) cook", "!--exact-names"),
        ("digraph { a -> b }", "!DOT"),
        ("{\"a\": [\"b\"]}", "!"),
        (",,,", "!line 1: expected a name"),
    ]);
    check(read, "--from pairs", &[
        ("#a %b\nc\nd", "#a<%b c<d"),
        ("a(1) b:", "a(1)<b:"),
        ("a b\nc", "!line 2: \"c\" has no partner"),
        ("# two\na b", "!tsort has no comments"),
    ]);
    check(read, "--from pairs --exact-names", &[("# a\na A", "#<a a<A")]);
    check(read, "--from notation", &[("a b\nb c", "a b c")]);
}

#[test]
#[rustfmt::skip]
fn make_rules() {
    check(read, "", &[
        ("CC := cc\n.PHONY: all\nall : a \\\n b | c # all\n\t$(CC) x: y\na b: d", "a<all b<all c<all d<a d<b"),
        ("SRC = a.c \\\n\ntest: build\nbuild: fetch", "build<test fetch<build"),
        ("# no \\\nx: y\na: b\n\techo \\\nz: w\nb: c", "b<a c<b"),
        ("X = a\\\\\na: b", "b<a"),
        ("a: b|c", "b<a c<a"),
        ("a b&: c", "c<a c<b"),
        ("a: ./b\nb: .//c ./.d", "b<a c<b .d<b"),
        ("a:: b ; X=1 # y\nd:", "b<a d"),
        (".FOO: a\nb: .FOO", "a<.FOO .FOO<b"),
        ("include a: b", "!line 1"),
        ("export X=a:b\na: b", "b<a"),
        ("a: b\nb: $(OBJECTS)", "!line 2"),
        ("a: b, c", "!commas"),
        ("a: X = 1", "!no plain make rule"),
        ("a:\n  - b", "!line 2"),
        ("a: b\ninclude c", "!line 2"),
        ("define X =\na: b\nendef", "!line 1"),
        ("ifdef X\na: b\nendif", "!line 1"),
        (".RECIPEPREFIX = >\na: b", "!line 1"),
        ("X := $(eval a: b)\na:", "!line 1"),
        ("\ta: b\nc: d", "!line 1"),
        (".c.o:", "!patterns"),
        ("a: b .WAIT c", "!no plain make rule"),
        ("a: b\\ c", "!no plain make rule"),
    ]);
}

#[test]
#[rustfmt::skip]
fn tables() {
    check(read, "", &[
        ("task after\nb a", "a<b"),
        ("task\nlay table\nnap", "lay table nap"),
        ("task,after\n# chores\nb,a", "a<b"),
        ("Plan,2027\nTask,Predecessors\nA,\nB,A", "A<B"),
        ("task,after\n1,\n3,2.0\n2,1.0", "2<3 1<2"),
        ("task,after\n1.0,\n1.1,1.0", "1.0<1.1"),
        ("task,after\nshop,none\ncook,shop\nclean,N/A\nwash,-", "shop<cook clean wash"),
        ("task,after\nnone,\na,none", "none<a"),
        ("task,after,also after\nc,a,b", "a<c b<c"),
        ("task,after,pred2\nc,a,b", "a<c b<c"),
        ("task,after\nc,a;b\na\nb", "a<c b<c"),
        ("task,after,hours\n1,,2\n2,1,1", "1<2"),
        ("\"task\" \"after\"\n\"1\" \"a\" NA\n\"2\" \"b\" \"a\"", "a<b"),
        ("task,after\nc,\"a,b\"", "!line 2: \"c a,b\" may wait for several tasks"),
        ("task,after,nach\na,,\nb,,\nc,a,b", "!\"nach\" may say which task comes first"),
        ("task,after,dep\nb,a,sales", "a<b"),
        ("task,after,days after\nb,a,2", "!\"days after\" may say"),
        ("task,after,before\na,b,c", "!\"before\" may say"),
        ("id,task,after\n1,a,\n2,b,1", "!line 3: \"2 b 1\" waits for an id"),
        ("task,after,hours\na,,2\nTotal,,2", "!totals"),
        ("b,a\ntask,after\nc,b", "!above the header"),
        ("task,after\n,a", "!line 2: \"a\" has no task"),
        ("task,after\nc,a,b", "!line 2: \"c a b\" has more cells than headings"),
        ("task,after\nb,a\n#1,a", "!comment or a row"),
    ]);
}

proptest! {
    #![proptest_config(common::seeded())]

    #[test]
    fn whatever_is_read_names_only_known_tasks(text in "(task,after\n)?[abé(),;\t\"# \r\n]{0,20}") {
        if let Ok(Tasks { names, precedences }) = Tasks::read(text.as_bytes(), options("")) {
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
        for (text, flags) in [(&tsort, "--from pairs"), (&make, "")] {
            prop_assert_eq!(&read(text.as_bytes(), flags)?, &expected);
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
            prop_assert_eq!(&Tasks::read(text.as_bytes(), options("--exact-names")).unwrap(), &expected);
        }
    }
}
