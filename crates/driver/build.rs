//! Finds the git commit that the program is built from, for the record of a search.

use std::{fs, process::Command};

/// What decides the program's behavior, relative to this crate. Results and docs do not.
const SOURCES: [&str; 3] = ["..", "../../Cargo.toml", "../../Cargo.lock"];

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let commit = packaged_commit().or_else(checkout_commit);
    let commit = commit.as_deref().unwrap_or("unknown");
    println!("cargo::rustc-env=GAPLESS_COMMIT={commit}");
}

/// `cargo package` leaves the commit in a file.
fn packaged_commit() -> Option<String> {
    let info = fs::read_to_string(".cargo_vcs_info.json").ok()?;
    let hash = info.split_once("\"sha1\"")?.1.split('"').nth(1)?;
    label(hash, info.contains("\"dirty\": true"))
}

fn checkout_commit() -> Option<String> {
    // A copy of the sources may lie in some other repository, whose commits mean nothing here.
    git(&["ls-files", "--error-unmatch", "build.rs"])?;
    let history = git(&["rev-parse", "--git-path", "logs/HEAD"])?;
    for path in SOURCES.into_iter().chain([history.as_str()]) {
        // Watching a missing file would rebuild every time.
        if fs::exists(path).unwrap_or(false) {
            println!("cargo::rerun-if-changed={path}");
        }
    }
    let changes = git(&[&["status", "--porcelain", "--"], &SOURCES[..]].concat())?;
    label(&git(&["rev-parse", "HEAD"])?, !changes.is_empty())
}

fn label(hash: &str, dirty: bool) -> Option<String> {
    let suffix = if dirty { "-dirty" } else { "" };
    Some(format!("{}{suffix}", hash.get(..12)?))
}

fn git(args: &[&str]) -> Option<String> {
    let mut command = Command::new("git");
    let output = command
        .arg("--no-optional-locks")
        .args(args)
        .output()
        .ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    output.status.success().then(|| text.trim().to_owned())
}
