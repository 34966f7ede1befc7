//! `gapless timetable`: meetings without gaps.

use std::{
    io::{self, Write},
    time::{Duration, Instant},
};

use gapless_formats::{Columns, CsvWriter, Figure, Finding, Meetings, printable, text_grid};
use gapless_graph::Graph;
use gapless_schedule::{Timetable, anneal};
use gapless_solver::{HubObstruction, Options, Verdict, color, color_multigraph, hub_obstruction};

use crate::options::{FirstRow, parse_duration};
use crate::{carried, failure::Failure, note, source::Source};

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
pub struct Args {
    #[command(flatten)]
    input: Source,
    /// How to print the timetable
    #[arg(long, default_value = "csv")]
    format: Format,
    #[command(flatten)]
    first_row: FirstRow,
    /// Use at most this many slots
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u32).range(1..))]
    max_slots: Option<u32>,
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
If no timetable exists, the command says so and its status is still 0. The limit is 512
parties, of 512 meetings each.

Examples:
  printf 'teacher,class\\nAnn,7a\\nAnn,7b\\nBob,7a\\n' | gapless timetable
  gapless timetable examples/lessons.csv --format grid --max-slots 5";

/// The complete solvers settle small inputs within this time. For the rest, annealing is the
/// better bet, and gets half of the time limit.
const FIRST_TRY: Duration = Duration::from_secs(2);

pub fn run(args: Args) -> Result<(), Failure> {
    let input = read(&args)?;
    let Meetings { names, pairs, .. } = &input.meetings;
    let simple = Graph::new(names.len(), pairs.iter().copied()).ok();
    let solve = |time_limit| {
        let options = Options {
            max_colors: args.max_slots,
            time_limit: Some(time_limit),
            ..Options::default()
        };
        match &simple {
            Some(graph) => color(graph, &options),
            None => color_multigraph(names.len(), pairs, &options),
        }
    };
    let start = Instant::now();
    let mut decision = solve(FIRST_TRY.min(args.time_limit / 4));
    if decision.verdict == Verdict::Undecided {
        let keep_going = || start.elapsed() < args.time_limit / 2;
        if let Some(slots) = anneal(names.len(), pairs, args.max_slots, keep_going) {
            return print(&input, &slots, args.format);
        }
        decision = solve(args.time_limit.saturating_sub(start.elapsed()));
    }
    let why_not = match decision.verdict {
        Verdict::Colorable(slots) => return print(&input, &slots, args.format),
        Verdict::Uncolorable => match simple.as_ref().and_then(hub_obstruction) {
            Some(obstruction) => explain(&obstruction, names),
            None => "A complete search found none, with any number of slots.".to_owned(),
        },
        Verdict::NoneWithin(slots) => {
            format!("That holds for --max-slots {slots}; more slots may allow one.")
        }
        Verdict::Undecided => {
            let reason = decision.reason;
            let message = format!("no timetable was found, and none was ruled out: {reason}");
            return Err(Failure::failed(message));
        }
    };
    print_none(&input, &why_not, args.format)
}

struct Input {
    /// In the order of [`Graph::edges`].
    meetings: Meetings,
    /// The table's other columns, in the same order.
    columns: Columns,
}

fn read(args: &Args) -> Result<Input, Failure> {
    let (mut meetings, mut columns, notes) =
        Meetings::read_with_notes(args.input.open()?, args.first_row.header())
            .map_err(|error| args.input.reject(error))?;
    note::print_all(&notes);
    let (firsts, seconds) = meetings.names.split_at(meetings.first_column);
    note::on_lookalikes(firsts);
    note::on_lookalikes(seconds);
    columns.rows.resize(meetings.pairs.len(), Vec::new());
    let mut rows = Vec::from_iter(meetings.pairs.into_iter().zip(columns.rows));
    rows.sort_by_key(|&((a, b), _)| (b, a));
    (meetings.pairs, columns.rows) = rows.into_iter().unzip();
    Ok(Input { meetings, columns })
}

fn print(input: &Input, slots: &[u32], format: Format) -> Result<(), Failure> {
    let meetings = &input.meetings;
    let timetable = &Timetable::new(meetings.names.len(), &meetings.pairs, slots)
        .ok_or_else(|| Failure::failed("the solver's timetable failed its check"))?;
    let text = match format {
        Format::Csv => return print_rows(input, slots),
        Format::Grid => text_grid(meetings, timetable),
        Format::Svg => svg(
            meetings,
            Finding::Coloring {
                colors: slots,
                timetable,
            },
        ),
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}

fn print_none(input: &Input, text: &str, format: Format) -> Result<(), Failure> {
    let headline = "No timetable without gaps exists";
    let text = match format {
        Format::Csv => {
            let _ = writeln!(io::stderr(), "{headline}. {text}");
            return print_rows(input, &[]);
        }
        Format::Grid => format!("{headline}. {text}\n"),
        Format::Svg => svg(
            &input.meetings,
            Finding::Statement {
                headline,
                text,
                cycle: &[],
            },
        ),
    };
    Ok(io::stdout().write_all(text.as_bytes())?)
}

fn print_rows(Input { meetings, columns }: &Input, slots: &[u32]) -> Result<(), Failure> {
    let Meetings { names, pairs, .. } = meetings;
    let mut rows: Vec<_> = slots.iter().zip(pairs).zip(&columns.rows).collect();
    rows.sort();
    let mut headings = ["slot", "first", "second"].map(str::to_owned).to_vec();
    carried::add_headings(&mut headings, &columns.headings);
    let mut csv = CsvWriter::new(io::stdout().lock());
    csv.verbatim_row(headings)?;
    for ((slot, &(first, second)), own) in rows {
        csv.row(
            [&slot.to_string(), &names[first], &names[second]]
                .into_iter()
                .chain(own),
        )?;
    }
    Ok(csv.finish()?)
}

fn svg(meetings: &Meetings, finding: Finding) -> String {
    let figure = Figure {
        caption: "",
        names: &meetings.names,
        edges: &meetings.pairs,
        left_column: Some(meetings.first_column),
        finding,
    };
    figure.svg()
}

fn explain(obstruction: &HubObstruction, names: &[String]) -> String {
    let HubObstruction {
        hub,
        degree,
        path,
        weight,
    } = obstruction;
    let chain: Vec<_> = path.iter().map(|&party| printable(&names[party])).collect();
    format!(
        "{} has {degree} meetings, so the first and the last lie {} slots apart. But any two of \
         the partners are linked by a chain of other meetings, which holds them within {weight} \
         slots. The loosest such chain is {}.",
        printable(&names[*hub]),
        degree - 1,
        chain.join(" – ")
    )
}
