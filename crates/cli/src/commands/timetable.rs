//! `gapless timetable`: meetings without gaps.

use std::{
    io::{self, Write},
    time::{Duration, Instant},
};

use gapless_driver::counted;
use gapless_formats::{CsvWriter, Figure, Meetings, Panel, printable, text_grid};
use gapless_graph::Graph;
use gapless_schedule::Timetable;
use gapless_solver::{Goal, Options, Question, Ruling, against_timetable, color_with_few_gaps};

use crate::options::{Tabular, parse_duration};
use crate::{carried, failure::Failure, meter::say, source::Source};

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    input: Source,
    /// How to print the timetable
    #[arg(long, default_value = "csv")]
    format: Format,
    #[command(flatten)]
    tabular: Tabular,
    /// Use at most this many slots
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    max_slots: Option<u32>,
    /// If no timetable without gaps is found, print the one with the fewest, and succeed
    #[arg(long)]
    allow_gaps: bool,
    /// Give up after this long, with status 1
    #[arg(long, value_name = "TIME", default_value = "5m", value_parser = parse_duration)]
    time_limit: Duration,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// slot,first,second: a row for each meeting
    Csv,
    /// A row for each party and a column for each slot
    Grid,
    /// The grid as a picture, beside the graph of the meetings
    Svg,
}

const AFTER_HELP: &str = "\
The input has two columns of names and a row for each meeting. A name in both columns is
two parties. A repeated row is another meeting, and a column headed count gives several.
If no timetable exists, the command says so and its status is still 0. It then offers the
one with the fewest gaps that it found, as it does when time runs out. The limit is 512
parties, of 512 meetings each.

Examples:
  printf 'teacher,class\\nAnn,7a\\nAnn,7b\\nBob,7a\\n' | gapless timetable
  gapless timetable examples/lessons.csv --format grid --max-slots 5
  gapless timetable examples/lessons.csv --max-slots 4 --allow-gaps";

/// The share of the time limit that is kept for a timetable with gaps.
const RESERVE: f64 = 0.1;

pub fn run(args: Args) -> Result<(), Failure> {
    let meetings = &read(&args)?;
    let Meetings { names, pairs, .. } = meetings;
    let graph = &Graph::with_repeats(names.len(), pairs.iter().copied()).map_err(Failure::usage)?;
    let start = Instant::now();
    let options = Options::default().limited_to(args.time_limit.mul_f64(1.0 - RESERVE));
    let goal = Goal::within(args.max_slots);
    let answer = Question { graph, goal }.answer(&options);
    let few_gaps = |enough| {
        let left = args.time_limit.saturating_sub(start.elapsed());
        color_with_few_gaps(graph, args.max_slots, enough, Some(left))
    };
    let (slots, why) = match answer.ruling {
        Ruling::Colorable(slots) => (Some(slots), None),
        Ruling::None(_) => {
            let names = Vec::from_iter(names.iter().map(|name| printable(name)));
            (few_gaps(1), Some(against_timetable(graph, &answer, &names)))
        }
        Ruling::Undecided => (few_gaps(0), None),
    };
    let checked = |slots: Vec<u32>| {
        let timetable = Timetable::with_gaps(names.len(), pairs, &slots);
        let failure = || Failure::failed("the solver's timetable failed its check");
        timetable
            .map(|timetable| (slots, timetable))
            .ok_or_else(failure)
    };
    let found = slots.map(checked).transpose()?;
    let is_withheld = !args.allow_gaps && !matches!(args.format, Format::Grid);
    let offer = match found.as_ref().map(|(_, timetable)| timetable.gaps()) {
        Some(0) => return print(meetings, found.as_ref(), None, &args),
        Some(gaps) => {
            let way = if is_withheld {
                "; --allow-gaps prints it"
            } else {
                ""
            };
            format!(" The best one found has {}{way}.", counted(gaps, "gap"))
        }
        None => String::new(),
    };
    // A program takes rows for a timetable without gaps, unless it has asked for others.
    let shown = found.as_ref().filter(|_| !is_withheld);
    if let Some(why) = why {
        let headline = "No timetable without gaps exists";
        return print(meetings, shown, Some((headline, &(why + &offer))), &args);
    }
    let headline = "No timetable without gaps was found, and none was ruled out";
    if shown.is_some() {
        print(meetings, shown, Some((headline, offer.trim_start())), &args)?;
    }
    match shown.is_some() && args.allow_gaps {
        true => Ok(()),
        false => Err(Failure::failed(format_args!(
            "no timetable was found, and none was ruled out: {}.{offer}",
            answer.reason
        ))),
    }
}

/// The meetings, in the order of [`Graph::edges`].
fn read(args: &Args) -> Result<Meetings, Failure> {
    let mut meetings = Meetings::read(args.input.open()?, args.tabular.options())
        .map_err(|error| args.input.reject(error))?;
    let mut rows = Vec::from_iter(meetings.pairs.into_iter().zip(meetings.columns.rows));
    rows.sort_by_key(|&((a, b), _)| (b, a));
    (meetings.pairs, meetings.columns.rows) = rows.into_iter().unzip();
    Ok(meetings)
}

/// Prints the slots that were found, if any, under the headline and text of a `setback`, if any.
fn print(
    meetings: &Meetings,
    found: Option<&(Vec<u32>, Timetable)>,
    setback: Option<(&str, &str)>,
    args: &Args,
) -> Result<(), Failure> {
    let said = setback.map_or(String::new(), |(headline, text)| {
        format!("{headline}. {text}")
    });
    let text = match (args.format, found) {
        (Format::Csv, _) => {
            if setback.is_some() {
                say(&said);
            }
            return print_rows(meetings, found, args.allow_gaps);
        }
        (Format::Grid, None) => said + "\n",
        (Format::Grid, Some((_, timetable))) => {
            let spacer = if setback.is_some() { "\n\n" } else { "" };
            said + spacer + &text_grid(&meetings.names, meetings.first_column, timetable)
        }
        (Format::Svg, Some((colors, timetable))) => {
            svg(meetings, &said, Panel::Coloring { colors, timetable })
        }
        (Format::Svg, None) => {
            let (headline, text) = setback.unwrap_or_default();
            svg(
                meetings,
                "",
                Panel::Statement {
                    headline,
                    text,
                    cycle: &[],
                },
            )
        }
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}

fn print_rows(
    Meetings {
        names,
        pairs,
        columns,
        ..
    }: &Meetings,
    found: Option<&(Vec<u32>, Timetable)>,
    has_gaps_column: bool,
) -> Result<(), Failure> {
    let (slots, gaps) = found.map_or((&[][..], 0), |(slots, timetable)| (slots, timetable.gaps()));
    let gaps = has_gaps_column.then(|| gaps.to_string());
    let mut rows: Vec<_> = slots.iter().zip(pairs).zip(&columns.rows).collect();
    rows.sort();
    let mut headings = ["slot", "first", "second"].map(str::to_owned).to_vec();
    headings.extend(has_gaps_column.then(|| "total_gaps".to_owned()));
    carried::add_headings(&mut headings, &columns.headings);
    let mut csv = CsvWriter::new(io::stdout().lock());
    csv.verbatim_row(headings)?;
    for ((slot, &(first, second)), own) in rows {
        let ours = [&slot.to_string(), &names[first], &names[second]];
        csv.row(ours.into_iter().chain(&gaps).chain(own))?;
    }
    Ok(csv.finish()?)
}

fn svg(meetings: &Meetings, caption: &str, panel: Panel) -> String {
    let figure = Figure {
        caption,
        names: &meetings.names,
        edges: &meetings.pairs,
        left_column: Some(meetings.first_column),
        panel,
    };
    figure.svg()
}
