"""The results of searches, as tables."""

import html
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _native
from ._options import Folder
from ._reporter import Reporter

if TYPE_CHECKING:
    from pandas import DataFrame

# A search's folder, a file's name, its header, and its rows as lines with tabs.
Table: TypeAlias = tuple[Path, str, list[str], str]

TEXT = {
    "biregular",
    "deciders",
    "degrees",
    "engine",
    "graph6",
    "max_degree",
    "parts",
    "proof",
    "search",
}


class Results:
    """What the searches in a folder hold. Its tables need pandas.

    Attributes:
        folder: where they were read.
        statement: what their checkpoints report, in words.
        complete: whether every split is searched in full. One shard of several never is.
    """

    def __init__(self, folder: Path, statement: str, tables: list[Table]) -> None:
        self.folder = folder
        self.statement = statement.strip()
        self._tables = tables
        self.complete = all(cell == "true" for cell in self._cells("summary.csv")["complete"])

    @cached_property
    def summary(self) -> "DataFrame":
        """A row for each split, with the columns of summary.csv."""
        return self._frame("summary.csv")

    @cached_property
    def uncolorable(self) -> "DataFrame":
        """The graphs that have no interval coloring, with a row for each search that found one.

        Searches may overlap, so `["graph6"].nunique()` is the number of different graphs.
        """
        return self._frame("uncolorable.csv")

    @cached_property
    def undecided(self) -> "DataFrame":
        """The graphs that were left undecided, with a row for each search that left one so."""
        return self._frame("undecided.csv")

    @cached_property
    def none_within(self) -> "DataFrame":
        """The graphs that need more than `max_colors`, with a row for each search that says so."""
        if all(file != "none-within.csv" for _, file, _, _ in self._tables):
            raise AttributeError("there is no `none_within`: no search here has `max_colors`")
        return self._frame("none-within.csv")

    def _cells(self, name: str) -> dict[str, list[str]]:
        """The files of this name by column, one below the other."""
        columns: dict[str, None] = {}
        rows = []
        for directory, file, header, lines in self._tables:
            if file == name:
                place = directory.relative_to(self.folder).as_posix()
                columns |= dict.fromkeys(header if place == "." else ["search", *header])
                cells = (line.split("\t") for line in lines.splitlines())
                rows += [dict(zip(header, row, strict=True), search=place) for row in cells]
        # A decider that a search has no column for has settled nothing in it.
        absent = {column: "0" if column.startswith("by_") else "" for column in columns}
        return {column: [row.get(column, absent[column]) for row in rows] for column in columns}

    def _frame(self, name: str) -> "DataFrame":
        try:
            import pandas as pd
        except ImportError as error:
            raise ImportError("the tables need pandas: pip install pandas") from error
        frame = {}
        for column, cells in self._cells(name).items():
            # The summary has a span of edges, and the other tables a count.
            is_text = column in TEXT or (name, column) == ("summary.csv", "edges")
            values, dtype = (cells, "str") if is_text else _parsed(column, cells)
            frame[column] = pd.Series(values, dtype=dtype)
        return pd.DataFrame(frame)

    def _count(self, kind: str) -> str:
        rows = self._cells(f"{kind}.csv")["graph6"]
        graphs = len(set(rows))
        if graphs == len(rows):
            return f"{graphs} {kind}"
        return f"{graphs} different {kind} (in {len(rows)} rows, since searches overlap)"

    def __repr__(self) -> str:
        counts = map(self._count, ["uncolorable", "undecided"])
        state = "complete" if self.complete else "NOT complete"
        return f"<Results in {self.folder}: {state}, {', '.join(counts)}>"

    def _repr_html_(self) -> str:
        heading, statement = map(html.escape, [repr(self)[1:-1], self.statement])
        return f'<p><b>{heading}</b></p><pre style="white-space: pre-wrap">{statement}</pre>'


def _parsed(column: str, cells: list[str]) -> tuple[list[Any], str]:
    """The values, and a type that holds them and their sum exactly."""
    if column == "complete":
        return [cell == "true" for cell in cells], "bool"
    if column == "cpu_seconds":
        return [float(cell) for cell in cells], "float64"
    numbers = [int(cell) if cell else None for cell in cells]
    if sum(filter(None, numbers)) >= 2**63:
        return numbers, "object"
    return numbers, "Int64" if None in numbers else "int64"


def read_results(folder: Folder) -> Results:
    """Read a search, or all searches below a folder. The column `search` then tells them apart.

    The tables come from the checkpoints, so columns that you added to the CSV files are not in
    them. No work is checked again: `gapless verify` does that.

    >>> import tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     _ = gapless.search(10, out=folder)
    ...     results = gapless.read_results(folder)
    >>> int(results.summary["graphs"].sum()), len(results.uncolorable)
    (4032, 0)

    Raises:
        FileNotFoundError: there is no search.
        RuntimeError: a checkpoint is damaged.
    """
    return Results(Path(folder), *_native.read_results(Path(folder), Reporter("", progress=False)))
