//! `gapless submit`, with shell scripts in the place of Slurm. `scripts/slurm-test.sh` has the
//! real one.

use std::{env, fs, os::unix::fs::PermissionsExt, process::Command};

use crate::support::{self, Folder, Running, assert_ends, wait_until};

/// A name that a shell would take apart.
const OUT: &str = "it's $(a) `b` 100%";

/// Its `sbatch`, `scontrol` and `scancel` log their arguments to `calls`. Jobs count from 41, and
/// `sbatch` refuses the one whose number is in the file `refused`. It names a cluster only if it is
/// given any.
fn cluster(max_array_size: usize) -> Folder {
    let folder = Folder::new();
    let sbatch = "n=41; [ -e next ] && read n <next; echo $((n + 1)) >next\n\
        [ -e refused ] && read bad <refused && [ $bad = $n ] && exit 1\n\
        case $*$SBATCH_CLUSTERS in *--clusters=* | *far) n=\"$n;cluster\" ;; esac\necho \"$n\"";
    let scontrol = format!("echo 'MaxArraySize = {max_array_size}'");
    for (name, reply) in [("sbatch", sbatch), ("scontrol", &scontrol), ("scancel", "")] {
        let script = format!(
            "#!/bin/sh\necho {name} \"$@\" $SLURM_CLUSTERS $SCANCEL_STATE >>calls\n{reply}\n"
        );
        fs::write(folder.path(name), script).unwrap();
        fs::set_permissions(folder.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }
    folder
}

/// Gives the calls of `sbatch` that it makes.
#[track_caller]
fn submit(folder: &Folder, arguments: &str, status: i32, words: &str) -> Vec<String> {
    fs::write(folder.path("calls"), "").unwrap();
    let mut submit = folder.command("submit --out");
    submit
        .arg(OUT)
        .args(arguments.split(' '))
        .env("PATH", folder.path(""));
    assert_ends(submit.output().unwrap(), status, words);
    let calls = folder.read("calls");
    (calls
        .lines()
        .filter(|line| line.starts_with("sbatch"))
        .map(str::to_owned))
    .collect()
}

fn submitted(arguments: &str) -> Folder {
    let folder = cluster(1001);
    submit(
        &folder,
        &format!("{arguments} -- --partition=long"),
        0,
        "41\n42\n",
    );
    folder
}

/// Which of the calls have these words.
fn having(calls: &[String], words: &str) -> Vec<usize> {
    (0..calls.len())
        .filter(|&index| calls[index].contains(words))
        .collect()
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
    let folder = submitted("18 --biregular 3,6 --max-degree 6 --max-colors 6 --shards 1");
    assert_ends(job(&folder, "search", 0).output().unwrap(), 0, "");
    assert_ends(
        job(&folder, "finish", 0).output().unwrap(),
        0,
        "5 with no coloring within 6",
    );
}

#[test]
fn the_jobs_search_merge_and_verify() {
    let folder = submitted("1..10 --seed 3 --shards 2 --cpus 8 --wall-time 2h");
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

    submit(
        &folder,
        "1..10 --shards 2 --dry-run",
        2,
        "choose another --out",
    );
    fs::remove_file(folder.path(&format!("{OUT}/slurm/submitted.json"))).unwrap();
    submit(&folder, "1..10 --shards 2", 2, "--seed is 3, not 0");
}

#[test]
fn another_number_of_shards_goes_on_from_what_is_done() {
    let folder = submitted("1..12 --shards 3");
    folder.expect("search 1..12 --out clean", 0, "");
    let task =
        |index, words| assert_ends(job(&folder, "search", index).output().unwrap(), 0, words);
    task(1, "--shard 1/3");
    let done = folder.units_done(&format!("{OUT}/shards/1"));
    submit(
        &folder,
        "1..12 --shards 4",
        0,
        &format!("go on from {done} units"),
    );
    task(0, "--shard 0/4");
    task(1, "--shard 1/4");
    assert_ends(
        job(&folder, "finish", 0).output().unwrap(),
        3,
        "missing shards of 4: 2, 3",
    );
    // The same number keeps each shard's units, though the merged result has moved on.
    submit(&folder, "1..12 --shards 4", 0, "");
    assert!(!task(0, "").contains(": 0 of "));
    task(2, ": 0 of ");
    submit(&folder, "1..12 --shards 1", 0, "go on from");
    assert!(!task(0, "").contains(": 0 of "));
    assert_ends(job(&folder, "finish", 0).output().unwrap(), 0, "at most 12");
    folder.assert_same_results(OUT, "clean");
}

#[test]
fn tasks_go_on_from_a_search_that_was_merged_here() {
    let folder = submitted("1..12 --shards 1");
    folder.expect("search 1..12 --shard 0/2 --out half", 0, "");
    assert_ends(
        folder
            .command("merge half --out")
            .arg(OUT)
            .output()
            .unwrap(),
        3,
        "",
    );
    submit(&folder, "1..12 --shards 1", 0, "go on from");
    let done = format!(": {} of ", folder.units_done("half"));
    assert_ends(job(&folder, "search", 0).output().unwrap(), 0, &done);
}

#[test]
fn many_shards_take_several_arrays() {
    let folder = cluster(2);
    let calls = submit(&folder, "1..11 --shards 5", 0, "41\n42\n43\n44\n");
    assert_eq!(having(&calls, "--array=0-1 "), [0, 1]);
    assert_eq!(having(&calls, "--array=0-0 "), [2]);
    assert_eq!(having(&calls, "--dependency=afterany:41:42:43 "), [3]);
    for (call, tasks) in calls.iter().zip([2, 2, 1]) {
        let first = call.split_once("search.sh").unwrap().1.split_whitespace();
        for task in 0..tasks {
            assert_ends(
                job(&folder, "search", task)
                    .args(first.clone())
                    .output()
                    .unwrap(),
                0,
                "",
            );
        }
    }
    assert_ends(job(&folder, "finish", 0).output().unwrap(), 0, "at most 11");

    let calls = submit(
        &folder,
        "1..11 --shards 4 --throttle 1 -- -d after:7",
        0,
        "",
    );
    assert_eq!(having(&calls, "--array=0-1%1 "), [0, 1]);
    assert_eq!(having(&calls, "--dependency=afterany:45,after:7 "), [1]);
}

#[test]
fn each_option_goes_to_the_jobs_that_it_suits() {
    let folder = cluster(1001);
    let options = "-- -p long --dependency afterok:7 --quiet --hold --wait -M a,b";
    let note = "240 is read as minutes, as in Slurm: 4.0 h";
    let calls = submit(
        &folder,
        &format!("12 --shards 2 --wall-time 240 {options}"),
        0,
        note,
    );
    for (words, jobs) in [
        ("-p long", &[0, 1][..]),
        ("--time=240 ", &[0, 1]),
        ("afterok:7", &[0]),
        ("--hold", &[0]),
        ("--clusters=a,b", &[0]),
        ("--clusters=cluster", &[1]),
        ("--dependency=afterany:41 ", &[1]),
        ("--wait", &[1]),
        ("--quiet", &[]),
    ] {
        assert_eq!(having(&calls, words), jobs, "{words}");
    }
    assert!(submit(&folder, "12 --shards 2 -- --array=0-3%2", 2, "--throttle").is_empty());
}

#[test]
fn a_dry_run_or_a_refused_job_leaves_nothing_in_the_way() {
    let folder = cluster(1001);
    submit(&folder, "11 --shards 5 --dry-run", 0, "--array=0-4");
    fs::write(folder.path("refused"), "42\n").unwrap();
    submit(&folder, "12 --shards 3", 1, "did not accept");
    assert!(folder.read("calls").ends_with("scancel 41\n"));
    let script = format!("{OUT}/slurm/search.sh");
    folder.edit(&script, |text| format!("{text}module load gcc\n"));
    submit(&folder, "13 --shards 2", 0, "43\n44\n");
    assert!(
        folder
            .read(&script.replace(".sh", ".edited-1.sh"))
            .contains("module load")
    );
    submit(
        &folder,
        "12 --shards 2",
        2,
        "`search 13` was submitted here",
    );
}

#[test]
fn a_task_requeues_itself_before_its_wall_time_but_not_when_canceled() {
    let folder = submitted("16 --engine each --shards 2");
    for (task, signal, requeued) in [(0, "TERM", false), (1, "USR1", true)] {
        let mut job = job(&folder, "search", task);
        let mut running = Running(job.env("SLURM_CLUSTERS", "other").spawn().unwrap());
        wait_until(|| {
            folder
                .path(&format!("{OUT}/shards/{task}/summary.csv"))
                .exists()
        });
        submit(&folder, "16 --engine each --shards 3", 1, "still running");
        support::signal(&running, signal);
        assert_eq!(running.0.wait().unwrap().code(), Some(3));
        assert_eq!(
            folder
                .read("calls")
                .contains(&format!("scontrol requeue 41_{task}\n")),
            requeued
        );
    }
}

#[test]
fn jobs_follow_the_first_to_a_cluster_that_the_environment_chose() {
    let folder = cluster(1001);
    fs::write(folder.path("refused"), "42\n").unwrap();
    let mut submit = folder.command("submit 12 --shards 2");
    submit.envs([
        ("SBATCH_CLUSTERS", "near,far"),
        ("SCANCEL_STATE", "RUNNING"),
    ]);
    let output = submit.env("PATH", folder.path("")).output().unwrap();
    assert_ends(output, 1, "already queued on cluster cluster: 41");
    let calls = folder.read("calls");
    for words in [
        "scontrol --clusters=near show",
        "scontrol --clusters=far show",
        "sbatch --clusters=cluster ",
        "scancel --clusters=cluster 41\n",
    ] {
        assert!(calls.contains(words), "{calls}");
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
