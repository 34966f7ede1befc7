//! The programs that benchmarks run.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, io, time::Instant};

use serde_json::Value;

use crate::Result;
use crate::usage::{Usage, wait_for};

/// A program's file. Its methods take arguments with spaces between them, and then perhaps a path.
pub struct Program(pub PathBuf);

/// What a search took, in seconds.
pub struct SearchTimes {
    /// On the clock.
    pub wall: f64,
    /// The CPU time of the whole process.
    pub cpu: f64,
    /// That of the work units alone.
    pub units: f64,
}

impl Program {
    /// The first of `names` that is on the `PATH`.
    pub fn find(names: &[&str]) -> Result<Self> {
        let path = env::var_os("PATH").unwrap_or_default();
        let places = |name| env::split_paths(&path).map(move |folder| folder.join(name));
        let found = names.iter().flat_map(places).find(|file| file.is_file());
        Ok(Self(
            found.ok_or(format!("{} is not on the PATH", names[0]))?,
        ))
    }

    /// nauty's generator of bipartite graphs, under its own name or Debian's.
    pub fn genbg() -> Result<Self> {
        Self::find(&["genbg", "nauty-genbg"])
    }

    /// `$GAPLESS` if it is set, or else a fresh release build, so that a benchmark never measures an
    /// old program.
    pub fn gapless() -> Result<Self> {
        if let Some(program) = env::var_os("GAPLESS") {
            return Ok(Self(program.into()));
        }
        Self(env!("CARGO").into()).run("build --release --package gapless", None)?;
        // A benchmark is `<target>/<profile>/<name>`.
        Ok(Self(
            env::current_exe()?.with_file_name("../release/gapless"),
        ))
    }

    /// A fresh build of the checker in Lean.
    pub fn checker() -> Result<Self> {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
        Self(root.join("scripts/prove.sh")).run("--build", None)?;
        Ok(Self(root.join("proof/.lake/build/bin/check")))
    }

    /// A command that is not started yet.
    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(&self.0);
        command.args(arguments.split(' '));
        command
    }

    /// Runs it, which must succeed, and gives its standard output and error as one text.
    pub fn run(&self, arguments: &str, path: Option<&Path>) -> Result<(String, Usage)> {
        let (reader, writer) = io::pipe()?;
        // The command holds the pipe's writing ends, and is dropped so that the reading can end.
        let child = (self.command(arguments).args(path).stdin(Stdio::null()))
            .stdout(writer.try_clone()?)
            .stderr(writer)
            .spawn()?;
        let text = io::read_to_string(reader)?;
        match wait_for(child)? {
            (status, usage) if status.success() => Ok((text, usage)),
            (status, _) => Err(format!("{:?} {arguments}: {status}\n{text}", self.0).into()),
        }
    }

    /// For a run that ends by printing a count: that, and its CPU seconds.
    pub fn count(&self, arguments: &str) -> Result<(u64, f64)> {
        let (text, usage) = self.run(arguments, None)?;
        let mut words = text.lines().last().unwrap_or_default().split_whitespace();
        let count = words.find_map(|word| word.parse().ok());
        Ok((
            count.ok_or(format!("no count in {text:?}"))?,
            usage.cpu_seconds,
        ))
    }

    /// The number at `pointer` in a report of `gapless`.
    pub fn figure(&self, arguments: &str, path: Option<&Path>, pointer: &str) -> Result<f64> {
        let (text, _) = self.run(&format!("{arguments} --format json"), path)?;
        let report: Value = serde_json::from_str(text.lines().last().unwrap_or_default())?;
        Ok((report.pointer(pointer).and_then(Value::as_f64)).ok_or(pointer)?)
    }

    /// Has `gapless` search into a temporary folder.
    pub fn search(&self, arguments: &str) -> Result<SearchTimes> {
        let (out, start) = (tempfile::tempdir()?, Instant::now());
        let (_, usage) = self.run(&format!("search {arguments} --out"), Some(out.path()))?;
        Ok(SearchTimes {
            wall: start.elapsed().as_secs_f64(),
            cpu: usage.cpu_seconds,
            units: self.figure(
                "status",
                Some(out.path()),
                "/searches/0/progress/cpu_seconds",
            )?,
        })
    }
}
