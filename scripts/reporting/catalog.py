"""The catalog: a row for each counterexample that some searches found."""

import csv
import io
from collections.abc import Sequence
from pathlib import Path

from .relatives import families, from_graph6, shape
from .searches import Row, Search, gapless, read_rows, report_of

KNOWN_GRAPHS = Path(__file__).resolve().parents[2] / "data" / "known-graphs.csv"
GALLERY = "gallery"
NEW = "gapless"
COLUMNS = [
    *("name", "family", "order", "parts", "graph6", "edges", "degrees", "automorphisms"),
    *("deficiency", "argument", "cases", "picture", "known_as", "found_by"),
]


def size(row: Row) -> tuple[int, int, int, str]:
    return int(row["order"]), int(row["edges"]), int(row["parts"].split("+")[0]), row["graph6"]


def max_degree(row: Row) -> int:
    return max(map(int, row["degrees"].split()))


def deficiency(graph6: str) -> str:
    """A number that `verify` has checked, or bounds if a minute does not settle it."""
    table = gapless("invariants", "--time-limit", "1m", given=graph6)
    gapless("verify", "--allow-incomplete", given=table)
    (row,) = csv.DictReader(io.StringIO(table))
    return row["deficiency"] or row["deficiency_bounds"]


def argument(graph6: str) -> Row:
    """The kind of the shortest argument, and the cases that the case analysis works out."""
    why = report_of("why", "--cases", given=graph6)
    return {"argument": why["argument"], "cases": str(why["cases"])}


def catalog(searches: Sequence[Search]) -> list[Row]:
    """By family, and in each from the smallest graph on. All searches label a graph alike."""
    found = sorted(
        {row["graph6"]: row for s in searches for row in s.uncolorable}.values(), key=size
    )
    graphs = [from_graph6(row["graph6"]) for row in found]
    known = {shape(from_graph6(row["graph6"])): row for row in read_rows(KNOWN_GRAPHS)}
    rows = []
    for row, graph, family in zip(found, graphs, families(graphs), strict=True):
        name = Path(row["proof"]).name
        earlier = known.get(shape(graph), {"name": "", "found_by": NEW})
        facts = {
            "name": name,
            "family": str(family),
            "automorphisms": str(graph.count_automorphisms()),
            "deficiency": deficiency(row["graph6"]),
            "picture": f"{GALLERY}/{name}.svg",
            "known_as": earlier["name"],
            "found_by": earlier["found_by"],
        }
        rows.append(row | facts | argument(row["graph6"]))
    return sorted(rows, key=lambda row: int(row["family"]))


def as_csv(rows: Sequence[Row]) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, extrasaction="ignore", lineterminator="\n")
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue()
