//! Putting the parts of one search together, in memory.

use std::{collections::BTreeSet, time::Instant};

use gapless_generator::Shard;
use rayon::{ThreadPool, prelude::*};

use crate::state::provenance::{Run, Setup};
use crate::state::union::{self, Entry};
use crate::state::{SplitState, State, Stored};
use crate::words::{counted, ranges, time_span};
use crate::{Backend, Caller, ErrorKind, SearchError, Work, caller::Spelling};

/// The unsharded search that has done all that the parts have done. There is at least one part.
/// No `pool` means the current one.
pub fn join(
    parts: &[Stored],
    pool: Option<&ThreadPool>,
    caller: Caller,
) -> Result<State, SearchError> {
    let (mut whole, stranded) = combine(parts, caller.spelling)?;
    if stranded.iter().any(|units| !units.is_empty()) {
        announce(&whole, &stranded, caller);
        match pool {
            Some(pool) => pool.install(|| redo(&mut whole, stranded))?,
            None => redo(&mut whole, stranded)?,
        }
    }
    whole.audit()?;
    Ok(whole)
}

/// [`join`] without searching. For each split it also gives the units that it had to leave out.
pub fn combine(
    parts: &[Stored],
    spelling: Spelling,
) -> Result<(State, Vec<Vec<usize>>), SearchError> {
    check_match(parts, spelling)?;
    let unite = |index: usize| {
        let splits = parts
            .iter()
            .map(|stored| (stored, &stored.state.splits[index]));
        let entries = Vec::from_iter(splits.map(|(stored, split)| Entry { stored, split }));
        let (mut split, stranded) = union::of(&entries)?;
        split.units.inherit(None);
        Ok((split, stranded))
    };
    let first = &parts[0].state;
    let (splits, stranded) = (0..first.splits.len())
        .map(unite)
        .collect::<Result<_, SearchError>>()?;
    let mut whole = State::new(first.parameters.unsharded(), splits);
    let runs = (parts.iter()).map(|part| (&part.state.runs[..], part.state.parameters.shard));
    whole.runs = Run::join(runs, Shard::WHOLE);
    Ok((whole, stranded))
}

fn announce(whole: &State, units: &[Vec<usize>], caller: Caller) {
    let cost = |(split, units): (&SplitState, &Vec<usize>)| {
        split.cpu_seconds / split.units.count_done().max(1) as f64 * units.len() as f64
    };
    (caller.notify)(&format!(
        "doing {} again, in about {} of CPU time: the directories overlap, and have only the sum \
         of their counts",
        counted(units.iter().map(Vec::len).sum::<usize>() as u128, "unit"),
        time_span(whole.splits.iter().zip(units).map(cost).sum())
    ));
}

/// Does units again, on the current rayon pool, to learn what each of them counted.
fn redo(whole: &mut State, units: Vec<Vec<usize>>) -> Result<(), SearchError> {
    let start = Instant::now();
    for (split, units) in whole.splits.iter_mut().zip(units) {
        if units.is_empty() {
            continue;
        }
        let work = Work::new(&whole.parameters, split.parts, None);
        split.must_have_plan_of(&work)?;
        let reports: Vec<_> = units
            .par_iter()
            .map(|&unit| work.run_to_end(unit))
            .collect();
        for (unit, report) in units.into_iter().zip(reports) {
            split.record(unit, report?);
        }
    }
    let setup = Setup::here(Backend::best(), rayon::current_num_threads());
    Run::start(&mut whole.runs, setup, Shard::WHOLE);
    whole.add_wall_time(start.elapsed());
    Ok(())
}

/// Refuses parts of different searches, and those whose unit numbers mean different things.
pub fn check_match(parts: &[Stored], spelling: Spelling) -> Result<(), SearchError> {
    let model = &parts[0];
    let mut differences: Vec<_> = (parts.iter())
        .filter_map(|part| {
            let [ours, theirs] = [part, model].map(|part| part.state.parameters.unsharded());
            Some((part, model, ours.difference(&theirs, spelling)?))
        })
        .collect();
    for index in 0..model.state.splits.len() {
        if !differences.is_empty() {
            break;
        }
        let is_begun = |part: &&Stored| part.state.splits[index].units.count_done() > 0;
        let mut begun = parts.iter().filter(is_begun);
        let Some(model) = begun.next() else { continue };
        let split = &model.state.splits[index];
        let why = format!(
            "an incompatible version divided split {} into other units",
            split.parts
        );
        let others = begun.filter(|part| !part.state.splits[index].has_plan_of(split));
        differences.extend(others.map(|part| (part, model, why.clone())));
    }
    let lines = differences.into_iter().map(|(part, model, why)| {
        format!(
            "mismatched shards: {} differs from {}: {why}",
            part.name(),
            model.name()
        )
    });
    match lines.collect::<Vec<_>>().join("\n") {
        message if message.is_empty() => Ok(()),
        message => Err(SearchError::new(ErrorKind::MismatchedShards, message)),
    }
}

/// One of the shards that were dealt last, if any part is a shard.
pub fn latest(parts: &[Stored]) -> Option<&State> {
    let states = parts.iter().map(|part| &part.state);
    (states.filter(|state| state.parameters.shard != Shard::WHOLE)).max_by_key(|state| deal(state))
}

/// The same for shards that were dealt together, and as a rule greater for later ones.
fn deal(state: &State) -> (usize, u64) {
    (state.units_inherited(), state.parameters.shard.count())
}

/// Names those of the latest shards whose units `whole` lacks.
pub fn describe_lacking(whole: &State, parts: &[Stored]) -> Vec<String> {
    let Some(latest) = latest(parts) else {
        return Vec::new();
    };
    let count = latest.parameters.shard.count();
    let given: BTreeSet<_> = (parts
        .iter()
        .filter(|part| deal(&part.state) == deal(latest)))
    .map(|part| part.state.parameters.shard.index())
    .collect();
    let mut lacking = BTreeSet::new();
    for ((split, units), whole) in latest.numbered().zip(&whole.splits) {
        let is_missing = |unit| !split.has_plan_of(whole) || whole.units.get(unit).is_none();
        let missing = units.filter(|&(_, unit)| is_missing(unit));
        lacking.extend(missing.map(|(number, _)| number % count));
    }
    let lists = [
        ("missing", &lacking - &given),
        ("unfinished", &lacking & &given),
    ];
    let lines = lists
        .into_iter()
        .filter(|(_, list)| !list.is_empty())
        .map(|(what, list)| {
            let indices: Vec<_> = list.into_iter().map(|index| index as usize).collect();
            match indices[..] {
                [index] => format!("{what} shard: {index}/{count}"),
                _ => format!("{what} shards of {count}: {}", ranges(&indices)),
            }
        });
    lines.collect()
}
