//! The arguments that restrict a command to a class of graphs.

use gapless_driver::Notify;
use gapless_generator::{Biregular, Class, ClassError, Span};
use gapless_graph::Split;

#[derive(clap::Args, Clone, Debug)]
pub struct ClassOptions {
    /// Only graphs of maximum degree at most D, or in a range such as 11.. or 4..6
    #[arg(long, value_name = "D", value_parser = parse_max_degree, allow_negative_numbers = true)]
    max_degree: Option<Span>,

    /// Only graphs with exactly M edges, or in a range such as ..34 or 20..24
    #[arg(long, value_name = "M", allow_negative_numbers = true)]
    edges: Option<Span>,

    /// Only graphs with degree R on one side and C on the other
    #[arg(long, value_name = "R,C")]
    biregular: Option<Biregular>,
}

impl ClassOptions {
    pub fn class(&self) -> Class {
        Class {
            max_degree: self.max_degree.unwrap_or_default(),
            edges: self.edges.unwrap_or_default(),
            biregular: self.biregular,
        }
    }
}

fn parse_max_degree(text: &str) -> Result<Span, ClassError> {
    text.parse().map(Span::at_most).or_else(|_| text.parse())
}

/// Says why, if a restricted class has no graph in these splits.
pub fn note_if_empty(class: &Class, splits: &[Split], min_degree: usize, notify: Notify) {
    if class.is_restricted()
        && let Some(why) = class.why_empty(splits, min_degree)
    {
        notify(&format!("note: {why}"));
    }
}
