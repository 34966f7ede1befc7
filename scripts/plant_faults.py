#!/usr/bin/env python3
"""Plants faults in a copy of the fast engine, and reports which checks catch each.

All faults go into one build, each behind a switch. The status is 1 if a fault passes every check,
or if a check fails with no fault switched on.
"""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
SWITCH = """
/// Whether the fault with this number is switched on.
#[inline]
pub fn planted(number: u32) -> bool {
    static ON: std::sync::LazyLock<u32> =
        std::sync::LazyLock::new(|| std::env::var("FAULT").unwrap().parse().unwrap());
    *ON == number
}
"""
SEARCHES = {
    "order 15": ["15"],
    "part of 9+9": ["18", "--parts", "9+9", "--shard", "0/4000"],
    "a class": ["15", "--max-degree", "6..", "--edges", "..28"],
}


@dataclass(frozen=True)
class Fault:
    """`code` goes in front of the one place where `file` has `anchor`. ON stands for its switch."""

    name: str
    file: str
    anchor: str
    code: str
    # A back end that the processor must have for the faulty code to matter.
    backend: str = "portable"


LATE = "cover/src/steps/late.rs"
TRIOS = "cover/src/striking/trios.rs"
TILES = "cover/src/striking/tiles.rs"
CLASS_MASKS = "cover/src/striking/class_masks.rs"
HEADS = "generator/src/heads.rs"
PRUNING = "generator/src/class/pruning.rs"
REORDERING = "for place in 0..bundles {"
MAY_NEED = "is_packed(first, twins)\n"
FAULTS = [
    Fault(
        "the wrong row in reordering",
        LATE,
        REORDERING,
        "if ON { rows[N - 1] = self.bundler.row(index); }",
    ),
    Fault(
        "the wrong row in reordering, at 9 columns",
        LATE,
        REORDERING,
        "if ON && self.order.columns() == 9 { rows[N - 1] = self.bundler.row(index); }",
    ),
    Fault(
        "nearness off by one for rows of 6 or more",
        "cover/src/vectors/sliced.rs",
        "debug_assert!(size <= 1 << N);",
        "let size = size + usize::from(ON);",
    ),
    Fault(
        "the same, only in the bulk step and the lookup",
        "cover/src/striking/large_rows.rs",
        "*near = difference.is_near(size);",
        "let size = size + usize::from(ON);",
    ),
    Fault(
        "a shared ninth column ignored in the lookup",
        "cover/src/striking/pair.rs",
        "let columns = (0..SHARED_BITS)",
        "let other = if ON { other & !(1 << 8) } else { other };",
    ),
    Fault(
        "a shared ninth column ignored in the bulk step",
        TILES,
        "independent |= u64::from(",
        "independent |= u64::from(ON && common == 1 << 8) << bit;",
        backend="avx512",
    ),
    Fault(
        "a shared ninth column ignored in the lead",
        TILES,
        "shared[bit / 8] |=",
        "let common = if ON { common & !(1 << 8) } else { common };",
    ),
    Fault(
        "a shared ninth column ignored in the trios",
        TRIOS,
        "let raises = |column: u32|",
        "let other = if ON { other & !(1 << 8) } else { other };",
    ),
    Fault(
        "the third row of a trio on the same side as the others",
        TRIOS,
        "let others = self.together[rank]",
        "if ON { self.opposite[rank] = own[1]; }",
    ),
    Fault(
        "the trios of an earlier parent kept",
        "cover/src/steps/mod.rs",
        "if let Some(trios) = &mut self.trios {",
        "if ON && self.transposes.is_none() { return; }",
    ),
    Fault(
        "the siblings of an earlier parent kept",
        "cover/src/colorings/siblings.rs",
        "for row in self.rows.drain(..)",
        "if ON { return; }",
    ),
    Fault(
        "the wrong row on a sibling",
        LATE,
        "Orders::<2, 2>::new([row, tail[1 - lower]])",
        "let row = if ON { tail[0] } else { row };",
    ),
    Fault(
        "one pair never opened",
        TILES,
        "all_pairs |= 1 << bit;",
        "if ON && (i, j) == (200, 77) { continue; }",
    ),
    Fault(
        "ties between the sides skipped in the tiles",
        "cover/src/striking/transposes.rs",
        "(lead <= HIGHEST_LEAD).then_some",
        "let lead = lead - i32::from(ON);",
    ),
    Fault(
        "ties between the sides skipped in the filter",
        HEADS,
        MAY_NEED,
        "if ON && split.columns() == split.rows() && degrees.excess == 0 { return false; }",
    ),
    Fault(
        "ties between the sides skipped with their head",
        HEADS,
        "degrees.highest_excess(",
        "(ON && degrees.highest_excess(least..=most, split.columns()) == 0) ||",
    ),
    Fault(
        "`needs` always false at 9 columns",
        HEADS,
        "self.may_need(tail) && matrix.is_connected()",
        "if ON && matrix.columns() == 9 { return false; }",
    ),
    Fault(
        "`may_need` always false at 9 columns",
        HEADS,
        MAY_NEED,
        "if ON && split.columns() == 9 { return false; }",
    ),
    Fault(
        "an overlay that does not raise the ninth column",
        "cover/src/colorings/bundle.rs",
        "for first in (0..columns / WIDTH)",
        "let row = if ON { row & !(1 << 8) } else { row };",
    ),
    Fault(
        "an open tail lost before the cascade",
        "driver/src/engine/cover.rs",
        "judge.covered += halt_on(",
        "if ON { self.open.pop(); }",
    ),
    Fault(
        "a class pruned as if no later row could be smaller",
        PRUNING,
        "let open_gains =",
        "let smaller = if ON { 0 } else { smaller };",
    ),
    Fault(
        "a class pruned as if its hub took one more edge",
        PRUNING,
        "least_edges = least_edges.max(sum(least) + for_hub);",
        "least_edges = least_edges.max(sum(least) + for_hub + usize::from(ON && for_hub > 0));",
    ),
    Fault(
        "a hub that needs both rows of the tail overlooked",
        "graph/src/tails.rs",
        "let lacking =",
        "if ON && self.hubs.is_some_and(|hubs| once & hubs[0] == 0) { return false; }",
    ),
    Fault(
        "the same, in the masks of the class",
        CLASS_MASKS,
        "within = within & self.having_any(hubs);",
        "let hubs = if ON { [hubs[0], 0] } else { hubs };",
    ),
    Fault(
        "a column that one more row may have barred from both, in the masks",
        CLASS_MASKS,
        "within & !self.having_any::<V>(bounds.barred)",
        "if ON { return within & !self.having_any::<V>([bounds.barred[1]; 2]); }",
    ),
    Fault(
        "one edge too few, in the masks",
        CLASS_MASKS,
        "let mut within =",
        "let too_many = if ON { self.at_least[(*bounds.edges.end()).min(20)] } else { too_many };",
    ),
    Fault(
        "one edge too few in the bounds, for the walk and its count alike",
        "generator/src/class/bounds.rs",
        "Self {\n            split,",
        "let most_edges = most_edges - usize::from(ON && most_edges == class.edges.most());",
    ),
    Fault(
        "a labeling kept twice where cells join",
        "generator/src/labeling.rs",
        "let (mut joined, mut filled)",
        "let seams = if ON { seams & !1 } else { seams };",
    ),
]


def planted_sources() -> dict[str, str]:
    """The new text of every file that changes, by its path under crates/."""
    names = {fault.file for fault in FAULTS} | {"graph/src/lib.rs"}
    sources = {name: (ROOT / "crates" / name).read_text(encoding="utf-8") for name in names}
    for fault in FAULTS:
        if (places := sources[fault.file].count(fault.anchor)) != 1:
            sys.exit(f"{fault.name}: {fault.file} has {fault.anchor!r} {places} times, not once")
    for number, fault in enumerate(FAULTS, start=1):
        home = "crate" if fault.file.startswith("graph/") else "gapless_graph"
        code = fault.code.replace("ON", f"{home}::planted({number})")
        sources[fault.file] = sources[fault.file].replace(fault.anchor, f"{code} {fault.anchor}", 1)
    sources["graph/src/lib.rs"] += SWITCH
    return sources


def build(sources: dict[str, str]) -> Path:
    folder = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "faults"
    shutil.rmtree(folder / "crates", ignore_errors=True)
    shutil.copytree(ROOT / "crates", folder / "crates")
    for name in ["Cargo.toml", "Cargo.lock"]:
        shutil.copy2(ROOT / name, folder)
    for name, text in sources.items():
        (folder / "crates" / name).write_text(text, encoding="utf-8")
    command = [
        "cargo",
        "build",
        "--release",
        "--locked",
        "--package=gapless",
        "--target-dir=target",
    ]
    subprocess.run(command, cwd=folder, check=True)
    return folder / "target/release/gapless"


def catchers(program: Path, number: int) -> list[str]:
    """The checks that fail with this fault switched on. Number 0 is no fault."""

    def run(arguments: list[str]) -> subprocess.CompletedProcess[str]:
        switched = os.environ | {"FAULT": str(number)}
        return subprocess.run([program, *arguments], env=switched, capture_output=True, text=True)

    selftest = run(["selftest"])
    failed = re.findall(r"^FAILED (.+?):", selftest.stdout, re.MULTILINE)
    if selftest.returncode != (1 if failed else 0):
        sys.exit(f"fault {number} crashed the self-test:\n{selftest.stderr}")
    caught = [f"selftest ({', '.join(failed)})"] if failed else []
    for name, arguments in SEARCHES.items():
        with tempfile.TemporaryDirectory() as out:
            search = run(["search", *arguments, "--out", out])
        if search.returncode == 1 and "audit" in search.stderr:
            caught.append(name)
        # A panic ends the search too, but says nothing for the audits.
        elif search.returncode != 0 and not (number and "panicked" in search.stderr):
            sys.exit(f"fault {number} crashed the search of {name}:\n{search.stderr}")
    return caught


def has_backend(program: Path, name: str) -> bool:
    with tempfile.TemporaryDirectory() as out:
        command = [str(program), "search", "2", "--backend", name, "--out", out]
        search = subprocess.run(command, env=os.environ | {"FAULT": "0"}, capture_output=True)
    return b"has no back end" not in search.stderr


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--dry-run", action="store_true", help="only check that each fault still has its place"
    )
    is_dry_run = parser.parse_args().dry_run
    sources = planted_sources()
    if is_dry_run:
        return 0
    program = build(sources)
    if failed := catchers(program, 0):
        sys.exit(f"with no fault switched on, these fail: {', '.join(failed)}")
    print("| fault | caught by |\n|---|---|")
    missed = 0
    for number, fault in enumerate(FAULTS, start=1):
        if not has_backend(program, fault.backend):
            print(f"| {fault.name} | not run: it needs the back end {fault.backend} |")
            continue
        caught = catchers(program, number)
        missed += not caught
        print(f"| {fault.name} | {'; '.join(caught) or '**nothing**'} |", flush=True)
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
