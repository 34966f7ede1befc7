//! Jobs that run side by side while their output streams in order, in bounded memory.

use std::{
    io::{self, Write},
    ops::ControlFlow,
    sync::{
        Mutex,
        mpsc::{SyncSender, sync_channel},
    },
};

use rayon::ThreadPool;

/// How far a job may run ahead of the writer before it has to wait.
const CHUNKS_PER_JOB: usize = 256;

/// Where one job sends its output.
pub struct Sink(SyncSender<Vec<u8>>);

impl Sink {
    /// Breaks if the output is no longer wanted.
    pub fn send(&self, chunk: Vec<u8>) -> ControlFlow<()> {
        match self.0.send(chunk) {
            Ok(()) => ControlFlow::Continue(()),
            Err(_) => ControlFlow::Break(()),
        }
    }
}

/// Runs every job on the pool and writes what each sends, job after job. Gives the jobs' results,
/// in no particular order.
pub fn write_in_order<J: Sync, R: Send>(
    pool: &ThreadPool,
    jobs: &[J],
    output: &mut impl Write,
    work: impl Fn(&J, &Sink) -> ControlFlow<(), R> + Sync,
) -> io::Result<Vec<R>> {
    // Each job has a channel, and the channels queue up for the writer. The oldest job always has a
    // thread and the writer's attention, so the others' waiting cannot block it.
    let threads = pool.current_num_threads();
    let (queue, channels) = sync_channel(2 * threads);
    let waiting = &Mutex::new(jobs.iter());
    let results = Mutex::new(Vec::with_capacity(jobs.len()));
    pool.in_place_scope(|scope| {
        for queue in vec![queue; threads] {
            let take_job = move || {
                // Held until the channel is queued, which keeps the queue in the jobs' order.
                let mut waiting = waiting.lock().ok()?;
                let job = waiting.next()?;
                let (sender, channel) = sync_channel(CHUNKS_PER_JOB);
                queue.send(channel).ok()?;
                Some((job, Sink(sender)))
            };
            let (work, results) = (&work, &results);
            scope.spawn(move |_| {
                while let Some((job, sink)) = take_job()
                    && let ControlFlow::Continue(result) = work(job, &sink)
                {
                    results.lock().expect("pushing does not panic").push(result);
                }
            });
        }
        // An error drops the channels, which stops the jobs.
        let mut chunks = channels.into_iter().flatten();
        chunks.try_for_each(|chunk| output.write_all(&chunk))
    })?;
    Ok(results.into_inner().expect("pushing does not panic"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn run(threads: usize, lengths: &[usize], output: &mut impl Write) -> io::Result<Vec<()>> {
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap();
        write_in_order(&pool, lengths, output, |&length, sink| {
            (0..length).try_for_each(|_| sink.send(vec![length as u8]))
        })
    }

    #[test]
    fn jobs_longer_than_their_buffers_keep_their_order() {
        let lengths: Vec<usize> = (0..40)
            .map(|job| job * 617 % (3 * CHUNKS_PER_JOB))
            .collect();
        let expected: Vec<u8> = lengths.iter().flat_map(|&n| vec![n as u8; n]).collect();
        for threads in [1, 2, 7] {
            let mut output = Vec::new();
            assert_eq!(run(threads, &lengths, &mut output).unwrap().len(), 40);
            assert_eq!(output, expected);
        }
    }

    #[test]
    fn a_failed_write_stops_endless_jobs() {
        let error = run(3, &[usize::MAX; 20], &mut &mut [0; 10][..]).unwrap_err();
        assert_eq!(error.kind(), io::ErrorKind::WriteZero);
    }
}
