//! CaDiCaL's turn in the portfolio. It keeps what it has learned from one round to the next.

use super::{backend::Cadical, encoding::encode, formula::Formula, order::MAX_CELLS};
use crate::basics::{Incidence, colorset};
use crate::question::{Answer, Encoding, Goal, Interrupt, Method, Ruling};

/// The conflicts that each narrow palette gets.
const NARROW_CONFLICTS: u64 = 30_000;
/// What building and loading one color of one edge costs, in effort.
const LOADING_EFFORT: u64 = 8;

/// No formula is left to try.
pub struct TooLarge;

pub struct Sat<'a> {
    graph: &'a Incidence<'a>,
    encoding: Encoding,
    /// The goals still to try, with their widths. The one that was asked is first, and comes last.
    goals: Vec<(Goal, usize)>,
    /// The formula of the last goal, and the conflicts spent on it.
    current: Option<(Cadical, Formula, u64)>,
}

impl<'a> Sat<'a> {
    pub fn new(graph: &'a Incidence<'a>, goal: Goal, encoding: Encoding, width: usize) -> Self {
        let mut goals = Vec::new();
        // A large graph's full palette makes a huge formula, and most colorings need little of it.
        if encoding == Encoding::Order && width > colorset::CAPACITY && goal.is_basic() {
            let palettes = (0..).map(|round| graph.max_degree() + (2 << (2 * round)));
            let narrow = palettes.take_while(|&palette| palette < width);
            goals.extend(narrow.map(|palette| (Goal::Within(palette as u32), palette)));
        }
        goals.push((goal, width));
        goals.reverse();
        Self {
            graph,
            encoding,
            goals,
            current: None,
        }
    }

    pub fn run(&mut self, effort: u64, interrupt: Interrupt) -> Result<Option<Answer>, TooLarge> {
        let (goal, width) = self.goals[self.goals.len() - 1];
        let is_narrow = self.goals.len() > 1;
        let cells = (self.graph.edges().len() * width) as u64;
        let (run, formula, spent) = match &mut self.current {
            Some(current) => current,
            None if effort < LOADING_EFFORT * cells && cells < MAX_CELLS as u64 => {
                return Ok(None);
            }
            None => {
                let formula = encode(self.graph, self.encoding, goal).ok_or(TooLarge)?;
                self.current.insert((Cadical::new(), formula, 0))
            }
        };
        let allowed = if is_narrow {
            NARROW_CONFLICTS - *spent
        } else {
            u64::MAX
        };
        let conflicts = (effort / (25 + cells / 50)).clamp(1, allowed);
        *spent = spent.saturating_add(conflicts);
        match run.resume(formula, conflicts.try_into().ok(), interrupt) {
            Ruling::Undecided if is_narrow && *spent < NARROW_CONFLICTS => {}
            Ruling::None(_) | Ruling::Undecided if is_narrow => {
                (_, self.current) = (self.goals.pop(), None);
            }
            ruling => return Ok(Answer::by(Method::Sat, ruling)),
        }
        Ok(None)
    }
}
