//! The audit of the cover: struck pairs must have colorings that the checker accepts.

use gapless_cover::Cover;
use gapless_generator::Head;
use gapless_graph::{Random, Row, check_coloring, graph6};

/// A search checks one pair in this many, and one early in every unit.
const PAIRS_PER_SAMPLE: usize = 1 << 22;

/// A pair was struck without a valid coloring. No result of this program can be trusted then.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the audit failed: the cover struck the graph {graph6}, but {problem}")]
pub struct AuditError {
    graph6: String,
    problem: String,
}

/// Which struck pairs are checked.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sampling {
    /// A seeded sample.
    Pairs,
    Everything,
    /// All pairs of some heads; the other heads are not even run.
    Heads {
        one_in: u64,
    },
}

impl Sampling {
    #[inline]
    pub fn passes_over(self, random: &mut Random) -> bool {
        matches!(self, Self::Heads { one_in } if random.below(one_in as usize) > 0)
    }
}

pub(super) struct Audit {
    sampling: Sampling,
    random: Random,
    /// The pairs to go until the next sample is due.
    countdown: u64,
}

impl Audit {
    /// For a unit of about `pairs` pairs.
    pub fn new(sampling: Sampling, pairs: f64, mut random: Random) -> Self {
        let countdown = random.below(PAIRS_PER_SAMPLE.min(pairs as usize / 8)) as u64;
        Self {
            sampling,
            random,
            countdown,
        }
    }

    /// Counts the pairs of another head, and says whether it is to be checked.
    #[inline]
    pub fn is_due_after(&mut self, pairs: u64) -> bool {
        self.countdown = self.countdown.saturating_sub(pairs);
        self.countdown == 0 || self.sampling != Sampling::Pairs
    }

    /// Checks what is due of the head that `cover` has just settled but for the tails in `open`.
    /// Returns the number of colorings checked.
    pub fn check(
        &mut self,
        head: &Head,
        cover: &Cover,
        open: &[[Row; 2]],
    ) -> Result<u64, AuditError> {
        let rows = head.tail_rows();
        let is_struck = |tail: &[Row; 2]| head.may_need(*tail) && !open.contains(tail);
        if self.sampling != Sampling::Pairs {
            return tails(head)
                .filter(is_struck)
                .map(|tail| check_pair(head, cover, tail))
                .sum();
        }
        let [i, j] = [(); 2].map(|()| self.random.below(rows.len()));
        let tail = [rows[i.max(j)], rows[i.min(j)]];
        if !is_struck(&tail) {
            return Ok(0);
        }
        self.countdown = self.random.below(2 * PAIRS_PER_SAMPLE) as u64;
        check_pair(head, cover, tail)
    }
}

/// Every tail of a head, the greater row first.
pub(super) fn tails<'a>(head: &'a Head) -> impl Iterator<Item = [Row; 2]> + 'a {
    let rows = head.tail_rows();
    (0..rows.len()).flat_map(move |i| (0..=i).map(move |j| [rows[i], rows[j]]))
}

fn check_pair(head: &Head, cover: &Cover, tail: [Row; 2]) -> Result<u64, AuditError> {
    let graph = head.with_tail(tail).to_graph();
    let problem = match cover
        .coloring(tail)
        .map(|colors| check_coloring(&graph, &colors))
    {
        Some(Ok(())) => return Ok(1),
        Some(Err(error)) => error.to_string(),
        None => "has no coloring for it".to_owned(),
    };
    Err(AuditError {
        graph6: graph6::encode(&graph),
        problem,
    })
}
