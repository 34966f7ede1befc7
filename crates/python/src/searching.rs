//! Running a search, and reading its results.

use std::{
    path::PathBuf,
    sync::{Mutex, atomic::Ordering::Relaxed},
    time::Instant,
};

use gapless::embedding::{SearchArgs, describe, parse};
use gapless_driver::{Caller, running::Search, storing::read_tables};
use pyo3::prelude::*;

use crate::errors::{Words, of_command, of_search, with_keywords};
use crate::waiting::{UNPOISONED, wait};

/// Gives the search's directory, and whether its work is done.
#[pyfunction]
pub fn search(words: Words, reporter: &Bound<PyAny>) -> PyResult<(PathBuf, bool)> {
    let start = Instant::now();
    let args: SearchArgs = parse(words).map_err(of_command)?;
    let line = Mutex::new("planning".to_owned());
    let status = || line.lock().expect(UNPOISONED).clone();
    wait(reporter, status, |job| {
        let (parameters, out) =
            (args.search(&|note| job.say(&with_keywords(note)))).map_err(of_command)?;
        let pool = args.threads.pool().map_err(of_command)?;
        let notify = |message: &str| job.say(message);
        let (from, caller) = (args.from.as_deref(), Caller::new(&notify));
        let search = Search::open_from(&out, from, &parameters, args.backend, &pool, caller);
        let search = search.map_err(of_search)?.max_findings(args.max_findings);
        let outcome = search.run(args.checkpoint_every, |progress| {
            let text = describe(progress, None);
            *line.lock().expect(UNPOISONED) = text;
            !job.stop.load(Relaxed) && args.time_limit.is_none_or(|limit| start.elapsed() < limit)
        });
        let (_, statement) = outcome.map_err(of_search)?;
        Ok((out, statement.is_some()))
    })
}

/// The directory of a search, the name of one of its CSV files, the header and the rows.
type Table = (PathBuf, &'static str, Vec<String>, String);

/// Gives the statement and the tables.
#[pyfunction]
pub fn read_results(folder: PathBuf, reporter: &Bound<PyAny>) -> PyResult<(String, Vec<Table>)> {
    wait(reporter, String::new, |job| {
        let read = read_tables(&folder, Caller::new(&|text| job.say(text))).map_err(of_search)?;
        let tables = read.searches.into_iter().flat_map(|(directory, files)| {
            (files.into_iter())
                .map(move |file| (directory.clone(), file.name, file.header, file.rows))
        });
        Ok((read.statement.to_string(), tables.collect()))
    })
}
