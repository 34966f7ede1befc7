//! Our proofs before our checker and one that others wrote: `rate`, which must be on the `PATH`.

use std::{fs, path::Path, process::Command};

use gapless_graph::Graph;
use gapless_solver::{
    Encoding, Options, ProofError, check_proof, proof_name, write_cnf, write_proof,
};

use crate::graphs;

fn is_accepted(stem: &Path) -> bool {
    let files = ["cnf", "drat"].map(|extension| stem.with_extension(extension));
    let output = Command::new("rate")
        .args(files)
        .output()
        .expect("run `cargo install rate` first");
    let says = |line| {
        String::from_utf8_lossy(&output.stdout)
            .lines()
            .any(|said| said == line)
    };
    assert!(says("s VERIFIED") != says("s NOT VERIFIED"), "{output:?}");
    says("s VERIFIED")
}

#[test]
fn the_checker_accepts_our_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let known = graphs::known().filter(|(.., verdict)| *verdict == "uncolorable");
    let mut cases: Vec<_> = known
        .map(|(_, graph, _)| (graph, Options::default()))
        .collect();
    let k23 = Graph::new(5, [(0, 2), (0, 3), (0, 4), (1, 2), (1, 3), (1, 4)]).unwrap();
    for encoding in [Encoding::Order, Encoding::Plain] {
        let options = |max_colors| Options {
            encoding,
            max_colors,
            ..Options::default()
        };
        cases.push((graphs::complete(3), options(None)));
        cases.push((graphs::complete(5), options(None)));
        cases.push((graphs::union(&k23, &graphs::cycle(5)), options(None)));
        cases.extend([1, 2, 3].map(|limit| (k23.clone(), options(Some(limit)))));
    }
    for (graph, options) in cases {
        let stem = folder.path().join(proof_name(&graph));
        write_proof(&graph, &stem, &options).unwrap();
        assert!(is_accepted(&stem), "{graph:?}, {options:?}");
        let proof = fs::read_to_string(stem.with_extension("drat")).unwrap();
        assert_eq!(check_proof(&graph, &options, &proof), Ok(()), "{graph:?}");
        let mut cnf = Vec::new();
        write_cnf(&graph, &options, &mut cnf).unwrap();
        assert_eq!(cnf, fs::read(stem.with_extension("cnf")).unwrap());
    }
}

#[test]
fn the_checker_rejects_a_damaged_proof() {
    let folder = tempfile::tempdir().unwrap();
    let stem = folder.path().join("damaged");
    let file = stem.with_extension("drat");
    write_proof(
        &graphs::named("hub-subdivided-k34"),
        &stem,
        &Options::default(),
    )
    .unwrap();
    let proof = fs::read_to_string(&file).unwrap();
    let we_accept =
        |name, proof: &str| check_proof(&graphs::named(name), &Options::default(), proof).is_ok();
    let lines: Vec<_> = proof.lines().collect();
    for damaged in [&lines[..lines.len() / 4], &lines[lines.len() * 3 / 4..]] {
        let damaged = damaged.join("\n") + "\n0\n";
        assert!(!we_accept("hub-subdivided-k34", &damaged));
        fs::write(&file, damaged).unwrap();
        assert!(!is_accepted(&stem));
    }
    // The whole proof, offered for a graph that has a coloring.
    assert!(!we_accept("k222-minus", &proof));
    fs::write(&file, proof).unwrap();
    let cnf = fs::File::create(stem.with_extension("cnf")).unwrap();
    write_cnf(&graphs::named("k222-minus"), &Options::default(), cnf).unwrap();
    assert!(!is_accepted(&stem));
}

#[test]
fn a_failure_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let prove = |graph, stem| write_proof(&graph, &folder.path().join(stem), &Options::default());
    assert!(matches!(
        prove(graphs::cycle(6), "even"),
        Err(ProofError::Colorable)
    ));
    assert!(matches!(
        prove(graphs::complete(301), "huge"),
        Err(ProofError::TooLarge)
    ));
    assert!(matches!(
        prove(graphs::cycle(5), "no/folder"),
        Err(ProofError::Io(_))
    ));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
