//! Refuting a search's uncolorable graphs again.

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
    let graphs = with_splits(state, Found::Uncolorable);
    graphs.par_iter().try_for_each(|&(split, graph)| {
        refute(split, &graph_of(graph), None)
            .and_then(|()| check_is_searched(split, state, &graph_of(graph)))
            .and_then(|()| check_proof(directory, graph, scrutiny.checker.as_deref()))
            .map_err(|fault| fault.after(format_args!("{graph} is listed as uncolorable, but ")))
    })?;
    if !graphs.is_empty() {
        let is_omitted = |(_, graph): &&(Split, &str)| proofs::is_omitted(directory, graph);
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

/// Each graph that is listed as needing more colors has none within the limit, and one beyond it.
pub fn check_none_within(state: &State) -> Result<(), SearchError> {
    let graphs = with_splits(state, Found::NeedsMoreColors);
    let check = |split, graph: &Graph| {
        let limit = (state.parameters.max_colors)
            .ok_or_else(|| SearchError::unverified("the search has no limit on them"))?;
        refute(split, graph, Some(limit))?;
        check_is_searched(split, state, graph)?;
        match color(graph, &Options::default()).verdict {
            Ruling::Colorable(_) => Ok(()),
            verdict => Err(SearchError::unverified(format!("it is {verdict}"))),
        }
    };
    graphs.par_iter().try_for_each(|&(split, graph)| {
        check(split, &graph_of(graph)).map_err(|fault| {
            fault.after(format_args!(
                "{graph} is listed as needing more colors, but "
            ))
        })
    })
}

/// The graphs found of one kind, each with its split.
fn with_splits(state: &State, kind: Found) -> Vec<(Split, &str)> {
    (state.splits.iter())
        .flat_map(|split| split.found(kind).map(|graph| (split.parts, graph)))
        .collect()
}

/// A finished split must list every graph of its own that has a proof in the directory.
pub fn check_none_is_unlisted(directory: &Path, state: &State) -> Result<(), SearchError> {
    for graph in proofs::graphs(directory) {
        let mut finished = state.splits.iter().filter(|split| split.is_done());
        let is_unlisted = finished.any(|split| {
            !split.findings.contains_key(&graph)
                && check_is_searched(split.parts, state, &graph_of(&graph)).is_ok()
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
fn check_is_searched(split: Split, state: &State, graph: &Graph) -> Result<(), SearchError> {
    let is_listed = |matrix: &BitMatrix| matrix.is_connected() && canonical_form(matrix) == *matrix;
    match state.parameters.covers(graph) && matrix_of(split, graph).as_ref().is_some_and(is_listed)
    {
        true => Ok(()),
        false => Err(SearchError::unverified(
            "it is not the canonical form of a graph that this search covers",
        )),
    }
}

fn refute(split: Split, graph: &Graph, max_colors: Option<u32>) -> Result<(), SearchError> {
    if matrix_of(split, graph).is_none() {
        return Err(SearchError::unverified(format!(
            "it is not a graph of split {split}"
        )));
    }
    let goal = Goal::within(max_colors);
    let question = Question { graph, goal };
    let fault = match question.answer(&Options::using(Solver::Sat)).ruling {
        Ruling::None(_) => match question.answer_without_sat() {
            answer if answer.ruling == Ruling::Undecided => answer.reason,
            answer if answer.ruling.colors().is_some() => "the graph has a coloring".to_owned(),
            _ => return Ok(()),
        },
        ruling => format!("SAT finds it {ruling}"),
    };
    Err(SearchError::unverified(fault))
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
