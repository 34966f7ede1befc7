//! `--format json` has the facts that the text has.

use serde_json::{Value, json};

use crate::support::Folder;

#[track_caller]
fn report(folder: &Folder, arguments: &str, status: i32) -> Value {
    let output = folder
        .command(&format!("{arguments} --format json"))
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(status));
    serde_json::from_slice(&output.stdout).unwrap()
}

fn kinds(statement: &Value) -> Vec<&str> {
    let conclusions = statement["conclusions"].as_array().unwrap().iter();
    conclusions
        .map(|each| each["kind"].as_str().unwrap())
        .collect()
}

#[test]
fn verify_tells_what_is_settled_from_what_is_assumed() {
    let folder = Folder::new();
    folder.expect("search 1..7 --out all/low", 0, "");
    folder.expect("search 9 --out all/nine", 0, "");
    folder.expect(
        "search 19 --parts 4+15 --min-degree 3 --out all/rosette",
        0,
        "",
    );
    folder.expect(
        "search 5 --max-degree 3 --max-colors 3 --out all/class",
        0,
        "",
    );
    let verified = report(&folder, "verify all --seed 1", 0);
    let (all, proved) = (&verified["searches"], &verified["searches"]["proved"]);
    assert_eq!(
        (&verified["error"], &proved["colorable_up_to"]),
        (&json!(null), &json!(7))
    );
    assert_eq!(kinds(proved), ["colorable", "colorable_if", "uncolorable"]);
    let rosette = json!({"split": "4+15", "min_degree": 3, "uncolorable": 1, "undecided": 0});
    assert_eq!(proved["splits"].as_array().unwrap().last(), Some(&rosette));
    // K(2,3) needs four colors.
    let class = &proved["classes"][0];
    assert_eq!(class["splits"]["2+3"]["none_within"], 1);
    assert_eq!(kinds(class), ["colorable", "none_within"]);
    assert_eq!(
        (&all["graphs_refuted"], &all["units_unchecked"]),
        (&json!(1), &json!(0))
    );

    let text = folder.expect("verify all --seed 1", 0, "");
    let (replayed, digests) = (&all["units_replayed"], &all["digests_compared"]);
    assert!(text.contains(&format!(
        "{replayed} of {replayed} units replayed, and {digests} dig"
    )));
    for conclusion in proved["conclusions"].as_array().unwrap() {
        assert!(text.contains(conclusion["text"].as_str().unwrap()));
    }
}

#[test]
fn a_failed_verification_still_gives_one_object() {
    let folder = Folder::new();
    folder.expect("search 10 --shard 0/2 --out half", 0, "");
    let shard = report(&folder, "verify half", 1);
    assert_eq!(shard["error"], shard["searches"]["gaps"][0]);
    assert_eq!(
        shard["searches"]["reported"]["colorable_up_to"],
        json!(null)
    );

    let rows = "graph6,verdict,colors\nBw,uncolorable,\nA_,colorable,1\n";
    std::fs::write(folder.path("rows.csv"), rows).unwrap();
    let confirmed = &report(&folder, "verify rows.csv", 0)["tables"][0]["confirmed"];
    assert_eq!(*confirmed, json!({"colorable": 1, "uncolorable": 1}));
    folder.edit("rows.csv", |text| {
        text.replace("A_,colorable,1", "A_,uncolorable,")
    });
    let wrong = report(&folder, "verify rows.csv", 1);
    assert!(wrong["error"].as_str().unwrap().contains("line 3") && wrong["tables"] == json!([]));
}

#[test]
fn status_calls_only_a_whole_search_complete() {
    let folder = Folder::new();
    let search = |path: &str| report(&folder, &format!("status {path}"), 0)["searches"][0].take();
    for shard in [0, 2] {
        folder.expect(
            &format!("search 11 --seed 4 --shard {shard}/3 --out in/{shard}"),
            0,
            "",
        );
    }
    let (one, both) = (search("in/0"), search("in"));
    assert!(one["is_complete"] == false && one["directories"][0]["state"] == "finished");
    assert_eq!(both["lacking"], json!(["missing shard: 1/3"]));
    assert!(both["arguments"] == "11 --seed 4" && both["statement"].is_null());

    folder.expect("merge in --out whole", 3, "");
    assert_eq!(search("whole")["is_complete"], false);
    folder.expect("search 11 --seed 4 --out whole", 0, "");
    let whole = search("whole");
    assert!(whole["is_complete"] == true && whole["none_within"].is_null());
    assert_eq!(whole["progress"]["units_done"], folder.units_done("whole"));

    folder.forge("whole", |state| {
        state["splits"][4]["tally"]["mass"] = json!(1)
    });
    let forged = search("whole");
    assert!(forged["is_complete"] == false && forged["fault"].is_string());
}

#[test]
fn why_names_the_shortest_argument() {
    let folder = Folder::new();
    for (graph6, expected) in [
        ("R???DEQacKKOS_Q_Go@S?H_?Y??k??", json!(["cases", 5])),
        ("Bw", json!(["counting", null])),
        ("Cr", json!([null, null])),
    ] {
        std::fs::write(folder.path("graph.g6"), graph6).unwrap();
        let why = report(&folder, "why graph.g6", 0);
        assert_eq!(json!([why["argument"], why["cases"]]), expected);
    }
}

#[test]
fn the_splits_of_an_estimate_add_up_to_it() {
    let estimate = report(&Folder::new(), "estimate 10 --sample-time 1h", 0);
    let splits = estimate["splits"].as_array().unwrap();
    let total = |key| {
        splits
            .iter()
            .map(|split| split[key].as_f64().unwrap())
            .sum::<f64>()
    };
    assert!((total("cpu_seconds") / estimate["cpu_seconds"].as_f64().unwrap() - 1.0).abs() < 1e-9);
    // OEIS A005142.
    assert_eq!(total("graphs"), 4032.0);
    assert!(splits.iter().all(|split| split["is_exact"] == true));
}
