//! Working on a stream of graphs with all cores, in bounded memory, and keeping its order.

use std::{
    sync::{Arc, mpsc},
    thread,
};

use gapless_formats::Record;
use rayon::ThreadPool;

use crate::{failure::Failure, input::Graphs};

/// Small graphs take microseconds, so they travel in batches of up to this many.
const LARGEST_BATCH: usize = 128;
/// A graph above this order may take long, so it ends its batch.
const SMALL_ORDER: usize = 24;
/// How far the other threads may run ahead of a slow graph.
const BATCHES_PER_THREAD: usize = 32;

/// Does `work` on batches of the graphs, and hands the results to `consume` in input order. All
/// that comes before a bad line is consumed before its error is returned.
pub fn in_order<T: Send + 'static>(
    first: Record,
    mut graphs: Graphs,
    pool: ThreadPool,
    work: impl Fn(&[Record]) -> T + Send + Sync + 'static,
    mut consume: impl FnMut(T) -> Result<(), Failure>,
) -> Result<(), Failure> {
    let (queue, results) = mpsc::sync_channel(BATCHES_PER_THREAD * pool.current_num_threads());
    let work = Arc::new(work);
    // Not a scoped thread: after a failure, nobody should wait for more input or for a hard graph.
    let reader = thread::spawn(move || {
        let submit = |batch: Vec<Record>| {
            let (done, result) = mpsc::sync_channel(1);
            let work = Arc::clone(&work);
            pool.spawn(move || drop(done.send(work(&batch))));
            queue.send(result).map_err(|_| Failure::ClosedPipe)
        };
        submit(vec![first])?;
        // Batches grow slowly, so that a short file of hard graphs is still spread over the cores.
        for submitted in 0.. {
            let (batch, rest) = read_batch(&mut graphs, LARGEST_BATCH.min(1 + submitted / 16));
            submit(batch)?;
            if !rest? {
                break;
            }
        }
        Ok(())
    });
    for result in results {
        consume(
            result
                .recv()
                .expect("a worker that panics ends the process"),
        )?;
    }
    reader.join().expect("the reader does not panic")
}

/// Up to `size` graphs that have arrived, and whether more may follow.
fn read_batch(graphs: &mut Graphs, size: usize) -> (Vec<Record>, Result<bool, Failure>) {
    let mut batch = Vec::with_capacity(size);
    loop {
        match graphs.next() {
            None => return (batch, Ok(false)),
            Some(Err(failure)) => return (batch, Err(failure)),
            Some(Ok(record)) => {
                let is_large = record.graph.order() > SMALL_ORDER;
                batch.push(record);
                if is_large || batch.len() == size || !graphs.is_ready() {
                    return (batch, Ok(true));
                }
            }
        }
    }
}
