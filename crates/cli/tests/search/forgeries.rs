//! `gapless verify` on checkpoints that were edited, with checksums and CSV files to match.

use std::fs;

use serde_json::{Value, json};

use crate::{
    support::{Folder, QUICK, copy},
    verify::{NARROW, add, assert_caught, forge_throughout, searched},
};

/// Too large to be replayed whole.
const SAMPLED: &str = "search 13 --parts 6+7";

fn relabel(state: &mut Value, version: u32) {
    state["runs"][0]["setup"]["engine_version"] = version.into();
    state["splits"][0]["engine_versions"] = json!([version]);
}

/// What a successful `verify` prints on standard output.
fn conclusion(folder: &Folder, arguments: &str) -> String {
    let output = folder.command(arguments).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    String::from_utf8(output.stdout).unwrap()
}

#[test]
fn a_search_with_no_units_proves_nothing() {
    for engine in ["cover", "each", "kernel"] {
        let folder = Folder::new();
        let search = format!("search 1..12 --engine {engine} --out out");
        folder.expect(&format!("{search} --time-limit 0"), 3, "");
        folder.forge("out", |state| {
            for split in state["splits"].as_array_mut().unwrap() {
                split["units"] = json!({"count": 0, "done": [], "digests": []});
                split["expected_mass"] = 0.into();
            }
        });
        let said = folder.expect("verify out", 1, "units are missing or changed");
        assert!(!said.contains("interval coloring"), "{said}");
    }
}

#[test]
fn half_a_search_marked_whole_fails_under_every_version() {
    let folder = searched(SAMPLED);
    let whole: Value = serde_json::from_str(&folder.read("clean/checkpoint.json")).unwrap();
    let whole = &whole["state"]["splits"][0];
    for version in [0, 1, 2, 3, 4, 5, 99] {
        let _ = fs::remove_dir_all(folder.path("out"));
        folder.expect(&format!("{SAMPLED} --shard 0/2 --out out"), 0, "");
        folder.forge("out", |state| {
            relabel(state, version);
            state["parameters"]["shard"] = "0/1".into();
            state["splits"][0]["units"] = whole["units"].clone();
            state["splits"][0]["tally"]["mass"] = whole["expected_mass"].clone();
        });
        for command in [
            "verify out",
            "merge out --out out",
            &format!("{SAMPLED} --out out"),
        ] {
            folder.expect(command, 1, "its units have the number of heads");
        }
    }
}

#[test]
fn versions_and_commits_must_be_those_of_real_runs() {
    let folder = searched(QUICK);
    for (field, value, cause) in [
        ("engine_versions", json!([]), "names no engine version"),
        ("engine_versions", json!([0]), "names engine version 0"),
        ("engine_versions", json!([99]), "names engine version 99"),
        ("engine_versions", json!([1]), "none of the recorded runs"),
        ("commits", json!([]), "none of the recorded runs"),
    ] {
        assert_caught(&folder, cause, || {
            forge_throughout(&folder, |split| split[field] = value)
        });
    }
    assert_caught(
        &folder,
        "split 0+1 has counts or engine versions, but no unit done",
        || {
            folder.forge("out", |state| {
                state["splits"][0]["engine_versions"] = json!([2])
            });
        },
    );
    let folder = searched("search 8 --parts 4+4 --engine kernel");
    assert_caught(&folder, "names engine version 1", || {
        folder.forge("out", |state| relabel(state, 1));
    });
}

#[test]
fn the_conclusion_says_what_was_not_checked() {
    let folder = searched(SAMPLED);
    let verify = |units| conclusion(&folder, &format!("verify clean --units {units} --pairs 1"));
    let said = verify(3);
    assert!(
        said.contains("3 of 79 units replayed, and 3 digests compared"),
        "{said}"
    );
    let (_, trusted) = said.split_once("What was not checked:").unwrap();
    assert!(
        trusted.contains("The other 76 units of split 6+7"),
        "{said}"
    );
    assert!(!said.contains("another engine version"), "{said}");
    let said = verify(79);
    assert!(
        said.contains("In split 6+7, every unit") && !said.contains("The other"),
        "{said}"
    );

    folder.forge("clean", |state| relabel(state, 1));
    let said = verify(3);
    assert!(said.contains("and 0 digests compared"), "{said}");
    assert!(
        said.contains("of split 6+7: another engine version searched"),
        "{said}"
    );
}

#[test]
fn version_4_is_compared_wherever_it_counted_alike() {
    for (class, same_digests, same_audit) in [
        ("--engine cover", true, true),
        ("--max-degree 5.. --edges ..20", true, false),
        ("--max-degree 4", false, false),
        ("--max-degree 4 --engine each", true, true),
    ] {
        let folder = searched(&format!("search 11 --parts 5+6 {class}"));
        folder.forge("clean", |state| relabel(state, 4));
        let said = conclusion(&folder, "verify clean");
        assert_eq!(
            !said.contains("another engine version"),
            same_digests,
            "{class}"
        );
        copy(&folder.path("clean"), &folder.path("out"));
        forge_throughout(&folder, |split| add(&mut split["tally"]["checked"], 1));
        let (status, words) = if same_audit {
            (1, "has checked")
        } else {
            (0, "")
        };
        folder.expect("verify out", status, words);
    }
}

#[test]
fn a_replay_of_every_unit_confirms_every_total() {
    let folder = searched(QUICK);
    assert_caught(&folder, "split 5+6 has searched = 1000024195", || {
        forge_throughout(&folder, |split| {
            add(&mut split["tally"]["searched"], 1_000_000_000);
            add(&mut split["tally"]["decided"]["cover"], 1_000_000_000);
        });
    });
    assert_caught(&folder, "split 5+6 has by_cover = 24000", || {
        forge_throughout(&folder, |split| {
            split["tally"]["decided"] = json!({"cover": 24000, "sat": 195})
        });
    });
    assert_caught(&folder, "split 5+6 has checked", || {
        forge_throughout(&folder, |split| add(&mut split["tally"]["checked"], 1));
    });
    let folder = Folder::with_released("n11");
    forge_throughout(&folder, |split| {
        add(&mut split["tally"]["searched"], 1);
        add(&mut split["tally"]["decided"]["cover"], 1);
    });
    folder.expect("verify out", 1, "a replay of all its units gives 24195");
}

#[test]
fn a_deleted_finding_is_missed_on_no_seed() {
    let delete = |name: &str, deciders: &str| {
        let folder = Folder::with_released(name);
        forge_throughout(&folder, |split| {
            let findings = split["findings"].as_object_mut().unwrap();
            findings.retain(|_, finding| finding["deciders"] != deciders);
        });
        folder
    };
    let verify = "verify out --units 1 --pairs 1 --seed 1";
    delete("4+15", "hub sat").expect(verify, 1, "the replay finds");
    // These two are too large to be replayed whole.
    let folder = delete("4+16-each", "hub sat");
    folder.expect(verify, 1, "has by_hub = 1, but lists 0 graphs");
    delete("5+14", "exact sat").expect(verify, 1, "is uncolorable, but it is missing");
}

#[test]
fn counts_of_uncolored_graphs_must_match_the_findings() {
    let folder = searched(SAMPLED);
    copy(&folder.path("clean"), &folder.path("out"));
    forge_throughout(&folder, |split| {
        add(&mut split["tally"]["searched"], 1);
        add(&mut split["tally"]["decided"]["none"], 1);
    });
    folder.expect("verify out", 1, "has by_none = 1, but lists 0 graphs");

    let folder = Folder::with_released("5+14");
    forge_throughout(&folder, |split| {
        let decided = split["tally"]["decided"].as_object_mut().unwrap();
        let exact = decided.remove("exact").unwrap();
        decided.insert("sat".into(), exact);
    });
    folder.expect(
        "verify out --units 1 --pairs 1",
        1,
        "has by_exact = 0, but lists 3 graphs",
    );
}

#[test]
fn a_finding_counts_only_in_its_canonical_form() {
    let folder = searched(NARROW);
    let rosette = &folder.rows("clean/uncolorable.csv")[0]["graph6"];
    let graph = gapless_graph::graph6::decode(rosette).unwrap();
    let mirrored = graph.edges().iter().map(|&(column, row)| (3 - column, row));
    let twin = gapless_graph::graph6::encode(&gapless_graph::Graph::new(19, mirrored).unwrap());
    assert_caught(&folder, "not the canonical form", || {
        forge_throughout(&folder, |split| {
            split["findings"][&twin] = split["findings"][rosette].clone()
        });
    });
}
