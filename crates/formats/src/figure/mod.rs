//! Pictures of a graph with its coloring or its obstruction, as SVG, TikZ and DOT.

mod canvas;
mod diagram;
mod dot;
mod layers;
mod palette;
mod panel;
mod placement;
mod svg;
mod tikz;

use canvas::{Canvas, Point, Style};
use gapless_schedule::Timetable;
use layers::Layers;

const MARGIN: f64 = 12.0;
const MIN_CAPTION_WIDTH: f64 = 500.0;
const PANEL_SPACING: f64 = 36.0;

/// What a picture shows.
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
    /// The graph, and beside it the timetable or the statement.
    pub fn svg(&self) -> String {
        svg::write(&self.page(false), MARGIN)
    }

    /// A `tikzpicture` for LaTeX: the graph, and below it the timetable or the statement.
    pub fn tikz(&self) -> String {
        tikz::write(&self.page(true))
    }

    fn page(&self, is_stacked: bool) -> Canvas {
        let layers = Layers::choose(self);
        let graph = diagram::draw(self, layers.as_ref());
        let panel = match self.panel {
            Panel::Coloring { timetable, .. } => panel::timetable(self, timetable, layers.as_ref()),
            Panel::Statement {
                headline,
                text,
                cycle,
            } => panel::statement(self, headline, text, cycle),
        };
        let height = graph.size().y.max(panel.size().y);
        let mut page = Canvas::default();
        let mut at = Point::new(MARGIN, MARGIN);
        for part in [graph, panel] {
            let size = part.size();
            if is_stacked {
                page.insert(part, at);
                at.y += size.y + PANEL_SPACING / 2.0;
            } else {
                page.insert(part, at.shifted(0.0, (height - size.y) / 2.0));
                at.x += size.x + PANEL_SPACING;
            }
        }
        if !self.caption.is_empty() {
            let width = page.end().x.max(MIN_CAPTION_WIDTH);
            let mut at = Point::new(MARGIN, page.end().y + 22.0);
            for line in panel::wrap(self.caption, width) {
                page.text(at, &line, Style::BODY);
                at.y += panel::LINE_HEIGHT;
            }
        }
        page
    }

    /// The graph in Graphviz's language.
    pub fn dot(&self) -> String {
        dot::write(self, Layers::choose(self).as_ref())
    }

    fn cycle(&self) -> &[usize] {
        match self.panel {
            Panel::Statement { cycle, .. } => cycle,
            Panel::Coloring { .. } => &[],
        }
    }

    fn is_marked(&self, (u, v): (usize, usize)) -> bool {
        let cycle = self.cycle();
        let mut steps = cycle.iter().zip(cycle.iter().cycle().skip(1));
        steps.any(|step| step == (&u, &v) || step == (&v, &u))
    }

    /// How each edge is drawn.
    fn strokes(&self) -> Vec<Stroke> {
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

    /// The fill and the outline of a vertex. The two sides of a bipartite graph differ in fill.
    fn vertex_colors(&self, vertex: usize, layers: Option<&Layers>) -> [palette::Color; 2] {
        match self.cycle().iter().position(|&other| other == vertex) {
            Some(0) => [palette::MARK.tint(0.5), palette::MARK],
            Some(_) => [palette::MARK.tint(0.88), palette::MARK],
            None if layers.is_some_and(|layers| layers.side(vertex) == 0) => {
                [palette::BLACK.tint(0.87), palette::BLACK]
            }
            None => [palette::WHITE, palette::BLACK],
        }
    }
}

struct Stroke {
    ink: palette::Color,
    width: f64,
    label: Option<u32>,
}
