//! `gapless color`, and `gapless verify` on its output.

use std::{
    io::{BufRead, BufReader, Write},
    process::{Child, Command, Stdio},
    thread,
};

const KNOWN: &str = include_str!("../../../data/known-graphs.csv");
const HEADER: &str = "graph6,verdict,decider,colors,reason";
const TRIANGLE: &str = "Bw";
const K23: &str = "DFw";

fn start(arguments: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gapless"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The standard output and error of a run that must end with `status`.
fn run(arguments: &[&str], input: &str, status: i32) -> (String, String) {
    let mut child = start(arguments);
    let (mut stdin, input) = (child.stdin.take().unwrap(), input.to_owned());
    // A command that refuses its arguments never reads this.
    thread::spawn(move || stdin.write_all(input.as_bytes()));
    let output = child.wait_with_output().unwrap();
    assert_eq!(
        output.status.code(),
        Some(status),
        "{arguments:?}: {output:?}"
    );
    [output.stdout, output.stderr]
        .map(|bytes| String::from_utf8(bytes).unwrap())
        .into()
}

fn column(table: &str, heading: &str) -> Vec<String> {
    let mut reader = csv::Reader::from_reader(table.as_bytes());
    let at = reader
        .headers()
        .unwrap()
        .iter()
        .position(|name| name == heading)
        .unwrap();
    reader
        .records()
        .map(|row| row.unwrap()[at].to_owned())
        .collect()
}

#[test]
fn known_graphs_get_their_verdicts_and_proofs() {
    let folder = tempfile::tempdir().unwrap();
    let proofs = folder.path().join("new folder");
    let (table, _) = run(&["color", "--proofs", proofs.to_str().unwrap()], KNOWN, 0);
    for heading in ["graph6", "verdict", "name"] {
        assert_eq!(column(&table, heading), column(KNOWN, heading));
    }
    for (stem, verdict) in column(&table, "proof")
        .iter()
        .zip(column(&table, "verdict"))
    {
        let is_proved = ["cnf", "drat"].map(|kind| proofs.join(format!("{stem}.{kind}")).is_file());
        assert_eq!(is_proved, [verdict == "uncolorable"; 2]);
    }
    assert_eq!(proofs.read_dir().unwrap().count(), 26);
    let (report, _) = run(&["verify", "-"], &table, 0);
    assert!(
        report.contains("4 colorable") && report.contains("13 uncolorable"),
        "{report}"
    );
}

#[test]
fn the_order_is_kept_whatever_the_threads() {
    let (graphs, _) = run(&["generate", "10"], "", 0);
    let (table, _) = run(&["color", "--threads", "5"], &graphs, 0);
    assert_eq!(column(&table, "graph6"), graphs.lines().collect::<Vec<_>>());
    assert_eq!(table, run(&["color", "--threads", "1"], &graphs, 0).0);
    assert!(
        run(&["verify", "-"], &table, 0)
            .0
            .contains("4032 colorable")
    );
}

#[test]
fn each_row_comes_before_the_input_ends() {
    let mut child = start(&["color"]);
    let mut stdin = child.stdin.take().unwrap();
    let mut rows = BufReader::new(child.stdout.take().unwrap()).lines().skip(1);
    for _ in 0..50 {
        writeln!(stdin, "{TRIANGLE}").unwrap();
        assert!(
            rows.next()
                .unwrap()
                .unwrap()
                .starts_with("Bw,uncolorable,counting,,")
        );
    }
    // With its reader gone it ends quietly, though the input is still open. One more row may not
    // show that: a process that another test is starting holds a copy of the pipe for a moment.
    drop(rows);
    let has_ended = (0..10_000_000).any(|_| writeln!(stdin, "{TRIANGLE}").is_err());
    assert!(has_ended);
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
fn the_smallest_inputs() {
    assert_eq!(run(&["color"], "", 0).0, format!("{HEADER}\n"));
    for solver in ["auto", "greedy", "exact", "sat"] {
        let (table, _) = run(&["color", "--solver", solver], "?\n@\nA?\nA_\nB_\n", 0);
        assert_eq!(column(&table, "verdict"), ["colorable"; 5]);
        assert_eq!(column(&table, "colors"), ["", "", "", "1", "1"]);
    }
}

#[test]
fn a_limit_on_the_colors_is_kept_apart_from_uncolorable() {
    let input = format!("{K23}\n{TRIANGLE}\n");
    for (limit, verdict) in [
        ("2", "none-within-2"),
        ("3", "none-within-3"),
        ("4", "colorable"),
    ] {
        let (table, _) = run(&["color", "--max-colors", limit], &input, 0);
        assert_eq!(column(&table, "verdict"), [verdict, "uncolorable"]);
        run(&["verify", "-"], &table, 0);
    }
}

#[test]
fn an_edge_list_keeps_its_names() {
    let (table, _) = run(&["color"], "Ann,=Bob\n=Bob,Cy\n", 0);
    assert_eq!(column(&table, "vertices"), [r#"["Ann","=Bob","Cy"]"#]);
}

#[test]
fn the_trace_follows_the_users_path() {
    let path = "0-4 4-1 1-5 5-0 0-7 7-2 2-4; 2-5; 2-11 11-3 3-6 6-1 1-8 8-3 3-7; 3-9 9-1; 3-10";
    let edges = path.replace(';', "").replace(' ', "\n").replace('-', " ");
    let (table, trace) = run(
        &["color", "--solver", "greedy", "--trace", "--path", path],
        &edges,
        0,
    );
    assert_eq!(column(&table, "decider"), ["greedy"]);
    for line in [
        &format!("path: {path}"),
        "edge 0 (0-4): state 0, color 0",
        "edge 7 (2-5): no state left, backtrack",
        "first backtrack at edge 7, 24 backtrack steps",
        "colors along the path: 0 -1 -2 -1 -2 -1 -2 -3 0 -1 -2 -3 -4 -3 0 -4 -5 -5",
    ] {
        assert!(
            trace.lines().any(|shown| shown == line),
            "{line:?} is not in\n{trace}"
        );
    }
}

#[test]
fn bad_input_ends_with_status_2_after_the_good_rows() {
    let (table, message) = run(&["color"], "Bw\nDFw\nDF\nBw\n", 2);
    assert_eq!(column(&table, "graph6"), [TRIANGLE, K23]);
    assert!(message.contains("line 3: truncated"), "{message}");
    for (arguments, cause) in [
        ("color no-such-file", "no-such-file"),
        ("color --trace", "--solver greedy"),
        ("color --max-colors 0", "--max-colors"),
        ("color --cnf", "exactly one graph"),
        (
            "color --solver greedy --path 0-1",
            "line 1: the path leaves out the edge 0-2",
        ),
        ("verify -", "no verdict column"),
    ] {
        let (_, message) = run(&arguments.split(' ').collect::<Vec<_>>(), "Bw\nBw\n", 2);
        assert!(message.contains(cause), "{arguments}: {message}");
    }
}

#[test]
fn a_proof_that_is_not_finished_is_reported() {
    let folder = tempfile::tempdir().unwrap();
    let k15 = format!("N{}w", "~".repeat(17));
    let arguments = [
        "color",
        "--time-limit",
        "0.05s",
        "--proofs",
        folder.path().to_str().unwrap(),
    ];
    let (table, message) = run(&arguments, &k15, 1);
    assert_eq!(
        [column(&table, "verdict"), column(&table, "proof")],
        [["uncolorable"], [""]]
    );
    assert!(
        message.contains("line 1: no proof was written"),
        "{message}"
    );
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn verify_names_each_fault() {
    let good = "Cl,colorable,regular,1 2 2 1,";
    run(&["verify", "-"], &format!("{HEADER}\n{good}\n"), 0);
    for (row, cause) in [
        (
            "Cl,colorable,regular,1 2 2 2,",
            "the colors at vertex 2 are [2, 2]",
        ),
        ("Cl,colorable,regular,1 2 2,", "3 colors for 4 edges"),
        ("Cl,colorable,regular,2 3 3 2,", "the smallest color is 2"),
        ("Cl,colorable,regular,1 2 2 -1,", "not all whole numbers"),
        (
            "Cl,uncolorable,sat,,",
            "the verdict is uncolorable, but the graph has a coloring",
        ),
        ("Bw,colorable,counting,,", "0 colors for 3 edges"),
        ("Bw,uncolorable,counting,1 2 3,", "the row has colors"),
        ("DFw,none-within-4,exact,,", "the graph has a coloring"),
        ("Cl,undecided,,,", "not complete"),
        ("Cl,maybe,,,", "\"maybe\" is not a verdict"),
    ] {
        let (_, message) = run(&["verify", "-"], &format!("{HEADER}\n{good}\n{row}\n"), 1);
        assert!(
            message.contains("line 3: ") && message.contains(cause),
            "{row}: {message}"
        );
    }
    for not_ours in ["", "graph6,name\n"] {
        assert!(run(&["verify", "-"], not_ours, 1).1.contains("no rows"));
    }
}

#[test]
fn the_last_line_counts_every_graph_that_was_read() {
    let input = format!("{TRIANGLE}\n{K23}\n{}", "A_\n".repeat(2000));
    for (arguments, counts) in [
        (
            "color --only undecided",
            "2,001 colorable, 1 uncolorable, 0 undecided",
        ),
        (
            "color --cyclic",
            "2,002 colorable, 0 uncolorable, 0 undecided",
        ),
        (
            "color --colors 1",
            "2,000 colorable, 0 uncolorable, 0 undecided, 2 none-with-1",
        ),
        ("invariants", "2,001 colorable, 1 uncolorable, 0 undecided"),
    ] {
        let (_, said) = run(&Vec::from_iter(arguments.split(' ')), &input, 0);
        assert_eq!(said, format!("2,002 graphs read: {counts}\n"));
    }
    assert!(run(&["color"], "", 0).1.starts_with("0 graphs read"));

    let (rows, _) = run(&["color", "--only", "uncolorable"], K23, 0);
    assert!(run(&["verify"], &rows, 0).0.contains("claims nothing"));
}

#[test]
fn a_long_run_logs_its_progress() {
    let mut child = start(&["color", "--only", "uncolorable"]);
    let mut input = child.stdin.take().unwrap();
    writeln!(input, "{K23}\n{TRIANGLE}").unwrap();
    let mut log = BufReader::new(child.stderr.take().unwrap()).lines();
    let line = log.next().unwrap().unwrap();
    assert!(
        line.contains("] so far 2 graphs read: 1 colorable"),
        "{line}"
    );
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn only_prints_the_rows_of_the_verdicts_named() {
    let input = format!("{TRIANGLE}\n{K23}\nA_\n");
    let graphs = |only: &str| {
        let (csv, _) = run(&["color", "--max-colors", "3", "--only", only], &input, 0);
        let cells = csv.lines().map(|line| line.split(',').next().unwrap());
        cells.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(graphs("none-within"), format!("graph6 {K23}"));
    assert_eq!(graphs("none-within-3"), format!("graph6 {K23}"));
    assert_eq!(
        graphs("colorable,uncolorable"),
        format!("graph6 {TRIANGLE} A_")
    );
    assert_eq!(graphs("undecided"), "graph6");

    let (_, notes) = run(
        &["color", "--solver", "greedy", "--only", "uncolorable"],
        &input,
        0,
    );
    assert!(notes.contains("left out undecided graphs: 1"), "{notes}");
    for (arguments, cause) in [
        ("--only colourable", "the verdicts are"),
        ("--only none-within", "needs --max-colors"),
        (
            "--only none-within-4 --max-colors 3",
            "no verdict is none-within-4",
        ),
    ] {
        let arguments: Vec<_> = ["color"].into_iter().chain(arguments.split(' ')).collect();
        assert!(
            run(&arguments, &input, 2).1.contains(cause),
            "{arguments:?}"
        );
    }
}
