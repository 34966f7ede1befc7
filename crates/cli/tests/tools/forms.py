"""Random graphs, meetings and tasks, written in every form, come back as they were or are refused.

The arguments are the gapless program and, optionally, how many inputs to try in each form.
"""

import csv
import io
import json
import random
import re
import shutil
import subprocess
import sys
import unittest
from collections import Counter

import networkx as nx
import pandas as pd
from writers import BY_DEFAULT, FOREIGN, OTHERS, R_STYLES, by_r, graph6, lines

GAPLESS = sys.argv.pop(1)
ROUNDS = int(sys.argv.pop(1)) if len(sys.argv) > 1 else 8
COLOR = ["color", "--solver", "greedy", "--time-limit", "0.01s"]


def run(command, data):
    """The rows that gapless prints, or None if it refuses; and the flags that it then offers."""
    data = data if isinstance(data, bytes) else data.encode()
    done = subprocess.run([GAPLESS, *command], input=data, capture_output=True)
    said = done.stderr.decode()
    if done.returncode == 2 and "error: standard input: line " in said:
        return None, [flags.split() for flags in re.findall(r"^  (--.*?): ", said, re.MULTILINE)]
    assert done.returncode == 0, (command, data, said)
    return list(csv.DictReader(io.StringIO(done.stdout.decode()))), []


def random_graph(seeds, is_named, largest):
    """Small graphs most of all, since their forms are the easiest to mix up."""
    order = seeds.choice([2, 3, 3, 4, 4, 5, 5, 6, 7, 9, largest])
    edges = seeds.choice(
        [
            nx.gnm_random_graph(order, seeds.randint(1, 2 * order), seeds),
            nx.gnm_random_graph(order, seeds.randint(1, order), seeds),
            nx.cycle_graph(max(order, 3)),
            nx.star_graph(order - 1),
        ]
    )
    order = len(edges)
    names = list(range(order))
    if is_named:
        words = [*"abcepuvé", "Ann", "Bo", "Cy", "Di", "x1", "x2", "to", "node"]
        names = seeds.choice([names, range(1, order + 1), [f"v{v}" for v in names], words])
    shuffled = seeds.sample(list(names), order)
    graph = nx.Graph()
    graph.add_nodes_from(shuffled if is_named and seeds.random() < 0.5 else sorted(shuffled))
    graph.add_edges_from((shuffled[u], shuffled[v]) for u, v in edges.edges)
    return graph


def is_same_graph(rows, graph, kept):
    if len(rows) != 1 or kept == "order":
        return [row["graph6"] for row in rows] == [graph6(graph)]
    ours = nx.from_graph6_bytes(rows[0]["graph6"].encode())
    names = json.loads(rows[0].get("vertices", "null")) or list(map(str, ours))
    edges = {frozenset(names[end] for end in edge) for edge in ours.edges}
    has_all = kept == "edge names" or len(ours) == len(graph)
    return has_all and edges == {frozenset(map(str, edge)) for edge in graph.edges}


def random_meetings(seeds):
    teachers = seeds.choice([["Ann", "Bo", "Cy Lee", "Müller", "O'Neil"], ["t1", "t2"], [1, 2, 3]])
    classes = seeds.choice([["7a", "7b", "8a"], ["Ann", "x", "y"], [1, 2, 7, 8]])
    return [(seeds.choice(teachers), seeds.choice(classes)) for _ in range(seeds.randint(1, 9))]


def counted(meetings):
    return [(*pair, count) for pair, count in Counter(meetings).items()]


def table(rows, headings=None, **options):
    return pd.DataFrame(rows, columns=headings).to_csv(**{"index": False, **options})


def resaved(text, seeds):
    """A CSV without quotation marks, as a spreadsheet may save it again."""
    header, *rows = text.splitlines()
    rows.insert(seeds.randint(0, len(rows)), seeds.choice(["", ",", "# checked"]))
    title = seeds.choice([[], ["Plan"], ["Plan,2027", ","]])
    text = "\r\n".join([*title, header.upper(), *rows]).replace(",", seeds.choice(",;\t"))
    return text.encode(seeds.choice(["utf-8-sig", "utf-16"]))


KNOWN = ["teacher", "class"]
MEETINGS_BY_DEFAULT = {
    "pandas": lambda m, _: table(m, KNOWN, index=True),
    "pandas, no headings": lambda m, _: table(m, index=True),
    "pandas, counts": lambda m, _: table(counted(m), [*KNOWN, "count"], index=True),
    **{s: lambda m, _, s=s: by_r(s, KNOWN, m) for s in R_STYLES if s != "print"},
    "resaved": lambda m, seeds: resaved(table(m, KNOWN), seeds),
    "resaved, counts": lambda m, seeds: resaved(table(counted(m), [*KNOWN, "hours"]), seeds),
}
OTHER_MEETINGS = {
    "bare": lambda m, _: table(m, header=False),
    "pandas, no index": lambda m, _: table(m),
    "unknown headings": lambda m, _: table(m, ["Lehrer", "Klasse"]),
    "bare counts": lambda m, _: table(counted(m), header=False),
    "unknown counts": lambda m, _: table(counted(m), [*KNOWN, "Stunden"]),
    "rooms": lambda m, seeds: table([(*p, seeds.randint(2, 9)) for p in m], header=False),
    "totals": lambda m, _: table([*counted(m), ("Total", "all", len(m))], [*KNOWN, "count"]),
}


def random_tasks(seeds):
    names = seeds.choice([["shop", "cook", "eat", "wash", "nap"], [1, 2, 3, 4, 5], list("abcde")])
    names = seeds.sample(names, seeds.randint(2, 5))
    pairs = [(u, v) for at, v in enumerate(names) for u in names[:at]]
    tasks = nx.DiGraph(seeds.sample(pairs, seeds.randint(1, len(pairs))))
    tasks.add_nodes_from(names)
    return tasks


def waits(tasks, none=None):
    return [(task, after) for task in tasks for after in list(tasks.pred[task]) or [none]]


def rule(tasks, task, seeds):
    befores = [seeds.choice(["", "./"]) + str(before) for before in tasks.pred[task]]
    cut = seeds.randint(0, len(befores))
    befores.insert(cut, seeds.choice(["", "|", "\\\n  "]))
    above = seeds.choice(["", "X = a \\\n\n", "# no \\\nx: y\n"])
    return f"{above}{task}{seeds.choice([':', '&:', ' :'])} {' '.join(befores)}\n\t@echo $@ $^ $|\n"


def makefile(tasks, seeds):
    """GNU make must agree that these are the tasks."""
    text = "".join(rule(tasks, task, seeds) for task in tasks)
    if shutil.which("make"):
        command = ["make", "--no-builtin-rules", "-sBf", "-", *map(str, tasks)]
        made = subprocess.check_output(command, input=text, text=True)
        found = {words[0]: set(words[1:]) for words in map(str.split, made.splitlines())}
        assert found == {str(task): set(map(str, tasks.pred[task])) for task in tasks}, text
    return text


AFTER = ["task", "after"]
TASKS_BY_DEFAULT = {
    "pandas": lambda t, _: table(waits(t), AFTER, index=True),
    **{
        s: lambda t, _, s=s: by_r(s, AFTER, waits(t)).replace("None", "NA")
        for s in R_STYLES
        if s != "print"
    },
    "resaved": lambda t, seeds: resaved(table(waits(t), AFTER), seeds),
    "placeholders": lambda t, seeds: table(waits(t, seeds.choice(["none", "-", "N/A"])), AFTER),
    "lists": lambda t, _: table(
        [(task, ", ".join(map(str, t.pred[task]))) for task in t], ["Task", "Predecessors"]
    ),
    "notation": lambda t, _: " ".join(f"{v}({','.join(map(str, t.pred[v]))})" for v in t),
    "make": makefile,
}
OTHER_TASKS = {
    "tsort": lambda t, _: lines([*t.edges, *((v, v) for v in nx.isolates(t))]),
    "two columns": lambda t, _: table(
        [(v, *[*t.pred[v], None, None][:2]) for v in t if len(t.pred[v]) < 3]
        + [(v, u, None) for u, v in t.edges if len(t.pred[v]) >= 3],
        [*AFTER, "nach"],
    ),
}


def is_same_schedule(rows, tasks):
    levels = enumerate(nx.topological_generations(tasks))
    expected = {str(task): str(level) for level, group in levels for task in group}
    return {row["task"]: row["level"] for row in rows} == expected


class Forms(unittest.TestCase):
    def share_read(self, command, cases, has_flags=True):
        """A case is a name, a text, and a test of the output. Gives the share that is read."""
        tried, read = Counter(), Counter()
        for name, text, is_same in cases:
            rows, offers = run(command, text)
            tried[name] += 1
            read[name] += rows is not None
            with self.subTest(form=name, text=text):
                self.assertTrue(rows is None or is_same(rows), "it is misread")
                chosen = [run([*command, *flags], text) for flags in offers]
                self.assertNotIn(None, [rows for rows, _ in chosen], offers)
                if has_flags and len(offers) > 1:
                    self.assertTrue(any(is_same(rows) for rows, _ in chosen), offers)
        short = {
            name: f"{read[name]}/{count}" for name, count in tried.items() if read[name] < count
        }
        print(f"{self.id()}: {read.total()} of {tried.total()} read; not all of {short}")
        return read.total() / tried.total()

    def graphs(self, groups):
        for kept, forms in groups.items():
            for name, write in forms.items():
                for seed in range(ROUNDS):
                    is_named = kept != "order" and forms is not FOREIGN
                    # multig goes through every automorphism.
                    largest = 8 if "multig" in name else 14
                    graph = random_graph(random.Random(f"{name} {seed}"), is_named, largest)
                    yield name, write(graph), lambda r, g=graph, k=kept: is_same_graph(r, g, k)

    def tables(self, forms, make, is_same):
        for name, write in forms.items():
            for seed in range(ROUNDS):
                seeds = random.Random(f"{name} {seed}")
                meant = make(seeds)
                yield name, write(meant, seeds), lambda rows, meant=meant: is_same(rows, meant)

    def test_graphs_as_written_by_default(self):
        self.assertGreaterEqual(self.share_read(COLOR, self.graphs(BY_DEFAULT)), 0.97)

    def test_other_graphs(self):
        self.assertGreaterEqual(self.share_read(COLOR, self.graphs(OTHERS)), 0.75)

    def test_foreign_graphs(self):
        self.share_read(COLOR, self.graphs({"edge names": FOREIGN}), has_flags=False)

    def test_meetings(self):
        def is_same(rows, meetings):
            ours = Counter((row["first"], row["second"]) for row in rows)
            return ours == Counter(tuple(map(str, pair)) for pair in meetings)

        for forms, least in [(MEETINGS_BY_DEFAULT, 0.97), (OTHER_MEETINGS, 0.1)]:
            cases = self.tables(forms, random_meetings, is_same)
            self.assertGreaterEqual(self.share_read(["timetable"], cases), least)

    def test_tasks(self):
        for forms, least in [(TASKS_BY_DEFAULT, 0.97), (OTHER_TASKS, 0.5)]:
            cases = self.tables(forms, random_tasks, is_same_schedule)
            self.assertGreaterEqual(self.share_read(["schedule"], cases), least)

    @unittest.skipUnless(shutil.which("Rscript"), "R is not installed")
    def test_r_writes_as_we_imitate_it(self):
        frame = 'data.frame(from=c("a", "bcdef"), to=c(7, 10))'
        for style in R_STYLES:
            theirs = subprocess.check_output(["Rscript", "-e", f"{style}({frame})"], text=True)
            self.assertEqual(by_r(style, ["from", "to"], [("a", 7), ("bcdef", 10)]), theirs)


unittest.main()
