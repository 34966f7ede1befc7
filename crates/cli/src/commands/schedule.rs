//! `gapless schedule`: the paper's Algorithm 1.

use std::io::{self, Write};

use gapless_formats::{CsvWriter, ReadOptions, TaskForm, Tasks, abridged};
use gapless_schedule::{Cycle, Kind, Precedences};

use crate::options::{Spelling, form_parser};
use crate::{failure::Failure, source::Source};

#[derive(clap::Args)]
#[command(after_help = AFTER_HELP)]
#[command(group = clap::ArgGroup::new("mode").args(["count", "list"]))]
pub struct Args {
    #[command(flatten)]
    input: Source,
    /// The input's form [default: told from its text]
    #[arg(long, value_name = "FORM", value_parser = form_parser::<TaskForm>())]
    from: Option<TaskForm>,
    #[command(flatten)]
    spelling: Spelling,
    /// Count the schedules exactly
    #[arg(long)]
    count: bool,
    /// List the schedules, one on each line, for as long as they are read
    #[arg(long)]
    list: bool,
    /// Which schedules [default: count both kinds, list all]
    #[arg(long, requires = "mode")]
    kind: Option<Kind>,
}

const AFTER_HELP: &str = "\
The input is the paper's notation, where a(b,c) means that a comes after b and c; a CSV
with the header task,after and a row for each predecessor; tsort's pairs; or make's rules.
The output is task,level in schedule order. A cycle ends the command with status 1.

A count may have 500,000 digits. Counting all schedules may take 100 million steps,
which is enough for any 20 tasks, and for far more that split into chains and stages.

Examples:
  echo '0(1,2,3) 1(4) 2(1,4)' | gapless schedule
  gapless schedule examples/paper-tasks.txt --count
  gapless schedule examples/paper-tasks.txt --list --kind level-by-level | head";

pub fn run(args: Args) -> Result<(), Failure> {
    let options = ReadOptions {
        form: args.from,
        ..args.spelling.options()
    };
    let Tasks { names, precedences } =
        Tasks::read(args.input.open()?, options).map_err(|error| args.input.reject(error))?;
    let precedences = Precedences::new(names.len(), &precedences)
        .map_err(|cycle| Failure::failed(describe(&cycle, &names)))?;
    if args.count {
        return print_counts(&precedences, args.kind);
    }
    let mut csv = CsvWriter::new(io::stdout().lock());
    if args.list {
        for schedule in precedences.schedules(args.kind.unwrap_or(Kind::All)) {
            csv.row(schedule.iter().map(|&task| &names[task]))?;
        }
    } else {
        csv.row(["task", "level"])?;
        for &task in precedences.schedule() {
            csv.row([&names[task], &precedences.level(task).to_string()])?;
        }
    }
    Ok(csv.finish()?)
}

/// Prints each count that is within the limits, even if the other is not.
fn print_counts(precedences: &Precedences, only: Option<Kind>) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    writeln!(stdout, "kind,schedules")?;
    for (kind, name) in [(Kind::LevelByLevel, "level-by-level"), (Kind::All, "all")] {
        if only.is_none_or(|only| only == kind) {
            let count = precedences.count(kind).map_err(|error| {
                Failure::usage(format_args!("cannot count {name} schedules: {error}"))
            })?;
            writeln!(stdout, "{name},{count}")?;
        }
    }
    Ok(())
}

fn describe(Cycle(tasks): &Cycle, names: &[String]) -> String {
    const SHOWN: usize = 12;
    let mut round = Vec::from_iter(tasks.iter().take(SHOWN).map(|&task| abridged(&names[task])));
    round.extend((tasks.len() > SHOWN).then(|| format!("... ({} tasks in all)", tasks.len())));
    round.push(round[0].clone());
    let round = round.join(" -> ");
    format!("there is no schedule, since each task of this cycle waits for the next: {round}")
}
