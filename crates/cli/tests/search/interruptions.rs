//! Kills, signals, full disks and second processes.

use std::{fs, os::unix, thread, time::Duration};

use gapless_graph::Random;

use crate::support::{self, ENDLESS, Folder, QUICK, ROSETTE, wait_until};

/// Kills searches that are under way, and lets the last one finish. Whenever one finishes, it must
/// equal a clean run, and another begins.
fn survives_kills(search: &str, folder: &Folder, kills: usize, seed: u64) {
    let mut random = Random::new(seed);
    let (mut killed, mut advances, mut finished) = (0, 0, 0);
    let mut longest_wait = 50;
    // Kills that all come before the first checkpoint would show nothing.
    while killed < kills || advances < 2 {
        let (threads, before) = (1 + random.below(4), folder.units_done("out"));
        let mut running = folder.spawn(&format!(
            "{search} --out out --threads {threads} --checkpoint-every 2ms"
        ));
        thread::sleep(Duration::from_micros(
            random.below(1000 * longest_wait) as u64
        ));
        running.0.kill().unwrap();
        if let Some(status) = running.0.wait().unwrap().code() {
            assert_eq!(status, 0, "seed {seed}");
            folder.assert_same_results("out", "clean");
            fs::remove_dir_all(folder.path("out")).unwrap();
            (finished, longest_wait) = (finished + 1, longest_wait.div_ceil(4));
            continue;
        }
        killed += 1;
        // On any machine, the kills should come about as often as units end.
        let advanced = folder.units_done("out") > before;
        advances += usize::from(advanced);
        longest_wait = if advanced {
            longest_wait.div_ceil(2)
        } else {
            2 * longest_wait
        };
    }
    folder.expect(&format!("{search} --out out"), 0, "0 undecided");
    folder.assert_same_results("out", "clean");
    println!(
        "{killed} kills, {advances} after new units were saved; {} searches finished",
        finished + 1
    );
}

#[test]
fn a_dozen_kills_lose_nothing() {
    survives_kills(ROSETTE, &Folder::with_rosette(), 12, 1);
}

#[test]
#[ignore = "takes a few minutes"]
fn a_hundred_kills_lose_nothing() {
    for engine in ["cover", "each"] {
        let (folder, search) = (
            Folder::new(),
            format!("search 20 --parts 4+16 --engine {engine}"),
        );
        folder.expect(&format!("{search} --out clean"), 0, "Not every");
        survives_kills(&search, &folder, 100, 2);
    }
}

#[test]
fn signals_save_and_give_status_3() {
    for signal in ["TERM", "INT", "USR1"] {
        let folder = Folder::new();
        let mut running = folder.start_endless("out");
        let at_start = folder.read("out/checkpoint.json");
        // Time for the workers to start.
        thread::sleep(Duration::from_millis(300));
        support::signal(&running, signal);
        assert_eq!(running.0.wait().unwrap().code(), Some(3), "{signal}");
        assert_ne!(folder.read("out/checkpoint.json"), at_start, "{signal}");
        folder.expect("status out", 0, "stopped");
    }
}

#[test]
fn a_time_limit_stops_and_the_same_command_goes_on() {
    let folder = Folder::new();
    let search = format!("{ENDLESS} --out out --time-limit 1s");
    wait_until(|| {
        folder.expect(&search, 3, "The same command resumes");
        folder.units_done("out") > 0
    });
    folder.expect(&search, 3, &format!(": {} of ", folder.units_done("out")));
    assert_eq!(
        folder.rows("out/summary.csv").last().unwrap()["complete"],
        "false"
    );
    folder.expect("status out", 0, "time left");
}

#[test]
fn only_a_living_process_holds_the_directory() {
    let folder = Folder::new();
    let running = folder.start_endless("out");
    let second = format!("{ENDLESS} --out out --time-limit 0");
    folder.expect(&second, 1, "another gapless process");
    folder.expect("status out", 0, "running");
    drop(running);
    folder.expect(&second, 3, "stopped");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_loses_nothing() {
    let folder = Folder::with_rosette();
    let search = format!("{ROSETTE} --out out");
    folder.expect(&format!("{ROSETTE} --shard 0/2 --out half"), 0, "");
    folder.expect("merge half --out out", 3, "");
    // Files are written under these names first. The failure of one leaves those after it stale.
    for name in ["checkpoint.json", "run.json"] {
        let before = folder.read(&format!("out/{name}"));
        unix::fs::symlink("/dev/full", folder.path(&format!("out/{name}.partial"))).unwrap();
        folder.expect(
            &search,
            1,
            &format!("cannot write out/{name}: No space left"),
        );
        assert_eq!(folder.read(&format!("out/{name}")), before);
    }
    // The summary changes only when units come in, so this fails in mid-run.
    unix::fs::symlink("/dev/full", folder.path("out/summary.csv.partial")).unwrap();
    folder.expect(
        &format!("{search} --checkpoint-every 0"),
        1,
        "summary.csv: No space left",
    );
    folder.expect(&search, 0, "1 uncolorable");
    folder.assert_same_results("out", "clean");
}

#[test]
#[cfg(target_os = "linux")]
fn a_log_on_a_full_disk_does_not_end_the_search() {
    let log = fs::File::options().write(true).open("/dev/full").unwrap();
    let folder = Folder::new();
    assert!(
        folder
            .command(QUICK)
            .stderr(log)
            .output()
            .unwrap()
            .status
            .success()
    );
}

#[test]
fn a_search_saves_and_stops_at_its_limit_on_findings() {
    let folder = Folder::new();
    let search = "search 1..10 --max-colors 4";
    folder.expect(&format!("{search} --out clean"), 0, "");
    let listed = |out: &str| folder.rows(&format!("{out}/none-within.csv")).len();
    let all = listed("clean");
    for limit in [all / 2, all / 2, all - 1] {
        let limited = format!("{search} --out out --threads 2 --max-findings {limit}");
        let said = folder.expect(&limited, 1, "has saved and stopped. Narrow it with");
        assert!(said.contains("--max-degree 4 leaves those out"), "{said}");
        assert!((1..=limit).contains(&listed("out")));
        folder.expect("verify out --allow-incomplete", 0, "");
    }
    folder.expect(&format!("{search} --out out --max-findings {all}"), 0, "");
    folder.assert_same_results("out", "clean");
    assert_eq!(listed("out"), all);
    folder.expect(&format!("{search} --out out --max-findings 1"), 0, "");
}

#[test]
fn only_our_own_drafts_are_cleared_away() {
    let folder = Folder::new();
    fs::create_dir_all(folder.path("out/proofs")).unwrap();
    let paths = ["notes.tmp", "a.txt.12-0.tmp", "n19-0.drat.12-0.tmp"];
    let paths = paths.map(|name| folder.path("out/proofs").join(name));
    paths.iter().for_each(|path| fs::write(path, "").unwrap());
    folder.expect(&format!("{QUICK} --out out"), 0, "");
    assert_eq!(paths.map(|path| path.exists()), [true, true, false]);
}
