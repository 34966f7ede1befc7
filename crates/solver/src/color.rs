//! Deciding any simple graph: the methods in order, cheapest first.

use gapless_graph::Graph;

use crate::decision::Outcome;
use crate::frame::Frame;
use crate::incidence::Incidence;
use crate::options::Interrupt;
use crate::shortcuts::{blocks, constructions, counting, hub};
use crate::{Decider, Decision, Encoding, Options, PiecewisePath, Solver, Verdict};
use crate::{color_greedily, colorset, exact, quick, sat};

/// The exact solver's budget before the graph is split into blocks, and before SAT takes over.
const QUICK_NODES: u64 = 2_000;
const THOROUGH_NODES: u64 = 500_000;
/// CaDiCaL's budget for each narrow palette.
const NARROW_CONFLICTS: i32 = 30_000;

/// Decides whether a graph has an interval coloring. Short of a time limit, the decision depends
/// on the graph and the options alone.
pub fn color(graph: &Graph, options: &Options) -> Decision {
    if options.solver == Solver::Greedy {
        return color_greedily(&PiecewisePath::new(graph), options, |_| ());
    }
    let methods = Methods {
        options,
        interrupt: options.interrupt(),
        is_simple: true,
    };
    methods.decide(&Incidence::new(graph)).checked(graph)
}

/// Decides a graph whose edges may repeat, by the exact solver and then SAT, whatever the options'
/// solver and encoding. The colors come in the order of `edges`.
///
/// # Panics
/// If an edge is a loop, or has an end outside `0..order`.
pub fn color_multigraph(order: usize, edges: &[(usize, usize)], options: &Options) -> Decision {
    assert!(edges.iter().all(|&(u, v)| u != v), "a loop has no coloring");
    let mut sorted: Vec<_> = edges
        .iter()
        .map(|&(u, v)| (u.max(v), u.min(v)))
        .zip(0..)
        .collect();
    sorted.sort_unstable();
    let graph = Incidence::from_edges(order, sorted.iter().map(|&((v, u), _)| (u, v)).collect());
    let options = &Options {
        solver: Solver::Auto,
        encoding: Encoding::Order,
        ..*options
    };
    let mut decision = Methods {
        options,
        interrupt: options.interrupt(),
        is_simple: false,
    }
    .decide(&graph);
    if let Verdict::Colorable(colors) = &mut decision.verdict {
        // The checker takes simple graphs only.
        for vertex in graph.vertices() {
            let mut window: Vec<_> = graph
                .at(vertex)
                .iter()
                .map(|link| colors[link.edge])
                .collect();
            window.sort_unstable();
            assert!(
                window.is_sorted_by(|&a, &b| a + 1 == b),
                "vertex {vertex} has {window:?}"
            );
        }
        for (&(_, place), color) in sorted.iter().zip(colors.clone()) {
            colors[place] = color;
        }
    }
    decision
}

/// Why a graph was not refuted again.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum RefuteError {
    /// The graph has a coloring, and the checker has accepted it.
    #[error("the graph has a coloring")]
    Colorable,
    /// The time ran out, or the graph is too large for the exact solver.
    #[error("{0}")]
    Unfinished(String),
}

/// Refutes a graph (within the options' `max_colors`) without a SAT solver: by an obstruction, or
/// by the exact solver.
pub fn refute_again(graph: &Graph, options: &Options) -> Result<Decider, RefuteError> {
    let whole = Incidence::new(graph);
    let options = Options {
        solver: Solver::Exact,
        ..*options
    };
    let Decision {
        verdict,
        decider,
        reason,
    } = obstruction(&whole).unwrap_or_else(|| color(graph, &options));
    match (verdict, decider) {
        (Verdict::Colorable(_), _) => Err(RefuteError::Colorable),
        (_, Some(decider)) => Ok(decider),
        (_, None) => Err(RefuteError::Unfinished(reason)),
    }
}

/// A refutation that takes no search.
fn obstruction(graph: &Incidence) -> Option<Decision> {
    let (decider, reason) = (hub::find(graph).map(|hub| (Decider::Hub, hub.to_string())))
        .or_else(|| Some((Decider::Counting, counting::obstruction(graph)?)))?;
    Some(Decision::new(Verdict::Uncolorable, decider, reason))
}

struct Methods<'a> {
    options: &'a Options<'a>,
    interrupt: Interrupt<'a>,
    /// Whether no edge repeats. The shortcuts and the blocks depend on that.
    is_simple: bool,
}

impl Methods<'_> {
    fn decide(&self, whole: &Incidence) -> Decision {
        let at_once = match self.options.solver {
            Solver::Auto => self.shortcut(whole).or_else(|| obstruction(whole)),
            _ => None,
        };
        (at_once.or_else(|| self.too_few_colors(whole)))
            .unwrap_or_else(|| self.by_components(whole))
    }

    /// The methods that take microseconds, and need no connected graph.
    fn shortcut(&self, graph: &Incidence) -> Option<Decision> {
        let is_allowed = self.is_simple && self.options.solver == Solver::Auto;
        let sides = is_allowed.then(|| graph.sides())??;
        let constructed = constructions::construct(graph, &sides);
        (constructed.and_then(|(colors, decider)| self.accept(colors, decider))).or_else(|| {
            let (colors, decider) = quick::color_graph(graph, &sides)?;
            self.accept(colors, decider)
        })
    }

    /// A coloring from a method that pays no heed to `max_colors`, if it happens to obey it.
    fn accept(&self, colors: Vec<u32>, decider: Decider) -> Option<Decision> {
        let decision = Decision::colorable(colors, decider);
        let limit = self.options.max_colors.unwrap_or(u32::MAX);
        matches!(&decision.verdict, Verdict::Colorable(colors) if colors.iter().all(|&color| color <= limit))
            .then_some(decision)
    }

    fn too_few_colors(&self, graph: &Incidence) -> Option<Decision> {
        let limit = self.options.max_colors?;
        let vertex = graph
            .vertices()
            .find(|&v| graph.degree(v) > limit as usize)?;
        let reason = format!("vertex {vertex} has degree {}", graph.degree(vertex));
        Some(Decision::new(
            Verdict::NoneWithin(limit),
            Decider::Counting,
            reason,
        ))
    }

    /// A graph has a coloring exactly if each component has one.
    fn by_components(&self, whole: &Incidence) -> Decision {
        let mut components = whole.components();
        // A small component that is refuted saves the work on the large ones.
        components.sort_by_key(Vec::len);
        let mut colors = vec![0; whole.edges().len()];
        let mut decider = match self.options.solver {
            Solver::Sat => Decider::Sat,
            _ => Decider::Exact,
        };
        let mut undecided = None;
        for edges in components {
            let part = whole.subgraph(&edges);
            // The shortcuts have already failed on the whole graph.
            let decision = match part.order() == whole.order() {
                true => self.search(&part),
                false => self.connected(&part),
            };
            match decision.verdict {
                Verdict::Colorable(found) => {
                    edges
                        .iter()
                        .zip(found)
                        .for_each(|(&edge, color)| colors[edge] = color);
                    decider = decision.decider.unwrap_or(decider);
                }
                Verdict::Undecided => undecided = Some(decision),
                Verdict::Uncolorable | Verdict::NoneWithin(_) => return decision,
            }
        }
        undecided.unwrap_or_else(|| Decision::colorable(colors, decider))
    }

    fn connected(&self, graph: &Incidence) -> Decision {
        self.shortcut(graph).unwrap_or_else(|| self.search(graph))
    }

    /// The complete methods, on a connected graph.
    fn search(&self, graph: &Incidence) -> Decision {
        let decision = match self.options.solver {
            Solver::Exact => self.exact(graph, u64::MAX),
            Solver::Sat => self.sat(graph),
            _ => (self.exact(graph, QUICK_NODES))
                .or_else(|| self.by_blocks(graph))
                .or_else(|| self.exact(graph, THOROUGH_NODES))
                .or_else(|| self.sat(graph)),
        };
        decision.unwrap_or_else(|| {
            Decision::undecided(match self.options.solver {
                _ if self.interrupt.is_due() => crate::OUT_OF_TIME,
                Solver::Exact => "the graph is too large for the exact solver",
                _ => "the formula is too large",
            })
        })
    }

    fn by_blocks(&self, graph: &Incidence) -> Option<Decision> {
        let blocks =
            Some(blocks::split(graph)).filter(|blocks| self.is_simple && blocks.len() > 1)?;
        let colorings = blocks.iter().map(|block| {
            let part = graph.subgraph(&block.edges);

            match obstruction(&part)
                .unwrap_or_else(|| self.connected(&part))
                .verdict
            {
                Verdict::Colorable(colors) => Some(colors),
                _ => None,
            }
        });
        let colorings: Vec<_> = colorings.collect::<Option<_>>()?;
        self.accept(blocks::join(graph, &blocks, &colorings), Decider::Blocks)
    }

    fn exact(&self, graph: &Incidence, nodes: u64) -> Option<Decision> {
        let solve = |frame: &Frame, nodes| {
            exact::fits(frame).then(|| exact::solve(graph, frame, 0, nodes, self.interrupt))
        };
        let frame = Frame::new(graph, self.options.max_colors);
        if let Some(outcome) = solve(&frame, nodes) {
            return conclude(outcome, Decider::Exact, frame.limit);
        }
        // One word of colors may still hold a coloring, but a failure there proves nothing.
        let clipped = Frame::new(graph, Some(frame.width.min(colorset::CAPACITY) as u32));
        let outcome = solve(&clipped, nodes).filter(|outcome| *outcome != Outcome::Refuted)?;
        conclude(outcome, Decider::Exact, None)
    }

    fn sat(&self, graph: &Incidence) -> Option<Decision> {
        let Options {
            encoding,
            max_colors,
            ..
        } = *self.options;
        let solve = |max_colors, conflicts| {
            (!self.interrupt.is_due()).then_some(())?;
            let (formula, limit) = sat::encode(graph, encoding, max_colors)?;
            Some((sat::solve(&formula, conflicts, self.interrupt), limit))
        };
        // A large graph's full palette makes a huge formula, and most colorings need little of it.
        let width = Frame::new(graph, max_colors).width;
        if encoding == Encoding::Order && width > colorset::CAPACITY {
            let palettes = (0..).map(|round| graph.max_degree() + (2 << (2 * round)));
            for palette in palettes.take_while(|&palette| palette < width) {
                if let (found @ Outcome::Colored(_), _) =
                    solve(Some(palette as u32), Some(NARROW_CONFLICTS))?
                {
                    return conclude(found, Decider::Sat, None);
                }
            }
        }
        let (outcome, limit) = solve(max_colors, None)?;
        conclude(outcome, Decider::Sat, limit)
    }
}

/// The decision after a complete solver's run that allowed only `limit` colors, if that is given.
fn conclude(outcome: Outcome, decider: Decider, limit: Option<u32>) -> Option<Decision> {
    let reason = match decider {
        Decider::Sat => "the formula is unsatisfiable",
        _ => crate::EXHAUSTED,
    };
    match outcome {
        Outcome::Colored(colors) => Some(Decision::colorable(colors, decider)),
        Outcome::Refuted => Some(Decision::new(Verdict::refuted(limit), decider, reason)),
        Outcome::Unfinished => None,
    }
}
