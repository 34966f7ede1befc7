"""What takes a process of its own: signals, missing packages, and the command."""

import shutil
import signal
import subprocess
import sys
import threading
from contextlib import contextmanager

import pytest
from conftest import COMMAND, run

import gapless

# The plain encoding cannot refute this clique in any time that a test would wait for.
CLIQUE, SLOWLY = "nx.complete_graph(23)", "solver='sat', encoding='plain'"
PATIENCE = 60


@contextmanager
def started(*words):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    # A shell starts its background jobs with SIGINT ignored.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(words, text=True, **pipes) as process:
        signal.signal(signal.SIGINT, before)
        watchdog = threading.Timer(PATIENCE, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def interrupt(process):
    process.send_signal(signal.SIGINT)
    return process.communicate()


@pytest.mark.parametrize(
    ("call", "progress"),
    [
        (f"color({CLIQUE}, {SLOWLY})", "colored 0 of 1 graphs"),
        (f"color_many(['Bg'] + 9 * [{CLIQUE}], {SLOWLY})", "colored 1 of 10 graphs"),
        ("invariants(nx.complete_graph(40))", "finding the invariants"),
        (f"why({CLIQUE}, cases=True)", "looking for an argument"),
    ],
)
def test_a_long_call_shows_progress_and_stops_at_ctrl_c(call, progress):
    script = f"""
import gapless, networkx as nx
try:
    gapless.{call}
except KeyboardInterrupt:
    print(gapless.color("Bg").verdict)
"""
    with started(sys.executable, "-c", script) as process:
        assert progress in process.stderr.readline()
        assert interrupt(process)[0] == "colorable\n"


def test_a_long_call_frees_the_gil():
    script = f"""
import gapless, networkx as nx, sys, threading, time
graph, turns = {CLIQUE}, []
def count():
    while True:
        turns.append(time.sleep(0.001))
# From here on, no thread is made to give up the GIL.
sys.setswitchinterval(1000)
threading.Thread(target=count, daemon=True).start()
gapless.color(graph, {SLOWLY}, time_limit=2, progress=False)
print(len(turns))
"""
    # Nearly 2,000 if the GIL is free, and a handful if it is not.
    assert int(subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE)) > 50


def test_ctrl_c_saves_a_search_and_frees_its_folder():
    script = """
import gapless
try:
    gapless.search(17, out="a", checkpoint_every=30, threads=1)
except KeyboardInterrupt:
    print(gapless.search(17, out="a", time_limit=0).summary["units_done"].sum())
"""
    with started(sys.executable, "-c", script) as process:
        assert any("left, in" in line and "?" not in line for line in process.stderr)
        with pytest.raises(OSError, match="another gapless process"):
            gapless.search(17, out="a")
        assert int(interrupt(process)[0]) > 0


def test_generate_goes_on_after_ctrl_c():
    script = """
import gapless, signal
graphs, taken = gapless.generate(13), []
signal.signal(signal.SIGALRM, signal.default_int_handler)
try:
    signal.setitimer(signal.ITIMER_REAL, 0.01)
    taken.extend(graphs)
except KeyboardInterrupt:
    print(len(taken), len(taken) + sum(1 for _ in graphs))
"""
    before, total = map(int, subprocess.check_output([sys.executable, "-c", script]).split())
    assert before < total == 2241730


def test_networkx_and_pandas_are_optional():
    script = """
import sys
sys.modules.update(networkx=None, pandas=None, numpy=None)
import gapless
results = gapless.search(8)
print(gapless.color([(0, 1)]).colors, results.complete, bool(results._repr_html_()))
results.summary
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "{(0, 1): 1} True True\n"
    assert "ImportError: the tables need pandas" in done.stderr


def test_the_command_has_its_statuses_and_signals():
    assert run("--version") == f"gapless {gapless.__version__}\n"
    run("color", stdin="G?Bv", status=2)
    run("colour", status=2)
    with started(COMMAND, "color") as process:
        process.stdin.write("G?Bvvo\n" * 100)
        process.stdin.flush()
        assert process.stdout.readline().startswith("graph6,")
        interrupt(process)
        assert process.returncode == -signal.SIGINT
    with started(COMMAND, "search", "17", "--threads=1") as process:
        assert process.stderr.readline().startswith("search 17")
        assert "saved in" in interrupt(process)[1] and process.returncode == 3


@pytest.mark.parametrize("program", [[COMMAND], [sys.executable, "-m", "gapless"]])
def test_submitted_jobs_start_the_command_and_not_python(program, tmp_path):
    words = ["submit", "8", "--shards", "2", "--dry-run", "--out", "a"]
    subprocess.run([*program, *words], check=True, capture_output=True)
    assert str(COMMAND.resolve()) in (tmp_path / "a/slurm/search.sh").read_text()


FORK_DURING_A_SEARCH = """
import gapless, os, sys, threading, time
search = threading.Thread(target=lambda: gapless.search(17, out="a", threads=1, time_limit={}))
search.start()
while not os.path.exists("a/summary.csv"):
    time.sleep(0.01)
if os.fork() == 0:
    print("forked", flush=True)
    sys.stdin.read()
    os._exit(0)
search.join()
print("ended", flush=True)
sys.stdin.read()
"""


def test_a_forked_child_neither_frees_nor_keeps_the_lock():
    resume = ["search", "17", "--out", "a", "--time-limit", "0"]
    with started(sys.executable, "-c", FORK_DURING_A_SEARCH.format(None)) as process:
        assert process.stdout.readline() == "forked\n"
        run(*resume, status=1)
        process.kill()
        process.wait()
        run(*resume, status=3)
    shutil.rmtree("a")
    with started(sys.executable, "-c", FORK_DURING_A_SEARCH.format(2)) as process:
        assert {process.stdout.readline() for _ in range(2)} == {"forked\n", "ended\n"}
        run(*resume, status=3)


@pytest.mark.parametrize("taken", [0, 1, 50_000])
def test_generate_goes_on_in_a_forked_child_and_in_its_parent(taken):
    script = f"""
import gapless, itertools, os, signal
everything, graphs = list(gapless.generate(12)), gapless.generate(12)
first, unused = list(itertools.islice(graphs, {taken})), gapless.generate(12)
if child := os.fork():
    os.waitpid(child, 0)
signal.alarm(20)
del unused
print(first + list(graphs) == everything, flush=True)
"""
    printed = subprocess.check_output([sys.executable, "-c", script], timeout=PATIENCE)
    assert printed.split() == [b"True", b"True"]
