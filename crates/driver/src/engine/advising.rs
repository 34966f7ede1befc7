//! Writing down the suggestions that the kernel is given, as advice for the checker in Lean.

use std::sync::atomic::AtomicBool;

use gapless_cover::Advice;
use gapless_kernel::{Evidence, Family, Helper, Matrix, Relabeling, Row};

use super::Work;

impl Work {
    /// Writes the advice for one of the kernel's units, until the output fails.
    pub(crate) fn advise(&self, unit: usize, advice: &Advice) {
        let units = self.kernel().expect("only the kernel is given suggestions");
        let (split, stop) = (self.split, AtomicBool::new(false));
        let (mut judge, random) = self.begin(unit, self.parameters.seed, &stop);
        let mut helper = units.suggestions(unit, self.backend, random, &mut judge);
        helper.advise(advice);
        let start = &units.proof.starts()[unit];
        advice.begin((split.columns(), split.rows()), start);
        let head_height = split.rows() - 2;
        if start.is_empty() && head_height > 0 {
            advice.descend();
        }
        let mut recorder = Recorder {
            helper,
            advice,
            start,
            head_height,
        };
        units.proof.walk(unit, &mut recorder);
        advice.end();
    }
}

struct Recorder<'a, H> {
    helper: H,
    advice: &'a Advice,
    start: &'a [Row],
    head_height: usize,
}

impl<H: Helper> Helper for Recorder<'_, H> {
    fn relabeling(&mut self, prefix: &Matrix) -> Option<Relabeling> {
        let (relabeling, rows) = (self.helper.relabeling(prefix), prefix.rows());
        // The kernel walks down to the unit's start, and the checker begins there.
        if rows >= self.start {
            match &relabeling {
                Some(relabeling) => self.advice.skip(prefix, relabeling),
                None if rows.len() < self.head_height => self.advice.descend(),
                None => (),
            }
        }
        relabeling
    }

    fn close(&mut self, family: Family) {
        self.helper.close(family);
    }

    fn evidence(&mut self, graph: &Matrix) -> Option<Evidence<'_>> {
        let evidence = self.helper.evidence(graph);
        evidence.inspect(|evidence| self.advice.evidence(graph, evidence))
    }

    /// The kernel asks this once, when it has finished with a head.
    fn gives_up(&self) -> bool {
        self.advice.leave();
        self.advice.is_broken()
    }
}
