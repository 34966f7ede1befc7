//! `gapless why`: an argument for a reader that a graph has no coloring.

use std::{fmt, time::Duration};

use gapless_formats::printable;
use gapless_graph::{Graph, graph6};
use gapless_solver::{Options, Why};
use serde::Serialize;

use crate::failure::Failure;
use crate::input::{GraphInput, name_of, vertex_names};
use crate::options::{Reporting, parse_duration};

/// The arguments of `why`.
#[derive(clap::Args)]
#[command(after_help = "\
For each graph without a coloring, this prints a short argument if one is known, and else a
case analysis. The input has any form that `color` reads.

Examples:
  echo 'R???DEQacKKOS_Q_Go@S?H_?Y??k??' | gapless why
  echo 'Bw' | gapless why --cases")]
pub struct Args {
    #[command(flatten)]
    input: GraphInput,
    /// Print the case analysis even where a short argument holds
    #[arg(long)]
    cases: bool,
    /// Give up on a graph after this long, with status 1
    #[arg(long, value_name = "TIME", default_value = "5m", value_parser = parse_duration)]
    time_limit: Duration,
    #[command(flatten)]
    reporting: Reporting,
}

impl Args {
    /// What there is to say of a graph whose vertices have these names.
    pub fn why(&self, graph: &Graph, names: &[String], options: Options) -> Why {
        let names = Vec::from_iter(names.iter().map(|name| printable(name)));
        Why::of(
            graph,
            &names,
            self.cases,
            &options.limited_to(self.time_limit),
        )
    }
}

#[derive(Serialize)]
struct Report {
    #[serde(skip)]
    spacer: &'static str,
    graph6: String,
    verdict: String,
    argument: Option<&'static str>,
    cases: Option<usize>,
    text: String,
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}{}", self.spacer, self.text)
    }
}

pub fn run(args: Args) -> Result<(), Failure> {
    let mut unexplained = Vec::new();
    for (index, record) in args.input.open()?.enumerate() {
        let record = record?;
        let graph6 = graph6::encode(&record.graph);
        let name = name_of(&record).map_or_else(|| graph6.clone(), printable);
        let why = args.why(&record.graph, &vertex_names(&record), Options::default());
        unexplained.extend(why.falls_short.then(|| record.line.to_string()));
        args.reporting.print(&Report {
            spacer: if index > 0 { "\n" } else { "" },
            graph6,
            verdict: why.ruling.to_string(),
            argument: why.argument,
            cases: why.cases,
            text: format!("{name} {}", why.text.trim_end()),
        })?;
    }
    match unexplained.is_empty() {
        true => Ok(()),
        false => Err(Failure::failed(format_args!(
            "found no argument for the graphs on these lines: {}",
            unexplained.join(", ")
        ))),
    }
}
