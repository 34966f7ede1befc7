//! `gapless draw`: pictures of graphs.

mod folder;

use std::{
    io::{self, Write},
    path::{Path, PathBuf},
    time::Duration,
};

use gapless_driver::counted;
use gapless_formats::Record;
use gapless_graph::{Graph, check_coloring};
use gapless_solver::{Argument, Options, Question, Ruling};

use crate::input::{GraphInput, Graphs, name_of, vertex_names};
use crate::picture::{Format, Picture, Subject};
use crate::{failure::Failure, meter::say, options::parse_duration};

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    input: GraphInput,
    /// The kind of picture
    #[arg(long, default_value = "svg")]
    format: Format,
    /// Write a file for each graph into this folder, numbered from 1 in input order
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Leave out the line under the picture
    #[arg(long)]
    no_caption: bool,
    /// Draw a graph as undecided after this long
    #[arg(long, value_name = "TIME", default_value = "5m", value_parser = parse_duration)]
    time_limit: Duration,
}

const AFTER_HELP: &str = "\
The input has any form that `color` reads. A coloring in a colors column is checked and
drawn; any other graph is decided first. A name column goes into the caption and the file
name.

Examples:
  echo 'G?Bvvo' | gapless draw > graph.svg
  echo 'G?Bvvo' | gapless draw --format dot | dot -Tpdf > graph.pdf
  echo 'G?Bvvo' | gapless draw --format tikz --no-caption > graph.tex
  gapless draw data/known-graphs.csv --out runs/pictures";

pub fn run(args: Args) -> Result<(), Failure> {
    let mut graphs = args.input.open()?;
    match (&args.out, args.format) {
        (Some(folder), _) => write_files(&args, graphs, folder),
        (None, Format::Dot) => graphs.try_for_each(|record| print(&args, &record?)),
        (None, Format::Tikz) => graphs.enumerate().try_for_each(|(index, record)| {
            // Each picture is a paragraph.
            write!(io::stdout(), "{}", if index > 0 { "\n" } else { "" })?;
            print(&args, &record?)
        }),
        (None, Format::Svg) => {
            let records: Result<Vec<_>, _> = graphs.take(2).collect();
            match &records?[..] {
                [] => Err(args.input.source.reject("there is no graph to draw")),
                [record] => print(&args, record),
                [_, second, ..] => Err(args.input.source.reject(format_args!(
                    "line {}: an SVG holds one graph; --out DIR writes a file for each",
                    second.line
                ))),
            }
        }
    }
}

fn print(args: &Args, record: &Record) -> Result<(), Failure> {
    Ok(io::stdout().write_all(picture(args, record)?.as_bytes())?)
}

fn write_files(args: &Args, graphs: Graphs, folder: &Path) -> Result<(), Failure> {
    gapless_files::create_folder(folder).map_err(|error| Failure::unwritable(folder, error))?;
    let mut written = 0;
    for record in graphs {
        let record = record?;
        written += 1;
        let path = folder.join(file_name(written, name_of(&record), args.format));
        folder::store(&path, &picture(args, &record)?, args.format)?;
    }
    let pictures = counted(written, "picture");
    say(&format!("wrote {pictures} to {}", folder.display()));
    Ok(())
}

/// The number keeps the files apart, and only harmless characters of the name get through.
fn file_name(number: usize, name: Option<&str>, format: Format) -> String {
    let harmless = |c: char| if c.is_alphanumeric() { c } else { '-' };
    let mut stem = number.to_string();
    if let Some(name) = name {
        stem.push('-');
        stem.extend(name.chars().take(50).map(harmless));
    }
    match format {
        Format::Svg => stem + ".svg",
        Format::Dot => stem + ".dot",
        Format::Tikz => stem + ".tex",
    }
}

fn picture(args: &Args, record: &Record) -> Result<String, Failure> {
    let (graph, names) = (&record.graph, &vertex_names(record));
    let subject = &match given_colors(args, record)? {
        Some(colors) => Ok(colors),
        None => decide(graph, names, args.time_limit),
    };
    let title = (!args.no_caption).then(|| name_of(record).unwrap_or_default());
    let picture = Picture {
        graph,
        names,
        subject,
        title,
    };
    Ok((picture.render(args.format)).expect("the coloring has been checked"))
}

/// The coloring that came with the graph, if any.
fn given_colors(args: &Args, record: &Record) -> Result<Option<Vec<u32>>, Failure> {
    let reject = |cause: String| {
        args.input
            .source
            .reject(format!("line {}: {cause}", record.line))
    };
    let colors = record
        .colors()
        .map_err(|error| args.input.source.reject(error))?;
    let (Some(least), Some(most)) = (colors.iter().min(), colors.iter().max()) else {
        return Ok(None);
    };
    check_coloring(&record.graph, &colors).map_err(|error| reject(error.to_string()))?;
    // Components can be shifted apart at will, and each color in between would take a column.
    if (most - least) as usize >= 2 * Graph::MAX_ORDER {
        return Err(reject(format!(
            "the colors {least} to {most} are too many to draw"
        )));
    }
    Ok(Some(colors))
}

fn decide(graph: &Graph, names: &[String], time_limit: Duration) -> Subject {
    let options = |time_limit| Options::default().limited_to(time_limit);
    let answer = Question::any(graph).answer(&options(time_limit));
    if let Ruling::Colorable(colors) = answer.ruling {
        return Ok(colors);
    }
    let briefly = options(time_limit.min(ANALYSIS_TIME));
    Err(Argument::of(graph, &answer, names).with_cases(graph, names, &briefly))
}

/// A picture gives only the size of the case analysis, which is not worth a long wait.
const ANALYSIS_TIME: Duration = Duration::from_secs(10);
