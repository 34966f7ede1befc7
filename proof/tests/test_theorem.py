"""Honest advice gives the theorem, whole or in shards, and nothing less does."""

import io
import os
import pty
import random
import re
import subprocess

import pytest
from programs import (
    CHECK,
    DONE,
    END,
    GAPLESS,
    LEAVE,
    ROOT,
    advise,
    check,
    read_steps,
    step,
)

THEOREM = "Theorem (AllColorable {0}). Every bipartite graph on at most {0} vertices has an"


@pytest.fixture(scope="module")
def shards(tmp_path_factory):
    files = [tmp_path_factory.mktemp("shards") / f"{index}.txt" for index in range(3)]
    for index, file in enumerate(files):
        status, lines, _ = check(advise(f"1..13 --shard {index}/3"), "--part")
        assert status == 0 and lines
        file.write_text(lines)
    return files


def test_the_theorem_is_printed_up_to_the_order_of_the_advice():
    advice = advise("1..12")
    for order in (0, 3, 11, 12):
        status, out, _ = check(advice, order)
        assert status == 0 and out.startswith(THEOREM.format(order))
    assert check(advice, 13) == (1, "", "error: the range 2+11 [] [12] is missing\n")
    assert "2+2 [] [12] is missing" in check(advise("5..12"), 12)[2]
    assert "3+9 [] [32] is missing" in check(advise("1..11") + advise("12 --parts 2+10"), 12)[2]


def test_shards_join_in_any_order_and_may_overlap(shards):
    for files in (shards, shards[::-1], shards + shards):
        status, out, _ = check(b"", "--join", 13, *files)
        assert status == 0 and out.startswith(THEOREM.format(13)) and "This assumes" in out
    assert check(b"", "--join", 14, *shards)[0] == 1


def test_a_join_names_any_range_that_is_left_out(shards, tmp_path):
    lines = [line for file in shards for line in file.read_text().splitlines()]
    for line in [lines[0], *random.Random(0).sample(lines, 40), lines[-1]]:
        (tmp_path / "rest").write_text("\n".join(other for other in lines if other != line))
        missing = f"error: the range {line.rpartition(' ')[0]} is missing\n"
        assert check(b"", "--join", 13, tmp_path / "rest") == (1, "", missing)


def test_a_join_reads_a_resaved_file_and_refuses_a_damaged_one(shards, tmp_path):
    file, text = tmp_path / "saved", shards[1].read_text()

    def join(text):
        file.write_bytes(text.encode())
        return check(b"", "--join", 13, shards[0], file, shards[2])

    assert join("\ufeff" + text.replace("\n", " \r\n\r\n"))[0] == 0
    assert join(text.replace("\n", "\r"))[0] == 0
    wider = re.sub(r"(\d+)\] ", lambda row: f"{int(row[1]) + 1}] ", text, count=1)
    for damaged, line in ((wider, 1), (text[:-2], text.count("\n")), ("\n" + "9" * 10**6, 2)):
        status, _, err = join(damaged)
        assert status == 2 and f"saved, line {line}:" in err
    assert check(b"", "--join", 13, tmp_path / "absent")[0] == 2


@pytest.mark.parametrize("parts", ["2+22", "3+21", "7+10", "8+9", "9+9"])
def test_the_first_heads_of_a_large_split_are_cleared(parts):
    order, shard = sum(map(int, parts.split("+"))), "0/1" if parts[0] < "4" else "4321/9999"
    command = [GAPLESS, "advise", str(order), "--parts", parts, "--shard", shard]
    advice, heads = io.BytesIO(), 0
    with subprocess.Popen(command, stdout=subprocess.PIPE) as writer:
        for one in read_steps(writer.stdout):
            advice.write(one)
            heads += one[0] == LEAVE
            if heads == 500 or one[0] == END:
                break
    # A reader that has seen enough is no failure.
    assert writer.returncode == 0
    ending = step(END) * (one[0] != END) + step(DONE)
    status, out, _ = check(advice.getvalue() + ending, "--part")
    assert status == 0 and out.startswith(parts)


def test_advice_depends_on_the_seed_and_not_on_the_back_end():
    advice = advise("11")
    assert advise("11 --backend portable") == advice != advise("11 --seed 1")


def test_advice_is_not_written_to_a_terminal():
    _, terminal = pty.openpty()
    result = subprocess.run([GAPLESS, "advise", "4"], stdout=terminal, stderr=subprocess.PIPE)
    assert result.returncode == 2 and b"pipe it" in result.stderr


@pytest.mark.parametrize("arguments", ["", "25", "x", "12 13", "--join 12", "--part 12"])
def test_bad_usage_is_explained(arguments):
    status, _, err = check(b"", *arguments.split())
    assert status == 2 and "check --join N FILE" in err


def test_a_full_disk_is_a_failure():
    with open("/dev/full", "w") as full:
        assert subprocess.run([CHECK, "--part"], input=advise("8"), stdout=full).returncode == 1


def test_the_script_resumes_and_prints_the_theorem(tmp_path):
    folder = tmp_path / "two words"

    def prove():
        command = [ROOT / "scripts/prove.sh", "10", folder]
        environment = os.environ | {"GAPLESS": str(GAPLESS)}
        result = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert result.stdout.startswith(THEOREM.format(10)), result.stderr
        return re.findall("Checked (.*)", result.stderr)

    assert len(prove()) == 10
    (folder / "9-0-of-1.txt").unlink()
    assert prove() == ["9-0-of-1.txt"]


def test_the_sources_have_no_way_around_the_proofs():
    """The pinned axioms show the first four. The others could run code that is not what was proved,
    or let a file other than Main.lean print."""
    ways = """sorry axiom native_decide bv_decide unsafe extern implemented_by export partial opaque
        initialize macro macro_rules notation elab syntax run_cmd dbgTrace dbg_trace skipKernelTC"""
    sources = [*ROOT.glob("proof/*.lean"), *ROOT.glob("proof/[A-Z]*/**/*.lean")]
    assert len(sources) > 20
    for source in sources:
        code = re.sub(r"/-.*?-/|--[^\n]*", "", source.read_text(), flags=re.DOTALL)
        banned = {*ways.split()} | ({"IO", "EIO", "BaseIO"} if source.stem != "Main" else set())
        assert not banned & {*re.findall(r"\w+", code)}, source
