//! How the default search deals with any one graph.

mod reduction;

use std::{fmt, time::Duration};

use gapless_graph::{Graph, check_coloring, graph6};
use gapless_solver::{Answer, Options, Question, Ruling};

use crate::{
    Parameters, SearchError, Target, Work,
    engine::trace::{Fate, Trace},
    words::{counted, spaced},
};
use reduction::{Piece, Reduction};

/// The time for a graph that no search settles.
const TIME_ALONE: Duration = Duration::from_secs(60);

/// A graph's way through the search, as lines of the form `name: value`.
pub struct Explanation {
    reduction: Reduction,
    /// For each piece, the number of units in its split, and its way through one of them.
    traces: Vec<(usize, Trace)>,
    /// The answer on the whole graph, if its pieces do not settle it.
    alone: Option<Answer>,
    verdict: Ruling,
}

/// Repeats what the search with this seed does with `graph`, or with the pieces that it is reduced
/// to. The heads that come before a piece's own in its unit get `patience` in all.
pub fn explain(graph: &Graph, seed: u64, patience: Duration) -> Result<Explanation, SearchError> {
    let reduction = Reduction::of(graph)?;
    let patience = patience / reduction.pieces.len().max(1) as u32;
    let trace = |piece: &Piece| {
        let mut parameters = Parameters::new(Target::Split(piece.split));
        parameters.seed = seed;
        let work = Work::new(&parameters, piece.split, None);
        Ok((work.units(), work.trace(&piece.matrix, patience)?))
    };
    let traces = (reduction.pieces.iter().map(trace)).collect::<Result<Vec<_>, SearchError>>()?;

    let colorings: Option<Vec<_>> = traces
        .iter()
        .map(|(_, trace)| colors_of(&trace.fate))
        .collect();
    let whole = match &traces[..] {
        [(_, trace)] if reduction.removed.is_empty() => Some(&trace.fate),
        _ => None,
    };
    let (alone, verdict) = match (colorings, whole) {
        (Some(colorings), _) => (None, Ruling::Colorable(reduction.extend(graph, &colorings))),
        (None, Some(Fate::Decided(answer))) => (None, answer.ruling.clone()),
        // An edge to a vertex of degree 1 can fill a gap, so a piece refutes nothing.
        (None, _) => {
            let answer = Question::any(graph).answer(&Options::default().limited_to(TIME_ALONE));
            (Some(answer.clone()), answer.ruling)
        }
    };
    if let Ruling::Colorable(colors) = &verdict {
        check_coloring(graph, colors)
            .map_err(|cause| SearchError::failed_audit(cause).about("the coloring is wrong"))?;
    }
    Ok(Explanation {
        reduction,
        traces,
        alone,
        verdict,
    })
}

fn colors_of(fate: &Fate) -> Option<&[u32]> {
    match fate {
        Fate::Struck(_, colors) => Some(colors),
        Fate::Decided(answer) => answer.ruling.colors(),
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Reduction { removed, pieces } = &self.reduction;
        let count = counted(pieces.len(), "piece");
        match (&removed[..], pieces.len()) {
            ([], 1) => writeln!(
                f,
                "reduction: none; the graph is connected and has minimum degree 2 or more"
            )?,
            ([], _) => writeln!(f, "reduction: the graph falls into {count}")?,
            _ => {
                writeln!(
                    f,
                    "reduction: removing vertices of degree 0 or 1, one after another, leaves {count}"
                )?;
                writeln!(
                    f,
                    "removed: {}",
                    spaced(removed.iter().map(|(vertex, _)| vertex))
                )?;
            }
        }
        for (piece, (units, trace)) in pieces.iter().zip(&self.traces) {
            writeln!(f)?;
            write_piece(f, piece, *units, trace)?;
        }
        writeln!(f)?;
        if let Some(answer) = &self.alone {
            let decided = described(answer);
            writeln!(
                f,
                "whole graph: a piece has no coloring to extend, so it is decided alone: {decided}"
            )?;
        }
        writeln!(f, "verdict: {}", self.verdict)?;
        match &self.verdict {
            Ruling::Colorable(colors) => writeln!(f, "colors: {}", spaced(colors)),
            _ => Ok(()),
        }
    }
}

fn write_piece(
    f: &mut fmt::Formatter<'_>,
    piece: &Piece,
    units: usize,
    trace: &Trace,
) -> fmt::Result {
    writeln!(f, "split: {}", piece.split)?;
    writeln!(
        f,
        "canonical form: {}",
        graph6::encode(&piece.matrix.to_graph())
    )?;
    writeln!(f, "unit: {} of {units}, counting from 0", trace.unit)?;
    writeln!(f, "columns: {}", spaced(piece.columns.iter().rev()))?;
    let width = piece.columns.len();
    let rows = piece.matrix.rows().iter().zip(&piece.rows);
    let rows: Vec<_> = rows
        .map(|(row, vertex)| format!("{vertex}={row:0width$b}"))
        .collect();
    let (head, tail) = rows.split_at(rows.len() - 2);
    match head {
        [] => writeln!(f, "head: none")?,
        rows => writeln!(f, "head: {}", spaced(rows))?,
    }
    writeln!(f, "tail: {}", spaced(tail))?;
    match &trace.fate {
        Fate::Struck(step, _) => writeln!(f, "step: struck by {step}")?,
        Fate::Decided(answer) => writeln!(f, "step: left to the cascade: {}", described(answer))?,
    }
    if !trace.is_replayed {
        writeln!(
            f,
            "note: time ran out before the earlier heads of the unit were all settled, so a search may take another step"
        )?;
    }
    Ok(())
}

/// As in "uncolorable by hub (its reason)".
fn described(answer: &Answer) -> String {
    let decider = (answer.method).map_or(String::new(), |method| format!(" by {}", method.name()));
    match answer.reason.as_str() {
        "" => format!("{}{decider}", answer.ruling),
        reason => format!("{}{decider} ({reason})", answer.ruling),
    }
}
