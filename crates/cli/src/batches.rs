//! CSV rows for a stream of graphs: worked out in batches on all cores, and printed in order.

use std::{
    iter,
    path::PathBuf,
    sync::{Arc, Mutex},
};

use gapless_formats::{CsvWriter, Record};
use gapless_solver::{Options, ProofFolder, Question};
use rayon::ThreadPool;

use crate::ordered::{self, Ahead, Sink};
use crate::{
    census::Census,
    failure::Failure,
    input::Graphs,
    meter::{Ticker, say},
};

/// Lets the other threads go on past a slow graph.
const AHEAD: Ahead = Ahead {
    jobs_per_thread: 32,
    pieces_per_job: 1,
};
const UNPOISONED: &str = "nothing panics under this lock";
const IN_MEMORY: &str = "the rows go to memory";

/// Small graphs take microseconds, so they travel in batches of up to this many.
const LARGEST_BATCH: usize = 128;
/// A graph above this order may take long, so it ends its batch.
const SMALL_ORDER: usize = 24;

/// Part of the output.
pub struct Rows<'a> {
    csv: CsvWriter<&'a mut Vec<u8>>,
    /// A message for each refutation that has no proof.
    unproved: Vec<String>,
    /// Of the graphs that the rows are for, or would be without `--only`.
    pub census: Census,
}

impl Rows<'_> {
    /// Adds a row of cells that are safe as they are.
    pub fn add(&mut self, cells: impl IntoIterator<Item: AsRef<str>>) {
        self.csv.verbatim_row(cells).expect(IN_MEMORY);
    }

    /// Proves a record's refuted questions if there is a folder for that, and gives its cell `proof`.
    pub fn prove<'q>(
        &mut self,
        folder: Option<&ProofFolder>,
        record: &Record,
        refuted: impl IntoIterator<Item = Question<'q>>,
    ) -> Result<Option<String>, Failure> {
        let place = || format!("line {}", record.line);
        let names = folder.map(|folder| folder.write(&place(), refuted, &mut self.unproved));
        names.transpose().map_err(Failure::Failed)
    }
}

/// That of `--proofs`.
pub fn proof_folder(
    path: Option<PathBuf>,
    options: Options,
) -> Result<Option<ProofFolder>, Failure> {
    let folder = path.map(|path| ProofFolder::create(path, options));
    folder.transpose().map_err(Failure::Failed)
}

/// The text of some rows, what there is to say of them, and what ends the command after them.
type Piece = (Vec<u8>, Vec<String>, Option<Failure>);

fn piece(total: &Mutex<Census>, fill: impl FnOnce(&mut Rows) -> Result<(), Failure>) -> Piece {
    let mut text = Vec::new();
    let mut rows = Rows {
        csv: CsvWriter::new(&mut text),
        unproved: Vec::new(),
        census: Census::default(),
    };
    let failure = fill(&mut rows).err();
    let Rows {
        csv,
        unproved,
        census,
    } = { rows };
    csv.finish().expect(IN_MEMORY);
    total.lock().expect(UNPOISONED).add(&census);
    (text, unproved, failure)
}

/// Prints the headings, and the rows that `write` adds for each graph, given its number from 1.
/// Standard error gets the count of the verdicts, as it grows and at the end.
pub fn print(
    headings: Vec<String>,
    first: Option<Record>,
    graphs: Graphs,
    pool: ThreadPool,
    write: impl Fn(&mut Rows, usize, &Record) -> Result<(), Failure> + Send + Sync + 'static,
) -> Result<(), Failure> {
    let census = Arc::new(Mutex::new(Census::default()));
    let (counted, shown) = (census.clone(), census.clone());
    let ticker = Ticker::start(move || shown.lock().expect(UNPOISONED).to_string());
    let mut unproved = Vec::new();
    let mut print = |(text, messages, failure): Piece| {
        unproved.extend(messages);
        ticker.print(&text)?;
        failure.map_or(Ok(()), Err)
    };
    print(piece(&census, |rows| {
        rows.add(headings);
        Ok(())
    }))?;
    let work = move |batch: Batch, sink: &Sink<Piece>| {
        sink.send(piece(&counted, |rows| {
            let mut numbered = (batch.start..).zip(&batch.records);
            numbered.try_for_each(|(number, record)| write(rows, number, record))?;
            batch.failure.map_or(Ok(()), Err)
        }))
    };
    if let Some(first) = first {
        ordered::for_each(pool.into(), AHEAD, batches(first, graphs), work, print)?;
    }
    drop(ticker);
    let census = census.lock().expect(UNPOISONED);
    if census.hidden_undecided > 0 {
        let hidden = census.hidden_undecided;
        say(&format!(
            "note: --only has left out undecided graphs: {hidden}"
        ));
    }
    say(&census.to_string());
    match unproved.is_empty() {
        true => Ok(()),
        false => Err(Failure::failed(unproved.join("\n"))),
    }
}

struct Batch {
    /// The number of its first graph in the input, counted from 1.
    start: usize,
    records: Vec<Record>,
    /// What is wrong with the line after them. No batch follows then.
    failure: Option<Failure>,
}

fn batches(first: Record, mut graphs: Graphs) -> impl Iterator<Item = Batch> {
    let first = Batch {
        start: 1,
        records: vec![first],
        failure: None,
    };
    // Batches grow slowly, so that a short file of hard graphs is still spread over the cores.
    let sizes = (0..).map(|number| LARGEST_BATCH.min(1 + number / 16));
    let (mut start, mut has_ended) = (2, false);
    iter::once(first).chain(sizes.map_while(move |size| {
        let batch = (!has_ended).then(|| read(&mut graphs, start, size, &mut has_ended))?;
        start += batch.records.len();
        Some(batch)
    }))
}

/// Up to `size` graphs that have arrived.
fn read(graphs: &mut Graphs, start: usize, size: usize, has_ended: &mut bool) -> Batch {
    let mut records = Vec::with_capacity(size);
    let failure = loop {
        match graphs.next() {
            Some(Ok(record)) => {
                let is_large = record.graph.order() > SMALL_ORDER;
                records.push(record);
                if is_large || records.len() == size || !graphs.is_ready() {
                    break None;
                }
            }
            last => {
                *has_ended = true;
                break last.and_then(Result::err);
            }
        }
    };
    Batch {
        start,
        records,
        failure,
    }
}
