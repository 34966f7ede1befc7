//! What `gapless verify` calls proved, and how one run confirms another.

use serde_json::json;

use crate::{
    support::{Folder, copy},
    verify::{NARROW, forge_throughout, searched},
};

/// It has 79 units, which are too many to be replayed whole.
const SAMPLED: &str = "search 13 --parts 6+7";
const CLEAN: &str = "searched: 0 uncolorable";

/// What stands under "What is proved", and all that is said.
fn proved(folder: &Folder, paths: &str) -> (String, String) {
    let said = folder.expect(
        &format!("verify {paths} --pairs 1 --allow-incomplete"),
        0,
        "",
    );
    let section = said.split_once("What is proved:").unwrap_or_default().1;
    (section.split("\nWhat ").next().unwrap().to_owned(), said)
}

#[test]
fn a_checkpoint_without_its_findings_proves_nothing() {
    let folder = Folder::with_released("5+14");
    std::fs::remove_dir_all(folder.path("out/proofs")).unwrap();
    forge_throughout(&folder, |split| split["findings"] = json!({}));
    let (_, said) = proved(&folder, "out --units 1 --seed 1");
    assert!(said.starts_with("What the checkpoints report:") && said.contains(CLEAN));
    assert!(!said.contains("proved"), "{said}");
}

#[test]
fn only_the_splits_that_were_replayed_whole_are_proved() {
    let folder = searched("search 1..13");
    let (section, said) = proved(&folder, "clean");
    assert!(section.contains("on at most 12 vertices"), "{said}");
    assert!(!section.contains("most 13") && !section.contains("6+7"));
    assert!(said.contains("on at most 13 vertices"), "{said}");
    let (section, said) = proved(&folder, "clean --units 1000");
    assert!(section.contains("on at most 13 vertices"), "{said}");
    assert!(!said.contains("checkpoints report"), "{said}");

    let folder = searched("search 15 --parts 7+8 --max-degree 6");
    let (section, said) = proved(&folder, "clean --units 1");
    assert!(
        section.is_empty() && said.contains("In this class"),
        "{said}"
    );
}

#[test]
fn a_second_run_confirms_and_a_copy_does_not() {
    let folder = searched(SAMPLED);
    copy(&folder.path("clean"), &folder.path("copy"));
    folder.expect("merge clean --out merged", 0, "");
    let (section, said) = proved(&folder, "clean clean copy merged");
    assert!(
        section.is_empty() && said.contains("- 0 of 79 units confirmed"),
        "{said}"
    );

    for (out, options, digests) in [
        ("same", "--seed 0", "79 digests"),
        ("seed", "--seed 1", "0 digests"),
        ("kernel", "--engine kernel", "0 digests"),
    ] {
        folder.expect(&format!("{SAMPLED} {options} --out {out}"), 0, "");
        let (section, said) = proved(&folder, &format!("clean {out}"));
        assert!(
            section.contains(CLEAN) && !said.contains("The other"),
            "{said}"
        );
        assert!(
            said.contains(&format!("and {digests} compared with it")),
            "{said}"
        );
    }
    folder.expect(&format!("{SAMPLED} --min-degree 3 --out fewer"), 0, "");
    let (section, said) = proved(&folder, "clean fewer");
    assert!(
        !section.contains("minimum degree 2 or more searched"),
        "{said}"
    );
}

#[test]
fn shards_confirm_a_run_but_not_their_own_merge() {
    let folder = searched(SAMPLED);
    folder.expect(&format!("{SAMPLED} --shard 0/2 --out mine/0"), 0, "");
    let (section, said) = proved(&folder, "clean mine");
    assert!(
        section.is_empty() && said.contains("40 of 79 units confirmed"),
        "{said}"
    );
    assert!(said.contains(" of 79 units replayed"), "{said}");

    folder.expect(&format!("{SAMPLED} --shard 1/2 --out mine/1"), 0, "");
    assert!(proved(&folder, "clean mine").0.contains(CLEAN));
    folder.expect("merge mine --out merged", 0, "");
    assert!(proved(&folder, "clean merged").0.contains(CLEAN));
    assert_eq!(proved(&folder, "mine merged").0, "");
}

#[test]
fn runs_that_do_not_record_their_origins_may_be_copies() {
    let folder = searched(SAMPLED);
    copy(&folder.path("clean"), &folder.path("out"));
    folder.forge("out", |state| state["runs"][0]["origins"] = json!([]));
    assert_eq!(proved(&folder, "clean out").0, "");
}

#[test]
fn a_shard_catches_one_changed_digest_of_any_version_that_counts_alike() {
    for version in [4, 5] {
        let folder = searched(SAMPLED);
        folder.expect(&format!("{SAMPLED} --shard 0/8 --out mine"), 0, "");
        folder.forge("clean", |state| {
            state["runs"][0]["setup"]["engine_version"] = version.into();
            state["splits"][0]["engine_versions"] = json!([version]);
            let line = &mut state["splits"][0]["units"]["digests"][0];
            *line = format!("0000{}", &line.as_str().unwrap()[4..]).into();
        });
        folder.expect("verify clean --units 1 --pairs 1 --seed 1", 0, "");
        for command in [
            "verify clean mine --units 1 --seed 1 --allow-incomplete",
            "merge clean mine --out merged",
        ] {
            folder.expect(command, 1, "different counts for unit 0 of split 6+7");
        }
    }
}

#[test]
fn a_shard_must_list_what_another_found_in_its_units() {
    let folder = Folder::new();
    let shard = |index| format!("search 19 --parts 4+15 --shard {index}/2");
    let finder = (0..2).find(|&index| {
        let said = folder.expect(&format!("{} --out {index}", shard(index)), 0, "");
        said.contains("has 1 uncolorable")
    });
    let finder = finder.unwrap();
    folder.expect(&format!("{} --out out", shard(finder)), 0, "");
    folder.forge("out", |state| state["splits"][0]["findings"] = json!({}));
    let verify = format!("verify {finder} out --allow-incomplete");
    folder.expect(&verify, 1, "the searches disagree");
}

#[test]
fn a_graph_that_two_searches_found_counts_once() {
    let folder = searched(NARROW);
    folder.expect(&format!("{NARROW} --edges 45 --out class"), 0, "");
    let (_, said) = proved(&folder, "clean class");
    assert!(
        said.contains("- 1 uncolorable graph refuted again"),
        "{said}"
    );
    assert!(said.contains("found 1 different uncolorable graph, 1 of them"));
}
