//! The cover's fast parts against plain arithmetic, on every back end that this processor has.

use std::io::{self, Write};

use gapless_graph::{Random, Row, RowOrder};

use crate::{colorings::bundle::Bundle, striking::orders::Orders, vectors::Vector};

/// Whether two to four rows fit on a bundle. The tests share this copy, which is slow to compile.
#[inline(never)]
fn fit_on<V: Vector>(bundle: &Bundle<V>, rows: &[Row]) -> bool {
    V::enable(
        #[inline(always)]
        || match *rows {
            [a, b] => Orders::<2, 2>::new([a, b]).fit_on(bundle),
            [a, b, c] => Orders::<3, 4>::new([a, b, c]).fit_on(bundle),
            [a, b, c, d] => Orders::<4, 8>::new([a, b, c, d]).fit_on(bundle),
            _ => unreachable!(),
        },
    )
}

/// Keeps some of a head's first rows, as the generator does, and draws the others. Returns how many
/// it kept. `ranks` is empty before the first head.
fn next_head(
    ranks: &mut Vec<usize>,
    height: usize,
    order: &RowOrder,
    random: &mut Random,
) -> usize {
    ranks.truncate(random.below(height));
    let kept = ranks.len();
    while ranks.len() < height {
        let above = ranks.last().copied().unwrap_or(order.rows().len() - 1);
        let stride = [2, 2, 9, 2000][random.below(4)];
        ranks.push(above - random.below(above / stride + 1));
    }
    kept
}

/// Writes past the test harness, which would hide the output of a test that passes.
fn name_missing_backends(test: &str) {
    for backend in crate::Backend::unavailable() {
        writeln!(
            io::stderr(),
            "NOT RUN on {backend}, which this processor lacks: {test}"
        )
        .unwrap();
    }
}

/// Declares a test whose body runs with `V` as each back end and `seed` as each of some seeds.
macro_rules! on_every_backend {
    (fn $name:ident<$vector:ident>($seed:ident in $seeds:expr) $body:block) => {
        #[test]
        fn $name() {
            use crate::vectors::{Backend, Build, Vector};
            struct Test;
            impl Build for Test {
                type Output = ();
                fn build<$vector: Vector>(self) {
                    $vector::enable(
                        #[inline(always)]
                        || for $seed in $seeds $body,
                    );
                }
            }
            Backend::available().into_iter().for_each(|backend| backend.build(Test));
            super::name_missing_backends(stringify!($name));
        }
    };
}

mod bundler;
mod bundles;
mod plain;
mod stacker;
mod steps;
mod tiles;
mod vectors;
