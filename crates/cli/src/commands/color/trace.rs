//! The greedy colorer on a path of the user's choice, step by step.

use std::io::{self, BufWriter, Write};

use gapless_formats::Record;
use gapless_graph::graph6;
use gapless_solver::{Answer, Goal, GreedyStep, Options, PiecewisePath};

use crate::{failure::Failure, input::vertex_names};

/// Colors a graph along `path`, or along its usual path, with a trace on standard error if asked.
pub fn follow(
    record: &Record,
    path: Option<&str>,
    is_traced: bool,
    goal: Goal,
    options: &Options,
) -> Result<Answer, Failure> {
    let graph = &record.graph;
    let names = vertex_names(record);
    let path = match path {
        Some(text) => PiecewisePath::parse(graph, text, &names)
            .map_err(|error| Failure::usage(format_args!("line {}: {error}", record.line)))?,
        None => PiecewisePath::new(graph),
    };
    if !is_traced {
        return Ok(path.color(goal, options, |_| ()));
    }
    let mut out = BufWriter::new(io::stderr().lock());
    writeln!(
        out,
        "graph: {}\npath: {}",
        graph6::encode(graph),
        path.notation(&names)
    )?;
    let mut written = Ok(());
    let mut trace = Trace::default();
    let answer = path.color(goal, options, |step| {
        trace.count(step);
        if written.is_ok() {
            written = write_step(&mut out, step, &names);
        }
    });
    written?;
    trace.write(&mut out)?;
    out.flush()?;
    Ok(answer)
}

fn write_step(out: &mut impl Write, step: GreedyStep, names: &[String]) -> io::Result<()> {
    let (from, to) = step.edge;
    write!(
        out,
        "edge {} ({}-{}): ",
        step.position, names[from], names[to]
    )?;
    match step.choice {
        Some((state, color)) => writeln!(out, "state {state}, color {color}"),
        None => writeln!(out, "no state left, backtrack"),
    }
}

#[derive(Default)]
struct Trace {
    first_backtrack: Option<usize>,
    backtracks: usize,
    /// The colors along the path, as far as it is colored.
    colors: Vec<String>,
}

impl Trace {
    fn count(&mut self, step: GreedyStep) {
        if let Some((_, color)) = step.choice {
            self.colors.push(color.to_string());
        } else {
            self.first_backtrack.get_or_insert(step.position);
            self.backtracks += 1;
            self.colors.pop();
        }
    }

    fn write(&self, out: &mut impl Write) -> io::Result<()> {
        match self.first_backtrack {
            Some(edge) => writeln!(
                out,
                "first backtrack at edge {edge}, {} backtrack steps",
                self.backtracks
            )?,
            None => writeln!(out, "no backtrack steps")?,
        }
        if !self.colors.is_empty() {
            writeln!(out, "colors along the path: {}", self.colors.join(" "))?;
        }
        Ok(())
    }
}
