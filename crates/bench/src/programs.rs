//! The programs that benchmarks run.

use std::{
    env, io,
    path::{Path, PathBuf},
    process::Command,
};

const BUILD: [&str; 4] = ["build", "--release", "--package", "gapless"];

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
    run(Command::new(env!("CARGO")).args(BUILD))?;
    Ok(target_folder()?.join("release/gapless"))
}

/// A fresh build of the checker in Lean.
pub fn build_checker() -> io::Result<PathBuf> {
    run(Command::new(root().join("scripts/prove.sh")).arg("--build"))?;
    Ok(root().join("proof/.lake/build/bin/check"))
}

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn run(command: &mut Command) -> io::Result<()> {
    match command.status()? {
        status if status.success() => Ok(()),
        status => Err(io::Error::other(format!("{command:?}: {status}"))),
    }
}

/// A benchmark is `<target>/<profile>/<name>`.
fn target_folder() -> io::Result<PathBuf> {
    let mut target = env::current_exe()?;
    target.pop();
    target.pop();
    Ok(target)
}
