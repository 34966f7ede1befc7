//! `--shard`, `merge`, and `status` over shards.

use crate::support::{Folder, QUICK, ROSETTE, copy};

fn run_shards(folder: &Folder, search: &str, indices: &[usize], count: usize) {
    for index in indices {
        let shard = format!("{search} --shard {index}/{count} --out shards/{index}");
        folder.expect(&shard, 0, "A shard settles nothing");
        let summary = folder.rows(&format!("shards/{index}/summary.csv"));
        assert!(summary.iter().all(|row| row["complete"] == "false"));
    }
}

#[test]
fn seven_shards_merge_into_the_clean_run() {
    let folder = Folder::with_rosette();
    run_shards(&folder, ROSETTE, &[0, 1, 2, 3, 4, 5, 6], 7);
    folder.expect("status shards", 0, "100.0% done");
    folder.expect("verify shards/3", 1, "only shard 3/7");
    // The second time, the earlier merge lies among the shards.
    for _ in 0..2 {
        folder.expect("merge shards --out shards/all", 0, "1 uncolorable");
        folder.assert_same_results("shards/all", "clean");
    }
}

#[test]
fn seven_shards_of_the_cover_merge_into_the_clean_run() {
    let (folder, search) = (Folder::new(), "search 20 --parts 4+16");
    folder.expect(&format!("{search} --out clean"), 0, "3 uncolorable");
    run_shards(&folder, search, &[0, 1, 2, 3, 4, 5, 6], 7);
    folder.expect("merge shards --out all", 0, "3 uncolorable");
    folder.assert_same_results("all", "clean");
}

#[test]
fn gaps_are_named_and_the_merge_can_be_completed() {
    let folder = Folder::new();
    folder.expect(&format!("{QUICK} --out clean"), 0, "");
    run_shards(&folder, QUICK, &[0, 3], 5);
    folder.expect(
        &format!("{QUICK} --shard 2/5 --out shards/2 --time-limit 0"),
        3,
        "",
    );
    let gaps = "missing shards of 5: 1, 4\nunfinished shard: 2/5";
    folder.expect("status shards", 0, gaps);
    folder.expect("merge shards --out resumed", 3, gaps);
    copy(&folder.path("resumed"), &folder.path("extended"));

    folder.expect(&format!("{QUICK} --out resumed"), 0, "at most 11");
    folder.assert_same_results("resumed", "clean");
    folder.expect("merge shards --out resumed", 0, "at most 11");
    folder.assert_same_results("resumed", "clean");

    run_shards(&folder, QUICK, &[1, 2, 4], 5);
    folder.expect(
        "merge extended shards/1 shards/2 shards/4 --out extended",
        0,
        "at most 11",
    );
    folder.assert_same_results("extended", "clean");
}

#[test]
fn shards_of_other_searches_are_refused_by_name() {
    let folder = Folder::new();
    run_shards(&folder, QUICK, &[0, 1], 3);
    let others = [
        (
            "1..11 --shard 2/3 --seed 1",
            "mismatched shards: other-0 (shard 2/3) differs from shards/0 (shard 0/3): --seed is 1, not 0",
        ),
        ("1..10 --shard 2/3", "is 1..10, not 1..11"),
    ];
    for (index, (arguments, cause)) in others.into_iter().enumerate() {
        folder.expect(&format!("search {arguments} --out other-{index}"), 0, "");
        folder.expect(&format!("merge shards other-{index} --out out"), 2, cause);
    }
    assert!(!folder.path("out").exists());
    folder.expect("merge shards --out shards/0", 2, "another search is here");
}

#[test]
fn a_merge_into_the_shards_own_folder_hides_none_that_come_later() {
    let folder = Folder::new();
    folder.expect(&format!("{QUICK} --out clean"), 0, "");
    run_shards(&folder, QUICK, &[0], 3);
    folder.expect("merge shards --out shards", 3, "missing shards of 3: 1, 2");
    run_shards(&folder, QUICK, &[2], 3);
    folder.expect(
        &format!("{QUICK} --seed 1 --out shards/second-opinion"),
        0,
        "",
    );
    folder.expect("status shards", 0, "missing shard: 1/3");
    run_shards(&folder, QUICK, &[1], 3);
    folder.expect("merge shards --out shards", 0, "at most 11");
    folder.assert_same_results("shards", "clean");
    folder.expect("verify shards", 0, "at most 11");
}
