//! Describing searches, finished or not, without touching them.

use std::path::PathBuf;

use gapless_generator::Shard;

use crate::{
    Caller, Progress, SearchError, Spelling, Statement,
    claim::{
        pace::Pace,
        state::{Found, SplitState, State},
    },
    storing::{
        lock,
        parts::{Part, read_parts},
        shards::{combine, describe_lacking, latest},
    },
    words::{aligned, counted, percent, time_span},
};

/// A report on the searches at or below `paths`. The shards of one search are shown together.
pub fn status(paths: &[PathBuf], caller: Caller) -> Result<String, SearchError> {
    let Caller { notify, spelling } = caller;
    let (parts, mut groups) = (read_parts(paths, notify)?, Vec::<Vec<Part>>::new());
    let search = |part: &Part| part.state.parameters.unsharded();
    let mut sharded: Vec<_> = (parts.iter())
        .filter(|part| part.state.parameters.shard != Shard::WHOLE)
        .map(search)
        .collect();
    sharded.dedup();
    // An unfinished merge belongs with the shards that it came from, or that go on from it.
    let is_piece = |part: &Part| !part.state.is_finished() && sharded.contains(&search(part));
    for part in parts {
        let belongs =
            |first: &Part| is_piece(first) && is_piece(&part) && search(first) == search(&part);
        match groups.iter_mut().find(|group| belongs(&group[0])) {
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
    let splits = state.owned();
    // A class may be empty in most splits.
    let splits = splits.filter(|(split, _)| split.units.units() > 0 || split.weight.is_none());
    let rows = splits.map(|(split, owned)| {
        let (units, done) = split.count_among(owned);
        [
            split.parts.to_string(),
            format!("{done}/{units}"),
            split.found(Found::Uncolorable).count().to_string(),
            split.found(Found::Undecided).count().to_string(),
            time_span(split.cpu_seconds),
        ]
    });
    let table = aligned(
        ["split", "units", "uncolorable", "undecided", "CPU time"],
        rows,
    );
    [vec![title, table], totals(state)].concat()
}

fn describe_shards(parts: &[Part], spelling: Spelling) -> Vec<String> {
    let parameters = &latest(parts).expect("a group has a shard").parameters;
    let title = format!(
        "search {} in {} shards",
        parameters.unsharded().spelled(spelling),
        parameters.shard.count()
    );
    let rows = parts.iter().map(|part| {
        let progress = Progress::of(&part.state);
        let left = progress.seconds_left().map(time_span);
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
        Ok((mut whole, _)) => {
            whole.pace = Some(pace_together(parts));
            lines.extend(describe_lacking(&whole, parts));
            lines.extend(totals(&whole));
        }
        Err(error) => lines.push(error.to_string()),
    }
    lines
}

/// That of the parts that are running, or of one core if none is.
fn pace_together(parts: &[Part]) -> Pace {
    let mut together = Pace::default();
    for Part { directory, state } in parts {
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

fn totals(state: &State) -> Vec<String> {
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
        match (state.audit(), progress.split, progress.seconds_left()) {
            (Err(fault), ..) => fault.to_string(),
            (_, None, _) => Statement::of([state]).to_string().trim_end().to_owned(),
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

fn activity(part: &Part) -> &'static str {
    if Progress::of(&part.state).split.is_none() {
        return "finished";
    }
    match lock::is_held(&part.directory) {
        Some(true) => "running",
        Some(false) => "stopped",
        None => "unfinished",
    }
}
