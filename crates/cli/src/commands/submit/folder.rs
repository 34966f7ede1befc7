//! The folder `slurm` of a search: its job scripts, what the tasks go on from, and what is queued.

use std::path::{Path, PathBuf};

use gapless_driver::{
    Caller, Parameters,
    storing::{merge, survey},
};
use serde_json::{Value, json};

use crate::{failure::Failure, meter::say, shell::quoted};

/// Written only once Slurm has taken the jobs. It marks whose directory this is before they start.
const SUBMITTED: &str = "submitted.json";
const SETTINGS: [&str; 5] = ["gapless", "out", "search", "shards", "from"];

pub struct Folder<'a> {
    pub path: PathBuf,
    program: &'a Path,
    out: &'a Path,
    parameters: &'a Parameters,
    shards: u32,
    /// The tasks go on from the merge `start-N`, or for 0 from nothing.
    start: u64,
}

impl<'a> Folder<'a> {
    /// Makes `out` ready for this many shards, which go on from all the work that it holds.
    pub fn prepare(
        program: &'a Path,
        out: &'a Path,
        parameters: &'a Parameters,
        shards: u32,
    ) -> Result<Self, Failure> {
        let mut folder = Self {
            path: out.join("slurm"),
            program,
            out,
            parameters,
            shards,
            start: 0,
        };
        let marker = folder.path.join(SUBMITTED);
        let last =
            gapless_files::read(&marker).map_err(|error| Failure::unwritable(&marker, error))?;
        let last: Value = last
            .and_then(|bytes| serde_json::from_slice(&bytes).ok())
            .unwrap_or_default();
        if let Some(other) = last["search"]
            .as_str()
            .filter(|&other| other != parameters.arguments())
        {
            return Err(Failure::usage(format_args!(
                "`search {other}` was submitted here; choose another --out, or delete {} if its jobs are gone",
                marker.display()
            )));
        }
        folder.start = last["start"].as_u64().unwrap_or(0);
        folder.choose_start(last["shards"] == shards)?;
        folder.write_script("search.sh", include_str!("search.sh"))?;
        folder.write_script("finish.sh", include_str!("finish.sh"))?;
        Ok(folder)
    }

    /// The tasks start at different times, and must all divide the same units. So they go on from a
    /// merge of their own, which nothing changes later.
    fn choose_start(&mut self, has_same_shards: bool) -> Result<(), Failure> {
        let (caller, shards) = (Caller::with_flags(&say), self.out.join("shards"));
        let look = |paths: &[PathBuf], caller| survey(paths, self.parameters, caller);
        let is_search = ["checkpoint.json", "checkpoint.previous.json"]
            .map(|name| gapless_files::may_exist(&self.out.join(name)));
        let merged = is_search.contains(&true).then(|| self.out.to_owned());
        if merged.is_none() && self.out.join("run.json").exists() {
            return Err(Failure::usage(format_args!(
                "{} holds a run.json that is not from a search; choose another --out",
                self.out.display()
            )));
        }
        let of_tasks = Vec::from_iter([shards].into_iter().chain(self.start_path()));
        let all = look(
            &Vec::from_iter(of_tasks.iter().cloned().chain(merged)),
            caller,
        )?;
        if all.directories.is_empty() {
            self.start = 0;
            return Ok(());
        }
        if has_same_shards
            && self.start_path().is_none_or(|start| start.exists())
            && look(&of_tasks, Caller::new(&|_| ()))?.units_done >= all.units_done
        {
            return Ok(());
        }
        if let Some(running) = all.running {
            return Err(Failure::failed(format_args!(
                "a search is still running in {}. Stop its jobs with scancel, which loses nothing, \
                 before the work is shared out anew",
                running.display()
            )));
        }
        self.start += 1;
        let start = self.start_path().expect("it is not 0");
        merge(&all.directories, &start, caller)?;
        say(&format!(
            "the shards go on from {} units that are done",
            all.units_done
        ));
        Ok(())
    }

    fn start_path(&self) -> Option<PathBuf> {
        (self.start > 0).then(|| self.path.join(format!("start-{}", self.start)))
    }

    fn write_script(&self, name: &str, template: &str) -> Result<(), Failure> {
        let values = [
            quoted(text(self.program)?).into_owned(),
            quoted(text(self.out)?).into_owned(),
            format!("({})", self.parameters.arguments()),
            self.shards.to_string(),
            quoted(text(&self.start_path().unwrap_or_default())?).into_owned(),
        ];
        let settings = (SETTINGS.iter().zip(values)).map(|(name, value)| format!("{name}={value}"));
        let script = template.replace("source settings", &Vec::from_iter(settings).join("\n"));
        let path = self.path.join(name);
        let present =
            gapless_files::read(&path).map_err(|error| Failure::unwritable(&path, error))?;
        if present.is_some_and(|present| body(&String::from_utf8_lossy(&present)) != body(&script))
        {
            let kept = gapless_files::set_aside(&path, "edited");
            let kept = kept.map_err(|error| Failure::unwritable(&path, error))?;
            say(&format!(
                "warning: {name} differs from ours, and is kept as {}",
                kept.display()
            ));
        }
        self.write(&path, &script)
    }

    fn write(&self, path: &Path, text: &str) -> Result<(), Failure> {
        gapless_files::create_folder(&self.path)
            .and_then(|()| gapless_files::write(path, text.as_bytes(), None))
            .map(drop)
            .map_err(|error| Failure::unwritable(path, error))
    }

    pub fn mark_submitted(&self) -> Result<(), Failure> {
        let (path, search) = (self.path.join(SUBMITTED), self.parameters.arguments());
        let record = json!({"search": search, "shards": self.shards, "start": self.start});
        self.write(&path, &format!("{record}\n"))
    }
}

/// A script without its settings.
fn body(script: &str) -> Vec<&str> {
    let is_setting = |line: &str| {
        line.split_once('=')
            .is_some_and(|(name, _)| SETTINGS.contains(&name))
    };
    script.lines().filter(|line| !is_setting(line)).collect()
}

pub fn text(path: &Path) -> Result<&str, Failure> {
    path.to_str()
        .ok_or_else(|| Failure::usage(format_args!("the path {} is not UTF-8", path.display())))
}
