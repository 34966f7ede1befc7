//! `prove`, and `search --engine kernel`.

use std::{collections::BTreeSet, path::Path};

use crate::support::{Folder, assert_ends, copy};

const NARROW: &str = "20 --parts 4+16";

/// The graphs that `prove` lists, and its messages.
fn prove(folder: &Folder, arguments: &str) -> (Vec<String>, String) {
    let output = folder
        .command(&format!("prove {arguments}"))
        .output()
        .unwrap();
    let [graphs, messages] =
        [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
    assert_eq!(
        output.status.code(),
        Some(i32::from(!graphs.is_empty())),
        "{messages}"
    );
    (graphs.lines().map(str::to_owned).collect(), messages)
}

#[test]
fn the_conclusion_claims_only_what_was_walked() {
    let folder = Folder::new();
    for (arguments, words) in [
        ("1..13", "every bipartite graph on at most 13 vertices"),
        ("4..9", "every bipartite graph on at most 9 vertices"),
        ("5..9", "Proved: every connected bipartite graph on 5 to 9"),
        ("4 --parts 1+3", "with sides of 1+3 vertices"),
        ("1..9 --shard 1/2", "If all 2 shards end like this one"),
    ] {
        let (open, said) = prove(&folder, arguments);
        assert!(open.is_empty() && said.contains(words), "{said}");
        assert_eq!(
            said.contains("at most"),
            words.contains("at most"),
            "{said}"
        );
        assert_eq!(
            said.contains("Proved"),
            !arguments.contains("shard"),
            "{said}"
        );
    }
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn prove_and_its_shards_leave_open_what_the_cover_refutes() {
    let folder = Folder::new();
    folder.expect(&format!("search {NARROW} --out cover"), 0, "3 uncolorable");
    let rows = folder.rows("cover/uncolorable.csv");
    let refuted: Vec<_> = rows.iter().map(|row| row["graph6"].clone()).collect();
    let (mut open, said) = prove(&folder, NARROW);
    open.sort();
    assert_eq!(open, refuted);
    assert!(
        said.contains("not proved") && !said.contains("Proved"),
        "{said}"
    );

    let (mut open, mut cuts) = (Vec::new(), BTreeSet::new());
    for index in 0..3 {
        let (more, said) = prove(
            &folder,
            &format!("{NARROW} --shard {index}/3 --seed {index}"),
        );
        open.extend(more);
        cuts.insert(said.split_once("under the cuts ").unwrap().1[..16].to_owned());
    }
    open.sort();
    assert_eq!((open, cuts.len()), (refuted, 1));
}

#[test]
fn a_closed_pipe_does_not_hide_an_open_graph() {
    let (_, writer) = std::io::pipe().unwrap();
    let folder = Folder::new();
    let output = folder
        .command("prove 19 --parts 4+15")
        .stdout(writer)
        .output();
    assert_ends(output.unwrap(), 1, "not proved");
}

#[test]
fn a_search_by_the_kernel_is_sharded_merged_resumed_and_verified() {
    let (folder, search) = (Folder::new(), format!("search {NARROW} --engine kernel"));
    folder.expect(
        &format!("{search} --out clean"),
        0,
        "3 uncolorable, 0 undecided",
    );
    assert_eq!(folder.rows("clean/summary.csv")[0]["engine"], "kernel");
    for index in [0, 2] {
        let shard = format!("{search} --shard {index}/3 --backend portable --out shards/{index}");
        folder.expect(&shard, 0, "A shard settles nothing");
    }
    folder.expect("merge shards --out resumed", 3, "missing shard: 1/3");
    let by_cover = format!("search {NARROW} --out resumed");
    folder.expect(&by_cover, 2, "--engine is kernel, not cover");
    folder.expect(&format!("{search} --out resumed"), 0, "3 uncolorable");
    folder.assert_same_results("resumed", "clean");
    folder.expect("verify resumed", 0, "every step checked by the kernel");
}

#[test]
fn the_kernel_meets_the_heads_and_pairs_of_the_cover() {
    let folder = Folder::new();
    folder.expect("search 1..13 --out cover", 0, "at most 13");
    folder.expect("search 1..13 --engine kernel --out kernel", 0, "at most 13");
    let [cover, kernel] = ["cover", "kernel"].map(|out| folder.rows(&format!("{out}/summary.csv")));
    // A wrong suggestion changes no verdict, and shows only as more work for the cascade.
    let count = |column: &str| kernel.last().unwrap()[column].parse::<u64>().unwrap();
    assert!(count("searched") - count("by_cover") < count("searched") / 5000);
    // With equal sides the cover does not count the heads' pairs that it passes over.
    let is_unequal = |parts: &str| {
        parts
            .split_once('+')
            .is_some_and(|(a, b)| a != b && b != "1")
    };
    for (cover, kernel) in cover
        .iter()
        .zip(&kernel)
        .filter(|(row, _)| is_unequal(&row["parts"]))
    {
        assert_eq!(cover["heads"], kernel["heads"], "{cover:?}");
        assert_eq!(cover["searched"], kernel["searched"], "{cover:?}");
    }
}

#[test]
fn submit_passes_the_engine_on() {
    let command = "submit 12 --engine kernel --shards 2 --out array --dry-run";
    let folder = Folder::new();
    folder.expect(command, 0, "sbatch");
    assert!(
        folder
            .read("array/slurm/search.sh")
            .contains("--engine kernel")
    );
}

#[test]
fn another_minimum_degree_is_refused() {
    let folder = Folder::new();
    for command in [
        "search 9 --out out",
        "estimate 9",
        "submit 9 --shards 2 --out out",
    ] {
        let command = format!("{command} --engine kernel --min-degree 1");
        folder.expect(&command, 2, "minimum degree 2, not 1");
    }
    assert!(!folder.path("out").exists());
}

/// The fixture is never rewritten. It is the checkpoint of
///
///     gapless search 1..12 --engine kernel --shard 0/2 --out half
///     gapless merge half --out unfinished
#[test]
fn a_stored_search_by_the_kernel_resumes() {
    let folder = Folder::new();
    let fixture = "tests/fixtures/checkpoints/format-1/kernel";
    copy(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join(fixture),
        &folder.path("old"),
    );
    folder.expect("search 1..12 --engine kernel --out old", 0, "at most 12");
    folder.expect("verify old", 0, "at most 12");
}
