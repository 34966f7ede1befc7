//! The engine `kernel`: the generator, the cover and the cascade make suggestions to the kernel.

use std::ops::ControlFlow;

use gapless_cover::{Advice, Backend, Guide};
use gapless_generator::{Follower, Heads, canonical_form};
use gapless_graph::{BitMatrix, Random, Split, columns_of};
use gapless_kernel::{Colors, Evidence, Family, Helper, Matrix, Proof, Relabeling, Row};

use super::{
    Finding,
    effort::{Effort, timed},
    judge::{Halt, Judge},
};

/// The kernel searches the graphs of this minimum degree, and no others.
pub const MIN_DEGREE: usize = 2;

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
        let heads = Heads::new(split, MIN_DEGREE);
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

    pub fn expected_mass(&self) -> u128 {
        (self.heads.as_ref()).map_or(0, |heads| heads.plan().expected_mass())
    }

    pub(super) fn suggestions<'a, 'b>(
        &'a self,
        unit: usize,
        backend: Backend,
        mut random: Random,
        judge: &'a mut Judge<'b>,
        effort: &'a mut Effort,
    ) -> Suggestions<'a, 'b> {
        let families = self.heads.as_ref().map(|heads| {
            let (order, height) = (heads.row_order(), heads.height());
            Families {
                prefixes: heads.follower(height),
                graphs: heads.follower(height + 2),
                guide: Guide::new(backend, order, height, self.weights[unit], random.bits()),
            }
        });
        Suggestions {
            families,
            judge,
            effort,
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
        effort: &mut Effort,
    ) -> ControlFlow<Halt, u128> {
        let mut suggestions = self.suggestions(unit, backend, random, judge, effort);
        let Some(open) = self.proof.walk(unit, &mut suggestions) else {
            return ControlFlow::Break(Halt::Stopped);
        };
        let Suggestions {
            families,
            judge,
            effort,
            mass,
            ..
        } = suggestions;
        if let Some(families) = families {
            (effort.colorings, effort.pools) = families.guide.effort();
        }
        // No audit rests on this count: the kernel itself answers for every pair.
        judge.covered = judge.report.tally.searched - judge.calls();
        judge.report.findings = findings(&open, &judge.report.findings);
        ControlFlow::Continue(mass)
    }
}

fn kernel_rows(rows: Vec<gapless_graph::Row>) -> Vec<Row> {
    rows.into_iter().map(|row| Row::new(row.into())).collect()
}

/// What the kernel left open, with the cascade's verdict where it has one.
fn findings(open: &[Matrix], verdicts: &[Finding]) -> Vec<Finding> {
    let finding = |matrix: BitMatrix| {
        let verdict = verdicts.iter().find(|verdict| verdict.matrix == matrix);
        Finding {
            matrix: canonical_form(&matrix),
            uncolorable: verdict.is_some_and(|verdict| verdict.uncolorable),
            deciders: verdict.map_or(String::new(), |verdict| verdict.deciders.clone()),
        }
    };
    open.iter().map(bit_matrix).map(finding).collect()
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
    effort: &'a mut Effort,
    colors: Colors<1>,
    mass: u128,
}

struct Families<'a> {
    prefixes: Follower<'a>,
    graphs: Follower<'a>,
    guide: Guide<'a>,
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
        let decision = timed(&mut self.effort.cascade, || {
            self.judge.color(&bit_matrix(graph))
        });
        let edges = rows_of(graph).enumerate();
        let edges =
            edges.flat_map(|(index, row)| columns_of(row).map(move |column| (index, column)));
        for ((index, column), color) in edges.zip(decision.continue_value()??) {
            self.colors[index][column] = [color as u8];
        }
        Some(Evidence::Colors(&self.colors))
    }

    fn gives_up(&self) -> bool {
        self.judge.heed_stop().is_break()
    }
}
