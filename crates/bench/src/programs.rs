//! The programs that benchmarks run.

use std::{env, io, path::PathBuf, process::Command};

/// The first of `names` that is on the `PATH`.
pub fn find_program(names: &[&str]) -> io::Result<PathBuf> {
    let path = env::var_os("PATH").unwrap_or_default();
    names
        .iter()
        .flat_map(|name| env::split_paths(&path).map(move |folder| folder.join(name)))
        .find(|candidate| candidate.is_file())
        .ok_or_else(|| io::Error::other(format!("{} is not on the PATH", names.join(" or "))))
}

/// nauty's generator of bipartite graphs, under Debian's name or its own.
pub fn genbg() -> io::Result<PathBuf> {
    find_program(&["nauty-genbg", "genbg"])
}

/// The `gapless` to measure: `$GAPLESS` if it is set, or else a fresh release build, so that a
/// benchmark never measures an old program.
pub fn build_gapless() -> io::Result<PathBuf> {
    if let Some(program) = env::var_os("GAPLESS") {
        return Ok(program.into());
    }
    let built = Command::new(env!("CARGO"))
        .args(["build", "--release", "--package", "gapless"])
        .status()?;
    if !built.success() {
        return Err(io::Error::other("the release build of gapless failed"));
    }
    // A benchmark is `<target>/<profile>/<name>`.
    let mut target = env::current_exe()?;
    target.pop();
    target.pop();
    Ok(target.join("release/gapless"))
}
