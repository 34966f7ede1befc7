//! What one row of `color` or of `invariants` claims, and whether it holds.

use std::time::Duration;

use gapless_formats::Record;
use gapless_graph::{check_coloring, count_gaps};
use gapless_solver::{Decider, Goal, Invariants, Method, Options, Question, Ruling, Solver};

use crate::cells::CYCLIC;
use crate::commands::invariants;

/// How long the exact solver gets on a graph that took CaDiCaL to refute.
const SECOND_OPINION: Duration = Duration::from_secs(60);

/// What a row that holds up has shown.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Confirmed {
    Colorable,
    Refuted,
    RefutedWithin,
    RefutedWith,
    Invariants,
    Bounds,
    RefutedBySat,
}

/// Checks the proofs of a question that has been refuted again.
pub type Certify<'a> = &'a mut dyn FnMut(Question) -> Result<(), String>;

pub fn check_verdict(
    record: &Record,
    verdict: &str,
    certify: Certify,
) -> Result<Confirmed, String> {
    let graph = &record.graph;
    let colors = (record.colors()).map_err(|_| "the colors are not all whole numbers from 1 up")?;
    let number_after = |prefix| verdict.strip_prefix(prefix)?.parse().ok();
    let circle = match record.field(CYCLIC).filter(|cell| !cell.is_empty()) {
        None => None,
        Some("any") => Some(Goal::AnyCyclic),
        Some(cell) => Some(Goal::Cyclic(number(cell, CYCLIC)?)),
    };
    let (goal, confirmed) = match (verdict, circle) {
        ("undecided", _) => {
            return Err("the graph is undecided, so the file is not complete".into());
        }
        ("colorable", None) => return check_colors(record, &colors),
        ("colorable", Some(goal)) => {
            let is_met = Question { graph, goal }.is_met_by(&colors);
            let fault = "the verdict is colorable, but the colors are no cyclic coloring";
            return is_met.then_some(Confirmed::Colorable).ok_or(fault.into());
        }
        ("uncolorable", None) => (Goal::Any, Confirmed::Refuted),
        ("uncolorable", Some(_)) => (Goal::AnyCyclic, Confirmed::Refuted),
        _ => match (
            number_after("none-within-"),
            number_after("none-with-"),
            circle,
        ) {
            (Some(limit), _, None) => (Goal::Within(limit), Confirmed::RefutedWithin),
            (_, Some(count), None) => (Goal::Exactly(count), Confirmed::RefutedWith),
            (_, Some(count), Some(_)) => (Goal::Cyclic(count), Confirmed::RefutedWith),
            _ => return Err(format!("{verdict:?} is not a verdict")),
        },
    };
    match refute(Question { graph, goal }, confirmed, certify) {
        Err(error) => Err(format!("the verdict is {verdict}, but {error}")),
        Ok(_) if !colors.is_empty() => {
            Err(format!("the verdict is {verdict}, but the row has colors"))
        }
        confirmed => confirmed,
    }
}

fn check_colors(record: &Record, colors: &[u32]) -> Result<Confirmed, String> {
    check_coloring(&record.graph, colors)
        .map_err(|error| format!("the verdict is colorable, but the coloring is wrong: {error}"))?;
    match colors.iter().min() {
        None | Some(1) => Ok(Confirmed::Colorable),
        Some(lowest) => Err(format!("the smallest color is {lowest}, not 1")),
    }
}

/// Works the row out again from its witnesses, its open numbers and its least deficiency.
pub fn check_invariants(record: &Record, certify: Certify) -> Result<Confirmed, String> {
    let graph = &record.graph;
    let cell = |heading| record.field(heading).unwrap_or("");
    let numbers = |text: &str, heading| -> Result<Vec<u32>, _> {
        text.split_whitespace()
            .map(|word| number(word, heading))
            .collect()
    };
    let mut known = Invariants::default();
    let colorings = cell("colorings").split(';');
    for text in colorings.filter(|text| !text.is_empty() || graph.edges().is_empty()) {
        let colors = numbers(text, "colorings")?;
        let count = colors.iter().copied().max().unwrap_or(0);
        let goal = Goal::Exactly(count);
        if !(Question { graph, goal }).is_met_by(&colors) {
            return Err(format!("the coloring with {count} colors is wrong"));
        }
        known.colorings.insert(count, colors);
    }
    let colors = numbers(cell("coloring_with_gaps"), "coloring_with_gaps")?;
    if !colors.is_empty() {
        let gaps = count_gaps(graph, &colors).and_then(|gaps| gaps.try_into().ok());
        known.with_gaps = Some((gaps.ok_or("the coloring with gaps is wrong")?, colors));
    }
    known.open = numbers(cell("spectrum_open"), "spectrum_open")?;
    known.least_gaps = match cell("deficiency_bounds").split_once("..") {
        Some((low, _)) => number(low, "deficiency_bounds")?,
        None => number(cell("deficiency"), "deficiency")?,
    };
    let derived = invariants::HEADINGS
        .into_iter()
        .zip(invariants::cells(graph, &known));
    for (heading, due) in derived.skip(1) {
        // pandas writes 3.0 in a column that has an empty cell.
        if cell(heading).trim_end_matches(".0") != due {
            return Err(format!(
                "{heading} is {:?}, but the colorings give {due:?}",
                cell(heading)
            ));
        }
    }
    if known
        .most_gaps()
        .is_some_and(|most| most < known.least_gaps)
    {
        return Err("a coloring has fewer gaps than the least deficiency".into());
    }
    let is_complete = known.is_complete();
    let mut confirmed = if is_complete {
        Confirmed::Invariants
    } else {
        Confirmed::Bounds
    };
    for question in invariants::refuted(graph, &known) {
        let ruling = Ruling::None(question.goal);
        let by = refute(question, confirmed, certify)
            .map_err(|error| format!("the row says {ruling}, but {error}"))?;
        confirmed = if is_complete { by } else { confirmed };
    }
    Ok(confirmed)
}

fn number(word: &str, heading: &str) -> Result<u32, String> {
    let whole = word.trim_end_matches(".0").parse();
    whole.map_err(|_| format!("{heading} has something other than whole numbers"))
}

/// Decides the question afresh, and takes CaDiCaL's word only where no other method finishes.
fn refute(question: Question, confirmed: Confirmed, certify: Certify) -> Result<Confirmed, String> {
    let mut answer = question.answer(&Options::default());
    if matches!(answer.ruling, Ruling::None(_)) && answer.method == Some(Method::Of(Decider::Sat)) {
        answer = question.answer(&Options {
            solver: Solver::Exact,
            time_limit: Some(SECOND_OPINION),
            ..Options::default()
        });
        if answer.ruling == Ruling::Undecided {
            return certify(question).map(|()| Confirmed::RefutedBySat);
        }
    }
    match answer.ruling {
        Ruling::Colorable(_) => Err("the graph has a coloring".into()),
        Ruling::Undecided => Err(answer.reason),
        Ruling::None(_) => certify(question).map(|()| confirmed),
    }
}
