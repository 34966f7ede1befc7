//! What a picture shows.

use super::palette;
use gapless_schedule::Timetable;

/// A graph, and what is known about it.
pub struct Figure<'a> {
    /// A line under the picture, unless it is empty.
    pub caption: &'a str,
    /// The name of each vertex.
    pub names: &'a [String],
    /// The edges, which may repeat.
    pub edges: &'a [(usize, usize)],
    /// If set, this many vertices form a left column, and the others a right one.
    pub left_column: Option<usize>,
    /// What is known about the graph's colorings.
    pub panel: Panel<'a>,
}

/// What a picture shows beside the graph.
pub enum Panel<'a> {
    /// An interval coloring.
    Coloring {
        /// The color of each edge.
        colors: &'a [u32],
        /// The same coloring by vertex.
        timetable: &'a Timetable,
    },
    /// A statement, such as why there is no coloring.
    Statement {
        /// Its heading.
        headline: &'a str,
        /// Its text.
        text: &'a str,
        /// The vertices of a cycle to mark, the most important one first. May be empty.
        cycle: &'a [usize],
    },
}

impl Figure<'_> {
    pub(super) fn cycle(&self) -> &[usize] {
        match self.panel {
            Panel::Statement { cycle, .. } => cycle,
            Panel::Coloring { .. } => &[],
        }
    }

    pub(super) fn is_marked(&self, (u, v): (usize, usize)) -> bool {
        let cycle = self.cycle();
        let mut steps = cycle.iter().zip(cycle.iter().cycle().skip(1));
        steps.any(|step| step == (&u, &v) || step == (&v, &u))
    }

    /// How each edge is drawn.
    pub(super) fn strokes(&self) -> Vec<Stroke> {
        match self.panel {
            Panel::Coloring { colors, timetable } => {
                let slots = timetable.slots();
                let stroke = |&color| Stroke {
                    ink: palette::ink(color, &slots),
                    width: 1.5,
                    label: Some(color),
                };
                colors.iter().map(stroke).collect()
            }
            Panel::Statement { cycle, .. } => {
                let stroke = |&edge| {
                    let (ink, width) = match (self.is_marked(edge), cycle) {
                        (true, _) => (palette::MARK, 3.0),
                        (false, []) => (palette::BLACK, 1.0),
                        (false, _) => (palette::GRAY, 1.0),
                    };
                    Stroke {
                        ink,
                        width,
                        label: None,
                    }
                };
                self.edges.iter().map(stroke).collect()
            }
        }
    }
}

pub(super) struct Stroke {
    pub ink: palette::Color,
    pub width: f64,
    pub label: Option<u32>,
}
