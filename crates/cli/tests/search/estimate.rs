//! Forecasts: `estimate`, and the time left.

use crate::support::{Folder, wait_until};

/// The core-hours, and the ends of their range.
fn hours(said: &str) -> [f64; 3] {
    let total = said.lines().find(|line| line.contains("core-hours"));
    let words = total.unwrap().split([' ', ')']);
    let mut numbers = words.filter_map(|word| word.parse().ok());
    [(); 3].map(|()| numbers.next().unwrap())
}

#[test]
fn an_estimate_that_runs_every_unit_has_no_range() {
    let [hours, low, high] = hours(&Folder::new().expect("estimate 10 --sample-time 1h", 0, ""));
    assert!(hours > 0.0 && low == hours && high == hours);
}

/// One unit of these would outlast the test.
#[test]
fn an_estimate_of_long_units_shows_progress_and_a_range_above_zero() {
    for engine in ["cover", "each", "kernel"] {
        let estimate = format!("estimate 19 --parts 8+11 --engine {engine} --sample-time 2s");
        let said = Folder::new().expect(&estimate, 0, " s] ");
        let [hours, low, high] = hours(&said);
        assert!(
            said.contains("only a lower bound") || 0.0 < low && low < hours && hours < high,
            "{said}"
        );
    }
}

#[test]
fn the_time_left_follows_the_machine_that_the_search_is_on() {
    let folder = Folder::new();
    let advance = |options: &str, units: u64| {
        let goal = folder.units_done("out") + units;
        let search = format!("search 16 --parts 8+8 --checkpoint-every 50ms --out out {options}");
        let _running = folder.spawn(&search);
        wait_until(|| folder.units_done("out") >= goal);
    };
    let takes_days = || {
        let said = folder.expect("status out", 0, "time left: about");
        said.lines().last().unwrap().contains("days")
    };
    advance("--threads 2", 2);
    // As if a far slower machine had done those.
    folder.forge("out", |state| {
        state["splits"][0]["cpu_seconds"] = 1e9.into();
        state["pace"]["splits"][0][1] = 1e9.into();
    });
    assert!(takes_days());
    advance("--threads 1", 32);
    assert!(!takes_days());
}
