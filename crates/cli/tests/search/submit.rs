//! `gapless submit`, with shell scripts in the place of Slurm. `scripts/slurm-test.sh` has the
//! real one.

use std::{env, fs, os::unix::fs::PermissionsExt, process::Command};

use crate::support::{Folder, Running, assert_ends, wait_until};

/// A name that a shell would take apart.
const OUT: &str = "it's $(a) `b` 100%";

/// Submits a search. `sbatch` and `scontrol` only log their arguments to `calls`.
fn submitted(arguments: &str) -> Folder {
    let folder = Folder::new();
    for name in ["sbatch", "scontrol"] {
        let script = format!("#!/bin/sh\necho {name} \"$@\" >>calls\necho '41;cluster'\n");
        fs::write(folder.path(name), script).unwrap();
        fs::set_permissions(folder.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    let mut submit = folder.command(arguments);
    submit
        .args(["--out", OUT, "--", "--partition=long"])
        .env("PATH", folder.path(""));
    assert_ends(submit.output().unwrap(), 0, "41\n41\n");
    folder
}

fn job(folder: &Folder, script: &str, task: usize) -> Command {
    let mut command = Command::new("bash");
    (command
        .arg(format!("{OUT}/slurm/{script}.sh"))
        .current_dir(folder.path("")))
    .env(
        "PATH",
        format!(
            "{}:{}",
            folder.path("").display(),
            env::var("PATH").unwrap()
        ),
    )
    .envs([("SLURM_ARRAY_JOB_ID", "41"), ("SLURM_CPUS_PER_TASK", "1")])
    .env("SLURM_ARRAY_TASK_ID", task.to_string());
    command
}

#[test]
fn the_jobs_get_the_class() {
    let folder = submitted("submit 18 --biregular 3,6 --max-degree 6 --max-colors 6 --shards 1");
    assert_ends(job(&folder, "search", 0).output().unwrap(), 0, "");
    assert_ends(
        job(&folder, "finish", 0).output().unwrap(),
        0,
        "5 with no coloring within 6",
    );
}

#[test]
fn the_jobs_search_merge_and_verify() {
    let folder = submitted("submit 1..10 --seed 3 --shards 2 --cpus 8 --wall-time 2h");
    let calls = folder.read("calls");
    for words in [
        "--array=0-1",
        "--cpus-per-task=8",
        "--time=120",
        "afterany:41",
        "--partition=long",
    ] {
        assert!(calls.contains(words), "{calls}");
    }
    assert_ends(job(&folder, "search", 0).output().unwrap(), 0, "threads: 1");
    assert_ends(
        job(&folder, "finish", 0).output().unwrap(),
        3,
        "missing shard: 1/2",
    );
    assert_ends(
        job(&folder, "search", 1).output().unwrap(),
        0,
        "--seed 3 --shard 1/2",
    );
    assert_ends(
        job(&folder, "finish", 0).output().unwrap(),
        0,
        "at most 10 vertices",
    );

    let other = folder
        .command("submit 1..10 --shards 2 --dry-run --out")
        .arg(OUT)
        .output();
    assert_ends(other.unwrap(), 2, "choose another --out");
}

#[test]
fn a_task_requeues_itself_before_its_wall_time_but_not_when_canceled() {
    let folder = submitted("submit 16 --engine each --shards 2");
    for (task, signal, requeued) in [(0, "TERM", false), (1, "USR1", true)] {
        let mut running = Running(job(&folder, "search", task).spawn().unwrap());
        wait_until(|| {
            folder
                .path(&format!("{OUT}/shards/{task}/summary.csv"))
                .exists()
        });
        let kill = format!("kill -{signal} {}", running.0.id());
        assert!(
            Command::new("sh")
                .args(["-c", &kill])
                .status()
                .unwrap()
                .success()
        );
        assert_eq!(running.0.wait().unwrap().code(), Some(3));
        assert_eq!(
            folder
                .read("calls")
                .contains(&format!("scontrol requeue 41_{task}")),
            requeued
        );
    }
}

#[test]
fn says_when_there_is_no_slurm() {
    let folder = Folder::new();
    let output = folder
        .command("submit 12 --shards 2")
        .env("PATH", "")
        .output();
    assert_ends(output.unwrap(), 1, "cannot run Slurm's sbatch");
    folder.expect("submit 12 --shards 2 --wall-time 1m", 2, "at least 3m");
}
