//! Slow, obvious versions of what the kernel computes, and random inputs for both.

use gapless_kernel::{Bundle, Colors, Lanes, Lowest, Matrix, Row};

pub struct Random(pub u64);

impl Random {
    pub fn bits(&mut self) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ self.0 >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93);
        mixed ^ mixed >> 32
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.bits() % limit as u64) as usize
    }

    pub fn permutation(&mut self, size: usize) -> Vec<usize> {
        let mut all: Vec<_> = (0..size).collect();
        all.sort_by_cached_key(|_| self.bits());
        all
    }

    pub fn lanes(&mut self) -> Lanes {
        Lanes([(); 8].map(|()| self.bits()))
    }
}

pub fn columns(row: usize) -> impl Iterator<Item = usize> + Clone {
    (0..10).filter(move |column| row >> column & 1 == 1)
}

pub fn rank(row: usize) -> (u32, usize) {
    (row.count_ones(), row)
}

pub fn descending(mut rows: Vec<usize>) -> Vec<usize> {
    rows.sort_by_key(|&row| std::cmp::Reverse(rank(row)));
    rows
}

/// The rows of 2 columns or more, ascending.
pub fn all_rows(width: usize) -> Vec<usize> {
    let rows = (0..1usize << width).filter(|row| row.count_ones() >= 2);
    descending(rows.collect()).into_iter().rev().collect()
}

pub fn matrix(width: usize, rows: &[usize]) -> Matrix {
    (rows.iter()).fold(Matrix::empty(width), |all, &row| all.with(Row::new(row)))
}

pub fn rows_of(matrix: &Matrix) -> Vec<usize> {
    matrix.rows().iter().map(|row| row.bits()).collect()
}

pub fn degree(rows: &[usize], column: usize) -> usize {
    rows.iter().filter(|&row| row >> column & 1 == 1).count()
}

/// A graph is connected if every way to part its columns in two is bridged by a row.
pub fn is_needed(width: usize, rows: &[usize]) -> bool {
    let is_bridged = |part: usize| rows.iter().any(|row| row & part != 0 && row & !part != 0);
    (0..width).all(|column| degree(rows, column) >= 2) && (1..1 << (width - 1)).all(is_bridged)
}

pub fn is_run(numbers: impl Iterator<Item = i32>) -> bool {
    let mut sorted: Vec<_> = numbers.collect();
    sorted.sort_unstable();
    sorted.windows(2).all(|two| two[1] == two[0] + 1)
}

/// A claimed coloring.
#[derive(Clone, Debug)]
pub struct Candidate {
    pub rows: Vec<usize>,
    /// By row and column.
    pub colors: Vec<[u8; 10]>,
    /// By column, where it lies if it has no edge.
    pub places: Vec<u8>,
}

impl Candidate {
    /// A true coloring of up to `height` random rows, descending.
    pub fn grown(width: usize, height: usize, random: &mut Random) -> Self {
        let spread = random.below(3) * random.below(5);
        let place = |step| 100 + (step + random.below(spread + 1)) as u8 % 17;
        let steps = Random(spread as u64).permutation(width);
        let places: Vec<_> = steps.into_iter().map(place).collect();
        let mut ends: Vec<_> = places.iter().map(|&low| [low - 1, low]).collect();
        let (least, mut rows) = (2 + random.below(width - 1), Vec::new());
        for attempt in 0..200 {
            let (mut row, mut colors) = (0usize, [0; 10]);
            let start = ends[random.below(width)][random.below(2)];
            for color in (start..).take(least + random.below(3)) {
                let order = random.permutation(width);
                let is_free = |&c: &usize| row >> c & 1 == 0 && ends[c].contains(&color);
                let Some(column) = order.into_iter().find(is_free) else {
                    break;
                };
                (row, colors[column]) = (row | 1 << column, color);
            }
            let least = if attempt < 100 { least } else { 2 };
            if rows.len() < height && row.count_ones() as usize >= least {
                for column in columns(row) {
                    let [left, right] = &mut ends[column];
                    (*left, *right) = match colors[column] == *left {
                        true => (*left - 1, *right),
                        false => (*left, *right + 1),
                    };
                }
                rows.push((row, colors));
            }
        }
        rows.sort_by_key(|&(row, _)| std::cmp::Reverse(rank(row)));
        let (rows, colors) = rows.into_iter().unzip();
        Self {
            rows,
            colors,
            places,
        }
    }

    /// A coloring of full rows, on which the largest rows fit.
    pub fn staircase(width: usize, height: usize, random: &mut Random) -> Self {
        let steps = random.permutation(width).into_iter();
        let places: Vec<_> = steps.map(|step| 100 + step as u8).collect();
        let row = |r| std::array::from_fn(|c| places[c % width] + r as u8);
        Self {
            rows: vec![(1 << width) - 1; height],
            colors: (0..height).map(row).collect(),
            places,
        }
    }

    /// A copy that may be shifted, mirrored or damaged.
    pub fn varied(&self, random: &mut Random) -> Self {
        let mut other = self.clone();
        let (shift, mirror) = (random.below(2) * random.below(256), 255 * random.below(2));
        for color in other.colors.iter_mut().flatten().chain(&mut other.places) {
            *color = color.wrapping_add(shift as u8) ^ mirror as u8;
        }
        let nudge =
            |color: &mut u8, by: usize| *color = color.wrapping_add(by as u8).wrapping_sub(2);
        let (column, by) = (random.below(self.places.len()), random.below(5));
        nudge(&mut other.places[column], by * by);
        if let Some(colors) = other.colors.get_mut(random.below(self.rows.len() + 1)) {
            match random.below(4) {
                0 => nudge(&mut colors[column], by),
                1 => colors.iter_mut().for_each(|color| nudge(color, by)),
                2 => colors.swap(column, by),
                _ => {}
            }
        }
        if random.below(8) == 0 {
            (other.colors.iter_mut()).for_each(|colors| nudge(&mut colors[column], by));
        }
        other
    }

    fn at(&self, column: usize) -> impl Iterator<Item = i32> {
        let edges = self.rows.iter().zip(&self.colors);
        edges
            .filter(move |(row, _)| *row >> column & 1 == 1)
            .map(move |(_, colors)| colors[column].into())
    }

    pub fn is_coloring(&self) -> bool {
        let mut rows = self.rows.iter().zip(&self.colors);
        rows.all(|(&row, colors)| is_run(columns(row).map(|column| colors[column].into())))
            && (0..self.places.len()).all(|column| is_run(self.at(column)))
    }

    /// What a bundle keeps of it, if it can.
    pub fn reaches(&self) -> Option<Reaches> {
        let low = |c: usize| self.at(c).min().unwrap_or(self.places[c].into());
        let lows: Vec<_> = (0..self.places.len()).map(low).collect();
        let high = |(c, low)| low + self.at(c).count() as i32;
        let highs: Vec<_> = lows.iter().enumerate().map(high).collect();
        let (left, right) = (lows.iter().max()?, highs.iter().min()?);
        let reaches: Reaches = [
            lows.iter().map(|low| left - low).collect(),
            highs.iter().map(|high| high - right).collect(),
        ];
        let fits = highs.iter().all(|&high| high < 256) && reaches.concat().iter().all(|&r| r < 16);
        (self.is_coloring() && fits).then_some(reaches)
    }

    pub fn write<const N: usize>(&self, n: usize, colors: &mut Colors<N>) {
        for (row, ours) in colors.iter_mut().zip(&self.colors) {
            (0..10).for_each(|column| row[column][n] = ours[column]);
        }
    }
}

/// By side and column.
pub type Reaches = [Vec<i32>; 2];

/// Stacks a row on one side, with no limit on the reach.
pub fn stacked(mut reaches: Reaches, row: usize, side: usize) -> Option<Reaches> {
    let fits = is_run(columns(row).map(|column| reaches[side][column]));
    columns(row).for_each(|column| reaches[side][column] += 1);
    fits.then_some(reaches)
}

/// Has the kernel check up to 256 candidates for the same rows. The last fills the other lanes.
pub fn bundle(candidates: &[Candidate]) -> Bundle {
    let (mut colors, mut low): (Colors<256>, Lowest<256>) = ([[[0; _]; _]; _], [[0; _]; _]);
    let last = candidates.last().unwrap();
    for n in 0..256 {
        let candidate = candidates.get(n).unwrap_or(last);
        candidate.write(n, &mut colors);
        low.iter_mut()
            .zip(&candidate.places)
            .for_each(|(low, &place)| low[n] = place);
    }
    let mut bundle = Bundle::empty();
    bundle.check(&matrix(last.places.len(), &last.rows), &colors, low);
    bundle
}

pub fn has(lanes: Lanes, side: usize, lane: usize) -> bool {
    lanes.0[4 * side + lane / 64] >> (lane % 64) & 1 == 1
}

/// By lane of the left half, the coloring that a bundle holds.
pub fn contents(bundle: &Bundle) -> Vec<Option<Reaches>> {
    let read = |lane| {
        let is_alive = has(bundle.alive(), 0, lane);
        assert_eq!(is_alive, has(bundle.alive(), 1, lane));
        let numbers = &bundle.reach()[..bundle.matrix().width()];
        let value = |number: &[Lanes; 4], side| {
            (0..4)
                .map(|d| i32::from(has(number[d], side, lane)) << d)
                .sum()
        };
        is_alive.then(|| [0, 1].map(|side| numbers.iter().map(|n| value(n, side)).collect()))
    };
    (0..256).map(read).collect()
}
