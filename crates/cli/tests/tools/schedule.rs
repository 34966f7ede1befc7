use std::collections::HashSet;

use crate::gapless;

const PAPER: &str = "schedule examples/paper-tasks.txt";

#[test]
fn the_papers_example_has_seven_levels_and_240_of_1632_schedules() {
    let levels = "task,level 7,0 8,0 9,0 10,0 11,0 5,1 6,1 4,2 1,3 2,4 3,5 0,6 ";
    assert_eq!(gapless(PAPER, "").ok().replace('\n', " "), levels);
    let counts = gapless(&format!("{PAPER} --count"), "").ok();
    assert_eq!(counts, "kind,schedules\nlevel-by-level,240\nall,1632\n");
    for (flags, count) in [("--list", 1632), ("--list --kind level-by-level", 240)] {
        let listed = gapless(&format!("{PAPER} {flags}"), "").ok();
        assert_eq!(listed.lines().count(), count);
        assert_eq!(HashSet::<&str>::from_iter(listed.lines()).len(), count);
    }
}

#[test]
fn names_stay_text() {
    let printed = gapless("schedule", "task,after\n=1+1,\"a, \"\"b\"\"\"\n-3,=1+1\n").ok();
    assert_eq!(printed, "task,level\n\"a, \"\"b\"\"\",0\n'=1+1,1\n-3,2\n");
}

#[test]
fn a_cycle_is_shown_by_its_tasks() {
    let printed = gapless("schedule", "z(a) a(b) b(c,y) c(a)").ends(1, ": a -> b -> c -> a\n");
    assert_eq!(printed, "");
}

#[test]
fn bad_input_and_limits_are_named() {
    gapless("schedule", "a(b)\nc(").ends(2, "standard input: line 2: a parenthesis");
    gapless("schedule no-such-file", "").ends(2, "no-such-file: ");
    let fence: String = (0..40).map(|i| format!("top{i}({i},{}) ", i + 1)).collect();
    let printed = gapless("schedule --count", &fence).ends(2, "limit of 100000000 steps");
    assert!(printed.contains("level-by-level,"));
}

#[test]
fn accents_are_one_name_and_letter_case_is_a_doubt() {
    let tasks = "caf\u{e9}(eat) tea(cafe\u{301},Eat)";
    gapless("schedule", tasks).ends(2, "\"Eat\" looks like \"eat\"");
    let printed = gapless("schedule --exact-names", tasks).ok();
    assert_eq!(printed, "task,level\neat,0\nEat,0\ncafé,1\ntea,2\n");
}
