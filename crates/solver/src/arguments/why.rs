//! All that can be said against a coloring: a short argument, a case analysis, or both.

use gapless_graph::Graph;

use super::{cases::CaseAnalysis, short::short};
use crate::question::{Method, Options, Question, Ruling};

const LEGEND: &str = "\
u-v is the color of that edge. A line that starts with \"At v\" follows because the colors at v are
distinct and consecutive. It needs only the first line, the assumptions of its case and of the
cases around it, and the lines above it in its own case. A symmetry is an automorphism that fixes
the vertex of the first line, with or without reversing the colors about those of that vertex.";

/// What `gapless why` says of a graph.
pub struct Why {
    /// Whether it has an interval coloring.
    pub ruling: Ruling,
    /// The shortest argument found: `hub`, `counting`, `ceilings` or `cases`.
    pub argument: Option<&'static str>,
    /// How many cases the case analysis works out, if there is one.
    pub cases: Option<usize>,
    /// What follows the graph's name.
    pub text: String,
    /// Whether a wanted argument is missing.
    pub falls_short: bool,
}

impl Why {
    /// The case analysis is left out where a hub or a count is enough, unless it `wants_cases`.
    pub fn of(graph: &Graph, names: &[String], wants_cases: bool, options: &Options) -> Self {
        let answer = Question::any(graph).answer(options);
        let mut why = Self {
            argument: None,
            cases: None,
            text: match answer.ruling {
                Ruling::Colorable(_) => "has an interval coloring.".to_owned(),
                Ruling::None(_) => "has no interval coloring.".to_owned(),
                Ruling::Undecided => format!("is undecided: {}.", answer.reason),
            },
            falls_short: answer.ruling == Ruling::Undecided,
            ruling: answer.ruling.clone(),
        };
        if why.ruling != Ruling::Uncolorable {
            return why;
        }
        if let Some((kind, text, _)) = short(graph, &answer, names) {
            (why.argument, why.text) = (Some(kind), format!("{} {text}", why.text));
        }
        if !wants_cases && matches!(answer.method, Some(Method::Hub | Method::Counting)) {
            return why;
        }
        match CaseAnalysis::of(graph, options) {
            Ok(analysis) => {
                let (size, text) = (analysis.size(), analysis.text(names));
                why.text += &format!("\nThe case analysis has {size}.\n\n{LEGEND}\n\n{text}");
                why.argument.get_or_insert("cases");
                why.cases = Some(analysis.cases());
            }
            Err(error) => {
                why.text += &format!("\nThere is no case analysis: {error}.");
                why.falls_short = true;
            }
        }
        why
    }
}
