#!/usr/bin/env python3
"""Checks the crate table of docs/architecture.md against the manifests."""

import argparse
import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TABLE = re.compile(r"^\| crate \| job \| uses \|\n.*\n((?:\|.*\n)+)", re.MULTILINE)

# For each crate, the crates that it uses. All go by the names of their folders.
Uses = dict[str, set[str]]


def uses_in_table(page: Path) -> Uses:
    table = TABLE.search(page.read_text(encoding="utf-8"))
    if table is None:
        sys.exit(f"{page}: there is no table with the columns crate, job and uses")
    rows = (line.split("|") for line in table[1].splitlines())
    return {
        cells[1].strip(" `"): {name.strip() for name in cells[-2].split(",")} - {""}
        for cells in rows
    }


def uses_in_manifests() -> Uses:
    """Leaves out what only tests and build scripts use."""
    command = ["cargo", "metadata", "--format-version=1", "--no-deps"]
    metadata = json.loads(subprocess.check_output(command, cwd=ROOT))
    return {
        Path(package["manifest_path"]).parent.name: {
            Path(used["path"]).name
            for used in package["dependencies"]
            if "path" in used and used["kind"] is None
        }
        for package in metadata["packages"]
    }


def describe(uses: Uses, crate: str) -> str:
    if crate not in uses:
        return "no such crate"
    return ", ".join(sorted(uses[crate])) or "nothing"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("page", nargs="?", type=Path, default=ROOT / "docs/architecture.md")
    page = parser.parse_args().page
    told, found = uses_in_table(page), uses_in_manifests()
    wrong = sorted(crate for crate in told | found if told.get(crate) != found.get(crate))
    for crate in wrong:
        print(f"{page}: `{crate}`")
        print(f"  the table has:      {describe(told, crate)}")
        print(f"  the manifests have: {describe(found, crate)}")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
