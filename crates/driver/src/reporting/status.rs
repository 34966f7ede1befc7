//! Describing searches, finished or not, without touching them.

use std::path::PathBuf;

use gapless_generator::Shard;

use crate::{
    Caller, Progress, SearchError, Spelling, Statement,
    claim::state::{Found, SplitState, State},
    storing::{
        lock,
        shards::{Part, combine, describe_lacking, read_parts},
    },
    words::{aligned, counted, percent, time_span},
};

/// A report on the searches at or below `paths`. The shards of one search are shown together.
pub fn status(paths: &[PathBuf], caller: Caller) -> Result<String, SearchError> {
    let Caller { notify, spelling } = caller;
    let mut groups: Vec<Vec<Part>> = Vec::new();
    for part in read_parts(paths, notify)? {
        let key = |part: &Part| {
            (
                part.state.parameters.unsharded(),
                part.state.parameters.shard.count(),
            )
        };
        let siblings = groups.iter_mut().find(|group| key(&group[0]) == key(&part));
        match siblings.filter(|_| part.state.parameters.shard != Shard::WHOLE) {
            Some(group) => group.push(part),
            None => groups.push(vec![part]),
        }
    }
    let reports = groups.iter().map(|group| match &group[..] {
        [part] => describe_search(part, spelling),
        shards => describe_shards(shards, spelling),
    });
    Ok(reports
        .map(|lines| lines.join("\n") + "\n")
        .collect::<Vec<_>>()
        .join("\n"))
}

fn describe_search(part: &Part, spelling: Spelling) -> Vec<String> {
    let state = &part.state;
    let title = format!(
        "{}: search {}, {}",
        part.directory.display(),
        state.parameters.spelled(spelling),
        activity(part)
    );
    let splits = state.dealt(state.parameters.shard);
    // A class may be empty in most splits.
    let splits = splits.filter(|(split, _)| split.units.units() > 0 || split.weight.is_none());
    let rows = splits.map(|(split, owned)| {
        [
            split.parts.to_string(),
            format!("{}/{}", split.units.count_done(), owned.count()),
            split.found(Found::Uncolorable).count().to_string(),
            split.found(Found::Undecided).count().to_string(),
            time_span(split.cpu_seconds),
        ]
    });
    let table = aligned(
        ["split", "units", "uncolorable", "undecided", "CPU time"],
        rows,
    );
    [vec![title, table], totals(state, threads(part))].concat()
}

fn describe_shards(parts: &[Part], spelling: Spelling) -> Vec<String> {
    let parameters = &parts[0].state.parameters;
    let title = format!(
        "search {} in {} shards",
        parameters.unsharded().spelled(spelling),
        parameters.shard.count()
    );
    let rows = parts.iter().map(|part| {
        let progress = Progress::of(&part.state);
        let left = progress
            .cpu_seconds_left
            .map(|left| time_span(left / threads(part) as f64));
        [
            part.directory.display().to_string(),
            part.state.parameters.shard.to_string(),
            activity(part).to_owned(),
            percent(progress.share()),
            progress.uncolorable.to_string(),
            progress.undecided.to_string(),
            left.unwrap_or("?".to_owned()),
        ]
    });
    let header = [
        "directory",
        "shard",
        "state",
        "done",
        "uncolorable",
        "undecided",
        "time left",
    ];
    let mut lines = vec![title, aligned(header, rows)];
    match combine(parts, spelling) {
        Ok(whole) => {
            let running = parts.iter().filter(|part| lock::is_held(&part.directory));
            lines.extend(describe_lacking(&whole, parts));
            lines.extend(totals(&whole, running.map(threads).sum::<usize>().max(1)));
        }
        Err(error) => lines.push(error.to_string()),
    }
    lines
}

fn totals(state: &State, threads: usize) -> Vec<String> {
    let progress = Progress::of(state);
    let mut lines = vec![format!(
        "{} done in {} of CPU time: {} uncolorable, {} undecided",
        percent(progress.share()),
        time_span(progress.cpu_seconds),
        progress.uncolorable,
        progress.undecided
    )];
    if let Some(limit) = state.parameters.max_colors {
        let splits = state.splits.iter();
        let count = splits.flat_map(SplitState::none_within).count();
        lines[0] += &format!(
            ", {count} with no coloring within {}",
            counted(limit.into(), "color")
        );
    }
    for (label, kind) in [
        ("uncolorable", Found::Uncolorable),
        ("undecided", Found::Undecided),
    ] {
        const SHOWN: usize = 10;
        lines.extend(
            state
                .found(kind)
                .take(SHOWN)
                .map(|graph| format!("  {label}: {graph}")),
        );
        lines.extend(
            state
                .found(kind)
                .nth(SHOWN)
                .map(|_| format!("  and more in {label}.csv")),
        );
    }
    lines.push(
        match (state.audit(), progress.split, progress.cpu_seconds_left) {
            (Err(fault), ..) => fault.to_string(),
            (_, None, _) => Statement::of([state]).to_string().trim_end().to_owned(),
            (.., None) => "time left: not known yet".to_owned(),
            (.., Some(left)) => format!(
                "time left: about {} on {} ({} of CPU time)",
                time_span(left / threads as f64),
                counted(threads as u128, "thread"),
                time_span(left)
            ),
        },
    );
    lines
}

fn activity(part: &Part) -> &'static str {
    if Progress::of(&part.state).split.is_none() {
        "finished"
    } else if lock::is_held(&part.directory) {
        "running"
    } else {
        "stopped"
    }
}

/// Of the latest run.
fn threads(part: &Part) -> usize {
    part.state.runs.last().map_or(1, |run| run.setup.threads)
}
