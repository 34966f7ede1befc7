//! Why an answer has no coloring, in a few sentences.

use gapless_graph::Graph;

use super::cases::CaseAnalysis;
use crate::basics::Incidence;
use crate::obstructions::{ceiling::ceiling_hub, hub};
use crate::question::{Answer, Goal, Method, Options, Ruling};

const BY_SEARCH: &str = "No single hub is to blame. A complete search, over every number of \
    colors that the graph could use, finds no coloring.";

/// Why an answer has no coloring.
pub struct Argument {
    /// The ruling.
    pub headline: String,
    /// The reason, in sentences.
    pub text: String,
    /// The vertices that it is about, the hub first.
    pub marked: Vec<usize>,
}

impl Argument {
    /// For an answer that is a refutation, or undecided.
    pub fn of(graph: &Graph, answer: &Answer, names: &[String]) -> Self {
        let short = || short(graph, answer, names).map(|(_, text, marked)| (text, marked));
        let limited = |limit: u32| match answer.method {
            Some(Method::Hub) => short(),
            _ => (graph.degrees().into_iter().enumerate())
                .find(|&(_, degree)| degree > limit as usize)
                .map(|(v, degree)| (format!("Vertex {} has degree {degree}.", names[v]), vec![v])),
        };
        let (headline, argument) = match answer.ruling {
            Ruling::Uncolorable => (
                "No interval coloring".to_owned(),
                short().or_else(|| Some((BY_SEARCH.to_owned(), vec![]))),
            ),
            Ruling::None(Goal::Within(k)) => (format!("None within {k} colors"), limited(k)),
            Ruling::None(Goal::Exactly(t) | Goal::Cyclic(t)) => {
                (format!("None with {t} colors"), limited(t))
            }
            Ruling::None(Goal::AnyCyclic) => ("No cyclic coloring".to_owned(), None),
            _ => ("Undecided".to_owned(), None),
        };
        let opening = match answer.ruling {
            Ruling::Undecided => "No coloring was found or ruled out",
            _ => "There is none",
        };
        let (text, marked) =
            argument.unwrap_or_else(|| (format!("{opening}: {}.", answer.reason), vec![]));
        Self {
            headline,
            text,
            marked,
        }
    }

    /// In place of the bare word of a search, gives the size of a case analysis, if one is found.
    #[must_use]
    pub fn with_cases(mut self, graph: &Graph, names: &[String], options: &Options) -> Self {
        if self.text == BY_SEARCH
            && let Ok(analysis) = CaseAnalysis::of(graph, options)
        {
            self.marked = vec![analysis.root()];
            self.text = format!(
                "Fix the colors at vertex {}. A case analysis then rules out every coloring. It \
                 has {}.",
                names[analysis.root()],
                analysis.size()
            );
        }
        self
    }
}

/// The kind of argument behind a refutation, its text, and the vertices that it is about.
pub fn short(
    graph: &Graph,
    answer: &Answer,
    names: &[String],
) -> Option<(&'static str, String, Vec<usize>)> {
    if let Some(found) = hub::find(&Incidence::new(graph)) {
        let text = found.text(hub::Wording::Graphs, |vertex| names[vertex].clone());
        return Some(("hub", text, [vec![found.hub], found.path].concat()));
    } else if answer.method == Some(Method::Counting) {
        let text = format!("A count rules one out: {}.", answer.reason);
        return Some(("counting", text, vec![]));
    }
    let hub = ceiling_hub(graph)?;
    let (name, degree) = (&names[hub], graph.degrees()[hub]);
    let text = format!(
        "Let the colors at vertex {name} be 1 to {degree}. If k edges at a vertex of degree d have \
         colors up to b, then none there exceeds b\u{a0}−\u{a0}k\u{a0}+\u{a0}d. Whichever edge at \
         {name} has color 1, these ceilings spread until its edges cannot reach {degree}."
    );
    Some(("ceilings", text, vec![hub]))
}
