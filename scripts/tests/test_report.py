"""scripts/report.py, and the pages that it has written under results/."""

import random
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import unquote

import igraph
import pytest

from reporting import catalog, gallery
from reporting.markdown import code
from reporting.relatives import families, from_graph6, shape
from reporting.searches import Search, gapless, read_rows

ROOT = Path(__file__).resolve().parents[2]
KNOWN = {row["name"]: row["graph6"] for row in read_rows(catalog.KNOWN_GRAPHS)}
ROSETTE = "search 19 --parts 4+15 --min-degree 3"


def report(*arguments):
    command = [sys.executable, "-B", ROOT / "scripts/report.py", *arguments]
    return subprocess.run(command, capture_output=True, encoding="utf-8")


def assert_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^#)]+)\)", page.read_text(encoding="utf-8"))
    assert targets and [t for t in targets if not (page.parent / unquote(t)).exists()] == []


def test_a_shape_is_the_same_exactly_for_isomorphic_graphs():
    graphs = {name: from_graph6(graph6) for name, graph6 in KNOWN.items()}
    twice = graphs.pop("khachatrian-l1-0020")
    assert shape(twice) == shape(graphs["hub-subdivided-k34-minus-edge"])
    assert len(set(map(shape, graphs.values()))) == len(graphs)
    for seed, graph in enumerate(graphs.values()):
        labels = random.Random(seed).sample(range(graph.vcount()), graph.vcount())
        assert shape(graph.permute_vertices(labels)) == shape(graph)


def test_a_family_is_what_chains_of_relatives_reach():
    path, cycle, clique = igraph.Graph.Ring(6, circular=False), igraph.Graph.Ring, igraph.Graph.Full
    assert families([cycle(6), clique(5), cycle(7)]) == [1, 2, 1]
    assert families([cycle(5), cycle(7)]) == [1, 2]
    assert families([cycle(5), clique(5), cycle(7), path]) == [1, 2, 1, 1]


@pytest.mark.parametrize(
    "name, kind, deficiency",
    [
        ("rosette-5-5-5", "hub", "1"),
        ("hub-subdivided-k34", "ceilings", "3"),
        ("hub-subdivided-k222", "cases", "2"),
    ],
)
def test_arguments_and_deficiencies_are_read_from_the_program(name, kind, deficiency):
    argument = catalog.argument(KNOWN[name])
    worked_out = re.findall(r"^ *Case ", gapless("why", "--cases", given=KNOWN[name]), re.M)
    assert argument == {"argument": kind, "cases": str(len(worked_out))}
    assert catalog.deficiency(KNOWN[name]) == deficiency


def test_backticks_stay_inside_code():
    assert [code("a"), code("`a``")] == ["`a`", "``` `a`` ```"]


def test_the_cost_left_is_a_share_of_each_range():
    hours = {"7+12": (0.1, 0.2), "8+11": (1.5, 3.5), "9+10": (20, 60)}
    splits = [{"split": s, "cpu_seconds_range": [3600 * end for end in hours[s]]} for s in hours]
    done = {"7+12": "4", "8+11": "2", "9+10": "1"}
    summary = [{"parts": parts, "units": "4", "units_done": done[parts]} for parts in done]
    search = Search(Path(), "", {}, summary, [], [], [])
    assert search.core_hours_left({"splits": splits}) == (1.5 / 2 + 15, 3.5 / 2 + 45)


def test_a_folder_gets_its_pages_only_if_it_verifies(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for search, out in [
        ("search 1..9", "results/a [small] one"),
        (ROSETTE, "results/rosette"),
        (ROSETTE + " --seed 1", "results/again"),
        (ROSETTE + " --edges 45", "results/class"),
        ("search 7..14 --biregular 3,4 --max-colors 6", "results/biregular"),
        ("search 10 --shard 0/2", "unfinished/half"),
    ]:
        gapless(*search.split(), "--out", out)
    findings = Path("results/again/uncolorable.csv")
    listed = findings.read_text()
    findings.write_text(listed.splitlines()[0])
    assert report().returncode == 1 and not any(Path("results").glob("*.*"))

    findings.write_text(listed)
    assert report().returncode == 0
    page = Path("results/README.md").read_text(encoding="utf-8")
    for words in [
        "# Results\n\n> Every bipartite graph on at most 9 vertices",
        "| 1 to 9 | all | 984 | cover | none |",
        "| split 4+15, minimum degree 3 | 3,323,687 | cover | **1 uncolorable** |",
        "| 7 to 14 | (3,4)-biregular, within 6 colors | 19 | each | none |",
        "**Not settled:** the graphs on 10 or more vertices that",
        "up to order 14 has an interval coloring within 6 colors",
        "> Class: exactly 45 edges. The enumeration was",
        "| `gapless search 10 --shard 0/2 --out unfinished/half` | none |",
    ]:
        assert words in page
    assert "uncolorable.csv" not in page.partition("## Checking")[2]
    (row,) = read_rows(Path("results/catalog.csv"))
    assert (row["known_as"], row["automorphisms"]) == ("rosette-5-5-5", str(120**3 * 6))
    assert gallery.degrees(row) == "15 10³; 3¹⁵"
    assert_links_lead_somewhere(Path("results/README.md"))
    assert_links_lead_somewhere(Path("results/gallery/README.md"))


def test_a_users_own_readme_or_column_is_not_replaced(tmp_path):
    gapless(*ROSETTE.split(), "--out", tmp_path / "rosette")
    for name, text in [("README.md", "mine"), ("catalog.csv", "graph6,mine\nA_,1\n")]:
        (tmp_path / name).write_text(text)
        assert "move it away" in report(tmp_path).stderr
        assert (tmp_path / name).read_text() == text
        (tmp_path / name).unlink()
        assert report(tmp_path).returncode == 0
    assert report(tmp_path).returncode == 0


def test_the_published_pages_are_those_of_the_published_searches():
    results = ROOT / "results"
    searches = Search.all_below(results) + Search.all_below(ROOT / "unfinished")
    rows = read_rows(results / "catalog.csv")
    found = {row["graph6"] for search in searches for row in search.uncolorable}
    assert sorted(row["graph6"] for row in rows) == sorted(found)
    assert (results / "gallery/README.md").read_text(encoding="utf-8") == gallery.page(rows)
    page = (results / "README.md").read_text(encoding="utf-8")
    assert [search.command for search in searches if search.command not in page] == []
    assert_links_lead_somewhere(results / "README.md")
    assert_links_lead_somewhere(results / "gallery/README.md")
    assert sum(path.stat().st_size for path in results.rglob("*")) < 20_000_000
