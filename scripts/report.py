#!/usr/bin/env python3
"""Writes the README.md of a folder of searches, and a catalog and gallery of their counterexamples.

Nothing is written unless `gapless verify` accepts the searches. Needs igraph and networkx, and
`gapless` on the PATH or named by $GAPLESS.
"""

import argparse
import subprocess
import sys
from pathlib import Path

from reporting import catalog, gallery, overview
from reporting.searches import Search, gapless, read_rows


def files(root: Path, unfinished: Path | None) -> dict[str, str]:
    searches = Search.all_below(root)
    if unfinished:
        gapless("verify", unfinished, "--allow-incomplete", "--units", "1")
        searches += Search.all_below(unfinished)
    rows = catalog.catalog(searches)
    texts = {"README.md": overview.page(root, searches, rows)}
    if rows:
        texts["catalog.csv"] = catalog.as_csv(rows)
        texts[f"{catalog.GALLERY}/README.md"] = gallery.page(rows)
    return texts | {row["picture"]: gapless("draw", given=row["graph6"]) for row in rows}


def refuse_to_replace(root: Path, texts: dict[str, str]) -> None:
    """The folder's own README, or a column added to the catalog, would be lost."""
    readme, table = root / "README.md", root / "catalog.csv"
    is_ours = readme.exists() and overview.SIGNATURE.encode() in readme.read_bytes()
    theirs = [root / name for name in texts if not is_ours and (root / name).exists()]
    if is_ours and table.name in texts and table.exists():
        columns = texts[table.name].splitlines()[0].split(",")
        theirs += [table] * any(row.keys() - columns for row in read_rows(table))
    if theirs:
        raise ValueError(f"{theirs[0]} is not as this script wrote it; move it away")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, help="default: results, with unfinished")
    parser.add_argument("--unfinished", type=Path, help="a folder of checkpoints to list too")
    arguments = parser.parse_args()
    root, unfinished = arguments.folder or Path("results"), arguments.unfinished
    if not arguments.folder and not unfinished and Path("unfinished").is_dir():
        unfinished = Path("unfinished")
    try:
        texts = files(root, unfinished)
        refuse_to_replace(root, texts)
        for name, text in texts.items():
            (root / name).parent.mkdir(exist_ok=True)
            (root / name).write_text(text, encoding="utf-8")
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
