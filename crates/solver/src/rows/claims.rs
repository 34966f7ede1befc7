//! What one row of `color` or of `invariants` claims, and whether it holds.

use std::time::Duration;

use gapless_graph::{Graph, check_coloring, count_gaps};

use super::cells::{CYCLIC, INVARIANTS, invariant_cells};
use crate::invariants::Invariants;
use crate::proofs::ProofFinder;
use crate::question::{Goal, Method, Options, Question, Ruling, Solver};

/// How long the exact solver gets on a graph that took CaDiCaL to refute.
const SECOND_OPINION: Duration = Duration::from_secs(60);

/// What a row that holds up has shown.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Confirmed {
    /// A coloring.
    Colorable,
    /// That there is none.
    Uncolorable,
    /// That there is none within its limit.
    NoneWithin,
    /// That there is none with its number of colors.
    NoneWith,
    /// All its invariants.
    Invariants,
    /// Bounds for them.
    Bounds,
    /// A refutation that only CaDiCaL has repeated.
    RefutedBySat,
}

/// What a row says. Each check gives what is wrong with it, in words.
pub struct Claim<'a, 'p> {
    /// Its graph.
    pub graph: &'a Graph,
    /// Gives the cell under a heading, or nothing.
    pub cell: &'a dyn Fn(&str) -> &'a str,
    /// Where its proofs are, if they are to be checked.
    pub proofs: Option<&'a mut ProofFinder<'p>>,
}

impl Claim<'_, '_> {
    /// For a row of `color`, which has these `colors`.
    pub fn check_verdict(mut self, colors: &[u32]) -> Result<Confirmed, String> {
        let (graph, verdict) = (self.graph, (self.cell)("verdict"));
        let number_after = |prefix| verdict.strip_prefix(prefix)?.parse().ok();
        let circle = match (self.cell)(CYCLIC) {
            "" => None,
            "any" => Some(Goal::AnyCyclic),
            cell => Some(Goal::Cyclic(number(cell, CYCLIC)?)),
        };
        let (within, with) = (number_after("none-within-"), number_after("none-with-"));
        let (goal, confirmed) = match (verdict, circle, within, with) {
            ("undecided", ..) => {
                return Err("the graph is undecided, so the file is not complete".into());
            }
            ("colorable", None, ..) => return check_colors(graph, colors),
            ("colorable", Some(goal), ..) => {
                let is_met = Question { graph, goal }.is_met_by(colors);
                let fault = "the verdict is colorable, but the colors are no cyclic coloring";
                return is_met.then_some(Confirmed::Colorable).ok_or(fault.into());
            }
            ("uncolorable", None, ..) => (Goal::Any, Confirmed::Uncolorable),
            ("uncolorable", Some(_), ..) => (Goal::AnyCyclic, Confirmed::Uncolorable),
            (_, None, Some(limit), _) => (Goal::Within(limit), Confirmed::NoneWithin),
            (_, None, _, Some(count)) => (Goal::Exactly(count), Confirmed::NoneWith),
            (_, Some(_), _, Some(count)) => (Goal::Cyclic(count), Confirmed::NoneWith),
            _ => return Err(format!("{verdict:?} is not a verdict")),
        };
        match self.refute(Question { graph, goal }, confirmed) {
            Err(error) => Err(format!("the verdict is {verdict}, but {error}")),
            Ok(_) if !colors.is_empty() => {
                Err(format!("the verdict is {verdict}, but the row has colors"))
            }
            confirmed => confirmed,
        }
    }

    /// Works a row of `invariants` out again from its colorings, its open numbers and its least
    /// deficiency.
    pub fn check_invariants(mut self) -> Result<Confirmed, String> {
        let (graph, cell, known) = (self.graph, self.cell, self.invariants()?);
        for (heading, due) in INVARIANTS
            .iter()
            .zip(invariant_cells(graph, &known))
            .skip(1)
        {
            // pandas writes 3.0 in a column that has an empty cell.
            let found = cell(heading);
            if found.trim_end_matches(".0") != due {
                return Err(format!(
                    "{heading} is {found:?}, but the colorings give {due:?}"
                ));
            }
        }
        if (known.most_gaps()).is_some_and(|most| most < known.least_gaps) {
            return Err("a coloring has fewer gaps than the least deficiency".into());
        }
        let mut confirmed = Confirmed::Invariants;
        for question in known.refuted(graph) {
            let ruling = Ruling::None(question.goal);
            confirmed = (self.refute(question, confirmed))
                .map_err(|error| format!("the row says {ruling}, but {error}"))?;
        }
        Ok(if known.is_complete() {
            confirmed
        } else {
            Confirmed::Bounds
        })
    }

    /// Reads the row, and checks its colorings.
    fn invariants(&self) -> Result<Invariants, String> {
        let (graph, cell, mut known) = (self.graph, self.cell, Invariants::default());
        let numbers = |text: &str, heading| -> Result<Vec<u32>, _> {
            (text.split_whitespace().map(|word| number(word, heading))).collect()
        };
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
        Ok(known)
    }

    /// Decides the question afresh, and takes CaDiCaL's word only where no other method finishes.
    fn refute(
        &mut self,
        question: Question,
        mut confirmed: Confirmed,
    ) -> Result<Confirmed, String> {
        let mut answer = question.answer(&Options::default());
        if answer.ruling.refuted().is_some() && answer.method == Some(Method::Sat) {
            match question.answer(&Options::using(Solver::Exact).limited_to(SECOND_OPINION)) {
                second if second.ruling == Ruling::Undecided => confirmed = Confirmed::RefutedBySat,
                second => answer = second,
            }
        }
        match (answer.ruling, &mut self.proofs) {
            (Ruling::Colorable(_), _) => return Err("the graph has a coloring".into()),
            (Ruling::Undecided, _) => return Err(answer.reason),
            (Ruling::None(_), Some(proofs)) => proofs.check(question, (self.cell)("proof"))?,
            (Ruling::None(_), None) => {}
        }
        Ok(confirmed)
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

fn number(word: &str, heading: &str) -> Result<u32, String> {
    let whole = word.trim_end_matches(".0").parse();
    whole.map_err(|_| format!("{heading} has something other than whole numbers"))
}
