//! The engine `kernel`: the generator, the cover and the cascade make suggestions to the kernel.

use std::{ops::ControlFlow, time::Instant};

use gapless_cover::{Advice, Backend, Guide, guide};
use gapless_generator::{Follower, Heads, canonical_form};
use gapless_graph::{BitMatrix, Random, Split};
use gapless_kernel::{Colors, Evidence, Family, Helper, Matrix, Proof, Relabeling, Row};

use super::judge::{Halt, Judge, graph6_of};
use crate::parameters::KERNEL_MIN_DEGREE;

/// A split as the kernel has cut it.
pub struct Units {
    pub proof: Proof,
    /// `None` if the split has too few rows for the cover.
    heads: Option<Heads>,
    /// By unit.
    pub weights: Vec<f64>,
    /// By unit, the cover's unit that has the same heads.
    origins: Vec<usize>,
}

impl Units {
    /// Suggests the cuts between the cover's units.
    pub fn new(split: Split) -> Self {
        let heads = Heads::new(split, KERNEL_MIN_DEGREE);
        let mut units = Vec::new();
        if let Some(heads) = &heads {
            for unit in 0..heads.plan().units() {
                units.push((
                    kernel_rows(heads.start(unit)),
                    heads.plan().weight(unit),
                    unit,
                ));
            }
        }
        units.sort_by(|one, other| one.0.cmp(&other.0));
        let (starts, mut weights, origins): (Vec<_>, Vec<_>, _) = units.into_iter().collect();
        // The kernel's first unit needs no cut, and is there even if it is empty.
        weights.resize(weights.len().max(1), 1.0);
        let cuts = starts.into_iter().skip(1).collect();
        Self {
            proof: Proof::new(split.columns(), split.rows(), cuts),
            heads,
            weights,
            origins,
        }
    }

    /// [`Heads::sliver`], as unit 1 of these units. `None` if the split has no heads.
    pub fn sliver(&self, unit: usize, weight: f64, random: &mut Random) -> Option<(Self, f64)> {
        let unit = *self.origins.get(unit)?;
        let (heads, chance) = self.heads.as_ref()?.sliver(unit, weight, random);
        let cuts = [heads.start(0), heads.end(0)].map(kernel_rows).into();
        let (columns, rows) = (heads.row_order().columns(), heads.height() + 2);
        let units = Self {
            proof: Proof::new(columns, rows, cuts),
            weights: vec![0.0, heads.plan().weight(0), 0.0],
            origins: Vec::new(),
            heads: Some(heads),
        };
        Some((units, chance))
    }

    /// A number that changes whenever the kernel's cuts do.
    pub fn fingerprint(&self) -> u64 {
        let ended =
            |start: &Vec<Row>| Vec::from_iter(start.iter().map(|row| row.bits()).chain([0]));
        let numbers = self.proof.starts().iter().flat_map(ended);
        (numbers.fold(Random::new(0), |hash, number| hash.fork(number as u64))).bits()
    }

    pub fn expected_mass(&self) -> Option<u128> {
        (self.heads.as_ref()).map_or(Some(0), |heads| heads.plan().expected_mass())
    }

    pub(super) fn suggestions<'a, 'b>(
        &'a self,
        unit: usize,
        backend: Backend,
        mut random: Random,
        judge: &'a mut Judge<'b>,
    ) -> Suggestions<'a, 'b> {
        let families = self.heads.as_ref().map(|heads| {
            let (order, height) = (heads.row_order(), heads.height());
            Families {
                prefixes: Follower::new(heads, height),
                graphs: Follower::new(heads, height + 2),
                guide: guide(backend, order, height, self.weights[unit], random.bits()),
            }
        });
        Suggestions {
            families,
            judge,
            colors: [[[0]; _]; _],
            mass: 0,
        }
    }

    /// Runs one unit and returns its mass.
    pub(super) fn run(
        &self,
        unit: usize,
        backend: Backend,
        random: Random,
        judge: &mut Judge,
    ) -> ControlFlow<Halt, u128> {
        let mut suggestions = self.suggestions(unit, backend, random, judge);
        let Some(open) = self.proof.walk(unit, &mut suggestions) else {
            return ControlFlow::Break(Halt::Stopped);
        };
        let (judge, mass) = (suggestions.judge, suggestions.mass);
        let effort = &mut judge.report.effort;
        if let Some(families) = suggestions.families {
            (effort.colorings, effort.pools) = families.guide.effort();
        }
        // No audit rests on this count: the kernel itself answers for every pair.
        judge.covered = judge.report.tally.searched - judge.calls();
        // What the kernel left open, with the cascade's verdict where it has one.
        let verdicts = std::mem::take(&mut judge.report.findings);
        for matrix in open.iter().map(bit_matrix) {
            let (met, name) = (graph6_of(&matrix), graph6_of(&canonical_form(&matrix)));
            let verdict = verdicts.iter().find(|(graph, _)| *graph == met);
            (judge.report.findings).push((name, verdict.cloned().unwrap_or_default().1));
        }
        ControlFlow::Continue(mass)
    }
}

fn kernel_rows(rows: Vec<gapless_graph::Row>) -> Vec<Row> {
    rows.into_iter().map(|row| Row::new(row.into())).collect()
}

pub fn bit_matrix(matrix: &Matrix) -> BitMatrix {
    BitMatrix::new(matrix.width(), &rows_of(matrix).collect::<Vec<_>>())
}

#[inline]
fn rows_of(matrix: &Matrix) -> impl Iterator<Item = gapless_graph::Row> + Clone {
    matrix
        .rows()
        .iter()
        .map(|row| row.bits() as gapless_graph::Row)
}

pub(super) struct Suggestions<'a, 'b> {
    families: Option<Families<'a>>,
    judge: &'a mut Judge<'b>,
    colors: Colors<1>,
    mass: u128,
}

struct Families<'a> {
    prefixes: Follower<'a>,
    graphs: Follower<'a>,
    guide: Box<dyn Guide + 'a>,
}

impl Suggestions<'_, '_> {
    /// Has the guide write its bundles, and what it closes with them, as advice.
    pub fn advise(&mut self, advice: &Advice) {
        if let Some(families) = &mut self.families {
            families.guide.advise(advice.clone());
        }
    }
}

impl Helper for Suggestions<'_, '_> {
    fn relabeling(&mut self, prefix: &Matrix) -> Option<Relabeling> {
        self.families.as_mut()?.prefixes.improve(rows_of(prefix))
    }

    fn close(&mut self, family: Family) {
        let tally = &mut self.judge.report.tally;
        tally.searched += family.open() as u64;
        if let Some(Families {
            prefixes, guide, ..
        }) = &mut self.families
        {
            tally.heads += 1;
            self.mass += u128::from(prefixes.head().mass());
            let is_redundant = prefixes.head().is_redundant();
            guide.close(family, is_redundant);
            if !is_redundant {
                self.judge.note_head();
            }
        }
    }

    fn evidence(&mut self, graph: &Matrix) -> Option<Evidence<'_>> {
        if let Some(Families { graphs, guide, .. }) = &mut self.families {
            if let Some(bundle) = guide.color(graph) {
                return Some(Evidence::Bundle(bundle));
            }
            if let Some(relabeling) = graphs.improve(rows_of(graph)) {
                return Some(Evidence::Relabeling(relabeling));
            }
        }
        let (matrix, start) = (bit_matrix(graph), Instant::now());
        let colors = self.judge.color(&matrix);
        self.judge.report.effort.cascade += start.elapsed();
        for ((index, column), color) in matrix.cells().zip(colors.continue_value()??) {
            self.colors[index][column] = [color as u8];
        }
        Some(Evidence::Colors(&self.colors))
    }

    fn gives_up(&self) -> bool {
        self.judge.heed_stop().is_break()
    }
}
