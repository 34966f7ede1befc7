//! `gapless generate`, and the arguments that it shares with other commands.

use std::{
    fs::File,
    io::Read,
    process::{Command, Output, Stdio},
};

fn generate(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_gapless"));
    command.arg("generate").args(arguments.split(' '));
    command
}

fn printed(arguments: &str) -> String {
    let output = generate(arguments).output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{arguments}: {output:?}"
    );
    String::from_utf8(output.stdout).unwrap()
}

fn assert_fails(output: Output, status: i32, cause: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{message}");
    assert!(message.contains(cause), "{cause:?} is not in {message:?}");
    assert!(output.stdout.is_empty());
}

fn assert_published_counts(order: usize) {
    let line = include_str!("../../../data/counts.csv")
        .lines()
        .nth(order)
        .unwrap();
    let counts = [1, 2].map(|degree| printed(&format!("{order} --min-degree {degree} --count")));
    assert_eq!(
        format!("{order},{},{}", counts[0].trim_end(), counts[1].trim_end()),
        line
    );
}

#[test]
fn counts_are_the_published_ones_up_to_order_13() {
    (1..=13).for_each(assert_published_counts);
}

#[test]
#[ignore = "enumerates 45 million graphs"]
fn counts_are_the_published_ones_at_order_14() {
    assert_published_counts(14);
}

#[test]
fn the_smallest_cases_are_right() {
    for (arguments, lines) in [
        ("1", "@\n"),
        ("1 --min-degree 0", "@\n"),
        ("2", "A_\n"),
        ("1..3", "@\nA_\nBo\n"),
        ("1..3 --min-degree 2", ""),
        ("4 --min-degree 2", "C]\n"),
        ("4 --parts 3+1", "Cs\n"),
        ("6 --min-degree 3", "EFz_\n"),
        ("18 --min-degree 99999 --count", "0\n"),
        ("4 --shard 99/100", ""),
    ] {
        assert_eq!(printed(arguments), lines, "{arguments}");
    }
}

#[test]
fn a_lone_number_is_a_limit_on_the_degree_but_the_exact_number_of_edges() {
    for (arguments, same) in [
        ("10 --max-degree 3", "10 --max-degree ..3"),
        ("10 --edges 12", "10 --edges 12..12"),
        (
            "14 --biregular 3,4",
            "14 --biregular 4,3 --edges 24.. --max-degree 4..4",
        ),
    ] {
        assert_eq!(printed(arguments), printed(same));
    }
    // The trees on 10 vertices, and the cubic multigraphs on 12: OEIS A000055 and A000421.
    assert_eq!(printed("10 --edges 9 --count"), "106\n");
    assert_eq!(printed("30 --biregular 2,3 --count"), "509\n");
}

#[test]
fn an_empty_class_lists_nothing_and_says_why() {
    assert_fails(
        generate("10 --edges 30").output().unwrap(),
        0,
        "has 9 to 25 edges",
    );
}

#[test]
fn shards_add_up_to_the_whole_whatever_the_threads() {
    let whole = printed("13 --min-degree 2 --threads 1");
    assert!(whole == printed("13 --min-degree 2 --threads 5"));
    let mut joined = String::new();
    for index in 0..3 {
        let arguments = format!("13 --min-degree 2 --shard {index}/3");
        let shard = printed(&arguments);
        assert!(shard.len() > whole.len() / 10);
        let count = printed(&format!("{arguments} --count"));
        assert_eq!(count, format!("{}\n", shard.lines().count()));
        joined += &shard;
    }
    let [whole, joined] = [&whole, &joined].map(|text| {
        let mut lines: Vec<&str> = text.lines().collect();
        lines.sort_unstable();
        lines
    });
    assert!(whole == joined);
    assert!(whole.windows(2).all(|pair| pair[0] != pair[1]));
}

#[test]
fn impossible_arguments_get_their_cause_and_status_2() {
    for (arguments, cause) in [
        ("0", "between 1 and 24, not 0"),
        ("25", "between 1 and 24, not 25"),
        ("-3", "an order from 1 to 24"),
        ("99999999999999999999", "an order from 1 to 24"),
        ("5..", "a range such as 15..18"),
        ("9..5", "write 5..9"),
        ("22", "11+11 is past the limit of 10"),
        ("8 --parts 3+4", "3+4 has 7 vertices, not 8"),
        ("7..8 --parts 3+4", "goes with one order"),
        ("8 --parts 0+8", "no connected graph has the split 0+8"),
        ("8 --parts 4x4", "is not a split"),
        ("8 --shard 4/4", "0 <= I < K"),
        ("8 --shard 0/0", "no shard 0/0"),
        ("8 --shard 3", "is not a shard"),
        ("8 --min-degree -1", "--min-degree"),
        ("8 --threads 0", "--threads"),
        ("8 --edges 9..7", "write 7..9"),
        ("8 --max-degree -1", "a range such as 4..6"),
        ("8 --biregular 3", "as in 3,4"),
        ("8 --max-degree 2 --min-degree 3", "the class is impossible"),
    ] {
        assert_fails(generate(arguments).output().unwrap(), 2, cause);
    }
}

#[test]
fn a_closed_pipe_ends_a_long_listing_quietly() {
    let mut command = generate("18 --parts 8+10");
    let mut child = command
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child
        .stdout
        .take()
        .unwrap()
        .read_exact(&mut [0; 100])
        .unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(
        output.status.success() && output.stderr.is_empty(),
        "{output:?}"
    );
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_gets_status_1() {
    let full = File::options().write(true).open("/dev/full").unwrap();
    assert_fails(
        generate("4").stdout(full).output().unwrap(),
        1,
        "cannot write the output",
    );
}
