//! The cover's fast parts against plain arithmetic, on every back end that this processor has.

use gapless_graph::{Random, Row, RowOrder};

use super::{block::Block, lanes::Lanes, orders::Orders};

/// Whether two to four rows fit on a block. The tests share this copy, which is slow to compile.
#[inline(never)]
fn fit_on<V: Lanes>(block: &Block<V>, rows: &[Row]) -> bool {
    V::enable(
        #[inline(always)]
        || match *rows {
            [a, b] => Orders::<2, 2>::new([a, b]).fit_on(block),
            [a, b, c] => Orders::<3, 4>::new([a, b, c]).fit_on(block),
            [a, b, c, d] => Orders::<4, 8>::new([a, b, c, d]).fit_on(block),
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

/// Declares a test whose body runs with `V` as each back end and `seed` as each of some seeds.
macro_rules! on_every_backend {
    (fn $name:ident<$lanes:ident>($seed:ident in $seeds:expr) $body:block) => {
        #[test]
        fn $name() {
            use crate::cover::lanes::{Backend, Build, Lanes};
            struct Test;
            impl Build for Test {
                type Output = ();
                fn build<$lanes: Lanes>(self) {
                    $lanes::enable(
                        #[inline(always)]
                        || for $seed in $seeds $body,
                    );
                }
            }
            Backend::available().into_iter().for_each(|backend| backend.build(Test));
        }
    };
}

mod blocks;
mod kernel;
mod lanes;
mod stacker;
mod supply;
mod tiles;
