//! Our proofs before our checker and one that others wrote: `rate`, which must be on the `PATH`.

use std::{fs, path::Path, process::Command};

use gapless_graph::Graph;
use gapless_solver::{Certificate, Encoding, Goal, Options, ProofError, Question};

use crate::graphs;

fn certificate(graph: &Graph, limit: Option<u32>, encoding: Encoding) -> Certificate<'_> {
    let goal = Goal::within(limit);
    let question = Question { graph, goal };
    Certificate { question, encoding }
}

fn is_accepted(proof: Certificate, folder: &Path) -> bool {
    let files = proof.files(folder);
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
    let mut cases = Vec::from_iter(known.map(|(_, graph, _)| (graph, None, Encoding::Order)));
    let k23 = graphs::complete_bipartite(2, 3);
    for encoding in [Encoding::Order, Encoding::Plain] {
        cases.push((graphs::complete(3), None, encoding));
        cases.push((graphs::complete(5), None, encoding));
        cases.push((graphs::union(&k23, &graphs::cycle(5)), None, encoding));
        cases.extend([1, 2, 3].map(|limit| (k23.clone(), Some(limit), encoding)));
    }
    for case @ (graph, limit, encoding) in &cases {
        let (proof, folder) = (certificate(graph, *limit, *encoding), folder.path());
        proof.write(folder, &Options::default()).unwrap();
        assert!(is_accepted(proof, folder), "{case:?}");
        proof.check(folder, None).unwrap();
        let mut cnf = Vec::new();
        proof.write_cnf(&mut cnf).unwrap();
        assert_eq!(cnf, fs::read(&proof.files(folder)[0]).unwrap());
    }
}

#[test]
fn the_checker_rejects_a_damaged_proof() {
    let folder = tempfile::tempdir().unwrap();
    let (folder, both) = (
        folder.path(),
        ["hub-subdivided-k34", "k222-minus"].map(graphs::named),
    );
    let [refuted, colorable] = both
        .each_ref()
        .map(|graph| certificate(graph, None, Encoding::Order));
    refuted.write(folder, &Options::default()).unwrap();
    let proof = fs::read_to_string(&refuted.files(folder)[1]).unwrap();
    let assert_rejected = |offered: Certificate, text: &str| {
        let [cnf, drat] = offered.files(folder);
        offered.write_cnf(fs::File::create(cnf).unwrap()).unwrap();
        fs::write(drat, text).unwrap();
        assert!(
            offered
                .check(folder, None)
                .unwrap_err()
                .to_string()
                .contains("is no proof")
        );
        assert!(!is_accepted(offered, folder));
    };
    let lines: Vec<_> = proof.lines().collect();
    for damaged in [&lines[..lines.len() / 4], &lines[lines.len() * 3 / 4..]] {
        assert_rejected(refuted, &(damaged.join("\n") + "\n0\n"));
    }
    assert_rejected(colorable, &proof);
}

#[test]
fn a_failure_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let prove = |graph, inside| {
        certificate(&graph, None, Encoding::Order)
            .write(&folder.path().join(inside), &Options::default())
    };
    assert!(matches!(
        prove(graphs::cycle(6), ""),
        Err(ProofError::Colorable)
    ));
    assert!(matches!(
        prove(graphs::complete(301), ""),
        Err(ProofError::TooLarge)
    ));
    assert!(matches!(
        prove(graphs::cycle(5), "no/folder"),
        Err(ProofError::Io(_))
    ));
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
