//! The order encoding of a frame. Its variables say "at least this color", so that unit
//! propagation carries bounds along paths, which is how colorings are refuted.

use std::ops::Range;

use super::circle;
use super::formula::{FALSE, Formula, Literal, MAX_LITERALS, TRUE, Variables};
use crate::basics::Incidence;
use crate::complete::frame::Frame;
use crate::question::Goal;

/// The most pairs of an edge and a color. Each takes about 64 literals.
pub const MAX_CELLS: usize = MAX_LITERALS / 64;

/// A number from a range, as the statements "it is at least c".
struct Ladder(Variables);

impl Ladder {
    fn new(formula: &mut Formula, range: Range<usize>) -> Self {
        if range.is_empty() {
            formula.add([]);
        }
        let ladder = Self(formula.variables(range.start + 1..range.end));
        for color in range {
            formula.add([-ladder.at_least(color + 1), ladder.at_least(color)]);
        }
        ladder
    }

    fn at_least(&self, color: usize) -> Literal {
        if color < self.0.colors.start {
            TRUE
        } else {
            self.0.get(color)
        }
    }
}

/// The formula for a coloring in `frame`, unless it is too large.
pub fn encode(graph: &Incidence, frame: &Frame) -> Option<Formula> {
    if frame.colors.iter().map(Range::len).sum::<usize>() > MAX_CELLS {
        return None;
    }
    let mut formula = Formula::new(frame.goal);
    let has: Vec<_> = frame
        .colors
        .iter()
        .map(|range| formula.variables(range.clone()))
        .collect();
    let colors: Vec<_> = has
        .iter()
        .map(|has| define_color(&mut formula, has))
        .collect();
    for vertex in graph.vertices().filter(|&vertex| graph.degree(vertex) > 0) {
        let links = graph.at(vertex);
        if let Goal::Cyclic(_) = frame.goal {
            let here = Vec::from_iter(links.iter().map(|link| &has[link.edge]));
            circle::add_window(&mut formula, &here, frame.width);
            continue;
        }
        let starts = &frame.starts[vertex];
        let start = Ladder::new(&mut formula, starts.clone());
        for color in starts.start..=starts.end + links.len() - 1 {
            let begins_here_or_later = start.at_least(color);
            let ends_here_or_later = start.at_least((color + 1).saturating_sub(links.len()));
            // Every edge lies in the window.
            for link in links {
                let reaches = colors[link.edge].at_least(color);
                formula.add([-begins_here_or_later, reaches]);
                formula.add([-reaches, ends_here_or_later]);
            }
            // A color of the window has one edge, and no color has two.
            let takers = links.iter().map(|link| has[link.edge].get(color));
            let takers: Vec<_> = takers.filter(|&taker| taker != FALSE).collect();
            let outside = [start.at_least(color + 1), -ends_here_or_later];
            formula.add(takers.iter().copied().chain(outside));
            formula.at_most_one(&takers);
        }
    }
    for precedence in &frame.precedences {
        for color in frame.colors[precedence.lower].clone() {
            let lower = colors[precedence.lower].at_least(color);
            formula.add([-lower, colors[precedence.higher].at_least(color + 1)]);
        }
    }
    formula.edge_colors = has;
    Some(formula)
}

/// An edge has color c exactly when its color is at least c, and not at least c + 1.
fn define_color(formula: &mut Formula, has: &Variables) -> Ladder {
    let ladder = Ladder::new(formula, has.colors.clone());
    for color in has.colors.clone() {
        let (here, above) = (ladder.at_least(color), ladder.at_least(color + 1));
        formula.add([-has.get(color), here]);
        formula.add([-has.get(color), -above]);
        formula.add([has.get(color), -here, above]);
    }
    ladder
}
