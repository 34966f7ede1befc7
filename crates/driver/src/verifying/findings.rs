//! Refuting a search's findings again.

use std::path::Path;

use gapless_generator::canonical_form;
use gapless_graph::{BitMatrix, Graph, Split};
use gapless_solver::{Goal, Options, ProofError, Question, Ruling, Solver, color};
use rayon::prelude::*;

use super::Scrutiny;
use crate::{
    Caller, SearchError,
    state::{Found, State, graph_of},
    storing::proofs,
    words::counted,
};

pub fn check(
    directory: &Path,
    state: &State,
    scrutiny: &Scrutiny,
    caller: Caller,
) -> Result<(), SearchError> {
    let splits = state.splits.iter();
    let all = splits.flat_map(|split| split.none_within().map(move |graph| (split, graph)));
    let checker = scrutiny.checker.as_deref();
    Vec::from_iter(all)
        .into_par_iter()
        .try_for_each(|(split, name)| {
            let (graph, parts) = (&graph_of(name), split.parts);
            let (kind, checked) = match split.findings[name].uncolorable {
                true => (
                    "uncolorable",
                    refute(parts, state, graph, None)
                        .and_then(|()| check_proof(directory, name, checker)),
                ),
                false => ("needing more colors", check_needs_more(parts, state, graph)),
            };
            checked.map_err(|fault| fault.after(format_args!("{name} is listed as {kind}, but ")))
        })?;
    let graphs = Vec::from_iter(state.found(Found::Uncolorable));
    if !graphs.is_empty() {
        let is_omitted = |graph: &&&str| proofs::is_omitted(directory, graph);
        let which = match graphs.iter().filter(is_omitted).count() {
            0 => "the stored proofs".to_owned(),
            omitted => format!("the proofs ({omitted} omitted, and made afresh)"),
        };
        let proofs = match &scrutiny.checker {
            Some(checker) => format!("{} accepts {which}", checker.display()),
            None => format!(
                "{which} hold ({} adds an outside checker)",
                (caller.spelling)("checker")
            ),
        };
        let graphs = counted(graphs.len(), "uncolorable graph");
        (caller.notify)(&format!(
            "{graphs} refuted again, with SAT and without; {proofs}"
        ));
    }
    Ok(())
}

/// It has no coloring within the search's limit, and one beyond it.
fn check_needs_more(split: Split, state: &State, graph: &Graph) -> Result<(), SearchError> {
    let limit = (state.parameters.max_colors)
        .ok_or_else(|| SearchError::unverified("the search has no limit on them"))?;
    refute(split, state, graph, Some(limit))?;
    match color(graph, &Options::default()).verdict {
        Ruling::Colorable(_) => Ok(()),
        verdict => Err(SearchError::unverified(format!("it is {verdict}"))),
    }
}

/// A finished split must list every graph of its own that has a proof in the directory.
pub fn check_none_is_unlisted(directory: &Path, state: &State) -> Result<(), SearchError> {
    for graph in proofs::graphs(directory) {
        let mut finished = state.splits.iter().filter(|split| split.is_done());
        let is_unlisted = finished.any(|split| {
            !split.findings.contains_key(&graph)
                && is_searched(split.parts, state, &graph_of(&graph))
        });
        if is_unlisted && proofs::check(directory, &graph, None).is_ok() {
            return Err(SearchError::unverified(format!(
                "{} proves that {graph} is uncolorable, but it is missing from the results",
                proofs::stem(&graph)
            )));
        }
    }
    Ok(())
}

/// `None` unless the first vertices are the split's columns, and the others its rows.
fn matrix_of(split: Split, graph: &Graph) -> Option<BitMatrix> {
    let mut rows = vec![0; split.rows()];
    for &(u, v) in graph.edges() {
        let row = rows.get_mut(v.checked_sub(split.columns())?)?;
        *row |= (u < split.columns()).then(|| 1 << u)?;
    }
    (graph.order() == split.order()).then(|| BitMatrix::new(split.columns(), &rows))
}

/// Otherwise one graph could be listed twice, or one that the search leaves out.
fn is_searched(split: Split, state: &State, graph: &Graph) -> bool {
    let is_listed = |matrix: BitMatrix| matrix.is_connected() && canonical_form(&matrix) == matrix;
    state.parameters.covers(graph) && matrix_of(split, graph).is_some_and(is_listed)
}

/// With SAT and without. The graph must be one of those searched.
fn refute(
    split: Split,
    state: &State,
    graph: &Graph,
    limit: Option<u32>,
) -> Result<(), SearchError> {
    let fail = |fault: String| Err(SearchError::unverified(fault));
    if matrix_of(split, graph).is_none() {
        return fail(format!("it is not a graph of split {split}"));
    }
    let goal = Goal::within(limit);
    let question = Question { graph, goal };
    let by_sat = question.answer(&Options::using(Solver::Sat)).ruling;
    if by_sat.refuted().is_none() {
        return fail(format!("SAT finds it {by_sat}"));
    }
    let again = question.answer_without_sat();
    match again.ruling {
        Ruling::Colorable(_) => fail("the graph has a coloring".into()),
        Ruling::Undecided => fail(again.reason),
        Ruling::None(_) if is_searched(split, state, graph) => Ok(()),
        Ruling::None(_) => {
            fail("it is not the canonical form of a graph that this search covers".into())
        }
    }
}

fn check_proof(directory: &Path, graph: &str, checker: Option<&Path>) -> Result<(), SearchError> {
    if proofs::is_omitted(directory, graph) {
        return Ok(proofs::check_afresh(graph, checker)?);
    }
    proofs::check(directory, graph, checker).map_err(|fault| match fault {
        ProofError::Io(_) => fault.into(),
        _ => SearchError::unverified(format!("{fault}; the search's command writes it again")),
    })
}
