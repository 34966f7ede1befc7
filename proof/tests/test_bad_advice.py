"""No advice makes the checker crash, hang, or claim what is false.

All small graphs are colorable, so only the split 4+15 can show a false claim: a range that holds
the rosette.
"""

import bisect
import csv
import io
import json
import random
import re
from itertools import permutations

import networkx as nx
import pytest
from programs import (
    BEGIN,
    BUNDLED,
    COLORED,
    COLORINGS,
    DESCEND,
    DONE,
    END,
    LEAVE,
    OVERLAY,
    RELABELED,
    ROOT,
    SKIP,
    STACKABLE,
    TRANSPOSES,
    advise,
    check,
    read_steps,
    step,
)

ROSETTE = [0b1110] * 5 + [0b1101] * 5 + [0b1011] * 5


def shorts(*numbers):
    return b"".join(number.to_bytes(2, "little") for number in numbers)


def begin(width, height, rows=()):
    return step(BEGIN, b"gapless1" + bytes([width, height]) + shorts(*rows))


def claims_the_rosette(lines):
    matrix = [3 * 16 + row for row in ROSETTE]
    ranges = re.findall(r"^4\+15 (\[.*\]) (\[.*\])", lines, re.MULTILINE)
    return any(json.loads(start) <= matrix < json.loads(stop) for start, stop in ranges)


def damaged(steps, seeds):
    """The steps with one kind of damage, in up to three places."""
    steps, kind = list(steps), seeds.randrange(6)
    for _ in range(seeds.randint(1, 3)):
        here, there = seeds.randrange(len(steps)), seeds.randrange(len(steps))
        if kind == 0:
            del steps[here]
        elif kind == 1:
            steps.insert(here, steps[there])
        elif kind == 2:
            steps[here], steps[there] = steps[there], steps[here]
        elif kind == 3:
            steps[here] = step(steps[here][0], seeds.randbytes(len(steps[here]) - 3))
        else:
            changed = bytearray(steps[here])
            changed[seeds.randrange(len(changed))] ^= 1 << seeds.randrange(8)
            steps[here] = bytes(changed)
    return b"".join(steps)


@pytest.fixture(scope="module")
def small():
    return list(read_steps(io.BytesIO(advise("1..9"))))


@pytest.fixture(scope="module")
def whole_split():
    return advise("19 --parts 4+15")


@pytest.fixture(scope="module")
def around_the_rosette(whole_split):
    """The steps of the range that should have held it."""
    steps = []
    for one in read_steps(io.BytesIO(whole_split)):
        if one[0] == BEGIN:
            if [(row.bit_count(), row) for row in one[13::2]] > [(3, row) for row in ROSETTE]:
                return steps
            steps = []
        steps.append(one)


def test_the_rosette_stays_open_and_is_named(whole_split):
    status, lines, err = check(whole_split, "--part")
    assert status == 1 and lines and not claims_the_rosette(lines)
    (name,) = re.fullmatch(r"error: this graph stays open: (\S+)\n", err).groups()
    with (ROOT / "data/known-graphs.csv").open() as file:
        (known,) = (row["graph6"] for row in csv.DictReader(file) if row["name"] == "rosette-5-5-5")
    assert nx.is_isomorphic(*(nx.from_graph6_bytes(text.encode()) for text in (name, known)))


def test_damaged_advice_never_clears_the_rosette(around_the_rosette):
    assert "stays open" in check(b"".join(around_the_rosette) + step(DONE), "--part")[2]
    for seed in range(40):
        advice = damaged(around_the_rosette, random.Random(seed)) + step(DONE)
        assert not claims_the_rosette(check(advice, "--part")[1]), seed


def forgeries():
    """Steps at the rosette's head that would close it, if they were believed."""
    tail, every = shorts(*ROSETTE[-2:]), b"\xff" * 64
    for sources in [
        *permutations(range(4)),
        (3, 3, 3, 3),
        (1, 2, 3, 3),
        (1, 2, 3, 4),
        (1, 2, 3, 5),
    ]:
        yield step(SKIP, bytes(sources))
        yield step(RELABELED, tail + bytes(sources)) + step(LEAVE)
    yield step(LEAVE)
    yield step(TRANSPOSES) + step(LEAVE)
    yield step(DESCEND) * 2 + step(LEAVE)
    for fill in (b"\0", b"\xff", b"\x5a"):
        yield step(COLORED, tail + fill * 3000) + step(LEAVE)
        for rows in (ROSETTE, ROSETTE[:-2], ()):
            made = step(COLORINGS, shorts(0) + bytes([len(rows)]) + shorts(*rows) + fill * 12000)
            stacked = [step(OVERLAY, shorts(0, row) + every + shorts(0)) for row in ROSETTE]
            yield made + step(STACKABLE, shorts(0)) + step(LEAVE)
            yield b"".join(
                [made, *stacked[len(rows) :], step(BUNDLED, tail + shorts(0)), step(LEAVE)]
            )


def test_forged_steps_never_clear_the_rosette(around_the_rosette):
    # Honest advice closes the other tails of its head, so that only the rosette is left to forge.
    leaves = [index for index, one in enumerate(around_the_rosette) if one[0] == LEAVE]

    def reaches_it(leave):
        advice = b"".join(around_the_rosette[: leave + 1]) + step(END) + step(DONE)
        return check(advice, "--part")[0] == 1

    last = leaves[bisect.bisect(leaves, False, key=reaches_it)]
    honest = b"".join(around_the_rosette[:last])
    for index, forged in enumerate(forgeries()):
        status, lines, _ = check(honest + forged + step(END) + step(DONE), "--part")
        assert status == 1 and not claims_the_rosette(lines), index


def test_advice_that_is_empty_or_cut_short_is_a_failure(small):
    advice = b"".join(small)
    ends = [0, 1, 3, len(advice) - 3, len(advice) - 1]
    for end in ends + random.Random(0).sample(range(len(advice)), 30):
        for argument in (9, "--part"):
            status, _, err = check(advice[:end], argument)
            assert (status, err) == (1, f"error: the advice breaks off after {end} bytes\n")


def test_shuffled_or_foreign_advice_is_refused(small):
    seeds = random.Random(0)
    texts = [b"graph6,verdict\n" * 99, bytes(10**6), begin(4, 5).replace(b"s1", b"s2")]
    shuffles = [b"".join(seeds.sample(small, len(small))) for _ in range(10)]
    inner = [one for one in small if one[0] > DONE]
    shuffles += [begin(4, 5) + b"".join(seeds.sample(inner, 200)) for _ in range(10)]
    for advice in texts + shuffles + [seeds.randbytes(10**5) for _ in range(10)]:
        status, _, err = check(advice, 9)
        assert status == 1 and "of the advice, " in err


def test_advice_for_one_split_does_not_serve_another():
    advice = advise("9 --parts 4+5")
    for width, height in ((4, 6), (3, 5), (5, 5), (0, 0), (1, 2), (10, 5), (11, 11), (4, 255)):
        other = advice.replace(b"gapless1\x04\x05", b"gapless1" + bytes([width, height]))
        assert check(other, "--part")[0] == 1


def test_most_damage_is_noticed_and_none_crashes(small):
    statuses = [check(damaged(small, random.Random(seed)), 9)[0] for seed in range(300)]
    assert statuses.count(1) > 150


def test_long_runs_of_one_step_need_no_stack():
    empty = (begin(2, 2) + step(END)) * 10**4
    transposes = begin(2, 2) + step(TRANSPOSES) * 10**6 + step(END)
    assert check(empty + transposes + step(DONE) * 10**6, "--part")[0] == 0


def test_a_head_with_no_advice_is_given_up_at_once():
    status, _, err = check(begin(10, 10, [1023] * 8) + step(LEAVE) * 10**5, "--part")
    assert status == 1 and "more than 100 graphs stay open" in err
