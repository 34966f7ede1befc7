use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
    process::{Child, Command, Output, Stdio},
    sync::LazyLock,
    thread,
    time::{Duration, Instant},
};

use serde_json::Value;
use tempfile::TempDir;

/// A cheap search of several units that finds a counterexample, the rosette.
pub const ROSETTE: &str = "search 19 --parts 4+15 --engine each";
/// A search of many splits that takes an instant.
pub const QUICK: &str = "search 1..11";
/// A search that outlasts any test.
pub const ENDLESS: &str = "search 16 --engine each --threads 1";

pub type Row = BTreeMap<String, String>;

/// A working directory of one test.
pub struct Folder(TempDir);

/// A search in the background, which ends with its test.
pub struct Running(pub Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// With the result of one undisturbed [`ROSETTE`] search in `clean`.
    pub fn with_rosette() -> Self {
        static CLEAN: LazyLock<PathBuf> = LazyLock::new(|| {
            let clean = Path::new(env!("CARGO_TARGET_TMPDIR")).join("rosette");
            let _ = fs::remove_dir_all(&clean);
            let output = Folder::new()
                .command(ROSETTE)
                .arg("--out")
                .arg(&clean)
                .output();
            assert_ends(output.unwrap(), 0, "1 uncolorable");
            clean
        });
        let folder = Self::new();
        copy(&CLEAN, &folder.path("clean"));
        folder
    }

    /// With a copy in `out` of a search that commit 583b5cf published, from earlier engine versions.
    pub fn with_released(name: &str) -> Self {
        let (folder, root) = (Self::new(), Path::new(env!("CARGO_MANIFEST_DIR")));
        copy(
            &root.join("tests/fixtures/released").join(name),
            &folder.path("out"),
        );
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_gapless"));
        command.current_dir(&self.0).args(arguments.split(' '));
        command
    }

    /// Runs `gapless`, which must end with `status` and say `words`. Gives all that it said.
    #[track_caller]
    pub fn expect(&self, arguments: &str, status: i32, words: &str) -> String {
        assert_ends(self.command(arguments).output().unwrap(), status, words)
    }

    pub fn spawn(&self, arguments: &str) -> Running {
        let mut command = self.command(arguments);
        Running(
            command
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        )
    }

    /// Starts [`ENDLESS`] and waits for its first files.
    pub fn start_endless(&self, out: &str) -> Running {
        let running = self.spawn(&format!("{ENDLESS} --out {out}"));
        wait_until(|| self.path(out).join("summary.csv").exists());
        running
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    #[track_caller]
    pub fn edit(&self, name: &str, change: impl FnOnce(&str) -> String) {
        let text = self.read(name);
        let changed = change(&text);
        assert_ne!(changed, text);
        fs::write(self.path(name), changed).unwrap();
    }

    /// Changes the state in a checkpoint, and gives it a checksum that matches.
    pub fn forge(&self, out: &str, change: impl FnOnce(&mut Value)) {
        self.edit(&format!("{out}/checkpoint.json"), |text| {
            let mut stored = serde_json::from_str::<Value>(text).unwrap();
            let (format, mut state) = (stored["format"].take(), stored["state"].take());
            change(&mut state);
            let checksum = crc32fast::hash(state.to_string().as_bytes());
            format!(r#"{{"format": {format}, "crc32": "{checksum:08x}", "state": {state}}}"#)
        });
    }

    pub fn rows(&self, name: &str) -> Vec<Row> {
        let mut reader = csv::Reader::from_path(self.path(name)).unwrap();
        reader.deserialize().map(Result::unwrap).collect()
    }

    pub fn units_done(&self, out: &str) -> u64 {
        let summary = format!("{out}/summary.csv");
        let rows = self.path(&summary).exists().then(|| self.rows(&summary));
        rows.iter()
            .flatten()
            .map(|row| row["units_done"].parse::<u64>().unwrap())
            .sum()
    }

    /// The CSV files, the proofs and each unit's digest must be equal, timings aside.
    #[track_caller]
    pub fn assert_same_results(&self, one: &str, other: &str) {
        let results = |out: &str| {
            let mut summary = self.rows(&format!("{out}/summary.csv"));
            summary
                .iter_mut()
                .for_each(|row| drop(row.remove("cpu_seconds")));
            let findings =
                ["uncolorable", "undecided"].map(|name| self.read(&format!("{out}/{name}.csv")));
            let checkpoint: Value =
                serde_json::from_str(&self.read(&format!("{out}/checkpoint.json"))).unwrap();
            let splits = checkpoint["state"]["splits"].as_array().unwrap();
            let units: Vec<_> = splits.iter().map(|split| split["units"].clone()).collect();
            let proofs: BTreeMap<_, _> = (fs::read_dir(self.path(out).join("proofs"))
                .into_iter()
                .flatten())
            .map(Result::unwrap)
            .map(|file| {
                (
                    file.file_name(),
                    crc32fast::hash(&fs::read(file.path()).unwrap()),
                )
            })
            .collect();
            (summary, findings, proofs, units)
        };
        assert_eq!(results(one), results(other));
    }
}

#[track_caller]
pub fn assert_ends(output: Output, status: i32, words: &str) -> String {
    let said = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    assert_eq!(output.status.code(), Some(status), "{said}");
    assert!(said.contains(words), "{words:?} is not in:\n{said}");
    said
}

#[track_caller]
pub fn wait_until(mut ready: impl FnMut() -> bool) {
    let start = Instant::now();
    while !ready() {
        assert!(start.elapsed() < Duration::from_secs(120), "waited in vain");
        thread::sleep(Duration::from_millis(10));
    }
}

pub fn copy(from: &Path, to: &Path) {
    assert!(
        Command::new("cp")
            .arg("-R")
            .args([from, to])
            .status()
            .unwrap()
            .success()
    );
}

pub fn signal(running: &Running, name: &str) {
    let kill = format!("kill -{name} {}", running.0.id());
    assert!(
        Command::new("sh")
            .args(["-c", &kill])
            .status()
            .unwrap()
            .success()
    );
}
