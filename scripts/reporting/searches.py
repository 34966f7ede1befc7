"""The files of searches, and the program that made them."""

import csv
import json
import os
import shlex
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

Row = dict[str, str]
Report = dict[str, Any]


def gapless(*arguments: str | Path, given: str = "") -> str:
    command = [os.environ.get("GAPLESS", "gapless"), *arguments]
    return subprocess.run(
        command, input=given, stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def report_of(*arguments: str | Path, given: str = "") -> Report:
    report: Report = json.loads(gapless(*arguments, "--format", "json", given=given))
    return report


def read_rows(path: Path) -> list[Row]:
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


@dataclass
class Search:
    folder: Path
    command: str
    status: Report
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
            status=report_of("status", folder)["searches"][0],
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
        return bool(self.status["is_complete"])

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

    def core_hours_left(self, estimate: Report) -> tuple[float, float]:
        """The ends of the range that `estimate` gives each split, less the share that is done."""
        ranges = {split["split"]: split["cpu_seconds_range"] for split in estimate["splits"]}
        left = {
            row["parts"]: 1 - int(row["units_done"]) / int(row["units"])
            for row in self.summary
            if row["units_done"] != row["units"]
        }
        low, high = (sum(ranges[parts][end] * left[parts] for parts in left) for end in (0, 1))
        return low / 3600, high / 3600

    def estimate(self) -> Report:
        return report_of("estimate", *shlex.split(self.status["arguments"]))


def in_words(bounds: str) -> str:
    low, dots, high = bounds.partition("..")
    if not dots or low == high:
        return low
    return f"{low} to {high}" if low and high else f"{low} or more" if low else f"up to {high}"


def this_machine() -> str:
    with tempfile.TemporaryDirectory() as folder:
        gapless("search", "4", "--out", folder)
        return Search.read(Path(folder)).machines[0]
