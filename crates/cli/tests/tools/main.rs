//! The tools around the search, run as a user would.

mod draw;
mod every_command;
mod explain;
mod input;
mod questions;
mod schedule;
mod timetable;

use std::{
    io::Write,
    process::{Command, Stdio},
};

const GAPLESS: &str = env!("CARGO_BIN_EXE_gapless");
const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

#[derive(Debug)]
struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

fn run(program: &str, arguments: &[&str], input: &str) -> Outcome {
    let mut child = Command::new(program)
        .args(arguments)
        .current_dir(ROOT)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{program}: {error}; scripts/test.sh installs it"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        // A program that refuses its input may leave the rest unread.
        scope.spawn(move || stdin.write_all(input.as_bytes()).ok());
        child.wait_with_output().unwrap()
    });
    Outcome {
        status: output.status.code().unwrap(),
        stdout: String::from_utf8_lossy(&output.stdout).into(),
        stderr: String::from_utf8_lossy(&output.stderr).into(),
    }
}

fn gapless(arguments: &str, input: &str) -> Outcome {
    run(GAPLESS, &Vec::from_iter(arguments.split(' ')), input)
}

impl Outcome {
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!(self.status, 0, "{self:?}");
        self.stdout
    }

    #[track_caller]
    fn ends(self, status: i32, message: &str) -> String {
        assert!(
            self.status == status && self.stderr.contains(message),
            "{self:?}"
        );
        self.stdout
    }
}

/// The edges of the smallest known counterexample: each of 15 classes meets `hub` and two of
/// three others.
fn rosette() -> String {
    let rows = |class: usize| {
        let teachers = [
            "hub",
            ["a", "b", "c"][class % 3],
            ["b", "c", "a"][class % 3],
        ];
        teachers.map(|teacher| format!("{teacher},k{class}\n"))
    };
    (0..15).flat_map(rows).collect()
}

#[test]
fn networkx_and_nauty_read_ours_and_we_read_theirs() {
    let script = "crates/cli/tests/tools/interop.py";
    run("python3", &[script, GAPLESS], "").ends(0, "OK");
}
