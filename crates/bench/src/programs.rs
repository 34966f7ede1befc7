//! The programs that benchmarks run.

use std::{
    env, fs, io,
    path::{Path, PathBuf},
    process::Command,
};

/// The commit that gains in speed are measured against.
pub const RELEASE: &str = "583b5cf";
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

/// The `gapless` of [`RELEASE`]: `$GAPLESS_RELEASE` if it is set, or else a build from git's history.
pub fn build_release() -> io::Result<PathBuf> {
    if let Some(program) = env::var_os("GAPLESS_RELEASE") {
        return Ok(program.into());
    }
    let folder = target_folder()?.join(RELEASE);
    let archive = folder.with_extension("tar");
    fs::create_dir_all(&folder)?;
    run(Command::new("git")
        .current_dir(root())
        .args(["archive", RELEASE, "-o"])
        .arg(&archive))?;
    run(Command::new("tar")
        .current_dir(&folder)
        .arg("-xf")
        .arg(&archive))?;
    run(Command::new(env!("CARGO"))
        .current_dir(&folder)
        .args(BUILD)
        .arg("--target-dir=target"))?;
    Ok(folder.join("target/release/gapless"))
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
