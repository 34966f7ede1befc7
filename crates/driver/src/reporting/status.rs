//! Describing searches, finished or not, without touching them.

use std::{fmt, path::PathBuf};

use gapless_generator::Shard;
use serde::Serialize;

use super::progress::Progress;
use crate::state::{Found, SplitState, State, Stored, pace::Pace};
use crate::storing::shards::{combine, describe_lacking, latest};
use crate::storing::{directory::read_all, lock};
use crate::words::{aligned, counted, percent, time_span};
use crate::{Caller, Parameters, SearchError, Statement, caller::Spelling};

/// How far some searches have come.
#[derive(Serialize)]
pub struct Status {
    searches: Vec<SearchStatus>,
}

/// One directory, or the shards of one search together.
#[derive(Serialize)]
struct SearchStatus {
    parameters: Parameters,
    /// Of `gapless search`, for the whole search.
    arguments: String,
    /// Whether one directory holds the whole search, finished and audited.
    is_complete: bool,
    directories: Vec<DirectoryStatus>,
    /// The shards that are missing or unfinished, in words.
    lacking: Vec<String>,
    /// A failed audit, or why the shards do not fit together. Then there may be no `progress`.
    fault: Option<String>,
    progress: Option<Progress>,
    splits: Vec<SplitStatus>,
    uncolorable: Vec<String>,
    undecided: Vec<String>,
    none_within: usize,
    /// Once all is done.
    statement: Option<Statement>,
}

#[derive(Serialize)]
struct DirectoryStatus {
    path: String,
    shard: String,
    state: &'static str,
    progress: Progress,
}

#[derive(Serialize)]
struct SplitStatus {
    split: String,
    units: usize,
    units_done: usize,
    uncolorable: usize,
    undecided: usize,
    cpu_seconds: f64,
}

/// Looks at the searches at or below `paths`.
pub fn status(paths: &[PathBuf], caller: Caller) -> Result<Status, SearchError> {
    let (parts, mut groups) = (read_all(paths, caller.notify)?, Vec::<Vec<Stored>>::new());
    let search = |part: &Stored| part.state.parameters.unsharded();
    let mut sharded: Vec<_> = (parts.iter())
        .filter(|part| part.state.parameters.shard != Shard::WHOLE)
        .map(search)
        .collect();
    sharded.dedup();
    // An unfinished merge belongs with the shards that it came from, or that go on from it.
    let is_piece = |part: &Stored| !part.state.is_finished() && sharded.contains(&search(part));
    for part in parts {
        let belongs =
            |first: &Stored| is_piece(first) && is_piece(&part) && search(first) == search(&part);
        match groups.iter_mut().find(|group| belongs(&group[0])) {
            Some(group) => group.push(part),
            None => groups.push(vec![part]),
        }
    }
    let searches = groups
        .iter()
        .map(|group| SearchStatus::of(group, caller.spelling));
    Ok(Status {
        searches: searches.collect(),
    })
}

impl SearchStatus {
    fn of(parts: &[Stored], spelling: Spelling) -> Self {
        let joined = (parts.len() > 1)
            .then(|| combine(parts, spelling))
            .transpose();
        let mut joined = joined.map(|joined| joined.map(|(whole, _)| whole));
        let mut lacking = Vec::new();
        if let Ok(Some(whole)) = &mut joined {
            whole.pace = Some(pace_together(parts));
            lacking = describe_lacking(whole, parts);
        }
        let state = (joined.as_ref()).map(|whole| whole.as_ref().unwrap_or(&parts[0].state));
        let fault = state.map_or_else(
            |error| Some(error.to_string()),
            |state| state.audit().err().map(|error| error.to_string()),
        );
        let (state, parameters) = (
            state.ok(),
            &latest(parts).unwrap_or(&parts[0].state).parameters,
        );
        let progress = state.map(Progress::of);
        let is_done = fault.is_none() && progress.as_ref().is_some_and(|all| all.split.is_none());
        let splits = || state.into_iter().flat_map(|state| &state.splits);
        let found = |kind| {
            splits()
                .flat_map(|split| split.found(kind))
                .map(str::to_owned)
                .collect()
        };
        Self {
            parameters: parameters.clone(),
            arguments: parameters.unsharded().arguments(),
            is_complete: is_done && parameters.shard == Shard::WHOLE,
            directories: parts.iter().map(DirectoryStatus::of).collect(),
            lacking,
            fault,
            progress,
            splits: state.map_or(Vec::new(), SplitStatus::all_of),
            uncolorable: found(Found::Uncolorable),
            undecided: found(Found::Undecided),
            none_within: splits().flat_map(SplitState::none_within).count(),
            statement: is_done.then(|| Statement::of(state)),
        }
    }

    fn write_table(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let [DirectoryStatus { path, state, .. }] = &self.directories[..] {
            let rows = self.splits.iter().map(|split| {
                [
                    split.split.clone(),
                    format!("{}/{}", split.units_done, split.units),
                    split.uncolorable.to_string(),
                    split.undecided.to_string(),
                    time_span(split.cpu_seconds),
                ]
            });
            let table = aligned(
                ["split", "units", "uncolorable", "undecided", "CPU time"],
                rows,
            );
            return writeln!(
                f,
                "{path}: search {}, {state}\n{table}",
                self.parameters.arguments()
            );
        }
        let rows = self.directories.iter().map(|shard| {
            [
                shard.path.clone(),
                shard.shard.clone(),
                shard.state.to_owned(),
                percent(shard.progress.share()),
                shard.progress.uncolorable.to_string(),
                shard.progress.undecided.to_string(),
                (shard.progress.seconds_left()).map_or("?".to_owned(), time_span),
            ]
        });
        let header = "directory,shard,state,done,uncolorable,undecided,time left".split(',');
        let (count, table) = (self.parameters.shard.count(), aligned(header, rows));
        writeln!(f, "search {} in {count} shards\n{table}", self.arguments)?;
        (self.lacking.iter()).try_for_each(|line| writeln!(f, "{line}"))
    }

    fn write_totals(&self, progress: &Progress, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const SHOWN: usize = 10;
        let beyond = (self.parameters.max_colors).map_or(String::new(), |limit| {
            format!(
                ", {} with no coloring within {}",
                self.none_within,
                counted(limit, "color")
            )
        });
        writeln!(
            f,
            "{} done in {} of CPU time: {} uncolorable, {} undecided{beyond}",
            percent(progress.share()),
            time_span(progress.cpu_seconds),
            progress.uncolorable,
            progress.undecided
        )?;
        for (label, graphs) in [
            ("uncolorable", &self.uncolorable),
            ("undecided", &self.undecided),
        ] {
            (graphs.iter().take(SHOWN)).try_for_each(|graph| writeln!(f, "  {label}: {graph}"))?;
            if graphs.len() > SHOWN {
                writeln!(f, "  and more in {label}.csv")?;
            }
        }
        Ok(())
    }
}

impl DirectoryStatus {
    fn of(Stored { directory, state }: &Stored) -> Self {
        let progress = Progress::of(state);
        Self {
            path: directory.display().to_string(),
            shard: state.parameters.shard.to_string(),
            state: match progress.split.map(|_| lock::is_held(directory)) {
                None => "finished",
                Some(Some(true)) => "running",
                Some(Some(false)) => "stopped",
                Some(None) => "unfinished",
            },
            progress,
        }
    }
}

impl SplitStatus {
    fn all_of(state: &State) -> Vec<Self> {
        // A class may be empty in most splits.
        let is_shown = |split: &SplitState| split.units.units() > 0 || split.weight.is_none();
        let splits = state.owned().filter(|(split, _)| is_shown(split));
        let rows = splits.map(|(split, owned)| {
            let (units, units_done) = split.count_among(owned);
            Self {
                split: split.parts.to_string(),
                units,
                units_done,
                uncolorable: split.found(Found::Uncolorable).count(),
                undecided: split.found(Found::Undecided).count(),
                cpu_seconds: split.cpu_seconds,
            }
        });
        rows.collect()
    }
}

/// That of the parts that are running, or of one core if none is.
fn pace_together(parts: &[Stored]) -> Pace {
    let mut together = Pace::default();
    for Stored { directory, state } in parts {
        let progress = Progress::of(state);
        if progress.split.is_some() && lock::is_held(directory) != Some(false) {
            together.cores += progress.cores;
        }
        for (pace, index) in state.pace.iter().cycle().zip(0..state.splits.len()) {
            together.add(index, pace.of(index));
        }
    }
    if together.cores == 0.0 {
        together.cores = 1.0;
    }
    together
}

impl fmt::Display for Status {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, search) in self.searches.iter().enumerate() {
            f.write_str(if index > 0 { "\n" } else { "" })?;
            search.write_table(f)?;
            (search.progress.iter()).try_for_each(|progress| search.write_totals(progress, f))?;
            let forecast =
                (search.progress.as_ref()).and_then(|all| Some((all.seconds_left()?, all.cores)));
            match (&search.fault, &search.statement, forecast) {
                (Some(fault), ..) => writeln!(f, "{fault}"),
                (_, Some(statement), _) => writeln!(f, "{}", statement.to_string().trim_end()),
                (.., None) => writeln!(f, "time left: not known yet"),
                (.., Some((left, cores))) => writeln!(
                    f,
                    "time left: about {} on {cores:.1} cores ({} of CPU time)",
                    time_span(left),
                    time_span(left * cores)
                ),
            }?;
        }
        Ok(())
    }
}
