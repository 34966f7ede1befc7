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
    let mut steps = Vec::new();
    let answer = path.color(goal, options, |step| {
        steps.extend(is_traced.then_some(step))
    });
    if is_traced {
        let mut out = BufWriter::new(io::stderr().lock());
        writeln!(out, "graph: {}", graph6::encode(graph))?;
        writeln!(out, "path: {}", path.notation(&names))?;
        write_steps(&mut out, &steps, &names)?;
        out.flush()?;
    }
    Ok(answer)
}

fn write_steps(out: &mut impl Write, steps: &[GreedyStep], names: &[String]) -> io::Result<()> {
    // The colors along the path, as far as it is colored.
    let (mut colors, mut backtracks) = (Vec::new(), Vec::new());
    for step in steps {
        let (from, to) = (&names[step.edge.0], &names[step.edge.1]);
        write!(out, "edge {} ({from}-{to}): ", step.position)?;
        if let Some((state, color)) = step.choice {
            colors.push(color.to_string());
            writeln!(out, "state {state}, color {color}")?;
        } else {
            colors.pop();
            backtracks.push(step.position);
            writeln!(out, "no state left, backtrack")?;
        }
    }
    match (backtracks.first(), backtracks.len()) {
        (Some(edge), all) => writeln!(out, "first backtrack at edge {edge}, {all} backtrack steps"),
        (None, _) => writeln!(out, "no backtrack steps"),
    }?;
    if !colors.is_empty() {
        writeln!(out, "colors along the path: {}", colors.join(" "))?;
    }
    Ok(())
}
