"""The programs under test, and advice as a list of steps."""

import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
GAPLESS = os.environ.get("GAPLESS", ROOT / "target/debug/gapless")
CHECK = os.environ.get("CHECK", ROOT / "proof/.lake/build/bin/check")

BEGIN, END, DONE, DESCEND, SKIP, COLORINGS, OVERLAY = range(7)
STACKABLE, TRANSPOSES, RELABELED, COLORED, BUNDLED, LEAVE = range(7, 13)


def advise(arguments):
    command = [GAPLESS, "advise", *arguments.split()]
    return subprocess.run(command, capture_output=True, check=True).stdout


def check(advice, *arguments):
    """Runs the checker, which must neither crash nor hang, and be silent unless it fails."""
    command = [CHECK, *map(str, arguments)]
    result = subprocess.run(command, input=advice, capture_output=True, timeout=120)
    out, err = result.stdout.decode(), result.stderr.decode()
    assert result.returncode in (0, 1, 2), err
    assert err.startswith("error: ") if result.returncode else not err, err
    assert "PANIC" not in err
    assert ("Theorem" in out) == (result.returncode == 0 and "--part" not in arguments)
    return result.returncode, out, err


def step(kind, fields=b""):
    return bytes([kind]) + len(fields).to_bytes(2, "little") + fields


def read_steps(stream):
    while header := stream.read(3):
        yield header + stream.read(int.from_bytes(header[1:], "little"))
