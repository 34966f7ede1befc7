from collections.abc import Hashable, Iterable, Sequence
from pathlib import Path
from typing import Any, TypeAlias, final

from typing_extensions import Self

from ._options import Folder
from ._reporter import Reporter

__all__ = [
    "VERSION",
    "Graph",
    "Listing",
    "color",
    "command",
    "draw",
    "invariants",
    "read_results",
    "search",
    "why",
]

_Subject: TypeAlias = list[int] | tuple[str, str, list[int]]

VERSION: str

@final
class Graph:
    def __new__(cls, nodes: Iterable[Hashable], edges: Iterable[tuple[Hashable, ...]]) -> Self: ...
    @staticmethod
    def from_networkx(graph: Any) -> Graph: ...
    @staticmethod
    def from_string(text: str, multigraph: bool) -> Graph: ...
    @property
    def nodes(self) -> Sequence[Hashable]: ...
    @property
    def graph6(self) -> str: ...
    @property
    def size(self) -> int: ...
    def by_edge(self, colors: list[int]) -> dict[tuple[Any, ...], int]: ...

@final
class Listing:
    def __new__(cls, words: list[str], reporter: Reporter) -> Self: ...
    def __iter__(self) -> Self: ...
    def __next__(self) -> str: ...

def color(
    graphs: Iterable[Graph], words: list[str], reporter: Reporter
) -> list[tuple[Graph, _Subject, str, str | None, str]]: ...
def invariants(
    graph: Graph, words: list[str], reporter: Reporter
) -> tuple[dict[str, str], dict[int, list[int]], list[int] | None]: ...
def why(graph: Graph, names: list[str], words: list[str], reporter: Reporter) -> str: ...
def draw(
    graph: Graph, names: list[str], subject: _Subject, title: str | None, format: str
) -> str: ...
def search(words: list[str], reporter: Reporter) -> tuple[Path, bool]: ...
def read_results(
    folder: Folder, reporter: Reporter
) -> tuple[str, list[tuple[Path, str, list[str], str]]]: ...
def command(words: list[str], program: str | None) -> int: ...
