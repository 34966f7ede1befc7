"""The README of a folder of searches. It quotes its conclusions from `verify`."""

import shlex
from collections.abc import Sequence
from pathlib import Path

from .catalog import GALLERY, NEW, max_degree
from .markdown import code, link, quotation, span, table
from .searches import Report, Row, Search, report_of, this_machine

SIGNATURE = "`scripts/report.py` writes this page"
EXTENT = {"checked": "What was checked", "not_checked": "What was not checked"}

EARLIER_WORK = """\
- A. M. Magomedov, "Chain structures in schedules tasks", Prikladnaya Diskretnaya Matematika 33
  (2016), DOI 10.17223/20710410/33/5, asks the question for 15 to 18 vertices.
- Khachatrian and Mamikonyan (arXiv 1508.02851) found all bipartite graphs on 15 vertices colorable.
  Sources disagree on whether 16 was settled before; we found no complete search of 17 or 18.
- Petrosyan and Khachatrian (arXiv 1301.3811) survey and construct counterexamples.
- Hrant Khachatrian's repository `interval-non-colorable-bipartite-AI` found two counterexamples on
  19 vertices with maximum degree 11, and searches small orders with CP-SAT.
- The repository `kristinhambardzumyan/interval-edge-coloring` colors graphs on 17 vertices by
  backtracking.
- The numbers of connected bipartite graphs are OEIS A005142."""


def scope(search: Search) -> str:
    split = [f"split {search.summary[0]['parts']}"] * ("+" in search.status["parameters"]["target"])
    return ", ".join(split + search.restrictions()) or "all"


def engines(search: Search) -> str:
    return ", ".join(sorted({row["engine"] for row in search.summary}))


def graphs(search: Search) -> str:
    is_counted = all(row["graphs"] for row in search.summary)
    return f"{search.total('graphs'):,}" if is_counted else "uncounted"


def found(search: Search) -> str:
    counts = {name: search.total(name) for name in ("uncolorable", "undecided", "none_within")}
    named = (f"**{n:,} {name.replace('_', ' ')}**" for name, n in counts.items() if n)
    return ", ".join(named) or "none"


def cpu_time(searches: Sequence[Search]) -> str:
    seconds = sum(float(row["cpu_seconds"]) for search in searches for row in search.summary)
    for scale, unit in [(3600, "h"), (60, "min")]:
        if seconds >= 2 * scale:
            return f"{seconds / scale:.1f} {unit}"
    return f"{seconds:.1f} s"


def folder_link(search: Search, root: Path) -> str:
    is_inside = search.folder.is_relative_to(root)
    name = search.folder.relative_to(root) if is_inside else search.folder
    return link(name.as_posix(), search.folder, root)


def what_is_settled(finished: Sequence[Search], root: Path) -> str:
    rows = (
        [span(s.orders()), scope(s), graphs(s), engines(s), found(s), folder_link(s, root)]
        for s in finished
    )
    return table(["vertices", "searched", "graphs", "engine", "found", "folder"], rows)


def what_is_not(reported: Report, unfinished: Sequence[Search]) -> str:
    settled = reported["colorable_up_to"]
    sizes = f" on {settled + 1} or more vertices" if settled else ""
    lines = [f"**Not settled:** the graphs{sizes} that these rows leave out."]
    if unfinished:
        begun = (f"{span(s.orders())} vertices ({scope(s)}, by {engines(s)})" for s in unfinished)
        lines.append(f"[Unfinished searches](#unfinished-searches): {'; '.join(begun)}.")
    return " ".join(lines)


def going_on(unfinished: Sequence[Search]) -> list[str]:
    def row(search: Search) -> list[str]:
        whole = [
            r["parts"] for r in search.summary if r["complete"] == "true" and r["units"] != "0"
        ]
        return [
            code(f"{search.command} --out {shlex.quote(search.folder.as_posix())}"),
            ", ".join(whole) or "none",
            f"{search.total('units_done'):,} of {search.total('units'):,}",
            found(search),
            "{:.1f} to {:.1f}".format(*search.core_hours_left(search.estimate())),
        ]

    header = ["command", "finished splits", "units done", "found so far", "core-hours left"]
    return [
        "## Unfinished searches",
        "Each command goes on from a checkpoint. The cost adds up the ranges that "
        f"`gapless estimate` gives the splits, on an {this_machine()}.",
        table(header, map(row, unfinished)),
    ]


def counterexamples(catalog: Sequence[Row]) -> list[str]:
    families = len({row["family"] for row in catalog})
    new = sum(row["found_by"] == NEW for row in catalog)
    return [
        "## Counterexamples",
        f"[The gallery]({GALLERY}/README.md) and [catalog.csv](catalog.csv) have all that were "
        f"found: {len(catalog):,}, in {families} {'family' if families == 1 else 'families'}. "
        f"We know of no earlier source for {new:,} of them. The fewest edges are "
        f"{min(int(row['edges']) for row in catalog)}, and the least maximum degree is "
        f"{min(map(max_degree, catalog))}.",
        "Each is refuted twice, once by SAT with a DRAT proof. Where a folder leaves its proofs "
        "out, `verify` makes them afresh. `gapless color catalog.csv --proofs DIR` writes all.",
    ]


def repeating(finished: Sequence[Search], root: Path) -> list[str]:
    rows = (
        [folder_link(s, root), code(s.command), cpu_time([s]), ", ".join(s.commits) or "none"]
        for s in finished
    )
    machines = sorted({machine for search in finished for machine in search.machines})
    return [
        "## Repeating",
        f"The finished searches took {cpu_time(finished)} of CPU time, on: {'; '.join(machines)}.",
        table(["folder", "command", "CPU time", "commit"], rows),
    ]


def theorems(statement: Report) -> list[str]:
    """A conclusion that points to the uncolorable graphs adds little to the table."""
    return [each["text"] for each in statement["conclusions"] if each["kind"] != "uncolorable"]


def page(root: Path, searches: Sequence[Search], catalog: Sequence[Row]) -> str:
    """`searches` are those below `root`, and any unfinished ones that are kept elsewhere."""
    finished = [search for search in searches if search.is_finished()]
    unfinished = [search for search in searches if not search.is_finished()]
    verified = report_of("verify", root, "--allow-incomplete", "--seed", "1")["searches"]
    check = ["verify", root.as_posix()] + ["--allow-incomplete"] * bool(verified["gaps"])
    reported, details = verified["reported"], []
    for each in reported["classes"]:
        details += [f"Class: {each['class']}. {each['audit'] or each['counts']}", *theorems(each)]
    extent = ["\n- ".join([f"{title}:", *verified[key]]) for key, title in EXTENT.items()]
    sections = [
        "# Results",
        quotation([conclusion["text"] for conclusion in reported["conclusions"]]),
        what_is_settled(finished, root),
        what_is_not(reported, unfinished),
        "The engine *cover* is the fast one, *kernel* has every step checked by a small trusted "
        "core, and *each* takes one graph at a time. The column *graphs* counts the connected "
        "ones up to isomorphism. A search skips those with a vertex of degree 1, because they "
        "reduce to smaller graphs.",
        *(counterexamples(catalog) if catalog else []),
        *(going_on(unfinished) if unfinished else []),
        "## Checking",
        f"{SIGNATURE} from the searches' files. The conclusion at the top is what their "
        f"checkpoints report. {code('gapless ' + shlex.join(check))} calls proved only what it "
        "has redone, or what a second run confirms:",
        quotation(theorems(verified["proved"]) or ["Nothing about all graphs of an order."]),
        "Of the classes and of its checks, it says:",
        quotation([*details, *extent]),
        *repeating(finished, root),
        "## Earlier work",
        EARLIER_WORK,
    ]
    return "\n\n".join(filter(None, sections)) + "\n"
