//! The half of `gapless verify` that rechecks the output of `color`.

use std::{path::Path, time::Duration};

use gapless_formats::Record;
use gapless_graph::{Graph, check_coloring};
use gapless_solver::{Decider, Options, RefuteError, Verdict, color, refute_again};

use crate::{failure::Failure, input::Graphs};

/// How long the exact solver gets on a graph that took CaDiCaL to refute.
const SECOND_OPINION: Duration = Duration::from_secs(60);
const FAULTS_SHOWN: usize = 20;

/// What a row that holds up has shown.
#[derive(Clone, Copy)]
enum Confirmed {
    Colorable,
    Refuted,
    RefutedWithin,
    RefutedBySat,
}

const CONFIRMATIONS: [&str; 4] = [
    "colorable: the checker accepts each coloring",
    "uncolorable: each is refuted again, without a SAT solver",
    "with no coloring within their limit: each is refuted again, without a SAT solver",
    "refuted again by CaDiCaL alone: check their proofs (color --proofs) with an outside checker",
];

/// Gives the report on a file whose rows all hold.
pub fn check(path: &Path) -> Result<String, Failure> {
    let name = path.display();
    let mut counts = [0; CONFIRMATIONS.len()];
    let (mut shown, mut faults) = (Vec::new(), 0);
    for record in Graphs::open(path)? {
        let record = record?;
        let Some(verdict) = record.field("verdict") else {
            let message =
                "has no verdict column; give the output of `color`, or a search's directory";
            return Err(Failure::usage(format_args!("{name} {message}")));
        };
        match check_row(&record, verdict) {
            Ok(confirmed) => counts[confirmed as usize] += 1,
            Err(fault) => {
                faults += 1;
                shown.extend(
                    (faults <= FAULTS_SHOWN).then(|| format!("\n  line {}: {fault}", record.line)),
                );
            }
        }
    }
    let rows = faults + counts.iter().sum::<usize>();
    if rows == 0 {
        return Err(Failure::failed(format_args!(
            "{name} has no rows to verify"
        )));
    } else if faults > 0 {
        let more = if faults > FAULTS_SHOWN { "\n  ..." } else { "" };
        let shown = shown.concat();
        return Err(Failure::failed(format_args!(
            "{name}: {faults} of {rows} rows fail{shown}{more}"
        )));
    }
    let mut report = format!("Verified every row, {rows} in all.\n");
    for (count, confirmed) in counts.iter().zip(CONFIRMATIONS) {
        report.extend((*count > 0).then(|| format!("  {count} {confirmed}\n")));
    }
    Ok(report
        + "This proves the verdicts of the graphs listed, and nothing about any other graph.\n")
}

fn check_row(record: &Record, verdict: &str) -> Result<Confirmed, String> {
    let colors = record
        .colors()
        .map_err(|_| "the colors are not all whole numbers from 1 up")?;
    let max_colors = verdict
        .strip_prefix("none-within-")
        .and_then(|limit| limit.parse().ok());
    match verdict {
        "colorable" => check_colors(&record.graph, &colors),
        "undecided" => Err("the graph is undecided, so the file is not complete".into()),
        _ if verdict != "uncolorable" && max_colors.is_none() => {
            Err(format!("{verdict:?} is not a verdict"))
        }
        _ => match refute(&record.graph, max_colors) {
            Err(error) => Err(format!("the verdict is {verdict}, but {error}")),
            Ok(_) if !colors.is_empty() => {
                Err(format!("the verdict is {verdict}, but the row has colors"))
            }
            Ok(Decider::Sat) => Ok(Confirmed::RefutedBySat),
            Ok(_) if max_colors.is_some() => Ok(Confirmed::RefutedWithin),
            Ok(_) => Ok(Confirmed::Refuted),
        },
    }
}

fn check_colors(graph: &Graph, colors: &[u32]) -> Result<Confirmed, String> {
    check_coloring(graph, colors)
        .map_err(|error| format!("the verdict is colorable, but the coloring is wrong: {error}"))?;
    match colors.iter().min() {
        None | Some(1) => Ok(Confirmed::Colorable),
        Some(lowest) => Err(format!("the smallest color is {lowest}, not 1")),
    }
}

/// Decides the graph afresh, and takes CaDiCaL's word only where no other method finishes.
fn refute(graph: &Graph, max_colors: Option<u32>) -> Result<Decider, RefuteError> {
    let options = Options {
        max_colors,
        ..Options::default()
    };
    let decision = color(graph, &options);
    match (decision.verdict, decision.decider) {
        (Verdict::Colorable(_), _) => Err(RefuteError::Colorable),
        (_, None) => Err(RefuteError::Unfinished(decision.reason)),
        (_, Some(Decider::Sat)) => match refute_again(
            graph,
            &Options {
                time_limit: Some(SECOND_OPINION),
                ..options
            },
        ) {
            Err(RefuteError::Unfinished(_)) => Ok(Decider::Sat),
            second_opinion => second_opinion,
        },
        (_, Some(decider)) => Ok(decider),
    }
}
