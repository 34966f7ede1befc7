"""The files of searches, and the program that made them."""

import csv
import json
import os
import re
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

Row = dict[str, str]

HOURS = {"s": 1 / 3600, "min": 1 / 60, "h": 1, "days": 24}


def gapless(*arguments: str | Path, given: str = "") -> str:
    command = [os.environ.get("GAPLESS", "gapless"), *arguments]
    return subprocess.run(
        command, input=given, stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def read_rows(path: Path) -> list[Row]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@dataclass
class Search:
    folder: Path
    command: str
    summary: list[Row]
    uncolorable: list[Row]
    commits: list[str]
    machines: list[str]

    @classmethod
    def read(cls, folder: Path) -> "Search":
        record = json.loads((folder / "run.json").read_text(encoding="utf-8"))
        setups = [run["setup"] for run in record["runs"]]
        return cls(
            folder=folder,
            command=record["command"],
            summary=read_rows(folder / "summary.csv"),
            uncolorable=read_rows(folder / "uncolorable.csv"),
            commits=sorted({setup["commit"] for setup in setups}),
            machines=sorted({f"{s['processor']} with {s['instruction_set']}" for s in setups}),
        )

    @classmethod
    def all_below(cls, root: Path) -> "list[Search]":
        searches = [cls.read(path.parent) for path in sorted(root.rglob("checkpoint.json"))]
        return sorted(searches, key=lambda s: (bool(s.restrictions()), max(s.orders())))

    def orders(self) -> list[int]:
        return [int(row["order"]) for row in self.summary]

    def total(self, column: str) -> int:
        return sum(int(row.get(column) or 0) for row in self.summary)

    def is_finished(self) -> bool:
        return all(row["complete"] == "true" for row in self.summary)

    def restrictions(self) -> list[str]:
        """In words, apart from the split."""
        row = self.summary[0]
        phrases = {
            "max_degree": "maximum degree {}",
            "edges": "edges {}",
            "biregular": "({})-biregular",
            "max_colors": "within {} colors",
        }
        words = [text.format(in_words(row[key])) for key, text in phrases.items() if row.get(key)]
        return words + [f"minimum degree {row['min_degree']}"] * (row["min_degree"] != "2")

    def core_hours_left(self, estimate: str) -> tuple[float, float]:
        """The ends of the range that `estimate` gives each split, less the share that is done."""
        time = r"(\d+\.\d (?:s|min|h|days))"
        rows = re.findall(rf"^(\d+\+\d+) .* {time} to {time}$", estimate, re.MULTILINE)
        ranges = {parts: (hours(low), hours(high)) for parts, low, high in rows}
        left = {
            row["parts"]: 1 - int(row["units_done"]) / int(row["units"])
            for row in self.summary
            if row["units_done"] != row["units"]
        }
        low, high = (sum(ranges[parts][end] * left[parts] for parts in left) for end in (0, 1))
        return low, high

    def estimate(self) -> str:
        _, _, *parameters = shlex.split(re.sub(r" --shard \S+", "", self.command))
        return gapless("estimate", *parameters)


def hours(time: str) -> float:
    number, unit = time.split()
    return float(number) * HOURS[unit]


def in_words(bounds: str) -> str:
    low, dots, high = bounds.partition("..")
    if not dots or low == high:
        return low
    return f"{low} to {high}" if low and high else f"{low} or more" if low else f"up to {high}"


def this_machine() -> str:
    with tempfile.TemporaryDirectory() as folder:
        gapless("search", "4", "--out", folder)
        return Search.read(Path(folder)).machines[0]
