#!/usr/bin/env python3
"""Runs libFuzzer on the readers of graphs, meetings and tasks, and fails at the first panic."""

import argparse
import ast
import contextlib
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FORMATS = ROOT / "crates" / "formats"
WORK = ROOT / "target" / "fuzz"
READERS = ["graphs", "meetings", "tasks"]
# As the first bytes, they give no flag.
NO_CHOICE = b"\x1f\x00"


def write_seeds(folder: Path) -> None:
    """The strings of the readers' tests are the inputs to start from."""
    folder.mkdir(parents=True, exist_ok=True)
    source = "".join(path.read_text() for path in sorted((FORMATS / "tests").glob("*.rs")))
    for number, literal in enumerate(re.findall(r'"(?:[^"\\\n]|\\.)+"', source)):
        with contextlib.suppress(SyntaxError):
            (folder / f"seed-{number}").write_bytes(NO_CHOICE + ast.literal_eval(literal).encode())


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--minutes", type=float, default=5, help="for each reader (default: 5)")
    parser.add_argument("--reader", choices=READERS, help="only this one")
    arguments = parser.parse_args()
    tools = ROOT / "target" / "tools"
    os.environ["PATH"] += os.pathsep + str(tools / "bin")
    if not shutil.which("cargo-fuzz"):
        install = ["cargo", "install", "--locked", "--debug", "cargo-fuzz"]
        subprocess.run([*install, "--root", tools], check=True)
    for reader in [arguments.reader] if arguments.reader else READERS:
        corpus = WORK / reader
        write_seeds(corpus)
        # The readers have no unsafe code, and without a sanitizer stable Rust will do.
        command = ["cargo", "fuzz", "run", "--sanitizer=none", f"--target-dir={WORK}", "readers"]
        options = [
            f"-max_total_time={round(60 * arguments.minutes)}",
            "-max_len=600",
            "-timeout=5",
            f"-artifact_prefix={WORK}/{reader}-",
        ]
        environment = os.environ | {"READER": reader}
        done = subprocess.run([*command, corpus, "--", *options], cwd=FORMATS, env=environment)
        if done.returncode != 0:
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
