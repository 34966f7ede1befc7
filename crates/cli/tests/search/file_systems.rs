//! File systems as clusters have them: slow, failing now and then, or lacking locks.
#![cfg(all(target_os = "linux", target_env = "gnu"))]

use std::{
    fs,
    io::{BufRead, BufReader},
    process::{Command, Stdio},
};

use crate::{
    support::{Folder, ROSETTE, Running, assert_ends, signal, wait_until},
    verify::{NARROW, searched},
};

const EIO: &str = "5";
const ESTALE: &str = "116";

/// `gapless`, with the `faults` of faulty_file_system.c.
fn on_faulty(folder: &Folder, arguments: &str, faults: &[(&str, &str)]) -> Command {
    let library = folder.path("faults.so");
    if !library.exists() {
        let source = concat!(
            env!("CARGO_MANIFEST_DIR"),
            "/tests/search/faulty_file_system.c"
        );
        let mut compile = Command::new("cc");
        compile.args(["-shared", "-fPIC", source, "-ldl", "-o"]);
        assert!(compile.arg(&library).status().unwrap().success());
    }
    let mut command = folder.command(arguments);
    (command.env("LD_PRELOAD", library)).envs(faults.iter().copied());
    command
}

/// Starts a search whose syncs of the paths that contain `gated` wait until the file `gate` is gone.
fn behind_gate(folder: &Folder, search: &str, gated: &str) -> Running {
    fs::write(folder.path("gate"), "").unwrap();
    let mut command = on_faulty(folder, search, &[("GATE", "gate"), ("GATED", gated)]);
    let command = command.stdout(Stdio::null()).stderr(Stdio::null());
    Running(command.spawn().unwrap())
}

/// This includes the unit in progress, so a test waits for the time of many units.
fn cpu_seconds(running: &Running) -> f64 {
    let stat = fs::read_to_string(format!("/proc/{}/stat", running.0.id())).unwrap();
    let user_ticks = stat.rsplit_once(')').unwrap().1.split(' ').nth(12);
    user_ticks.unwrap().parse::<f64>().unwrap() / 100.0
}

#[test]
fn a_search_needs_neither_locks_nor_synced_directories() {
    let folder = searched(NARROW);
    let run = |arguments: &str, errno: &str, syncs: bool| {
        let faults = [("FAULT", errno), ("NO_LOCK", "1"), ("NO_SYNC", "1")];
        let faults = &faults[..if syncs { 2 } else { 3 }];
        on_faulty(&folder, arguments, faults).output().unwrap()
    };
    let [einval, enolck, enosys, enotsupp] = ["22", "37", "38", "524"];
    for (errno, syncs) in [
        (enolck, true),
        (einval, false),
        (enosys, false),
        (enotsupp, false),
    ] {
        let out = format!("out-{errno}");
        let output = run(&format!("{NARROW} --out {out}"), errno, syncs);
        assert_ends(output, 0, "without a lock");
        folder.assert_same_results(&out, "clean");
    }
    for (arguments, errno, syncs, status, words) in [
        (
            "merge clean --out merged",
            enotsupp,
            false,
            0,
            "without a lock",
        ),
        ("search 9 --out begun --time-limit 0", enolck, true, 3, ""),
        ("status begun", enolck, true, 0, "search 9, unfinished"),
        ("search 9 --out broken", EIO, false, 1, "Input/output error"),
    ] {
        assert_ends(run(arguments, errno, syncs), status, words);
    }
}

#[test]
fn a_stop_saves_all_that_was_searched_while_a_save_hung() {
    let folder = Folder::new();
    let search = "search 17 --parts 7+10 --threads 1 --out out";
    let mut running = behind_gate(&folder, search, "/");
    wait_until(|| folder.path("out/checkpoint.json.partial").exists());
    let before = cpu_seconds(&running);
    wait_until(|| cpu_seconds(&running) > before + 4.0);
    signal(&running, "TERM");
    fs::remove_file(folder.path("gate")).unwrap();
    assert_eq!(running.0.wait().unwrap().code(), Some(3));
    let saved = &folder.rows("out/summary.csv")[0]["cpu_seconds"];
    assert!(saved.parse::<f64>().unwrap() > 3.0, "{saved}");
}

#[test]
fn one_save_takes_all_the_units_that_came_during_the_last() {
    let folder = Folder::new();
    let search = "search 17 --parts 7+10 --threads 1 --out out --checkpoint-every 0";
    let running = behind_gate(&folder, search, "/");
    wait_until(|| folder.path("out/checkpoint.json.partial").exists());
    let before = cpu_seconds(&running);
    wait_until(|| cpu_seconds(&running) > before + 4.0);
    fs::remove_file(folder.path("gate")).unwrap();
    wait_until(|| folder.units_done("out") > 0);
    let saved = &folder.rows("out/summary.csv")[0]["cpu_seconds"];
    assert!(saved.parse::<f64>().unwrap() > 2.8, "{saved}");
}

#[test]
fn a_proof_that_hangs_holds_up_no_unit() {
    let folder = Folder::with_rosette();
    let search = format!("{ROSETTE} --threads 1 --out out --checkpoint-every 100ms");
    let mut running = behind_gate(&folder, &search, "/proofs/");
    wait_until(|| folder.units_done("out") == folder.units_done("clean"));
    assert!(running.0.try_wait().unwrap().is_none());
    fs::remove_file(folder.path("gate")).unwrap();
    assert!(running.0.wait().unwrap().success());
    folder.assert_same_results("out", "clean");
}

#[test]
fn a_search_does_not_wait_for_the_proofs_that_it_inherits() {
    let folder = Folder::with_rosette();
    let search = format!("{ROSETTE} --from clean --out out");
    let mut running = behind_gate(&folder, &search, "/proofs");
    wait_until(|| running.0.try_wait().unwrap().is_some());
    folder.assert_same_results("out", "clean");
}

#[test]
fn any_one_passing_fault_costs_only_a_retry() {
    let folder = searched(NARROW);
    for command in [
        &format!("{NARROW} --out out"),
        "merge clean --out out",
        "color clean/uncolorable.csv --proofs out",
    ] {
        for nth in 1.. {
            let _ = fs::remove_dir_all(folder.path("out"));
            fs::write(folder.path("calls"), "").unwrap();
            let faults = [("FAULT", [EIO, ESTALE][nth % 2]), ("NTH", &nth.to_string())];
            let output = on_faulty(&folder, command, &faults).output().unwrap();
            assert!(!assert_ends(output, 0, "1 uncolorable").contains("warning"));
            if !command.starts_with("color") {
                folder.assert_same_results("out", "clean");
            }
            if folder.read("calls").len() < nth {
                assert!(nth > 4, "{command}");
                break;
            }
        }
    }
}

#[test]
fn a_search_outlasts_an_outage() {
    let folder = Folder::new();
    fs::write(folder.path("outage"), "").unwrap();
    let search = "search 17 --threads 1 --out out --checkpoint-every 1s";
    let mut command = on_faulty(&folder, search, &[("FAULT", ESTALE), ("OUTAGE", "outage")]);
    let mut running = Running(command.stderr(Stdio::piped()).spawn().unwrap());
    let mut log = BufReader::new(running.0.stderr.take().unwrap()).lines();
    assert!(log.any(|line| line.unwrap().contains("the search goes on")));
    fs::remove_file(folder.path("outage")).unwrap();
    wait_until(|| folder.units_done("out") > 0);
}
