//! How many rows the pools of a matrix may skip.
//!
//! Each skip multiplies the colorings of a matrix, and what they cost. So a matrix gets more skips
//! the more graphs lie below it, and the harder the heads before it were. Hard heads come in long
//! runs, and are hard because their pools are small, which also makes skips cheap there.

/// The binary logarithms, of the graphs below a matrix plus the bonus, from which on it gets one
/// more skip.
const THRESHOLDS: [usize; 5] = [20, 24, 27, 29, 32];
/// The trouble is weighed after this many pairs, and then counts half as much.
const PAIRS_PER_ROUND: u64 = 10_000;
/// A pair that comes to the late steps is one trouble, and one for the cascade this many more.
const TROUBLE_OF_THE_CASCADE: usize = 60;
/// With one trouble in this many pairs, the graphs below a matrix count double.
const PAIRS_PER_TROUBLE: u64 = 2000;

pub struct Skips {
    /// By a row's index in the head and then by its rank: the binary logarithm of the graphs below.
    graphs: Vec<Vec<u8>>,
    /// What is added to that, and the least and the most that it may be.
    bonus: usize,
    bonuses: [usize; 2],
    has_risen: bool,
    /// The pairs that were met lately, and the trouble that they made.
    pairs: u64,
    trouble: u64,
}

impl Skips {
    /// For heads of `height` rows, out of `ranks` kinds, that stand for about `graphs` graphs.
    pub fn new(columns: usize, ranks: usize, height: usize, graphs: f64) -> Self {
        let logarithm = |below: &f64| (below.min(graphs) as u64).max(1).ilog2() as u8;
        // Each running sum counts the multisets of one more row.
        let mut below: Vec<f64> = (1..=ranks).map(|rows| rows as f64).collect();
        let mut by_index = vec![Vec::new(); height];
        for by_rank in by_index.iter_mut().rev() {
            (1..ranks).for_each(|rank| below[rank] += below[rank - 1]);
            by_rank.extend(below.iter().map(logarithm));
        }
        // With few columns, pools are small and cheap, but soon too many.
        let bonuses = match columns {
            ..=5 => [10, 14],
            6 => [5, 9],
            _ => [0, usize::MAX],
        };
        Self {
            graphs: by_index,
            bonus: bonuses[0] + 2,
            bonuses,
            has_risen: false,
            pairs: 0,
            trouble: 0,
        }
    }

    /// For the matrix whose last row has this index and rank.
    #[inline(always)]
    pub fn most(&self, index: usize, rank: usize) -> u32 {
        let level = usize::from(self.graphs[index][rank]) + self.bonus;
        THRESHOLDS.iter().filter(|&&least| level >= least).count() as u32
    }

    /// Whether the last head has raised the bonus. It says so once.
    #[inline(always)]
    pub fn take_rise(&mut self) -> bool {
        std::mem::take(&mut self.has_risen)
    }

    /// Takes in a head's pairs, those that came to the late steps, and those left for the cascade.
    #[inline(always)]
    pub fn note(&mut self, pairs: u64, late: usize, left: usize) {
        self.pairs += pairs;
        self.trouble += (late + TROUBLE_OF_THE_CASCADE * left) as u64;
        if self.pairs > PAIRS_PER_ROUND {
            let hardness = 1 + PAIRS_PER_TROUBLE * self.trouble / self.pairs;
            let [least, most] = self.bonuses;
            let bonus = most.min(least + hardness.ilog2() as usize);
            (self.has_risen, self.bonus) = (bonus > self.bonus, bonus);
            (self.pairs, self.trouble) = (self.pairs / 2, self.trouble / 2);
        }
    }
}
