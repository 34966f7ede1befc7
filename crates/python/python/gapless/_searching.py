"""The functions that take an order."""

import warnings
from collections.abc import Iterator
from typing import Literal

from . import _native
from ._options import Folder, Pair, Span, Time, words
from ._reporter import Reporter
from ._results import Results, read_results


def generate(
    order: Span,
    *,
    parts: Pair | None = None,
    min_degree: int | None = None,
    max_degree: Span | None = None,
    edges: Span | None = None,
    biregular: Pair | None = None,
    shard: Pair | None = None,
    threads: int | None = None,
) -> Iterator[str]:
    """Each connected bipartite graph once, as graph6. Graphs are made as they are taken.

    >>> list(gapless.generate(4))
    ['Cs', 'CY', 'C]']
    >>> len(list(gapless.generate(range(6, 15), biregular=(3, 3))))
    22

    Args:
        order: the number of vertices, or a span. A span is a `range`, or a tuple `(low, high)`
            with both ends included. Those of the other options may have None for an end.
        parts: the sizes of the two sides, such as `(4, 15)`.
        min_degree: only graphs whose every vertex has this many neighbors.
        max_degree: only graphs of at most this maximum degree, or of one in this span.
        edges: only graphs with exactly this many edges, or a number in this span.
        biregular: only graphs with these degrees on the two sides, such as `(3, 4)`.
        shard: `(i, k)` takes only part i of k, counted from 0.
        threads: by default, all cores.
    """
    options = words(
        order,
        parts=parts,
        min_degree=min_degree,
        max_degree=max_degree,
        edges=edges,
        biregular=biregular,
        shard=shard,
        threads=threads,
    )
    return _native.Listing(options, Reporter("", progress=False))


def search(
    order: Span,
    *,
    out: Folder | None = None,
    parts: Pair | None = None,
    min_degree: int | None = None,
    max_degree: Span | None = None,
    edges: Span | None = None,
    biregular: Pair | None = None,
    max_colors: int | None = None,
    engine: Literal["cover", "each", "kernel"] | None = None,
    seed: int | None = None,
    check_all: bool = False,
    shard: Pair | None = None,
    from_: Folder | None = None,
    threads: int | None = None,
    time_limit: Time | None = None,
    checkpoint_every: Time | None = None,
    max_findings: int | None = None,
    backend: str | None = None,
    progress: bool = True,
) -> Results:
    """Search the bipartite graphs of an order for those with no interval coloring.

    The same call resumes, and so does the command. Ctrl-C saves the checkpoint, and then raises
    KeyboardInterrupt.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     results = gapless.search(19, parts=(4, 15), out=folder, progress=False)
    >>> results.complete, results.uncolorable["edges"].tolist()
    (True, [45])

    Args:
        order, parts, max_degree, edges, biregular, shard, threads: as in `generate`.
        out: the folder of the results and the checkpoint. By default one under runs/.
        min_degree: by default 2, which is enough to find a smallest counterexample.
        max_colors: also list the graphs that need more colors, in `none_within`.
        engine: by default "cover", the fastest. Under "kernel" every step is checked.
        seed: the seed of all random choices. Verdicts do not depend on it.
        check_all: rebuild and check every coloring, not just a sample.
        from_: go on from this merged search, as `--from` does.
        time_limit: save and return after this long, with a warning. A number is seconds.
        checkpoint_every: the time between checkpoints.
        max_findings: save and raise RuntimeError rather than list more graphs. By default a
            million, which take up to 1 GB.
        backend: the instruction set. By default the processor's best.
        progress: show progress on standard error, once the call has taken a second.

    Raises:
        TypeError, ValueError: an option is refused, or `out` holds another search.
        OSError: the folder cannot be written, or another process is at work in it.
        RuntimeError: its checkpoint is damaged, an audit has failed, or it finds too much.
    """
    options = words(
        order,
        out=out,
        parts=parts,
        min_degree=min_degree,
        max_degree=max_degree,
        edges=edges,
        biregular=biregular,
        max_colors=max_colors,
        engine=engine,
        seed=seed,
        check_all=check_all,
        shard=shard,
        from_=from_,
        threads=threads,
        time_limit=time_limit,
        checkpoint_every=checkpoint_every,
        max_findings=max_findings,
        backend=backend,
    )
    with Reporter("searching:", progress) as reporter:
        folder, is_done = _native.search(options, reporter)
    if not is_done:
        message = f"the search stopped early, and is saved in {folder}; the same call resumes it"
        warnings.warn(message, stacklevel=2)
    return read_results(folder)
