#!/usr/bin/env python3
"""Puts one search through 1,000 kills and several numbers of shards, and compares its files
with those of an unbroken run.

Usage: scripts/kill_test.py [--kills N] [--seed S] [-- ARGUMENTS OF A SEARCH]
It runs the `gapless` on the PATH, or the one that GAPLESS names.
"""

import argparse
import csv
import json
import os
import random
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

GAPLESS = os.environ.get("GAPLESS", "gapless")
SHARD_COUNTS = [3, 8, 2, 13, 1, 5, 5, 64, 4, 7]
SHORTEST_WAIT = 0.002


class Trial:
    def __init__(self, search: list[str], folder: Path, kills: int, seed: int) -> None:
        self.search = ["search", *search]
        self.merged = folder / "merged"
        self.shards = folder / "shards"
        self.planned_kills = kills
        self.random = random.Random(seed)
        self.counts: Counter[str] = Counter()
        self.longest_wait = 0.05
        self.units_saved = 0

    @property
    def kills(self) -> int:
        return self.counts["searches killed"] + self.counts["merges killed"]

    def shard(self, number: int, index: int) -> tuple[list[str], Path]:
        """A shard of a round. The rounds take turns among the three ways to go on from a merge."""
        command = [*self.search, "--shard", f"{index}/{SHARD_COUNTS[number]}"]
        out = self.shards / f"round-{number}" / str(index)
        if number % 3 == 1:
            if not out.exists():
                shutil.copytree(self.merged, out)
        elif number > 0:
            command += ["--from", str(self.merged)]
            if number % 3 == 2:
                out = self.shards / "round-0" / str(index)
        return [*command, "--out", str(out)], out

    def kill_shards(self, number: int, all_units: int) -> None:
        goal = self.planned_kills * (number + 1) // len(SHARD_COUNTS)
        unfinished = list(range(SHARD_COUNTS[number]))
        while self.kills < goal and unfinished:
            index = self.random.choice(unfinished)
            command, out = self.shard(number, index)
            threads = str(self.random.randint(1, 3))
            command += ["--threads", threads, "--checkpoint-every", "1ms"]
            before = units_done(out) | units_done(self.merged)
            has_ended = run(command, self.random.uniform(0, self.longest_wait))
            gained = len(units_done(out) - before)
            self.units_saved += gained
            if has_ended:
                unfinished.remove(index)
            else:
                self.counts["searches killed"] += 1
                self.counts["of them after new units were saved"] += gained > 0
                self.counts["of them in mid-write"] += any(out.rglob("*.partial"))
                self.counts["of them in mid-proof"] += any(out.rglob("*.tmp"))
            # On any machine, the kills should last until most of the search is done.
            is_behind = self.units_saved < 0.8 * all_units * self.kills / self.planned_kills
            factor = 1.3 if is_behind else 0.6
            self.longest_wait = max(SHORTEST_WAIT, self.longest_wait * factor)

    def merge(self, *, leave_out: bool) -> None:
        """Shards that are left out of one merge overlap those that go on from it."""
        parts = sorted({path.parent for path in self.shards.rglob("summary.csv")})
        if leave_out and len(parts) > 1:
            parts.remove(self.random.choice(parts))
        command = ["merge", *map(str, parts), "--out", str(self.merged)]
        wait = SHORTEST_WAIT
        while not run(command, wait, statuses=(0, 3)):
            self.counts["merges killed"] += 1
            wait *= self.random.uniform(1.2, 2.5)

    def carry_out(self, all_units: int) -> None:
        for number, count in enumerate(SHARD_COUNTS):
            self.kill_shards(number, all_units)
            is_last = number == len(SHARD_COUNTS) - 1
            for index in range(count if is_last else 0):
                run(self.shard(number, index)[0])
            self.merge(leave_out=not is_last)
            done = len(units_done(self.merged))
            print(f"{count} shards: {self.kills} kills, {done} of {all_units} units", flush=True)


def run(command: list[str], wait: float | None = None, statuses: tuple[int, ...] = (0,)) -> bool:
    """Tells whether gapless ended by itself. Otherwise it gets SIGKILL after `wait` seconds."""
    try:
        ended = subprocess.run(
            [GAPLESS, *command], capture_output=True, text=True, timeout=wait, check=False
        )
    except subprocess.TimeoutExpired:
        return False
    if ended.returncode not in statuses:
        sys.exit(f"{' '.join(command)} ended with status {ended.returncode}:\n{ended.stderr}")
    return True


def units_done(directory: Path) -> set[tuple[str, int]]:
    for name in ["checkpoint.json", "checkpoint.previous.json"]:
        if (directory / name).exists():
            done = set()
            for split in json.loads((directory / name).read_text())["state"]["splits"]:
                bits = "".join(f"{int(digit, 16):04b}" for digit in "".join(split["units"]["done"]))
                done |= {(split["parts"], unit) for unit, bit in enumerate(bits) if bit == "1"}
            return done
    return set()


def content(path: Path) -> object:
    """All of a file but the timings and the record of starts."""
    match path.name:
        case "summary.csv":
            return [row | {"cpu_seconds": ""} for row in csv.DictReader(path.read_text().split())]
        case "run.json":
            return json.loads(path.read_text()) | {"runs": []}
        case "checkpoint.json":
            state = json.loads(path.read_text())["state"]
            splits = [split | {"cpu_seconds": 0} for split in state["splits"]]
            return state | {"runs": [], "splits": splits}
        case "checkpoint.previous.json":
            return None
        case _:
            return path.read_bytes()


def files(directory: Path) -> dict[Path, object]:
    paths = (path for path in directory.rglob("*") if path.is_file())
    return {path.relative_to(directory): content(path) for path in paths}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kills", type=int, default=1000)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("search", nargs="*", default=["19", "--parts", "5+14"])
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        unbroken = Path(name) / "unbroken"
        run(["search", *args.search, "--out", str(unbroken)])
        trial = Trial(args.search, Path(name), args.kills, args.seed)
        trial.carry_out(len(units_done(unbroken)))
        print(", ".join(f"{count} {what}" for what, count in trial.counts.items()))
        ours, theirs = files(trial.merged), files(unbroken)
        differing = [path for path in ours | theirs if ours.get(path, 0) != theirs.get(path, 0)]
        if differing:
            sys.exit(f"Failed: these files differ: {', '.join(map(str, differing))}")
        run(["verify", str(trial.merged)])
    if trial.kills < args.kills:
        sys.exit(f"Failed: the search ended after only {trial.kills} kills; choose a longer one")
    print(f"Passed: after {trial.kills} kills, all {len(ours)} files equal an unbroken run's.")


if __name__ == "__main__":
    main()
