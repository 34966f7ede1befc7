use std::collections::HashMap;

use gapless_graph::Random;

use crate::{gapless, rosette};

/// Checks that the printed rows are the meetings, and that nobody has a clash or a gap.
fn assert_schedules(meetings: &str, printed: &str) {
    let mut slots: HashMap<_, Vec<u32>> = HashMap::new();
    let mut scheduled = Vec::new();
    for row in printed.lines().skip(1) {
        let (slot, meeting) = row.split_once(',').unwrap();
        scheduled.push(meeting);
        for party in meeting.split(',').enumerate() {
            slots.entry(party).or_default().push(slot.parse().unwrap());
        }
    }
    let mut expected = Vec::from_iter(meetings.lines());
    expected.sort();
    scheduled.sort();
    assert_eq!(scheduled, expected);
    let mut steps = slots.values().flat_map(|day| day.windows(2));
    assert!(steps.all(|pair| pair[0] + 1 == pair[1]), "{printed}");
}

#[test]
fn every_meeting_is_scheduled_with_repeats_and_shared_names() {
    for seed in 0..40 {
        let mut random = Random::new(seed);
        let mut name = || ["Ann", "Bob", "Cy", "Di"][random.below(4)];
        let meetings: String = (0..seed / 2)
            .map(|_| format!("{},{}\n", name(), name()))
            .collect();
        assert_schedules(&meetings, &gapless("timetable --no-header", &meetings).ok());
    }
}

#[test]
fn the_first_row_is_never_dropped_in_silence() {
    let rows = |flags: &str, input| {
        let outcome = gapless(&format!("timetable{flags}"), input);
        assert_eq!(outcome.stderr, "");
        outcome.ok().lines().count() - 1
    };
    assert_eq!(rows("", "Spring\nTEACHER;Class\nAnn;7a"), 1);
    assert_eq!(rows(" --exact-names", "sep=;\nAnn;7a\nANN;7a"), 2);
    assert_eq!(rows(" --no-header", "teacher,class\nAnn,7a"), 2);
    assert_eq!(rows("", "Teacher 1,Class 1\nTeacher 2,Class 1"), 2);
    assert_eq!(rows(" --header", "Plan\nLehrer,Klasse\nAnn,7a"), 1);
    assert_eq!(rows(" --counts", "Ann,7a,2\nBob,7a,3"), 5);
    assert_eq!(rows(" --no-counts", "Ann,7a,2\nBob,7a,3"), 2);
    gapless("timetable", "Lehrer,Klasse\nAnn,7a").ends(2, "--header: ");
}

#[test]
fn the_grid_lines_up() {
    let grid = gapless("timetable --format grid", "李,\"=x\ty\"\n李,\"=x\ty\"").ok();
    let expected = "\
slot | 1    | 2
-----+------+-----
李   | =x y | =x y

slot | 1  | 2
-----+----+---
=x y | 李 | 李
";
    assert_eq!(grid, expected);
}

#[test]
fn none_exists_is_kept_apart_from_too_few_slots() {
    let printed = gapless("timetable", &rosette()).ends(0, "exists. hub has 15 meetings");
    assert_eq!(printed, "slot,first,second\n");
    let grid = gapless("timetable --format grid", &rosette()).ok();
    assert!(grid.starts_with("No timetable without gaps exists."));
    gapless("timetable --max-slots 1", "a,x\na,x").ends(0, "more slots may allow one");
}

#[test]
fn the_fewest_gaps_are_offered_and_marked() {
    gapless("timetable", &rosette()).ends(0, "has 1 gap; --allow-gaps prints it");
    let rows = gapless("timetable --allow-gaps", &rosette()).ends(0, "has 1 gap.");
    assert!(rows.starts_with("slot,first,second,total_gaps\n"));
    assert_eq!(rows.lines().filter(|row| row.ends_with(",1")).count(), 45);
    let grid = gapless("timetable --format grid", &rosette()).ok();
    assert_eq!(grid.matches("(gap)").count(), 1);
    assert!(
        gapless("timetable --format svg --allow-gaps", &rosette())
            .ok()
            .contains("gap.")
    );
    assert!(
        gapless("timetable --allow-gaps", "a,x")
            .ok()
            .ends_with("1,a,x,0\n")
    );
}

#[test]
fn too_few_slots_are_counted() {
    let k23 = "a,x\na,y\na,z\nb,x\nb,y\nb,z\n";
    gapless("timetable --max-slots 3", k23).ends(0, "at least 3 meetings in the slots");
    gapless("timetable --max-slots 2", k23).ends(0, "b has 3 meetings");
}

#[test]
fn bad_rows_and_limits_are_named() {
    gapless("timetable", "a,x\nb,\n").ends(2, "line 2: \"b\" does not have two names");
    gapless("timetable", "a,x\na,y,2\n").ends(2, "line 2: \"a y 2\" has more than two");
    gapless("timetable", &"a,x\n".repeat(600)).ends(2, "line 513: a party has more");
    let crowd: String = (0..300).map(|i| format!("{i},{i}\n")).collect();
    gapless("timetable", &crowd).ends(2, "line 257: more parties than the limit");
}

#[test]
fn a_spent_time_limit_is_not_a_verdict() {
    let mut random = Random::new(1);
    let meetings: String = (0..5000)
        .map(|i| format!("{},{}\n", random.below(99), i % 70))
        .collect();
    let printed = gapless("timetable --time-limit 0.01s", &meetings).ends(1, "none was ruled out");
    assert_eq!(printed, "");
}
