//! `gapless selftest` as a whole. The tests of its failures are beside its checks.

use std::process::Command;

#[test]
fn every_check_passes() {
    let output = Command::new(env!("CARGO_BIN_EXE_gapless"))
        .arg("selftest")
        .output()
        .unwrap();
    let text = String::from_utf8_lossy(&output.stdout);
    assert!(
        output.status.success(),
        "{text}{}",
        String::from_utf8_lossy(&output.stderr)
    );
    assert_eq!(
        text.lines().filter(|line| line.starts_with("ok ")).count(),
        6,
        "{text}"
    );
}
