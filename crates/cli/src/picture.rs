//! A graph's picture, with its coloring or with the reason why it has none.

use gapless_formats::{Figure, Panel};
use gapless_graph::Graph;
use gapless_schedule::Timetable;
use gapless_solver::Argument;

/// The kinds of pictures.
#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Format {
    /// The graph beside its timetable, or beside the reason why it has none
    Svg,
    /// The graph, for Graphviz
    Dot,
    /// The same as a tikzpicture for LaTeX, with the graph on top
    Tikz,
}

/// A color for each edge, or why there is none.
pub type Subject = Result<Vec<u32>, Argument>;

/// All that goes into a picture.
pub struct Picture<'a> {
    /// The graph.
    pub graph: &'a Graph,
    /// The name of each vertex.
    pub names: &'a [String],
    /// What stands beside the graph.
    pub subject: &'a Subject,
    /// What comes before the graph's counts in the caption. `None` leaves the caption out.
    pub title: Option<&'a str>,
}

impl Picture<'_> {
    /// Gives `None` if two colors clash.
    pub fn render(&self, format: Format) -> Option<String> {
        let graph = self.graph;
        let timetable;
        let mut counts = vec![
            counted(graph.order(), "vertex", "vertices"),
            counted(graph.edges().len(), "edge", "edges"),
        ];
        let panel = match self.subject {
            Ok(colors) => {
                timetable = Timetable::with_gaps(graph.order(), graph.edges(), colors)?;
                counts.push(counted(timetable.slots().count(), "color", "colors"));
                let timetable = &timetable;
                Panel::Coloring { colors, timetable }
            }
            Err(argument) => Panel::Statement {
                headline: &argument.headline,
                text: &argument.text,
                cycle: &argument.marked,
            },
        };
        let figure = Figure {
            caption: &match self.title {
                None => String::new(),
                Some("") => counts.join(", "),
                Some(title) => format!("{title}: {}", counts.join(", ")),
            },
            names: self.names,
            edges: graph.edges(),
            left_column: None,
            panel,
        };
        Some(match format {
            Format::Svg => figure.svg(),
            Format::Dot => figure.dot(),
            Format::Tikz => figure.tikz(),
        })
    }
}

pub fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}
