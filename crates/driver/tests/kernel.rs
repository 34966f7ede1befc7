//! The kernel against nauty and the known counterexamples, with honest and dishonest suggestions.

#[path = "../../generator/tests/common/mod.rs"]
mod common;

use gapless_cover::{Backend, Guide, guide};
use gapless_generator::{Follower, Heads, canonical_form};
use gapless_graph::{BitMatrix, Random, RowOrder, Split, columns_of, graph6};
use gapless_kernel::{
    Bundle, Colors, Evidence, Family, Helper, Lanes, Matrix, Proof, Relabeling, Row,
};
use gapless_solver::{Cascade, Origin, Ruling};

use common::{nauty, nauty_classes};

fn rows_of(matrix: &Matrix) -> Vec<u16> {
    matrix.rows().iter().map(|row| row.bits() as u16).collect()
}

fn random_relabeling(width: usize, random: &mut Random) -> Relabeling {
    let mut relabeling = std::array::from_fn(|column| column as u8);
    random.shuffle(&mut relabeling[..width]);
    if random.below(2) == 0 {
        relabeling[random.below(10)] = random.below(width + 1) as u8;
    }
    relabeling
}

/// Suggests no coloring, so every graph that the walk reaches stays open or is relabeled.
enum Colorless<'a> {
    Absent,
    Random(Random),
    Honest(Box<Follower<'a>>),
}

impl Helper for Colorless<'_> {
    fn relabeling(&mut self, matrix: &Matrix) -> Option<Relabeling> {
        match self {
            Self::Absent => None,
            Self::Random(random) => Some(random_relabeling(matrix.width(), random)),
            Self::Honest(follower) => follower.improve(rows_of(matrix).into_iter()),
        }
    }

    fn close(&mut self, mut family: Family) {
        if !matches!(self, Self::Absent) {
            family.close_transposes();
        }
    }

    fn evidence(&mut self, graph: &Matrix) -> Option<Evidence<'_>> {
        self.relabeling(graph).map(Evidence::Relabeling)
    }

    fn gives_up(&self) -> bool {
        false
    }
}

#[test]
fn the_walk_reaches_every_graph_that_nauty_lists_up_to_order_11() {
    for order in 4..=11 {
        let expected = nauty_classes(&nauty("geng", &format!("-cbq -d2 {order}"), ""));
        for kind in ["absent", "random", "honest"] {
            let mut reached = String::new();
            for split in Split::of_order(order).unwrap() {
                let heads = Heads::new(split, 2);
                let mut helper = match (kind, &heads) {
                    ("random", _) => Colorless::Random(Random::new(order as u64)),
                    ("honest", Some(heads)) => {
                        Colorless::Honest(Follower::new(heads, split.rows()).into())
                    }
                    _ => Colorless::Absent,
                };
                let proof = Proof::new(split.columns(), split.rows(), Vec::new());
                for open in proof.walk(0, &mut helper).unwrap() {
                    let matrix = BitMatrix::new(split.columns(), &rows_of(&open));
                    reached += &(graph6::encode(&matrix.to_graph()) + "\n");
                }
            }
            assert!(nauty_classes(&reached) == expected, "order {order}, {kind}");
            if kind == "honest" && order % 2 == 1 {
                assert_eq!(reached.lines().count(), expected.len());
            }
        }
    }
}

/// The uncolorable graphs in `data/known-graphs.csv` that are within the limits, in canonical form.
fn counterexamples() -> Vec<BitMatrix> {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../data/known-graphs.csv");
    let mut matrices = Vec::new();
    for record in csv::Reader::from_path(path).unwrap().records() {
        let record = record.unwrap();
        let graph = graph6::decode(&record[1]).unwrap();
        let mut sides = vec![None; graph.order()];
        sides[0] = Some(true);
        for &(u, v) in graph.edges().repeat(graph.order()).iter() {
            sides[u] = sides[u].or(sides[v].map(|side| !side));
            sides[v] = sides[v].or(sides[u].map(|side| !side));
        }
        let side = |which| Vec::from_iter((0..graph.order()).filter(|&v| sides[v] == Some(which)));
        let mut both = [side(true), side(false)];
        both.sort_by_key(Vec::len);
        let [columns, rows] = both;
        if &record[4] == "uncolorable"
            && Split::new(columns.len(), rows.len()).is_ok_and(|split| !split.is_large())
        {
            let is_edge = |u, v| {
                [(u, v), (v, u)]
                    .iter()
                    .any(|edge| graph.edges().contains(edge))
            };
            let row = |&v| {
                (0..)
                    .zip(&columns)
                    .map(|(c, &u)| u16::from(is_edge(u, v)) << c)
                    .sum()
            };
            let rows: Vec<_> = rows.iter().map(row).collect();
            matrices.push(canonical_form(&BitMatrix::new(columns.len(), &rows)));
        }
    }
    matrices
}

/// Closes what the cover can. Then it claims that each graph left is closed too, on evidence that is
/// true of a similar one.
struct Forger<'a> {
    guide: Box<dyn Guide + 'a>,
    random: Random,
    colors: Box<Colors<256>>,
    single: Colors<1>,
    bundle: Bundle,
    /// The graph that it must fail on, and how often it has tried.
    target: (&'a [u16], usize),
}

impl Forger<'_> {
    /// Fills `colors` with a coloring of the graph less one edge, and each color for that edge.
    fn color_nearly(&mut self, width: usize, rows: &[u16]) {
        let (mut less, index) = (rows.to_vec(), self.random.below(rows.len()));
        let columns: Vec<_> = columns_of(rows[index]).collect();
        let column = columns[self.random.below(columns.len())];
        less[index] ^= 1 << column;
        let (matrix, seed) = (BitMatrix::new(width, &less), self.random.bits());
        let answer =
            Cascade::for_search(Origin::Leftover, seed, &false.into()).answer_matrix(&matrix, None);
        if let Ruling::Colorable(colors) = answer.ruling {
            let edges = (0..less.len()).flat_map(|r| columns_of(less[r]).map(move |c| (r, c)));
            for ((r, c), color) in edges.zip(colors) {
                self.colors[r][c] = [color as u8 + 1; 256];
            }
            self.colors[index][column] = std::array::from_fn(|color| color as u8);
        }
    }
}

impl Helper for Forger<'_> {
    fn relabeling(&mut self, prefix: &Matrix) -> Option<Relabeling> {
        Some(random_relabeling(prefix.width(), &mut self.random))
    }

    fn close(&mut self, mut family: Family) {
        family.close_transposes();
        self.guide.close(family, false);
    }

    fn evidence(&mut self, graph: &Matrix) -> Option<Evidence<'_>> {
        let (width, rows) = (graph.width(), rows_of(graph));
        if rows != self.target.0 {
            return None;
        }
        self.target.1 += 1;
        assert!(self.guide.color(graph).is_none());
        if self.target.1 % 4 == 3 {
            return self.relabeling(graph).map(Evidence::Relabeling);
        }
        self.color_nearly(width, &rows);
        if self.target.1 % 4 == 1 {
            let lane = self.random.below(20);
            self.single = self.colors.map(|row| row.map(|colors| [colors[lane]]));
            return Some(Evidence::Colors(&self.single));
        }
        // Some first rows are checked, and the others are stacked wherever the dice say.
        let (first, rest) = graph.rows().split_at(rows.len() - self.random.below(4));
        let first = (first.iter()).fold(Matrix::empty(width), |matrix, &row| matrix.with(row));
        self.bundle.check(&first, &self.colors, [[9; _]; _]);
        for &row in rest {
            (self.bundle).stack(row, Lanes([(); 8].map(|()| self.random.bits())));
        }
        Some(Evidence::Bundle(&self.bundle))
    }

    fn gives_up(&self) -> bool {
        false
    }
}

#[test]
fn no_suggestion_closes_a_known_counterexample() {
    const ROUNDS: usize = 24;
    let all = counterexamples();
    assert!(all.len() >= 6, "{}", all.len());
    for (seed, matrix) in (0..).zip(&all) {
        let (width, rows) = (matrix.columns(), matrix.rows());
        let (order, height) = (RowOrder::new(width, 2), rows.len() - 2);
        let head: Vec<_> = rows[..height]
            .iter()
            .map(|&row| Row::new(row.into()))
            .collect();
        // Unit 1 is the counterexample's family.
        let cuts = vec![[&head[..], &[Row::new(0)]].concat(), head];
        let proof = Proof::new(width, rows.len(), cuts);
        let mut forger = Forger {
            guide: guide(Backend::best(), &order, height, 1e6, seed),
            random: Random::new(seed),
            colors: Box::new([[[0; _]; _]; _]),
            single: [[[0]; _]; _],
            bundle: Bundle::empty(),
            target: (rows, 0),
        };
        for _ in 0..ROUNDS {
            let open = proof.walk(1, &mut forger).unwrap();
            assert!(
                open.iter().any(|graph| rows_of(graph) == rows),
                "{matrix:?}"
            );
        }
        assert_eq!(forger.target.1, ROUNDS);
    }
}
