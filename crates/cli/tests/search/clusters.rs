//! File systems and environments as clusters have them.

use crate::{
    support::assert_ends,
    verify::{NARROW, searched},
};

#[test]
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn a_search_needs_neither_locks_nor_synced_directories() {
    let folder = searched(NARROW);
    let source = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/search/faulty_file_system.c"
    );
    let library = folder.path("faults.so");
    let mut compile = std::process::Command::new("cc");
    compile
        .args(["-shared", "-fPIC", source, "-ldl", "-o"])
        .arg(&library);
    assert!(compile.status().unwrap().success());
    let run = |arguments: &str, errno: i32, syncs: bool| {
        let mut command = folder.command(arguments);
        command
            .env("LD_PRELOAD", &library)
            .env("FAULT", errno.to_string());
        command
            .envs((!syncs).then_some(("NO_SYNC", "1")))
            .output()
            .unwrap()
    };
    let [eio, einval, enolck, enosys, enotsupp] = [5, 22, 37, 38, 524];
    for (errno, syncs) in [
        (enolck, true),
        (einval, false),
        (enosys, false),
        (enotsupp, false),
    ] {
        let out = format!("out-{errno}");
        assert_ends(
            run(&format!("{NARROW} --out {out}"), errno, syncs),
            0,
            "without a lock",
        );
        folder.assert_same_results(&out, "clean");
    }
    assert_ends(
        run("merge clean --out merged", enotsupp, false),
        0,
        "without a lock",
    );
    assert_ends(
        run("search 9 --out begun --time-limit 0", enolck, true),
        3,
        "",
    );
    assert_ends(run("status begun", enolck, true), 0, "search 9, unfinished");
    assert_ends(
        run("search 9 --out broken", eio, false),
        1,
        "Input/output error",
    );
}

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
