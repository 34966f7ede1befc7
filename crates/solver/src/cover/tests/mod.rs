//! The cover's fast parts against plain arithmetic, on every back end that this processor has.

use gapless_graph::{Random, RowOrder};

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
                    for $seed in $seeds $body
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
