#!/usr/bin/env python3
"""Writes the README.md of a folder of searches from their files, and draws their counterexamples.

What is settled is not worked out here: the page quotes `gapless verify`, and is not written if that
fails. Needs networkx, and `gapless` on the PATH or named by $GAPLESS.
"""

import argparse
import csv
import json
import os
import shlex
import subprocess
import sys
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

import networkx as nx

KNOWN_GRAPHS = Path(__file__).resolve().parent.parent / "data" / "known-graphs.csv"

EARLIER_WORK = """\
- A. M. Magomedov, "Chain structures in schedules tasks", Prikladnaya Diskretnaya Matematika 33
  (2016), DOI 10.17223/20710410/33/5, asks the question for 15 to 18 vertices. It was known then
  that all bipartite graphs on fewer vertices are colorable, and that some on 19 are not.
- Khachatrian and Mamikonyan (arXiv 1508.02851) found all bipartite graphs on 15 vertices colorable.
  Sources disagree on whether 16 was settled before; we found no earlier result for 17 or 18.
- Petrosyan and Khachatrian (arXiv 1301.3811) survey or construct the known counterexamples, which
  `data/known-graphs.csv` rebuilds.
- The numbers of connected bipartite graphs by order are OEIS A005142."""

Row = dict[str, str]


def read_rows(path: Path) -> list[Row]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@dataclass
class Search:
    folder: Path
    command: str
    summary: list[Row]
    uncolorable: list[Row]
    commits: dict[str, list[str]]
    machines: list[str]

    @classmethod
    def read(cls, folder: Path) -> "Search":
        record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
        state = json.loads((folder / "checkpoint.json").read_text(encoding="utf-8"))["state"]
        setups = [run["setup"] for run in record["runs"]]
        return cls(
            folder=folder,
            command=record["command"],
            summary=read_rows(folder / "summary.csv"),
            uncolorable=read_rows(folder / "uncolorable.csv"),
            commits={split["parts"]: split["commits"] for split in state["splits"]},
            machines=sorted({f"{s['processor']} ({s['instruction_set']})" for s in setups}),
        )

    def unfinished(self) -> list[Row]:
        return [row for row in self.summary if row["complete"] != "true"]

    def command_into(self, out: Path) -> str:
        return f"`{self.command} --out {shlex.quote(out.as_posix())}`"


def gapless(*arguments: str, given: str = "") -> str:
    command = [os.environ.get("GAPLESS", "gapless"), *arguments]
    return subprocess.run(
        command, input=given, stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(c.replace("|", r"\|") for c in row) + " |" for row in lines)


def link(text: str, path: Path, root: Path) -> str:
    return f"[{text}]({quote(path.relative_to(root).as_posix())})"


def total(rows: Iterable[Row], column: str) -> int:
    return sum(int(row[column]) for row in rows)


def cpu_time(rows: Iterable[Row]) -> str:
    seconds = sum(float(row["cpu_seconds"]) for row in rows)
    for scale, unit in [(3600, "h"), (60, "min")]:
        if seconds >= 2 * scale:
            return f"{seconds / scale:.1f} {unit}"
    return f"{seconds:.1f} s"


def verdict(rows: Sequence[Row]) -> str:
    counts = [(total(rows, name), name) for name in ("uncolorable", "undecided")]
    found = ", ".join(f"{count} {name}" for count, name in counts if count) or "none uncolorable"
    if all(row["complete"] == "true" for row in rows):
        return found
    done = f"{total(rows, 'units_done'):,} of {total(rows, 'units'):,} units"
    return (
        f"**unfinished** ({done}); {found} so far" if total(rows, "units_done") else "**not begun**"
    )


def graphs(rows: Sequence[Row]) -> str:
    """The size of a restricted class is not always known."""
    return f"{total(rows, 'graphs'):,}" if all(row["graphs"] for row in rows) else "uncounted"


def scope(search: Search, rows: Sequence[Row]) -> str:
    settings = ["max_degree", "edges", "biregular", "max_colors"]
    limits = [f"{name.replace('_', ' ')} {rows[0][name]}" for name in settings if rows[0].get(name)]
    return ", ".join([rows[0]["parts"] if "--parts" in search.command else "all", *limits])


def cells(rows: Sequence[Row]) -> list[str]:
    return [graphs(rows), verdict(rows), cpu_time(rows)]


def by_order(search: Search) -> list[list[Row]]:
    orders = dict.fromkeys(row["order"] for row in search.summary)
    return [[row for row in search.summary if row["order"] == order] for order in orders]


def overview(searches: Sequence[Search], root: Path) -> str:
    rows = [
        [
            group[0]["order"],
            scope(search, group),
            *cells(group),
            link(search.folder.relative_to(root).as_posix(), search.folder, root),
        ]
        for search in searches
        for group in by_order(search)
    ]
    return table(["order", "splits", "graphs", "verdict", "CPU time", "folder"], rows)


def open_work(searches: Sequence[Search]) -> str:
    lines = []
    for search in searches:
        if rows := search.unfinished():
            lines.append(
                f"- **Not settled:** {', '.join(row['parts'] for row in rows)}, with "
                f"{graphs(rows)} graphs. {search.command_into(search.folder)} goes on "
                "from the checkpoint."
            )
    lines.append("- Nothing is claimed of orders and splits that the tables below do not list.")
    return "\n".join(lines)


def details(search: Search, root: Path) -> str:
    name = search.folder.relative_to(root)
    rows = [
        [row["parts"], *cells([row]), ", ".join(search.commits[row["parts"]]) or "-"]
        for row in search.summary
    ]
    machines = f" Run on: {'; '.join(search.machines)}." if search.machines else ""
    return (
        f"### {name.as_posix()}\n\n"
        f"To repeat it: {search.command_into('runs' / name)}.{machines}\n\n"
        + table(["split", "graphs", "verdict", "CPU time", "commit"], rows)
    )


def known_name(graph6: str) -> str:
    graph = nx.from_graph6_bytes(graph6.encode())
    for row in read_rows(KNOWN_GRAPHS):
        known = nx.from_graph6_bytes(row["graph6"].encode())
        if nx.could_be_isomorphic(graph, known) and nx.vf2pp_is_isomorphic(graph, known):
            return row["name"]
    return "none"


def counterexample(search: Search, row: Row, root: Path) -> list[str]:
    """A row of the table. Draws the graph if there is no picture yet."""
    proof = search.folder / row["proof"]
    picture = search.folder / "pictures" / f"{proof.name}.svg"
    if not picture.exists():
        drawing = gapless("draw", given=row["graph6"] + "\n")
        picture.parent.mkdir(exist_ok=True)
        picture.write_text(drawing, encoding="utf-8")
    # graph6 may hold runs of backticks, and the fence must be longer than any of them.
    fence = "`" * (row["graph6"].count("`") + 1)
    return [
        row["parts"],
        f"{fence} {row['graph6']} {fence}",
        row["edges"],
        known_name(row["graph6"]),
        link("picture", picture, root),
        ", ".join(link(kind, proof.with_suffix(f".{kind}"), root) for kind in ("cnf", "drat")),
    ]


def counterexamples(searches: Sequence[Search], root: Path) -> str:
    found = {row["graph6"]: (s, row) for s in reversed(searches) for row in s.uncolorable}
    if not found:
        return "These searches found none."
    ordered = sorted(
        found.values(), key=lambda f: (int(f[1]["order"]), f[1]["parts"], f[1]["graph6"])
    )
    header = ["split", "graph6", "edges", "isomorphic to", "picture", "proof"]
    return (
        "Each is refuted twice, once by SAT with a proof that `rate FILE.cnf FILE.drat` checks. "
        "The names are those of `data/known-graphs.csv`; a graph that is not in that short list "
        "may still be in the literature.\n\n"
        + table(header, [counterexample(search, row, root) for search, row in ordered])
    )


def page(root: Path) -> str:
    check = ["verify", root.as_posix()]
    proved = gapless(*check, "--allow-incomplete", "--pairs", "1000")
    # The first paragraph gives the counts, which the tables repeat, unless it names a class.
    counts, _, conclusions = proved.strip().partition("\n\n")
    if "\nClass: " in counts:
        conclusions = counts[counts.index("Class: ") :] + "\n\n" + conclusions
    searches = [Search.read(path.parent) for path in sorted(root.rglob("checkpoint.json"))]
    # Searches in subfolders, such as second opinions, come after the main ones.
    searches.sort(key=lambda s: (len(s.folder.parts), int(s.summary[0]["order"])))
    if any(search.unfinished() or total(search.summary, "undecided") for search in searches):
        check.append("--allow-incomplete")
    sections = [
        "# Results",
        "`scripts/report.py` writes this page from the searches' files.",
        "## What is settled",
        f"`gapless {shlex.join(check)}` rechecks the searches, and concludes:",
        "\n".join(f"> {line}".rstrip() for line in conclusions.splitlines()),
        open_work(searches),
        "## Orders",
        "`graphs` counts all connected bipartite graphs up to isomorphism. A search covers those "
        "of minimum degree 2 or more, unless its command says otherwise, and its verdict is on "
        "those. For a restricted class, `graphs` counts only those that it covers. CPU time is "
        "summed over the cores.",
        overview(searches, root),
        "## Counterexamples",
        counterexamples(searches, root),
        "## Splits",
        "`verify` cannot compare the digests of a split that an engine version before 4 "
        "worked on. If one version searched it alone, a build of the commit listed here can.",
        *(details(search, root) for search in searches),
        "## Earlier work",
        EARLIER_WORK,
    ]
    return "\n\n".join(sections) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=Path("results"))
    root = parser.parse_args().folder
    try:
        (root / "README.md").write_text(page(root), encoding="utf-8")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"error: {error}")


if __name__ == "__main__":
    main()
