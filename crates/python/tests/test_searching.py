import itertools
import shutil
from pathlib import Path

import pandas as pd
import pytest
from conftest import ROOT, run

import gapless


@pytest.mark.parametrize(
    ("order", "options", "flags"),
    [
        (12, {}, "12"),
        (range(1, 9), {"min_degree": 2}, "1..8 --min-degree 2"),
        ((6, 9), {"max_degree": 3, "edges": (None, 9)}, "6..9 --max-degree 3 --edges ..9"),
        (10, {"max_degree": (5, None), "edges": 12}, "10 --max-degree 5.. --edges 12"),
        (14, {"biregular": (3, 4)}, "14 --biregular 3,4"),
        ("11", {"parts": (7, 4), "shard": (1, 3), "threads": 1}, "11 --parts 4+7 --shard 1/3"),
    ],
)
def test_generate_lists_what_the_command_does(order, options, flags):
    expected = run("generate", *flags.split()).split()
    assert expected and list(gapless.generate(order, **options)) == expected


def test_generate_is_lazy():
    assert len(set(itertools.islice(gapless.generate(18), 1000))) == 1000


def test_a_note_is_a_warning_on_the_users_line():
    for function in [gapless.generate, gapless.search]:
        with pytest.warns(UserWarning, match="biregular") as caught:
            function(8, biregular=(3, 4))
        assert caught[0].filename == __file__


def assert_same_as_files(results, folder):
    for name in ["summary", "uncolorable", "undecided"]:
        table = getattr(results, name)
        stored = pd.read_csv(folder / f"{name}.csv", dtype=str, keep_default_na=False)
        assert list(table) == list(stored)
        for column in set(table) - {"cpu_seconds", "complete"}:
            assert [str(cell).replace("<NA>", "") for cell in table[column]] == list(stored[column])


def test_a_search_finds_the_rosette_and_the_command_verifies_it():
    results = gapless.search(19, parts=(4, 15), out=Path("--odd name"))
    assert results.complete and "1 uncolorable" in results.statement
    assert gapless.color(results.uncolorable.at[0, "graph6"]).decider == "hub"
    assert_same_as_files(results, Path("--odd name"))
    run("verify", "./--odd name")
    assert not hasattr(results, "none_within")


def test_a_restricted_search_lists_what_needs_more_colors():
    results = gapless.search((4, 9), max_degree=3, max_colors=3)
    graphs = list(gapless.generate((4, 9), max_degree=3, min_degree=2))
    verdicts = [result.verdict for result in gapless.color_many(graphs, max_colors=3)]
    assert len(results.none_within) == verdicts.count("none-within-3") > 0
    assert results.folder.parent == Path("runs")
    assert_same_as_files(results, results.folder)


def test_a_stopped_search_says_so_and_either_side_resumes_it():
    with pytest.warns(UserWarning, match="stopped early"):
        results = gapless.search(13, out="a", time_limit=0)
    assert not results.complete and "NOT complete" in repr(results)
    run("search", "13", "--out", "a")
    run("search", "13", "--out", "b", "--time-limit", "0", status=3)
    for results in [gapless.read_results("a"), gapless.search(13, out="b")]:
        assert results.complete and results.summary["graphs"].sum() == 2241730


def test_shards_are_complete_only_when_merged():
    for index in range(2):
        assert not gapless.search(12, shard=(index, 2), out=f"shards/{index}").complete
    shards = gapless.read_results("shards")
    assert not shards.complete and set(shards.summary["search"]) == {"0", "1"}
    run("merge", "shards", "--out", "merged")
    assert gapless.search(12, from_="merged", out="again").complete


def test_the_published_results_load_with_exact_numbers():
    everything = gapless.read_results(ROOT / "results")
    assert "at most 18 vertices has an interval coloring" in everything.statement
    assert everything.summary.filter(regex="^by_").notna().all(axis=None)
    for search, splits in everything.summary.groupby("search"):
        folder = ROOT / "results" / search
        assert_same_as_files(gapless.read_results(folder), folder)
        assert splits["mass"].sum() == sum(map(int, splits["expected_mass"]))


def test_a_folders_name_stays_text():
    assert "&lt;i&gt;" in gapless.search(4, out="<i>")._repr_html_()


def test_a_wrong_folder_is_refused_and_kept():
    with pytest.raises(FileNotFoundError, match="no search"):
        gapless.read_results(".")
    gapless.search(8, out="a")
    with pytest.raises(ValueError, match="min_degree is 2, not 3; choose another `out`"):
        gapless.search(8, out="a", min_degree=3)
    with pytest.raises(OSError, match="summary.csv"):
        gapless.search(8, out="a/summary.csv/b")
    shutil.copytree("a", "b")
    Path("b/checkpoint.json").write_text("{")
    with pytest.warns(UserWarning, match="damaged"):
        gapless.read_results("b")
    Path("b/checkpoint.previous.json").unlink()
    with pytest.raises(RuntimeError, match="damaged"):
        gapless.read_results("b")
    assert gapless.read_results("a").complete


def test_each_count_of_counterexamples_says_what_it_counts():
    results = gapless.read_results(ROOT / "results")
    rows, different = len(results.uncolorable), len(pd.read_csv(ROOT / "results/catalog.csv"))
    assert results.uncolorable["graph6"].nunique() == different < rows
    assert f"{different} different uncolorable (in {rows} rows" in repr(results)
    whole = results.summary.query("complete and graphs > 0")["uncolorable"].sum()
    assert f"{different} different uncolorable graphs, {whole} of them in" in results.statement


def test_a_search_that_finds_too_much_is_saved():
    with pytest.raises(RuntimeError, match="limit of 50 graphs.*raise max_findings"):
        gapless.search((1, 10), max_colors=4, max_findings=50, out="a")
    assert 0 < len(gapless.read_results("a").none_within) <= 50
