//! What a search finds, writes and says.

use std::fs;

use crate::support::{Folder, QUICK, ROSETTE};

#[test]
fn settles_small_orders_with_either_engine() {
    let folder = Folder::new();
    for engine in ["cover", "each"] {
        let search = format!("{QUICK} --engine {engine} --out {engine}");
        folder.expect(
            &search,
            0,
            "Every bipartite graph on at most 11 vertices has an interval coloring. ",
        );
        let summary = format!("{engine}/summary.csv");
        let header = "order,parts,complete,graphs,searched,uncolorable,undecided,cpu_seconds,";
        assert!(folder.read(&summary).starts_with(header));
        let rows = folder.rows(&summary);
        assert!(
            rows.iter()
                .all(|row| row["complete"] == "true" && row["mass"] == row["expected_mass"])
        );
        let total = |column: &str| -> u64 {
            let of_order = rows.iter().filter(|row| row["order"] == "11");
            of_order
                .map(|row| row[column].parse::<u64>().unwrap())
                .sum()
        };
        assert_eq!(total("graphs"), 25_598);
        assert!(engine == "cover" || total("searched") == 6956);
        for name in ["uncolorable", "undecided"] {
            let header = "order,parts,graph6,edges,degrees,deciders,proof\n";
            assert_eq!(folder.read(&format!("{engine}/{name}.csv")), header);
        }
    }
}

#[test]
fn says_what_its_claim_assumes() {
    let folder = Folder::new();
    folder.expect("search 10", 0, "smaller orders not settled here (4 to 9)");
    folder.expect("search 10 --parts 4+6", 0, "Order 10 is not settled");
    folder.expect("search 1..10 --min-degree 3", 0, "Order 10 is not settled");
    for default in ["n10", "4+6", "n1-10-min-degree-3"] {
        assert!(folder.path(&format!("runs/{default}/summary.csv")).exists());
    }
}

#[test]
fn reports_the_rosette_once_with_its_proof() {
    let folder = Folder::with_rosette();
    let [row] = &folder.rows("clean/uncolorable.csv")[..] else {
        panic!("not one row")
    };
    assert_eq!(
        [&row["order"], &row["parts"], &row["edges"]],
        ["19", "4+15", "45"]
    );
    assert!(row["degrees"].ends_with(&" 3".repeat(15)));

    let proof = folder.path(&format!("clean/{}.drat", row["proof"]));
    let before = fs::read(&proof).unwrap();
    fs::remove_file(&proof).unwrap();
    folder.expect("verify clean", 1, "is missing");
    folder.expect(
        &format!("{ROSETTE} --out clean"),
        0,
        "Not every bipartite graph on 19 vertices",
    );
    assert_eq!(fs::read(&proof).unwrap(), before);
}

#[test]
fn the_record_repeats_the_search_and_names_no_path() {
    let folder = Folder::new();
    let out = folder.path("first");
    let search = "search 10 --parts 4+6 --min-degree 1 --engine each --seed 7 --check-all";
    folder.expect(
        &format!("{search} --out {}", out.display()),
        0,
        "all searched",
    );
    let text = folder.read("first/run.json");
    let record: serde_json::Value = serde_json::from_str(&text).unwrap();
    assert_eq!(record["command"], format!("gapless {search}"));
    for field in ["commit", "version", "processor", "instruction_set"] {
        assert!(
            !record["runs"][0]["setup"][field]
                .as_str()
                .unwrap()
                .is_empty()
        );
    }
    assert!(!(text + &folder.read("first/checkpoint.json")).contains(out.to_str().unwrap()));
}

#[test]
fn refuses_impossible_requests_and_writes_nothing() {
    let folder = Folder::new();
    for (arguments, cause) in [
        ("search 0", "between 1 and 24"),
        ("search 23", "past the limit"),
        ("search 9..5", "range is empty"),
        ("search 15 --parts 4+15", "has 19 vertices"),
        ("search 15 --shard 8/8", "no shard 8/8"),
        ("search 15 --engine fast", "fast"),
        ("search 15 --checkpoint-every 31s", "at most 30s"),
        ("estimate 15 --parts 0+15", "no connected graph"),
        ("status .", "no search is here"),
        ("status nowhere", "nowhere"),
        ("verify .", "no search is here"),
        ("merge nowhere --out runs", "nowhere"),
    ] {
        folder.expect(arguments, 2, cause);
    }
    assert!(!folder.path("runs").exists());
}
