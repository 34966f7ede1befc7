#!/usr/bin/env python3
"""Runs the commands of README.md and docs/ as written, from the repository root.

Each fenced block tagged `sh` runs in its own shell, and must succeed. Words after the tag mark it:
`long` and `cluster` blocks run only on request, and `status=N` is the status to expect.
Commands write under runs/, so a fresh clone gives the fairest check.
"""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import textwrap
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SHELL_TAGS = {"sh", "bash", "shell"}
OPTIONAL = ("long", "cluster")
FENCE = re.compile(r"^ *(`{3,})([^`\n]*)\n(.*?)^ *\1 *$", re.MULTILINE | re.DOTALL)


@dataclass
class Block:
    place: str
    script: str
    marks: set[str]
    status: int


def blocks_of(page: Path) -> Iterator[Block]:
    text = page.read_text(encoding="utf-8")
    for fence in FENCE.finditer(text):
        line = text.count("\n", 0, fence.start()) + 1
        place = f"{os.path.relpath(page)}:{line}"
        tag, *words = fence[2].split() or [""]
        if tag in ("", "console"):
            sys.exit(f"{place}: tag this block `sh` if it holds commands, or else `text`")
        if tag not in SHELL_TAGS:
            continue
        block = Block(place, textwrap.dedent(fence[3]), set(), 0)
        for word in words:
            if word in OPTIONAL:
                block.marks.add(word)
            elif status := re.fullmatch(r"status=(\d+)", word):
                block.status = int(status[1])
            else:
                sys.exit(f"{place}: unknown mark {word!r}")
        yield block


def gapless_folder() -> Path:
    """The folder of $GAPLESS, or else of a fresh release build."""
    if program := os.environ.get("GAPLESS"):
        return Path(program).resolve().parent
    subprocess.run([ROOT / "scripts/run.sh", "--version"], check=True, cwd=ROOT)
    return ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release"


def passes(block: Block, environment: dict[str, str]) -> bool:
    start = time.monotonic()
    result = subprocess.run(
        ["bash", "-e", "-o", "pipefail", "-c", block.script],
        cwd=ROOT,
        env=environment,
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        check=False,
    )
    if result.returncode == block.status:
        print(f"ok    {block.place} ({time.monotonic() - start:.1f} s)", flush=True)
        return True
    ending = result.stdout[-2000:].decode(errors="replace")
    print(f"FAIL  {block.place}: status {result.returncode}, not {block.status}")
    print(textwrap.indent(f"{block.script}---\n{ending}", "      "), flush=True)
    return False


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", type=Path, help="default: README.md and docs/*.md")
    for mark in OPTIONAL:
        parser.add_argument(f"--{mark}", action="store_true", help=f"run `{mark}` blocks too")
    arguments = parser.parse_args()
    pages = arguments.pages or [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
    try:
        blocks = [block for page in pages for block in blocks_of(page)]
    except OSError as error:
        parser.error(str(error))
    wanted = {mark for mark in OPTIONAL if getattr(arguments, mark)}

    results = []
    with tempfile.TemporaryDirectory() as installs:
        environment = os.environ | {
            "PATH": f"{gapless_folder()}{os.pathsep}{os.environ['PATH']}",
            # A documented `cargo install` must not replace the user's programs.
            "CARGO_INSTALL_ROOT": installs,
        }
        for block in blocks:
            if block.marks <= wanted:
                results.append(passes(block, environment))
            else:
                print(f"skip  {block.place} ({', '.join(sorted(block.marks))})")
    failed = results.count(False)
    print(f"{len(results) - failed} passed, {failed} failed, {len(blocks) - len(results)} skipped")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
