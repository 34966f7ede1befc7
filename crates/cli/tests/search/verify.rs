//! `gapless verify` on searches, sound and unsound.

use serde_json::{Value, json};

use crate::support::{Folder, QUICK, assert_ends, copy};

/// Finds the rosette among very few other graphs, so that replaying all of it costs nothing.
pub const NARROW: &str = "search 19 --parts 4+15 --min-degree 3";

pub fn searched(search: &str) -> Folder {
    let folder = Folder::new();
    folder.expect(&format!("{search} --out clean"), 0, "");
    folder
}

/// `verify` must fail with `cause` on a copy of `clean` that `change` has spoiled.
#[track_caller]
pub fn assert_caught(folder: &Folder, cause: &str, change: impl FnOnce()) {
    let _ = std::fs::remove_dir_all(folder.path("out"));
    copy(&folder.path("clean"), &folder.path("out"));
    change();
    folder.expect(
        "verify out --units 100000 --pairs 1 --checker rate",
        1,
        cause,
    );
}

/// Changes the last split's state, and then the CSV files to match.
pub fn forge_throughout(folder: &Folder, change: impl FnOnce(&mut Value)) {
    folder.forge("out", |state| {
        change(state["splits"].as_array_mut().unwrap().last_mut().unwrap())
    });
    folder.command("merge out --out out").output().unwrap();
}

/// A count that is not stored is 0.
pub fn add(count: &mut Value, more: u64) {
    *count = (count.as_u64().unwrap_or(0) + more).into();
}

#[test]
fn accepts_a_counterexample_with_its_proof() {
    let said = searched(NARROW).expect("verify clean --checker rate", 0, "rate accepts");
    assert!(said.contains("1 uncolorable graph refuted again"), "{said}");
    assert!(
        said.contains("Not every bipartite graph on 19 vertices"),
        "{said}"
    );
}

#[test]
fn says_what_several_searches_prove_together() {
    let folder = Folder::new();
    for (orders, out) in [("1..8", "small"), ("9", "more/n9"), ("10", "more/n10")] {
        folder.expect(&format!("search {orders} --out all/{out}"), 0, "");
    }
    folder.expect("verify all/small all/more/n10", 0, "not settled here (9)");
    let settled = "at most 10 vertices has an interval coloring. ";
    folder.expect("verify all", 0, settled);
    folder.expect("search 11 --out all/n11 --time-limit 0", 3, "");
    folder.expect("verify all", 1, "all/n11: the search is unfinished");
    folder.expect("verify all --allow-incomplete", 0, settled);
}

#[test]
fn catches_changed_findings_and_proofs() {
    let folder = searched(NARROW);
    let row = &folder.rows("clean/uncolorable.csv")[0];
    let (rosette, proof) = (&row["graph6"], format!("out/{}", row["proof"]));
    let header = folder.read("clean/undecided.csv");
    assert_caught(
        &folder,
        &format!("uncolorable.csv: the row of {rosette} is missing"),
        || {
            folder.edit("out/uncolorable.csv", |_| header);
        },
    );
    assert_caught(&folder, "undecided.csv: line 2", || {
        folder.edit("out/undecided.csv", |_| folder.read("out/uncolorable.csv"));
    });
    assert_caught(&folder, &format!("the replay finds {rosette}"), || {
        forge_throughout(&folder, |split| split["findings"] = json!({}));
    });
    assert_caught(
        &folder,
        "is listed as uncolorable, but SAT finds it colorable",
        || {
            let near_miss = "R?vUe`o[B_M?[?k?U?D_?k?Ao?D_??";
            forge_throughout(&folder, |split| {
                split["findings"] = json!({near_miss: split["findings"][rosette]})
            });
        },
    );
    assert_caught(&folder, "is not its formula", || {
        folder.edit(&format!("{proof}.cnf"), |text| format!("{text}0\n"));
    });
    assert_caught(&folder, "is not its formula", || {
        folder.forge("out", |state| {
            state["splits"][0]["engine_versions"] = json!([1])
        });
        folder.edit(&format!("{proof}.cnf"), |text| format!("{text}0\n"));
    });
    assert_caught(&folder, "rate rejects its proof", || {
        std::fs::write(folder.path(&format!("{proof}.drat")), "0\n").unwrap();
    });
}

#[test]
fn catches_searches_that_disagree() {
    let folder = Folder::with_rosette();
    copy(&folder.path("clean"), &folder.path("out"));
    forge_throughout(&folder, |split| split["findings"] = json!({}));
    folder.expect("verify clean out", 1, "the searches disagree");
}

#[test]
fn catches_changed_counts_and_missing_units() {
    let folder = searched(QUICK);
    assert_caught(
        &folder,
        "summary.csv: line 2: complete of 0+1 is false",
        || {
            folder.edit("out/summary.csv", |text| text.replace("true", "false"));
        },
    );
    assert_caught(&folder, "the column graphs is missing", || {
        folder.edit("out/summary.csv", |text| text.replace("graphs", "grafs"));
    });
    assert_caught(
        &folder,
        "split 5+6 fails its audit: its units have the mass",
        || {
            forge_throughout(&folder, |split| add(&mut split["tally"]["mass"], 1));
        },
    );
    assert_caught(&folder, "the deciders' counts add up to", || {
        forge_throughout(&folder, |split| add(&mut split["tally"]["searched"], 1));
    });
    assert_caught(&folder, "units are missing or changed", || {
        forge_throughout(&folder, |split| {
            add(&mut split["tally"]["mass"], 1);
            add(&mut split["expected_mass"], 1);
        });
    });
    let first_digest = |split: &mut Value, digest: &str| {
        let line = &mut split["units"]["digests"][0];
        *line = format!("{digest}{}", &line.as_str().unwrap()[4..]).into();
    };
    assert_caught(
        &folder,
        "unit 0 of split 5+6: the replay's counts differ",
        || {
            forge_throughout(&folder, |split| first_digest(split, "0000"));
        },
    );
    assert_caught(
        &folder,
        "1 unit missing, first in split 5+6 (unit 0)",
        || {
            forge_throughout(&folder, |split| {
                first_digest(split, "");
                let bits = split["units"]["done"][0].as_str().unwrap();
                let first = u8::from_str_radix(&bits[..1], 16).unwrap() & 7;
                split["units"]["done"][0] = format!("{first}{}", &bits[1..]).into();
            });
        },
    );
}

#[test]
fn an_undecided_graph_blocks_the_claim() {
    let folder = searched(NARROW);
    let rosette = &folder.rows("clean/uncolorable.csv")[0]["graph6"];
    assert_caught(&folder, "1 graph left undecided", || {
        forge_throughout(&folder, |split| {
            split["findings"][rosette]["uncolorable"] = false.into()
        });
    });
    folder.expect(
        &format!("{NARROW} --out out"),
        0,
        "undecided.csv have no verdict",
    );
    folder.expect("color out/undecided.csv", 0, ",uncolorable,");
}

#[test]
fn a_closed_pipe_hides_no_bad_file() {
    let folder = Folder::new();
    let header = "graph6,verdict,colors";
    std::fs::write(
        folder.path("good.csv"),
        format!("{header}\nA_,colorable,1\n"),
    )
    .unwrap();
    std::fs::write(
        folder.path("bad.csv"),
        format!("{header}\nA_,uncolorable,\n"),
    )
    .unwrap();
    folder.expect("search 8 --time-limit 0 --out begun", 3, "");
    for (last, status) in [("good.csv", 0), ("bad.csv", 1), ("begun", 1)] {
        let (_, closed) = std::io::pipe().unwrap();
        let mut command = folder.command(&format!("verify good.csv good.csv {last}"));
        assert_ends(command.stdout(closed).output().unwrap(), status, "");
    }
}

#[test]
fn damaged_proofs_are_caught_and_written_again() {
    let folder = searched(NARROW);
    let proof = &folder.rows("clean/uncolorable.csv")[0]["proof"];
    let drat = folder.read(&format!("clean/{proof}.drat"));
    let half = &drat[..=drat[..drat.len() / 2].rfind('\n').unwrap()];
    for (extension, text, cause) in [
        ("drat", Some(""), "ends before a contradiction"),
        ("drat", Some(half), "ends before a contradiction"),
        ("drat", Some("0\n"), "line 1 does not follow"),
        ("cnf", Some(""), "is not its formula"),
        ("drat", None, "is missing"),
    ] {
        let spoil = || {
            let _ = std::fs::remove_dir_all(folder.path("out"));
            copy(&folder.path("clean"), &folder.path("out"));
            let path = folder.path(&format!("out/{proof}.{extension}"));
            text.map_or_else(
                || std::fs::remove_file(&path),
                |text| std::fs::write(&path, text),
            )
            .unwrap();
        };
        spoil();
        folder.expect("verify out", 1, cause);
        folder.expect(&format!("{NARROW} --out out"), 0, cause);
        folder.assert_same_results("out", "clean");

        spoil();
        let _ = std::fs::remove_dir_all(folder.path("merged"));
        folder.expect("merge out --out merged", 0, "writing it again");
        folder.assert_same_results("merged", "clean");
    }
}

#[test]
fn proofs_that_are_omitted_on_purpose_are_made_afresh() {
    let folder = searched(NARROW);
    let proof = format!("out/{}", folder.rows("clean/uncolorable.csv")[0]["proof"]);
    copy(&folder.path("clean"), &folder.path("out"));
    std::fs::remove_dir_all(folder.path("out/proofs")).unwrap();
    folder.expect("verify out", 1, "is missing");

    std::fs::create_dir(folder.path("out/proofs")).unwrap();
    std::fs::write(folder.path("out/proofs/omitted.txt"), "").unwrap();
    let afresh = "rate accepts the proofs (1 omitted, and made afresh)";
    folder.expect("verify out --checker rate", 0, afresh);
    folder.expect("verify out --checker false", 1, "false rejects its proof");
    assert!(!folder.path(&format!("{proof}.cnf")).exists());

    let said = folder.expect(&format!("{NARROW} --out out"), 0, "1 uncolorable");
    assert!(!said.contains("warning"), "{said}");
    folder.expect("verify out", 0, "the stored proofs hold");
    std::fs::write(folder.path(&format!("{proof}.drat")), "0\n").unwrap();
    folder.expect("verify out", 1, "line 1 does not follow");
}

#[test]
fn the_proofs_of_rows_go_to_the_checker() {
    let folder = Folder::new();
    std::fs::write(folder.path("graphs.g6"), "Bw\nDFw\nDUW\n").unwrap();
    let save = |command: &str| {
        let _ = std::fs::remove_dir_all(folder.path("p"));
        let output = folder.command(command).output().unwrap();
        std::fs::write(folder.path("rows.csv"), output.stdout).unwrap();
    };
    let checked = "verify rows.csv --checker rate";
    save("color graphs.g6");
    folder.expect(checked, 0, "and by rate: 0 stored, and 2 made afresh");
    folder.expect("verify rows.csv --checker false", 1, "false rejects");

    for command in [
        "color",
        "color --max-colors 3 --encoding plain",
        "color --cyclic --colors 2",
        "invariants",
    ] {
        save(&format!("{command} graphs.g6 --proofs p"));
        let stored = std::fs::read_dir(folder.path("p")).unwrap().count() / 2;
        folder.expect(checked, 0, &format!(" {stored} stored, and 0 made"));
        folder.expect("verify rows.csv --checker false", 1, "false rejects");
    }

    save("color graphs.g6 --proofs far/away");
    folder.expect("verify rows.csv", 0, "proof files were not read");
    folder.expect(checked, 1, "give its folder with --proofs");
    let checked = "verify rows.csv --proofs far/away";
    folder.expect(checked, 0, "this program: 2 stored");
    let stem = |row: usize| format!("far/away/{}", folder.rows("rows.csv")[row]["proof"]);
    std::fs::write(folder.path(&(stem(2) + ".drat")), "").unwrap();
    folder.expect(checked, 1, "is no proof");
    folder.edit(&(stem(0) + ".cnf"), |_| folder.read(&(stem(2) + ".cnf")));
    folder.expect(checked, 1, "is not its formula");
}
