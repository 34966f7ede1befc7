//! Refuting a search's uncolorable graphs again.

use std::{fs, path::Path, process::Command};

use gapless_graph::{Graph, Split};
use gapless_solver::{Options, Solver, Verdict, color, refute_again, write_cnf};
use rayon::prelude::*;

use super::Scrutiny;
use crate::{
    Caller, SearchError,
    claim::state::{State, graph_of},
    storing::proofs,
    words::counted,
};

pub fn check(
    directory: &Path,
    state: &State,
    scrutiny: &Scrutiny,
    caller: Caller,
) -> Result<(), SearchError> {
    let graphs: Vec<_> = (state.splits.iter())
        .flat_map(|split| split.found(true).map(move |graph| (split, graph)))
        .collect();
    graphs.par_iter().try_for_each(|&(split, graph)| {
        refute(split.parts, &graph_of(graph))
            .and_then(|()| check_formula(directory, graph))
            .and_then(|()| check_proof(directory, graph, scrutiny.checker.as_deref()))
            .map_err(|fault| fault.after(format_args!("{graph} is listed as uncolorable, but ")))
    })?;
    if !graphs.is_empty() {
        let proofs = match &scrutiny.checker {
            Some(checker) => format!("{} accepts the stored proofs", checker.display()),
            None => format!(
                "the stored proofs are there ({} has them checked)",
                (caller.spelling)("checker")
            ),
        };
        let graphs = counted(graphs.len() as u128, "uncolorable graph");
        (caller.notify)(&format!(
            "{graphs} refuted again, with SAT and without; {proofs}"
        ));
    }
    Ok(())
}

fn refute(split: Split, graph: &Graph) -> Result<(), SearchError> {
    let crosses = |&(u, v): &(usize, usize)| u < split.columns() && split.columns() <= v;
    if graph.order() != split.order() || !graph.edges().iter().all(crosses) {
        return Err(SearchError::unverified(format!(
            "it is not a graph of split {split}"
        )));
    }
    let sat = Options {
        solver: Solver::Sat,
        ..Options::default()
    };
    match color(graph, &sat).verdict {
        Verdict::Uncolorable => {}
        verdict => return Err(SearchError::unverified(format!("SAT finds it {verdict}"))),
    }
    refute_again(graph, &Options::default())
        .map(drop)
        .map_err(SearchError::unverified)
}

/// A proof is worth nothing unless its formula is the graph's.
fn check_formula(directory: &Path, graph: &str) -> Result<(), SearchError> {
    if !proofs::exists(directory, graph) {
        let stem = proofs::stem(graph);
        return Err(SearchError::unverified(format!(
            "its proof {stem} is missing; the search's command writes it again"
        )));
    }
    let [path, _] = proofs::files(directory, graph);
    let stored =
        fs::read_to_string(&path).map_err(|error| SearchError::from_io(error).at(&path))?;
    let mut fresh = Vec::new();
    write_cnf(&graph_of(graph), &Options::default(), &mut fresh)
        .map_err(SearchError::unverified)?;
    if !stored.lines().eq(String::from_utf8_lossy(&fresh).lines()) {
        return Err(SearchError::unverified(format!(
            "{} is not its formula",
            path.display()
        )));
    }
    Ok(())
}

fn check_proof(directory: &Path, graph: &str, checker: Option<&Path>) -> Result<(), SearchError> {
    let files = proofs::files(directory, graph);
    let Some(checker) = checker else {
        return Ok(());
    };
    let output = Command::new(checker).args(&files).output();
    let output = output.map_err(|error| {
        SearchError::from_io(error).about(format_args!(
            "the checker {} cannot be run",
            checker.display()
        ))
    })?;
    if !output.status.success() {
        return Err(SearchError::unverified(format!(
            "{} rejects its proof {}",
            checker.display(),
            files[1].display()
        )));
    }
    Ok(())
}
