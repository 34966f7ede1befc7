//! Describing searches, finished or not, without touching them.

use std::{fmt, path::PathBuf};

use gapless_generator::Shard;
use serde::Serialize;

use super::progress::Progress;
use crate::state::{Found, SplitState, Stored, pace::Pace};
use crate::storing::shards::{combine, describe_lacking, latest};
use crate::storing::{directory::read_all, lock};
use crate::words::{aligned, findings, percent, time_span};
use crate::{Caller, Parameters, SearchError, Statement};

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
    uncolorable: Vec<String>,
    undecided: Vec<String>,
    none_within: Option<usize>,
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

/// Looks at the searches at or below `paths`.
pub fn status(paths: &[PathBuf], caller: Caller) -> Result<Status, SearchError> {
    let (parts, mut groups) = (read_all(paths, caller.notify)?, Vec::<Vec<Stored>>::new());
    let search = |part: &Stored| part.state.parameters.unsharded();
    let is_shard = |part: &&Stored| part.state.parameters.shard != Shard::WHOLE;
    let mut sharded = Vec::from_iter(parts.iter().filter(is_shard).map(search));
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
    let searches = Vec::from_iter(groups.iter().map(|group| of_search(group, caller)));
    Ok(Status { searches })
}

fn of_search(parts: &[Stored], caller: Caller) -> SearchStatus {
    let (mut lacking, mut whole) = (Vec::new(), None);
    let state = match parts {
        [only] => Ok(&only.state),
        _ => combine(parts, caller.spelling).map(|(mut joined, _)| {
            joined.pace = Some(pace_together(parts));
            lacking = describe_lacking(&joined, parts);
            &*whole.insert(joined)
        }),
    };
    let (state, fault) = match state {
        Ok(state) => (Some(state), state.audit().err()),
        Err(mismatch) => (None, Some(mismatch)),
    };
    let parameters = &latest(parts).unwrap_or(&parts[0].state).parameters;
    let progress = state.map(Progress::of);
    let is_done = fault.is_none() && progress.as_ref().is_some_and(|all| all.split.is_none());
    let splits = state.map_or(&[][..], |state| &state.splits).iter();
    let found = |kind| splits.clone().flat_map(move |split| split.found(kind));
    SearchStatus {
        parameters: parameters.clone(),
        arguments: parameters.unsharded().arguments(),
        is_complete: is_done && parameters.shard == Shard::WHOLE,
        directories: parts.iter().map(of_directory).collect(),
        lacking,
        fault: fault.map(|error| error.to_string()),
        progress,
        uncolorable: found(Found::Uncolorable).map(str::to_owned).collect(),
        undecided: found(Found::Undecided).map(str::to_owned).collect(),
        none_within: (parameters.max_colors)
            .map(|_| splits.flat_map(SplitState::none_within).count()),
        statement: is_done.then(|| Statement::of(state)),
    }
}

fn of_directory(Stored { directory, state }: &Stored) -> DirectoryStatus {
    let progress = Progress::of(state);
    DirectoryStatus {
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
        let text = |search: &SearchStatus| [search.table(), search.totals()].concat().join("\n");
        let texts = Vec::from_iter(self.searches.iter().map(text));
        writeln!(f, "{}", texts.join("\n\n"))
    }
}

impl SearchStatus {
    fn table(&self) -> Vec<String> {
        if let [only] = &self.directories[..] {
            let (path, arguments, state) = (&only.path, self.parameters.arguments(), only.state);
            let rows = only.progress.splits.iter().map(|split| {
                [
                    split.split.clone(),
                    format!("{}/{}", split.units_done, split.units),
                    split.uncolorable.to_string(),
                    split.undecided.to_string(),
                    time_span(split.cpu_seconds),
                ]
            });
            let header = ["split", "units", "uncolorable", "undecided", "CPU time"];
            return vec![
                format!("{path}: search {arguments}, {state}"),
                aligned(header, rows),
            ];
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
        let count = self.parameters.shard.count();
        let title = format!("search {} in {count} shards", self.arguments);
        [&[title, aligned(header, rows)], &self.lacking[..]].concat()
    }

    fn totals(&self) -> Vec<String> {
        const SHOWN: usize = 10;
        let Some(progress) = &self.progress else {
            return Vec::from_iter(self.fault.clone());
        };
        let (done, spent) = (percent(progress.share()), time_span(progress.cpu_seconds));
        let (beyond, limit) = (self.none_within.unwrap_or(0), self.parameters.max_colors);
        let found = findings(progress.uncolorable, progress.undecided, beyond, limit);
        let mut lines = vec![format!("{done} done in {spent} of CPU time: {found}")];
        let lists = [&self.uncolorable, &self.undecided];
        for (label, graphs) in ["uncolorable", "undecided"].into_iter().zip(lists) {
            lines.extend((graphs.iter().take(SHOWN)).map(|graph| format!("  {label}: {graph}")));
            lines.extend((graphs.len() > SHOWN).then(|| format!("  and more in {label}.csv")));
        }
        lines.push(
            match (&self.fault, &self.statement, progress.seconds_left()) {
                (Some(fault), ..) => fault.clone(),
                (_, Some(statement), _) => statement.to_string().trim_end().to_owned(),
                (.., None) => "time left: not known yet".to_owned(),
                (.., Some(left)) => format!(
                    "time left: about {} on {:.1} cores ({} of CPU time)",
                    time_span(left),
                    progress.cores,
                    time_span(left * progress.cores)
                ),
            },
        );
        lines
    }
}
