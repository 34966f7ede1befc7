//! A case analysis that shows a reader why a graph has no interval coloring.
//!
//! The colors at one vertex, the *root*, are fixed. Each case assumes the color of one more edge.
//! A *deduction* narrows the colors of an edge by the definition at one of its ends, and a case is
//! closed when deductions leave a vertex no way, or when a symmetry makes it an earlier case.

mod deduction;
mod symmetry;
mod text;
mod vertex;

use std::collections::HashSet;

use gapless_graph::{Graph, Random};

use crate::basics::Incidence;
use crate::basics::colorset::{self, ColorSet, members};
use crate::question::Interrupt;
use crate::question::{Options, Question, Ruling};
use deduction::{Deduction, Facts};

/// Nobody reads more cases than this.
const MAX_CASES: usize = 10_000;

/// A guess at how the cases grow with the logarithm of the colors left, from trials on the known
/// counterexamples.
const GROWTH: f64 = 0.03;

/// A proof by cases that a graph has no interval coloring.
///
/// ```
/// use gapless_graph::graph6;
/// use gapless_solver::{CaseAnalysis, Options};
///
/// let triangle = graph6::decode("Bw").unwrap();
/// let proof = CaseAnalysis::of(&triangle, &Options::default()).unwrap();
/// assert!(proof.text(&["a", "b", "c"].map(String::from)).contains("Case 1"));
/// ```
#[derive(Clone, Debug)]
pub struct CaseAnalysis {
    graph: Graph,
    root: usize,
    /// The bit that stands for color 1.
    first: usize,
    whole: Body,
}

/// Why there is no case analysis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum NoAnalysis {
    /// There is nothing to show.
    #[error("the graph has a coloring")]
    Colorable,
    /// A component could need more colors than a word holds.
    #[error("the graph is too large for a case analysis")]
    TooLarge,
    /// It would be too long to read.
    #[error("the analysis has more than {MAX_CASES} cases")]
    TooLong,
    /// The time limit passed, or the stop flag was set.
    #[error("the time limit was reached")]
    Stopped,
}

/// An edge and its color's bit.
type Assumption = (usize, usize);

/// What follows from some assumptions. The deductions use nothing else.
#[derive(Clone, Debug)]
struct Body {
    deductions: Vec<Deduction>,
    end: End,
}

#[derive(Clone, Debug)]
enum End {
    /// This vertex has no way left.
    Stuck(usize),
    Cases(Fork, Vec<Case>),
}

#[derive(Clone, Copy, Debug)]
enum Fork {
    /// A color that must be at a vertex, by the edge that has it.
    Taker { vertex: usize, color: usize },
    /// An edge, by its color.
    Color { edge: usize },
}

#[derive(Clone, Debug)]
enum Case {
    Own(Assumption, Body),
    /// A symmetry takes the assumptions of the case with this number into those of this one.
    Like(Assumption, Vec<usize>),
}

impl CaseAnalysis {
    /// Looks for a short one, within the options' time limit.
    pub fn of(graph: &Graph, options: &Options) -> Result<Self, NoAnalysis> {
        let (whole, interrupt) = (Incidence::new(graph), options.interrupt());
        let root = uncolorable_root(&whole, options)?;
        // With this much room on both sides of the root's colors, no coloring is cut off.
        let routes = whole.routes(root, None).into_iter().flatten();
        let reach = routes.map(|route| route.weight).max().unwrap_or(0);
        let first = (colorset::CAPACITY.checked_sub(whole.degree(root) + 2 * reach))
            .map(|spare| reach + spare / 2)
            .ok_or(NoAnalysis::TooLarge)?;
        let mut search = Search {
            graph: &whole,
            root,
            first,
            assumptions: Vec::new(),
            number: Vec::new(),
            closed: Vec::new(),
            cases: 0,
            interrupt,
        };
        Ok(Self {
            whole: search.refute()?,
            graph: graph.clone(),
            root,
            first,
        })
    }
}

/// A vertex of the largest degree in a component that has no coloring.
fn uncolorable_root(whole: &Incidence, options: &Options) -> Result<usize, NoAnalysis> {
    let mut failure = NoAnalysis::Colorable;
    for component in whole.components() {
        let edges = component.iter().map(|&edge| whole.edges()[edge]);
        let graph = &Graph::with_repeats(whole.order(), edges).expect("they are a graph's edges");
        match Question::any(graph).answer(options).ruling {
            Ruling::Colorable(_) => {}
            Ruling::Undecided => failure = NoAnalysis::Stopped,
            Ruling::None(_) => {
                let degrees = graph.degrees();
                return Ok(whole
                    .vertices()
                    .rev()
                    .max_by_key(|&v| degrees[v])
                    .unwrap_or(0));
            }
        }
    }
    Err(failure)
}

struct Search<'a> {
    graph: &'a Incidence<'a>,
    root: usize,
    first: usize,
    assumptions: Vec<Assumption>,
    /// The number of the case at hand, such as 2.1.
    number: Vec<usize>,
    /// The earlier cases beside this one and beside those that it lies in, and their numbers.
    closed: Vec<(Vec<Assumption>, Vec<usize>)>,
    cases: usize,
    interrupt: Interrupt<'a>,
}

impl Search<'_> {
    fn refute(&mut self) -> Result<Body, NoAnalysis> {
        self.cases += 1;
        if self.cases > MAX_CASES {
            return Err(NoAnalysis::TooLong);
        }
        let given = Facts::given(self.graph, self.root, self.first, &self.assumptions);
        let (mut facts, mut all) = (given.clone(), Vec::new());
        let starts = self.assumptions.iter().map(|&(edge, _)| edge);
        if let Err(vertex) = facts.close(starts, Some(self.root), |step| all.push(step)) {
            return Ok(Body {
                deductions: given.needed(&all, |facts| facts.at(vertex).is_none()),
                end: End::Stuck(vertex),
            });
        }
        let (split, choices) = self.best_split(&facts)?;
        let is_enough = |facts: &Facts| facts.choices(split).is_some_and(|open| open == choices);
        let deductions = given.needed(&all, is_enough);
        let (mut cases, mut count, earlier) = (Vec::new(), 0, self.closed.len());
        for &choice in &choices {
            self.assumptions.push(choice);
            cases.push(match self.earlier_case() {
                Some(number) => Case::Like(choice, number),
                None => {
                    count += 1;
                    self.number.push(count);
                    let body = self.refute()?;
                    (self.closed).push((self.assumptions.clone(), self.number.clone()));
                    self.number.pop();
                    Case::Own(choice, body)
                }
            });
            self.assumptions.pop();
        }
        self.closed.truncate(earlier);
        let end = End::Cases(split, cases);
        Ok(Body { deductions, end })
    }

    /// An automorphism that fixes the root, and mirroring about the root's colors, both take
    /// colorings to colorings. So a case that holds the image of a closed one has no coloring.
    fn earlier_case(&self) -> Option<Vec<usize>> {
        let sum = 2 * self.first + self.graph.degree(self.root) - 1;
        let mirror = |&(edge, color): &Assumption| (edge, sum.saturating_sub(color));
        let mirrored = Vec::from_iter(self.assumptions.iter().map(mirror));
        let is_like = |closed: &[Assumption]| {
            [&self.assumptions, &mirrored]
                .into_iter()
                .any(|ours| symmetry::maps_into(self.graph, self.root, closed, ours))
        };
        let (_, number) = self.closed.iter().find(|(closed, _)| is_like(closed))?;
        Some(number.clone())
    }

    /// The split whose cases seem to leave the least work. No choice here can make the proof wrong.
    fn best_split(&self, facts: &Facts) -> Result<(Fork, Vec<Assumption>), NoAnalysis> {
        let graph = self.graph;
        let takers = graph.vertices().flat_map(|vertex| {
            let certain = facts.at(vertex).map_or(0, |ways| ways.certain);
            members(certain).map(move |color| Fork::Taker { vertex, color })
        });
        let edges = (0..graph.edges().len()).map(|edge| Fork::Color { edge });
        let mut outlooks = vec![None; graph.edges().len() * colorset::CAPACITY];
        let mut best: Option<(f64, Fork, Vec<Assumption>)> = None;
        for split in takers.chain(edges) {
            let Some(choices) = facts.choices(split).filter(|choices| choices.len() > 1) else {
                continue;
            };
            if self.interrupt.is_due() {
                return Err(NoAnalysis::Stopped);
            }
            let (mut seen, mut work) = (HashSet::new(), 0.0);
            let bound = best.as_ref().map_or(f64::MAX, |&(work, ..)| work);
            for &(edge, color) in &choices {
                if work < bound {
                    let (likeness, left) = *outlooks[edge * colorset::CAPACITY + color]
                        .get_or_insert_with(|| self.outlook(facts, edge, color));
                    work += if seen.insert(likeness) { left } else { 0.0 };
                }
            }
            if work < bound {
                best = Some((work, split, choices));
            }
        }
        let (_, split, choices) = best.ok_or(NoAnalysis::Colorable)?;
        Ok((split, choices))
    }

    /// A number that symmetric cases share, and a guess at how many cases this one will take.
    fn outlook(&self, facts: &Facts, edge: usize, color: usize) -> (u64, f64) {
        let mut after = facts.clone();
        after.colors[edge] = 1 << color;
        let marks = Vec::from_iter(after.colors.iter().copied());
        let likeness = symmetry::fingerprint(self.graph, self.root, &marks);
        if after.close([edge], None, |_| ()).is_err() {
            return (likeness, 1.0);
        }
        let options = |colors: &ColorSet| f64::from(colors.count_ones());
        let ways: f64 = after.colors.iter().map(|c| options(c).log2()).sum();
        (likeness, 2.0 + (ways * GROWTH).exp2())
    }
}

fn mix(one: u64, other: u64) -> u64 {
    Random::new(one).fork(other).bits()
}
