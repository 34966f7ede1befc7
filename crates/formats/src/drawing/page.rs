//! A whole picture: the graph, its panel and its caption.

use super::canvas::{Canvas, Point, Style};
use super::figure::{Figure, Panel};
use super::layers::Layers;
use super::{diagram, dot, panel, svg, tikz};

const MARGIN: f64 = 12.0;
const MIN_CAPTION_WIDTH: f64 = 500.0;
const PANEL_SPACING: f64 = 36.0;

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
}
