//! The commands that take graphs: `color`, `invariants`, `why` and `draw`.

use std::{
    collections::{BTreeMap, HashMap},
    iter,
    path::PathBuf,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
    sync::mpsc::channel,
};

use gapless::embedding::{ColorArgs, Format, InvariantsArgs, Picture, WhyArgs, parse};
use gapless_solver::rows::{INVARIANTS, invariant_cells};
use gapless_solver::{Argument, Goal, Invariants, Method, Options, ProofFolder, Question, Ruling};
use pyo3::exceptions::{PyOSError, PyValueError};
use pyo3::prelude::*;
use rayon::prelude::*;

use crate::errors::{Words, of_command};
use crate::graphs::Graph;
use crate::waiting::{Job, feed_and_wait, wait};

/// What stands beside a graph in its picture.
#[derive(FromPyObject, IntoPyObject)]
pub enum Subject {
    Colors(Vec<u32>),
    /// The headline, the text and the vertices to mark.
    Argument((String, String, Vec<usize>)),
}

/// The graph, its colors or the argument, and the cells `verdict`, `decider` and `proof`. The
/// argument has `{0}` for the name of vertex 0.
type Colored = (Py<Graph>, Subject, String, Option<&'static str>, String);

/// Graphs go to the threads in batches, since waking one takes as long as reading a graph.
const BATCH: usize = 64;

/// Colors the first graphs while it reads the next, which takes the GIL and about as long.
#[pyfunction]
pub fn color(
    graphs: &Bound<PyAny>,
    words: Words,
    reporter: &Bound<PyAny>,
) -> PyResult<Vec<Colored>> {
    let args: ColorArgs = parse(words).map_err(of_command)?;
    let goal = args.goal().map_err(of_command)?;
    // A pool takes longer to start than most graphs to color.
    let is_alone = graphs.len().is_ok_and(|count| count == 1);
    let (read, done) = (&AtomicUsize::new(0), &AtomicUsize::new(0));
    let status = || format!("{} of {} graphs", done.load(Relaxed), read.load(Relaxed));
    let (mut graphs, (sender, batches)) = (graphs.try_iter()?, channel());
    let feeding = iter::from_fn(move || {
        let batch = graphs.by_ref().take(BATCH);
        let batch = batch.map(|graph| Ok(graph?.cast_into::<Graph>()?.unbind()));
        match batch.collect::<PyResult<Vec<_>>>() {
            Ok(batch) if batch.is_empty() => None,
            Ok(batch) => {
                read.fetch_add(batch.len(), Relaxed);
                sender.send(batch).ok().map(Ok)
            }
            Err(error) => Some(Err(error)),
        }
    });
    feed_and_wait(reporter, status, feeding, |job| {
        let asker = Asker::new(job, args.options(), args.proofs.clone())?;
        let answer = |(index, graph)| {
            let answer = asker.answer(index, graph, goal)?;
            done.fetch_add(1, Relaxed);
            Ok((index, answer))
        };
        let each = batches.into_iter().flatten().enumerate();
        let wanted = each.take_while(|_| !job.stop.load(Relaxed));
        let mut answers = match is_alone {
            true => wanted.map(answer).collect::<PyResult<Vec<_>>>()?,
            false => (args.threads.pool().map_err(of_command)?)
                .install(|| wanted.par_bridge().map(answer).collect::<PyResult<_>>())?,
        };
        answers.sort_by_key(|&(index, _)| index);
        Ok(answers.into_iter().map(|(_, answer)| answer).collect())
    })
}

/// The cells of the command by column, the colorings by their number of colors, and the one with
/// gaps.
type Known = (
    HashMap<&'static str, String>,
    BTreeMap<u32, Vec<u32>>,
    Option<Vec<u32>>,
);

#[pyfunction]
pub fn invariants(graph: &Graph, words: Words, reporter: &Bound<PyAny>) -> PyResult<Known> {
    let args: InvariantsArgs = parse(words).map_err(of_command)?;
    let (graph, options) = (&graph.numbered, args.options());
    wait(reporter, String::new, |job| {
        let asker = Asker::new(job, options, args.proofs)?;
        let known = Invariants::of(graph, &asker.options);
        let cells = invariant_cells(graph, &known);
        let mut cells = HashMap::from_iter(INVARIANTS.into_iter().zip(cells));
        cells.insert("proof", asker.prove(0, known.refuted(graph))?);
        Ok((cells, known.colorings, known.with_gaps.unzip().1))
    })
}

#[pyfunction]
pub fn why(
    graph: &Graph,
    names: Vec<String>,
    words: Words,
    reporter: &Bound<PyAny>,
) -> PyResult<String> {
    let args: WhyArgs = parse(words).map_err(of_command)?;
    let graph = &graph.numbered;
    wait(reporter, String::new, |job| {
        let options = Asker::new(job, Options::default(), None)?.options;
        Ok(args.why(graph, &names, options).text)
    })
}

#[pyfunction]
pub fn draw(
    py: Python,
    graph: &Graph,
    names: Vec<String>,
    subject: Subject,
    title: Option<&str>,
    format: &str,
) -> PyResult<String> {
    let format = match format {
        "svg" => Format::Svg,
        "dot" => Format::Dot,
        "tikz" => Format::Tikz,
        _ => return Err(PyValueError::new_err("the format must be svg, dot or tikz")),
    };
    let picture = Picture {
        graph: &graph.numbered,
        names: &names,
        subject: &match subject {
            Subject::Colors(colors) => Ok(colors),
            Subject::Argument((headline, text, marked)) => Err(Argument {
                headline,
                text,
                marked,
            }),
        },
        title,
    };
    (py.detach(|| picture.render(format))).ok_or_else(|| PyValueError::new_err("two colors clash"))
}

/// The solver's options and the folder of proofs, both of which heed the job's `stop`.
struct Asker<'a> {
    job: &'a Job,
    options: Options<'a>,
    proofs: Option<ProofFolder<'a>>,
}

impl<'a> Asker<'a> {
    fn new(job: &'a Job, mut options: Options<'a>, folder: Option<PathBuf>) -> PyResult<Self> {
        options.stop = Some(&job.stop);
        let proofs = folder.map(|folder| ProofFolder::create(folder, options));
        Ok(Self {
            job,
            options,
            proofs: proofs.transpose().map_err(PyOSError::new_err)?,
        })
    }

    fn answer(&self, index: usize, owner: Py<Graph>, goal: Goal) -> PyResult<Colored> {
        let graph = &owner.get().numbered;
        let answer = Question { graph, goal }.answer(&self.options);
        let (verdict, decider) = (answer.ruling.to_string(), answer.method.map(Method::name));
        let refuted = answer.ruling.refuted().map(|goal| Question { graph, goal });
        let proof = self.prove(index, refuted)?;
        let subject = match answer.ruling {
            Ruling::Colorable(colors) => Subject::Colors(colors),
            _ => {
                let blanks = Vec::from_iter((0..graph.order()).map(|v| format!("{{{v}}}")));
                let found = Argument::of(graph, &answer, &blanks);
                Subject::Argument((found.headline, found.text, found.marked))
            }
        };
        Ok((owner, subject, verdict, decider, proof))
    }

    /// The cell `proof` of the graph at `index`.
    fn prove<'q>(
        &self,
        index: usize,
        refuted: impl IntoIterator<Item = Question<'q>>,
    ) -> PyResult<String> {
        let (Some(proofs), mut unproved) = (&self.proofs, Vec::new()) else {
            return Ok(String::new());
        };
        let stems = proofs.write(&format!("graph {index}"), refuted, &mut unproved);
        // A proof that Ctrl-C has cut short needs no warning.
        unproved.retain(|_| !self.job.stop.load(Relaxed));
        (unproved.iter()).for_each(|message| self.job.say(&format!("warning: {message}")));
        stems.map_err(PyOSError::new_err)
    }
}
