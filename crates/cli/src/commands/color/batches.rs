//! Cutting a stream of graphs into jobs.

use std::iter;

use gapless_formats::Record;

use crate::{failure::Failure, input::Graphs};

/// Small graphs take microseconds, so they travel in batches of up to this many.
const LARGEST_BATCH: usize = 128;
/// A graph above this order may take long, so it ends its batch.
const SMALL_ORDER: usize = 24;

pub struct Batch {
    /// The number of its first graph in the input, counted from 1.
    pub start: usize,
    pub records: Vec<Record>,
    /// What is wrong with the line after them. No batch follows then.
    pub failure: Option<Failure>,
}

pub fn of(first: Record, mut graphs: Graphs) -> impl Iterator<Item = Batch> {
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
