//! Merging directories that overlap, and going on in another number of shards.

use std::{fs, path::Path};

use gapless_graph::Random;
use serde_json::Value;

use crate::support::{Folder, copy};

/// It has many units in several splits, and takes an instant.
const SEARCH: &str = "search 1..12";

fn with_clean(search: &str) -> Folder {
    let folder = Folder::new();
    folder.expect(&format!("{search} --out clean"), 0, "");
    folder
}

/// Runs each shard into `shards/I-K`.
fn run(folder: &Folder, search: &str, shards: &[&str]) {
    for shard in shards {
        let out = shard.replace('/', "-");
        folder.expect(
            &format!("{search} --shard {shard} --out shards/{out}"),
            0,
            "",
        );
    }
}

/// As the releases wrote it that kept only sums.
fn drop_receipts(folder: &Folder, out: &str) {
    folder.forge(out, |state| {
        for split in state["splits"].as_array_mut().unwrap() {
            split.as_object_mut().unwrap().remove("receipts");
        }
    });
}

/// The units that a shard says are its own.
fn units_of(said: &str) -> u64 {
    let before = said.split_once(" units done").unwrap().0;
    before.rsplit(' ').next().unwrap().parse().unwrap()
}

#[test]
fn overlapping_shards_of_any_counts_merge_without_a_search() {
    let search = "search 20 --parts 4+16";
    let folder = with_clean(search);
    run(&folder, search, &["0/2", "0/3", "1/3", "1/4", "3/4"]);
    let said = folder.expect("merge shards shards/0-2 --out all", 0, "3 uncolorable");
    assert!(!said.contains("again"), "{said}");
    folder.assert_same_results("all", "clean");
    folder.expect("verify all --pairs 100", 0, "Not every");

    let record = folder.read("all/run.json");
    folder.expect("merge all shards --out all", 0, "3 uncolorable");
    assert_eq!(folder.read("all/run.json"), record);
    let record: Value = serde_json::from_str(&record).unwrap();
    assert_eq!(record["runs"][0]["starts"], 5);
}

#[test]
fn random_parts_with_and_without_receipts_merge_into_the_clean_run() {
    let folder = with_clean(SEARCH);
    let shards = ["0/2", "1/2", "0/3", "1/3", "2/3", "1/4", "3/4", "2/5"];
    run(&folder, SEARCH, &shards);
    copy(&folder.path("shards"), &folder.path("sums"));
    let names = shards.map(|shard| shard.replace('/', "-"));
    (names.iter()).for_each(|name| drop_receipts(&folder, &format!("sums/{name}")));
    let (mut random, mut redone) = (Random::new(1), 0);
    for round in 0..12 {
        let chosen = Vec::from_iter((0..2 + round % 4).map(|_| &names[random.below(names.len())]));
        let mut merge = |out: &str, kinds: &[&str]| {
            let paths =
                (chosen.iter()).map(|name| format!("{}/{name}", kinds[random.below(kinds.len())]));
            let output = folder
                .command(&format!("merge --out {out}-{round}"))
                .args(paths)
                .output();
            String::from_utf8(output.unwrap().stderr).unwrap()
        };
        assert!(!merge("exact", &["shards"]).contains("again"));
        redone += usize::from(merge("mixed", &["shards", "sums", "sums"]).contains("again"));
        folder.assert_same_results(&format!("mixed-{round}"), &format!("exact-{round}"));
        folder.expect(&format!("{SEARCH} --out mixed-{round}"), 0, "");
        folder.assert_same_results(&format!("mixed-{round}"), "clean");
    }
    assert!(redone > 0);
    // The larger sum overlaps each of the three that make a whole.
    let said = folder.expect("merge sums/0-2 sums/0-3 sums/1-3 sums/2-3 --out all", 0, "");
    assert!(!said.contains("again"), "{said}");
}

#[test]
fn a_shard_of_the_first_release_merges_with_those_that_overlap_it() {
    let (folder, search) = (Folder::new(), "search 19 --parts 4+15");
    let fixture = "tests/fixtures/checkpoints/format-1/cover-shard";
    copy(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join(fixture),
        &folder.path("old"),
    );
    run(&folder, search, &["0/3", "1/3"]);
    folder.expect("merge old shards --out merged", 3, "units left to do");
    run(&folder, &format!("{search} --from merged"), &["0/2", "1/2"]);
    folder.expect("merge shards/0-2 shards/1-2 --out all", 0, "1 uncolorable");
    folder.expect("verify all --pairs 100", 0, "Not every");
}

/// The fixtures are never rewritten. They are the checkpoints of `half` and of `next` after
///
///     gapless search 19 --parts 4+15 --shard 0/2 --out half
///     gapless search 19 --parts 4+15 --shard 0/2 --from half --out next
#[test]
fn stored_receipts_and_inherited_units_stay_readable() {
    let (folder, search) = (Folder::new(), "search 19 --parts 4+15");
    let fixture = "tests/fixtures/checkpoints/format-1/resharded";
    copy(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join(fixture),
        &folder.path("old"),
    );
    folder.expect("merge old --out merged", 3, "missing shard: 1/2");
    folder.expect(
        &format!("{search} --shard 1/2 --from old/half --out new"),
        0,
        "0 of 24 units",
    );
    folder.expect("merge old new --out merged", 0, "1 uncolorable");
    folder.expect("verify merged --pairs 100", 0, "Not every");
}

#[test]
fn what_one_shard_left_is_shared_evenly_by_any_number() {
    let folder = with_clean(SEARCH);
    run(&folder, SEARCH, &["0/4", "1/4", "3/4"]);
    folder.expect("merge shards --out merged", 3, "missing shard: 2/4");
    let left = folder.units_done("clean") - folder.units_done("merged");
    let before = folder.read("merged/checkpoint.json");
    for count in [2, 4, 7] {
        for index in 0..count {
            let shard = format!("--shard {index}/{count} --from merged --out in-{count}/{index}");
            let units = units_of(&folder.expect(&format!("{SEARCH} {shard}"), 0, ": 0 of "));
            assert!(units.abs_diff(left / count) <= 1, "{units} of {left}");
        }
        folder.expect(
            &format!("merge in-{count} --out all-{count}"),
            0,
            "at most 12",
        );
        folder.assert_same_results(&format!("all-{count}"), "clean");
    }
    assert_eq!(folder.read("merged/checkpoint.json"), before);
    folder.expect("verify all-7", 0, "at most 12");
    folder.expect(
        &format!("{SEARCH} --from shards --out x"),
        2,
        "join them with",
    );
    folder.expect(
        &format!("{SEARCH} --seed 1 --from merged --out x"),
        2,
        "--seed is 0, not 1",
    );
    assert!(!folder.path("x").exists());
}

#[test]
fn shards_go_on_in_a_merged_directory_in_copies_of_it_and_in_their_old_directories() {
    let search = "search 20 --parts 4+16";
    let folder = with_clean(search);
    for index in 0..2 {
        folder.expect(
            &format!("{search} --shard {index}/4 --out old/{index}"),
            0,
            "",
        );
    }
    folder.expect("merge old/0 --out merged", 3, "");
    copy(&folder.path("merged"), &folder.path("same"));
    fs::create_dir(folder.path("copies")).unwrap();
    for index in 0..2 {
        copy(
            &folder.path("merged"),
            &folder.path(&format!("copies/{index}")),
        );
        for out in [
            "same".to_owned(),
            format!("copies/{index}"),
            format!("old/{index} --from merged"),
        ] {
            let said = folder.expect(&format!("{search} --shard {index}/2 --out {out}"), 0, "");
            assert!(!said.contains("warning"), "{said}");
            // Shard 1/4 was not merged, but its work stays in its directory.
            assert_eq!(
                said.contains(": 0 of "),
                !out.starts_with("old/1"),
                "{said}"
            );
        }
    }
    for out in ["same", "copies", "old"] {
        folder.expect(&format!("merge {out} --out {out}"), 0, "3 uncolorable");
        folder.assert_same_results(out, "clean");
    }
}

#[test]
fn overlaps_that_disagree_and_false_receipts_are_caught() {
    let (folder, search) = (Folder::new(), "search 19 --parts 4+15");
    run(&folder, search, &["0/2", "0/3"]);
    for (out, field, cause) in [
        (
            "digest",
            "/units/digests/0",
            "different counts for unit 0 of split 4+15",
        ),
        (
            "receipt",
            "/receipts/2",
            "the receipt of unit 2 of split 4+15",
        ),
    ] {
        copy(&folder.path("shards/0-2"), &folder.path(out));
        folder.forge(out, |state| {
            let text = state["splits"][0].pointer_mut(field).unwrap();
            let old = text.as_str().unwrap();
            *text = match out {
                "digest" => format!("{}{}", u8::from(old.starts_with('0')), &old[1..]).into(),
                _ => old.replacen(' ', " 1", 1).into(),
            };
        });
        folder.expect(&format!("merge {out} shards/0-3 --out out"), 1, cause);
    }
}
