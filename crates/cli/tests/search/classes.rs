//! Searches of restricted classes, and with a limit on the colors.

use std::{collections::BTreeSet, fs, path::Path};

use serde_json::json;

use crate::support::{Folder, copy};

const SIX_COLORS: &str = "search 18 --biregular 3,6 --max-colors 6";
/// Holds the rosette, with its 45 edges.
const HUB: &str = "search 19 --parts 4+15 --max-degree 13.. --edges 40..45";

fn graphs(folder: &Folder, file: &str) -> BTreeSet<String> {
    let rows = folder.rows(file).into_iter();
    rows.map(|row| row["graph6"].clone()).collect()
}

/// The graphs of a class that a search lists as needing more colors. `color` must find the same.
fn needing_more_colors(class: &str, limit: u32) -> usize {
    let folder = Folder::new();
    let save = |arguments: String, file| {
        let output = folder.command(&arguments).output().unwrap();
        fs::write(folder.path(file), output.stdout).unwrap();
    };
    save(format!("generate {class}"), "all.g6");
    save(
        format!("color all.g6 --max-colors {limit} --only none-within"),
        "colored.csv",
    );
    let search = format!("search {class} --max-colors {limit} --out out");
    folder.expect(&search, 0, "none-within.csv lists");
    let found = graphs(&folder, "out/none-within.csv");
    assert_eq!(found, graphs(&folder, "colored.csv"), "{class}");
    assert!(folder.rows("out/uncolorable.csv").is_empty());
    folder.expect("verify out", 0, "refuted again within the limit");
    found.len()
}

#[test]
fn the_graphs_that_need_more_colors_are_those_that_color_finds() {
    assert_eq!(needing_more_colors("18 --biregular 3,6", 6), 5);
    assert!(needing_more_colors("1..9 --min-degree 1", 4) > 100);
    assert!(needing_more_colors("22 --parts 11+11 --min-degree 2 --edges ..24", 3) > 0);
}

#[test]
fn the_files_record_the_class_and_only_then_have_new_columns() {
    let folder = Folder::new();
    folder.expect(
        "search 21 --biregular 4,3 --max-colors 6",
        0,
        "22,651 connected graphs",
    );
    let out = "runs/n21-biregular-3,4-max-colors-6";
    let rows = folder.rows(&format!("{out}/summary.csv"));
    let row = rows.iter().find(|row| row["parts"] == "9+12").unwrap();
    let columns = [
        "graphs",
        "engine",
        "max_degree",
        "biregular",
        "max_colors",
        "none_within",
    ];
    assert_eq!(
        columns.map(|name| &row[name]),
        ["22651", "each", "", "3,4", "6", "0"]
    );
    assert!(
        folder
            .read(&format!("{out}/run.json"))
            .contains("search 21 --biregular 3,4 --max-colors 6")
    );
    folder.expect(
        &format!("status {out}"),
        0,
        "the orders not settled here (7, 14)",
    );
    folder.expect(
        &format!("search 21 --biregular 3,4 --out {out}"),
        2,
        "--max-colors is 6, not left out",
    );

    folder.expect("search 8 --out plain", 0, "");
    assert!(
        folder
            .read("plain/summary.csv")
            .contains(",engine,min_degree\n")
    );
    assert!(
        folder
            .read("plain/checkpoint.json")
            .starts_with("{\"format\": 1,")
    );
    assert!(!folder.path("plain/none-within.csv").exists());
}

#[test]
fn a_class_never_counts_toward_the_claim_for_all_graphs() {
    let folder = Folder::new();
    folder.expect("search 1..9 --out all/small", 0, "");
    folder.expect(
        "search 10..12 --max-degree 4 --out all/class",
        0,
        "here (4 to 9)",
    );
    let said = folder.expect(
        "verify all",
        0,
        "up to order 12 has an interval coloring, since",
    );
    assert!(
        said.contains("on at most 9 vertices") && !said.contains("at most 12 vertices"),
        "{said}"
    );
}

#[test]
fn shards_of_a_class_merge_and_find_what_the_whole_split_has() {
    let folder = Folder::with_rosette();
    folder.expect(
        &format!("{HUB} --engine each --out whole"),
        0,
        "1 uncolorable",
    );
    for shard in 0..2 {
        folder.expect(
            &format!("{HUB} --engine each --shard {shard}/2 --out shards/{shard}"),
            0,
            "40 to 45 edges",
        );
        assert!(folder.units_done(&format!("shards/{shard}")) > 0);
    }
    folder.expect(&format!("{HUB} --out by-cover"), 0, "1 uncolorable");
    folder.expect("merge shards --out merged", 0, "1 uncolorable");
    folder.assert_same_results("whole", "merged");
    assert_eq!(
        graphs(&folder, "whole/uncolorable.csv"),
        graphs(&folder, "clean/uncolorable.csv")
    );
    folder.expect(
        "search 19 --parts 4+15 --edges ..44 --out sparse",
        0,
        "0 uncolorable",
    );
    folder.expect(
        "verify merged by-cover sparse clean --units 1 --pairs 100",
        0,
        "What is proved",
    );
    folder.expect(
        "merge shards sparse --out both",
        2,
        "--edges is ..44, not 40..45",
    );
}

#[test]
fn an_uncolorable_graph_has_no_coloring_within_the_limit_either() {
    let folder = Folder::new();
    folder.expect("search 19 --parts 4+15 --max-degree 15.. --min-degree 3 --edges 45 --max-colors 17 --out out", 0, "");
    let uncolorable = graphs(&folder, "out/uncolorable.csv");
    assert!(
        uncolorable.len() == 1 && uncolorable.is_subset(&graphs(&folder, "out/none-within.csv"))
    );
    folder.expect("verify out", 0, "1 uncolorable graph refuted again");
}

#[test]
fn large_splits_are_searched_one_graph_at_a_time() {
    let folder = Folder::new();
    let search = "search 32 --parts 14+18 --edges 251..";
    folder.expect(&format!("{search} --out out"), 0, "2 connected graphs");
    folder.expect("verify out", 0, "audited by an independent count");
    folder.expect("estimate 30 --biregular 2,3", 0, "509");
}

#[test]
fn empty_and_impossible_classes_get_their_cause() {
    let folder = Folder::new();
    for (arguments, status, words) in [
        (
            "search 10 --biregular 3,4",
            0,
            "only the sides 3+4, 6+8, 9+12, 12+16",
        ),
        (
            "search 10 --edges 9",
            0,
            "minimum degree 2 or more has 10 to 25 edges",
        ),
        ("estimate 10 --max-degree 9..", 0, "the class is empty"),
        (
            "submit 10 --edges 99 --shards 2 --dry-run",
            2,
            "nothing to search",
        ),
        (
            "search 14 --biregular 3,4 --max-degree 3",
            2,
            "maximum degree 4, not at most 3",
        ),
        ("search 14 --max-degree 1", 2, "the class is impossible"),
        (
            "search 14 --edges 20 --engine kernel",
            2,
            "the kernel takes no restricted class",
        ),
        (
            "search 14 --max-colors 5 --engine kernel",
            2,
            "no limit on the colors",
        ),
        ("search 25 --max-colors 5", 2, "Only a class restricted by"),
        ("search 33 --edges 40", 2, "may have up to 32"),
    ] {
        folder.expect(arguments, status, words);
    }
    folder.expect("verify runs", 0, "It is empty");
}

#[test]
fn verify_catches_a_changed_class_or_list() {
    let clean = Folder::new();
    clean.expect(&format!("{SIX_COLORS} --out out"), 0, "");
    let colorable = String::from_utf8(
        clean
            .command("generate 18 --biregular 3,6")
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap();
    let listed = graphs(&clean, "out/none-within.csv");
    let colorable = colorable
        .lines()
        .find(|graph| !listed.contains(*graph))
        .unwrap();
    type Forgery<'a> = &'a dyn Fn(&mut serde_json::Value);
    let forgeries: [(Forgery, &str); 4] = [
        (
            &|state| state["parameters"]["max_colors"] = 7.into(),
            "SAT finds it colorable",
        ),
        (
            &|state| state["splits"][5]["findings"] = json!({}),
            "missing from the results",
        ),
        (
            &|state| {
                state["splits"][5]["findings"][colorable] = json!({"uncolorable": false, "needs_more_colors": true, "deciders": "exact sat"})
            },
            "SAT finds it colorable",
        ),
        (
            &|state| state["splits"][5]["expected_mass"] = json!(null),
            "units are missing or changed",
        ),
    ];
    for (forge, words) in forgeries {
        let folder = Folder::new();
        copy(&clean.path("out"), &folder.path("forged"));
        folder.forge("forged", forge);
        // This writes CSV files to match.
        folder.expect("merge forged --out out", 0, "");
        folder.expect("verify out", 1, words);
    }
    clean.edit("out/none-within.csv", |text| {
        text.lines().take(3).collect::<Vec<_>>().join("\n")
    });
    clean.expect("verify out", 1, "none-within.csv: the row of");
}

/// The fixtures are never rewritten. They are the checkpoints of
///
///     gapless search 18 --biregular 3,6 --max-colors 6
///     gapless search 15 --parts 7+8 --max-degree 6.. --edges ..28 --shard 0/2
#[test]
fn format_2_opens_and_resumes() {
    let fixtures =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/checkpoints/format-2");
    let folder = Folder::new();
    copy(&fixtures, &folder.path("old"));
    folder.expect(
        &format!("{SIX_COLORS} --out old/six-colors"),
        0,
        "5 with no coloring",
    );
    folder.expect("merge old/cover-shard --out resumed", 3, "");
    let search = "search 15 --parts 7+8 --max-degree 6.. --edges ..28";
    folder.expect(&format!("{search} --out resumed"), 0, "0 uncolorable");
    folder.expect(
        "verify old/six-colors resumed --pairs 100",
        0,
        "What is proved",
    );
}

#[test]
#[ignore = "takes minutes"]
fn the_sparsest_known_counterexamples_are_found() {
    let folder = Folder::new();
    folder.expect(
        "search 19 --parts 8+11 --max-degree 11.. --edges ..34 --out out",
        0,
        "2 uncolorable",
    );
    // From Hrant Khachatrian's repository `interval-non-colorable-bipartite-AI`.
    let known = [
        "Rs`OI_@K??b@CaCIE???@E?CQ?O`?_",
        "RsSI_DO?K?A`CQCEE???@D?CP?O___",
    ];
    let forms = known.into_iter().map(|graph| {
        let mut explain = folder.command("explain --replay-time 0");
        let text = explain.arg(graph).output().unwrap().stdout;
        let text = String::from_utf8(text).unwrap();
        text.lines()
            .find_map(|line| line.strip_prefix("canonical form: "))
            .unwrap()
            .to_owned()
    });
    assert_eq!(graphs(&folder, "out/uncolorable.csv"), forms.collect());
}
