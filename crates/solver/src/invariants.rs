//! How many colors a graph can have, and how far it is from having a coloring.

use std::collections::BTreeMap;
use std::time::Duration;

use gapless_graph::{Graph, count_gaps};
use gapless_local::LocalSearch;

use crate::basics::Incidence;
use crate::cascade::Cascade;
use crate::heuristics::local;
use crate::obstructions::counting;
use crate::question::{Goal, Interrupt, Options, Question, Ruling, start_at_1};

/// The portfolio's rounds before some time goes to a coloring with gaps.
const ROUNDS_BEFORE_GAPS: u32 = 8;
/// The steps for each edge after which the search for fewer gaps gives up.
const PATIENCE: u64 = 20_000;

/// What is known of a graph's *spectrum*, the numbers of colors that its interval colorings have,
/// and of its *deficiency*, the fewest pendant edges that give it one.
///
/// ```
/// use gapless_graph::graph6;
/// use gapless_solver::{Invariants, Options};
///
/// let k4 = Invariants::of(&graph6::decode("C~").unwrap(), &Options::default());
/// assert_eq!((k4.spectrum(), k4.deficiency()), (Some(vec![3, 4]), Some(0)));
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Invariants {
    /// A checked coloring for each number that is known to be in the spectrum.
    pub colorings: BTreeMap<u32, Vec<u32>>,
    /// The numbers that were neither found nor ruled out, ascending.
    pub open: Vec<u32>,
    /// Every coloring has at least this many gaps.
    pub least_gaps: u32,
    /// If there is no interval coloring above, the coloring with the fewest gaps found, and
    /// their number. A pendant edge at each gap makes it an interval coloring.
    pub with_gaps: Option<(u32, Vec<u32>)>,
}

impl Invariants {
    /// The options' time limit is for all of it.
    pub fn of(graph: &Graph, options: &Options) -> Self {
        let cascade = Cascade::new(options);
        let mut known = Self {
            open: possible_colors(graph).collect(),
            ..Self::default()
        };
        known.find_deficiency(graph, cascade);
        if known.colorings.is_empty() {
            return known;
        }
        let _ = cascade.in_turns(known.open.clone().into_iter(), |&count, cascade| {
            let goal = Goal::Exactly(count);
            match cascade.answer(Question { graph, goal }).ruling {
                Ruling::Colorable(colors) => known.add(colors),
                Ruling::None(_) => known.open.retain(|&other| other != count),
                Ruling::Undecided => return Ok(false),
            }
            Ok(true)
        });
        known
    }

    /// The refutations that the values and bounds rest on.
    pub fn refuted<'a>(&self, graph: &'a Graph) -> Vec<Question<'a>> {
        let is_out =
            |count: &u32| !self.colorings.contains_key(count) && !self.open.contains(count);
        let goals = match self.least_gaps {
            0 => Vec::from_iter(possible_colors(graph).filter(is_out).map(Goal::Exactly)),
            1 => vec![Goal::Any],
            least => vec![Goal::Gaps(least - 1)],
        };
        Vec::from_iter(goals.into_iter().map(|goal| Question { graph, goal }))
    }

    /// The whole spectrum, unless a number is open.
    pub fn spectrum(&self) -> Option<Vec<u32>> {
        (self.open.is_empty()).then(|| self.colorings.keys().copied().collect())
    }

    /// The deficiency, unless it is open.
    pub fn deficiency(&self) -> Option<u32> {
        self.most_gaps().filter(|&most| most == self.least_gaps)
    }

    /// Whether nothing is open.
    pub fn is_complete(&self) -> bool {
        self.open.is_empty() && self.deficiency().is_some()
    }

    /// The gaps of the best coloring found.
    pub fn most_gaps(&self) -> Option<u32> {
        match self.colorings.is_empty() {
            true => self.with_gaps.as_ref().map(|&(gaps, _)| gaps),
            false => Some(0),
        }
    }

    /// Adds a checked interval coloring whose colors run from 1 with none left out.
    fn add(&mut self, colors: Vec<u32>) {
        let count = colors.iter().copied().max().unwrap_or(0);
        self.open.retain(|&other| other != count);
        self.colorings.insert(count, colors);
        self.with_gaps = None;
    }

    fn find_deficiency(&mut self, graph: &Graph, cascade: Cascade) {
        self.settle_least(graph, cascade.for_rounds(ROUNDS_BEFORE_GAPS));
        if !self.colorings.is_empty() {
            return;
        }
        let counted = counting::least_gaps(&Incidence::new(graph)) as u32;
        self.least_gaps = self.least_gaps.max(counted);
        let found = descend(graph, None, self.least_gaps, cascade.interrupt);
        found
            .into_iter()
            .for_each(|colors| self.offer(graph, colors));
        while self.deficiency().is_none() && self.settle_least(graph, cascade) {}
    }

    /// Asks whether `least_gaps` are enough. False if that stays open.
    fn settle_least(&mut self, graph: &Graph, cascade: Cascade) -> bool {
        let goal = match self.least_gaps {
            0 => Goal::Any,
            gaps => Goal::Gaps(gaps),
        };
        match cascade.answer(Question { graph, goal }).ruling {
            Ruling::Colorable(colors) => self.offer(graph, colors),
            Ruling::None(_) => (self.least_gaps, self.open) = (self.least_gaps + 1, Vec::new()),
            Ruling::Undecided => return false,
        }
        true
    }

    fn offer(&mut self, graph: &Graph, colors: Vec<u32>) {
        let gaps = count_gaps(graph, &colors).expect("the colors have been checked") as u32;
        assert!(gaps >= self.least_gaps, "a refutation was wrong");
        match gaps {
            0 => self.add(packed(colors)),
            _ => self.with_gaps = Some((gaps, colors)),
        }
    }
}

/// The numbers of colors that degrees and distances allow. The spectrum lies within them.
fn possible_colors(graph: &Graph) -> impl Iterator<Item = u32> {
    let graph = Incidence::new(graph);
    graph.max_degree() as u32..=counting::most_colors(&graph) as u32
}

/// Leaves out the unused colors between components. None lies inside a window.
fn packed(colors: Vec<u32>) -> Vec<u32> {
    let mut used = colors.clone();
    used.sort_unstable();
    used.dedup();
    let rank = |color| used.partition_point(|&other| other <= color) as u32;
    colors.into_iter().map(rank).collect()
}

/// Distinct colors at each vertex, from 1 to at most `max_colors`, and as few gaps as the local
/// search finds in the time. It stops at `enough` gaps, and `None` proves nothing.
pub fn color_with_few_gaps(
    graph: &Graph,
    max_colors: Option<u32>,
    enough: u32,
    time: Option<Duration>,
) -> Option<Vec<u32>> {
    descend(
        graph,
        max_colors,
        enough,
        Options::default().limited_to(time).interrupt(),
    )
}

fn descend(graph: &Graph, limit: Option<u32>, enough: u32, stop: Interrupt) -> Option<Vec<u32>> {
    let usual = local::palette(&Incidence::new(graph));
    let width = limit.map_or(usual, |limit| usual.min(limit as usize));
    let keep_going = &mut || !stop.is_due();
    let mut search = LocalSearch::new(graph.order(), graph.edges(), keep_going);
    let patience = PATIENCE * graph.edges().len() as u64;
    let mut colors = search.fewest_gaps(width, enough as usize, patience)?;
    start_at_1(&mut colors);
    assert!(count_gaps(graph, &colors).is_some(), "two colors clash");
    Some(colors)
}
