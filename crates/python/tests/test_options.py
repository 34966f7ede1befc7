import inspect
import re

import pytest
from conftest import run

import gapless

# The flags about reading files and printing rows, which have no meaning here.
ABOUT_FILES = {"header", "no_header", "counts", "no_counts", "charset", "exact_names", "undirected"}
LEFT_OUT = ABOUT_FILES | {"help", "per_edge", "only", "cnf", "trace", "path", "count"}


@pytest.mark.parametrize(
    ("function", "command", "left_out"),
    [
        (gapless.color, "color", {"from", "threads"}),
        (gapless.color_many, "color", {"from"}),
        (gapless.invariants, "invariants", {"from", "threads"}),
        (gapless.why, "why", {"from", "format"}),
        (gapless.generate, "generate", set()),
        (gapless.search, "search", set()),
    ],
)
def test_each_flag_is_a_keyword_that_reaches_the_parser(function, command, left_out):
    flags = re.findall(r"^ +(?:-h, )?--([a-z-]+)", run(command, "--help"), re.MULTILINE)
    keywords = set(list(inspect.signature(function).parameters)[1:]) - {"progress"}
    expected = {flag.replace("-", "_") for flag in flags} - LEFT_OUT - left_out
    assert {keyword.rstrip("_") for keyword in keywords} == expected
    first = {"generate": 4, "search": 4}.get(command, ["Bw"] if "threads" in keywords else "Bw")
    for keyword in keywords - {"multigraph"}:
        with pytest.raises(TypeError, match=f"`{keyword}`"):
            function(first, **{keyword: object()})


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: gapless.color("Bw", max_colors=0), "invalid value '0' for `max_colors`: 0 is not"),
        (lambda: gapless.color("Bw", max_colors=2**80), "for `max_colors`"),
        (lambda: gapless.color("Bw", colors=2.5), "invalid value '2.5' for `colors`"),
        (lambda: gapless.color("Bw", colors=True), "invalid value 'True' for `colors`"),
        (lambda: gapless.color("Bw", colors=3, max_colors=3), "cannot be used with `colors`"),
        (lambda: gapless.color("Bw", solver="fast"), "`solver` [possible values: auto, greedy"),
        (lambda: gapless.color("Bw", solver="exact", cyclic=True), "`cyclic` needs `solver` auto"),
        (lambda: gapless.color("Bw", time_limit=-1), "for `time_limit`: write a time"),
        (lambda: gapless.color("Bw", time_limit=float("nan")), "for `time_limit`"),
        (lambda: gapless.color("Bw").draw("png"), "svg, dot or tikz"),
        (lambda: gapless.color_many([], threads=0), "for `threads`"),
        (lambda: gapless.generate(-1), "for `order`"),
        (lambda: gapless.generate("--help"), "for `order`"),
        (lambda: gapless.generate(30), "restricted by `max_degree`, `edges` or `biregular`"),
        (lambda: gapless.generate(range(4, 10, 2)), "step 1"),
        (lambda: gapless.generate(8, parts=(3, 4)), "`parts` 3+4 has 7 vertices, not 8"),
        (lambda: gapless.generate(8, shard=(2, 2)), "for `shard`"),
        (lambda: gapless.search(8, engine="kernel", max_degree=3), "no restricted class"),
        (lambda: gapless.search(8, checkpoint_every=60), "at most 30s"),
    ],
)
def test_a_bad_option_is_refused_under_its_keyword(call, message, tmp_path):
    with pytest.raises(ValueError, match=re.escape(message)):
        call()
    assert not list(tmp_path.iterdir())
