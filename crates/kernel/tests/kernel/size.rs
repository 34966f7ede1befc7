//! The limits that keep the kernel readable.

use std::fs;

#[test]
fn it_has_at_most_600_lines_of_safe_code_and_no_dependency() {
    let root = env!("CARGO_MANIFEST_DIR");
    let files = fs::read_dir(format!("{root}/src")).unwrap();
    let source: String = files
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with("//");
    let lines = source.lines().map(str::trim).filter(is_code).count();
    assert!(lines <= 600, "{lines} lines");
    assert!(source.contains("\n#![forbid(unsafe_code)]\n"));
    let manifest = fs::read_to_string(format!("{root}/Cargo.toml")).unwrap();
    assert!(!manifest.contains("dependencies"));
}
