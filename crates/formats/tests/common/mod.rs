#![allow(dead_code, reason = "each test file uses some of this")]

use gapless_formats::{Forms, ReadError, ReadOptions};
use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run.
pub fn seeded() -> Config {
    Config {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    }
}

pub fn options<F: Forms>(flags: &str) -> ReadOptions<F> {
    let (mut options, mut words) = (ReadOptions::default(), flags.split_whitespace());
    while let Some(flag) = words.next() {
        match flag {
            "--from" => {
                let name = words.next();
                let known = F::ALL.iter().find(|form| Some(form.1) == name);
                options.form = Some(known.unwrap().0);
            }
            "--charset" => options.charset = Some(words.next().unwrap().parse().unwrap()),
            "--header" | "--no-header" => options.header = Some(flag == "--header"),
            "--counts" | "--no-counts" => options.counts = Some(flag == "--counts"),
            "--exact-names" => options.exact_names = true,
            "--multigraph" => options.multigraph = true,
            "--undirected" => options.undirected = true,
            _ => panic!("there is no flag {flag}"),
        }
    }
    options
}

/// A reader, given a text and flags. It describes what it has read.
pub type Reader = fn(&[u8], &str) -> Result<String, ReadError>;

/// Each case is a text, and what comes of it with these flags. That is a description, or `!` and
/// some words of a refusal, or `?` and each reading that a refusal offers: its flags, `=`, and what
/// they give.
#[track_caller]
pub fn check(read: Reader, flags: &str, cases: &[(&str, &str)]) {
    let mut faults = Vec::new();
    for &(text, expected) in cases {
        let outcome = |more: &str| match read(text.as_bytes(), &format!("{flags} {more}")) {
            Ok(description) => description,
            Err(error) => format!("!{error}"),
        };
        let found = outcome("");
        let offers = found
            .lines()
            .skip(1)
            .filter_map(|line| line.trim().split_once(':'));
        let offers = Vec::from_iter(offers.map(|(more, _)| format!("{more} = {}", outcome(more))));
        let is_right = match expected.split_at_checked(1) {
            Some(("!", words)) => found.starts_with("!line ") && found.contains(words),
            Some(("?", readings)) => offers.join("; ") == readings,
            _ => found == expected,
        };
        faults.extend((!is_right).then(|| format!("{text:?} gives {found:?} {offers:?}")));
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}
