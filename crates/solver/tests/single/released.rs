//! The cover under its released paths. cargo-semver-checks cannot follow a re-export from another
//! crate, so it reports these types as missing whether they are or not.

use gapless_graph::RowOrder;
use gapless_solver::{Backend, Cover};

#[test]
fn the_cover_works_under_its_released_paths() {
    let backend: Backend = Backend::best().to_string().parse().unwrap();
    assert_eq!(Backend::available().last(), Some(&backend));

    let order = RowOrder::new(3, 2);
    let mut cover = Cover::new(backend, &order, 1, 10.0, 0).skipping_transposes();
    let open = cover.settle(&[0b111], &|tails| u64::MAX >> (64 - tails.len()));
    assert!(!open.contains(&[0b110, 0b110]));
    assert_eq!(cover.coloring([0b110, 0b110]).unwrap().len(), 7);
    assert!(cover.effort().0 > 0);
}
