//! `generate` as an iterator. A thread writes the lines, and waits while nobody takes them.

use std::{
    cell::Cell,
    io::{self, Write},
    mem,
    panic::{self, AssertUnwindSafe},
    process,
    sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel},
    sync::{Arc, Mutex},
    thread,
};

use gapless::embedding::{Failure, GenerateArgs, parse};
use gapless_graph::Split;
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::errors::{Words, of_command, with_keywords};
use crate::waiting::{TICK, UNPOISONED, wait};

enum Event {
    /// Whole lines.
    Lines(String),
    Note(String),
    Failed(Failure),
}

struct Lines<'a> {
    events: &'a SyncSender<Event>,
    /// The bytes that are still to be left out.
    known: &'a Cell<usize>,
}

impl Write for Lines<'_> {
    fn write(&mut self, lines: &[u8]) -> io::Result<usize> {
        let known = self.known.get().min(lines.len());
        self.known.set(self.known.get() - known);
        let new = String::from_utf8_lossy(&lines[known..]).into_owned();
        let sent = self.events.send(Event::Lines(new));
        sent.map_or(Err(io::ErrorKind::BrokenPipe.into()), |()| Ok(lines.len()))
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// The thread that writes the lines. A forked child has a copy of this, but not the thread.
struct Writer {
    events: Option<Mutex<Receiver<Event>>>,
    process: u32,
}

impl Writer {
    /// The lines always come in the same order, so it can leave out the first `known` bytes.
    fn start(request: Arc<Request>, known: usize) -> io::Result<Self> {
        let (sender, events) = sync_channel(1);
        thread::Builder::new().spawn(move || {
            let (args, splits) = &*request;
            let (events, known) = (&sender, &Cell::new(known));
            // Sending fails only if the iterator is gone.
            let notify = |note: &str| {
                if known.get() == 0 {
                    drop(sender.send(Event::Note(note.to_owned())));
                }
            };
            let write = || args.write(splits, &mut Lines { events, known }, &notify);
            let outcome = panic::catch_unwind(AssertUnwindSafe(write));
            if let Err(failure) = outcome.unwrap_or_else(|_| Err(Failure::internal())) {
                drop(sender.send(Event::Failed(failure)));
            }
        })?;
        Ok(Self {
            events: Some(events.into()),
            process: process::id(),
        })
    }

    fn events(&self) -> Option<&Mutex<Receiver<Event>>> {
        (self.events.as_ref()).filter(|_| self.process == process::id())
    }
}

impl Drop for Writer {
    fn drop(&mut self) {
        // The thread may have had the channel locked when the process forked.
        if self.events().is_none() {
            mem::forget(self.events.take());
        }
    }
}

type Request = (GenerateArgs, Vec<Split>);

/// An iterator of graph6 strings. After Ctrl-C, and in a forked child, it goes on where it was.
#[pyclass(module = "gapless._native")]
pub struct Listing {
    request: Arc<Request>,
    writer: Writer,
    reporter: Py<PyAny>,
    /// The bytes of all lines that have arrived.
    received: usize,
    /// The latest of those, and how many of their bytes have been handed out.
    lines: String,
    taken: usize,
}

#[pymethods]
impl Listing {
    #[new]
    fn new(words: Words, reporter: &Bound<PyAny>) -> PyResult<Self> {
        let args: GenerateArgs = parse(words).map_err(of_command)?;
        let splits = wait(reporter, String::new, |job| {
            (args.splits(&|note| job.say(&with_keywords(note)))).map_err(of_command)
        })?;
        let request = Arc::new((args, splits));
        Ok(Self {
            writer: Writer::start(request.clone(), 0)?,
            request,
            reporter: reporter.clone().unbind(),
            received: 0,
            lines: String::new(),
            taken: 0,
        })
    }

    fn __iter__(this: PyRef<Self>) -> PyRef<Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyString>>> {
        loop {
            if let Some((line, _)) = self.lines[self.taken..].split_once('\n') {
                self.taken += line.len() + 1;
                return Ok(Some(PyString::new(py, line)));
            }
            py.check_signals()?;
            let Some(events) = self.writer.events() else {
                self.writer = Writer::start(self.request.clone(), self.received)?;
                continue;
            };
            match py.detach(|| events.lock().expect(UNPOISONED).recv_timeout(TICK)) {
                Ok(Event::Lines(lines)) => {
                    self.received += lines.len();
                    (self.lines, self.taken) = (lines, 0);
                }
                Ok(Event::Note(note)) => drop(self.reporter.call_method1(py, "say", (note,))?),
                Ok(Event::Failed(failure)) => return Err(of_command(failure)),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => return Ok(None),
            }
        }
    }
}
