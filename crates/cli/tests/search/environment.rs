//! Variables that a cluster may set.

use crate::{
    support::assert_ends,
    verify::{NARROW, searched},
};

#[test]
fn the_sat_solver_takes_no_option_from_the_environment() {
    let folder = searched(NARROW);
    for (name, value) in [
        ("LRAT", "1"),
        ("FRAT", "1"),
        ("VERIPB", "1"),
        ("PHASE", "0"),
    ] {
        let mut search = folder.command(&format!("{NARROW} --out {name}"));
        search.env(format!("CADICAL_{name}"), value);
        assert_ends(search.output().unwrap(), 0, "1 uncolorable");
        folder.assert_same_results(name, "clean");
    }
}
