"""Checks each line of `gapless why --cases` as a referee would, with networkx alone."""

import csv
import itertools
import random
import re
import subprocess
import sys
import unittest

import networkx as nx

GAPLESS = sys.argv.pop(1)
# Wider than the solver's word, so that a step which leans on the word's ends is caught.
ANY = frozenset(range(-99, 100))


def edge(text):
    return frozenset(map(int, text.split("-")))


def facts(text):
    for group in text.split("; "):
        edges, relation, colors = re.fullmatch(r"(.*) (=|≤|≥|in) (.*)", group).groups()
        colors = {"≤": "..", "≥": ""}.get(relation, "") + colors + ".." * (relation == "≥")
        runs = [run.split("..") for run in colors.split(", ")]
        allowed = {c for run in runs for c in range(int(run[0] or -99), int(run[-1] or 99) + 1)}
        yield from ((edge(name), allowed) for name in edges.split(", "))


def can_fill(sets, window):
    holders = {}

    def place(index, seen):
        for color in sets[index].intersection(window):
            if color not in seen:
                seen.add(color)
                if color not in holders or place(holders[color], seen):
                    holders[color] = index
                    return True
        return False

    return all(place(index, set()) for index in range(len(sets)))


class Referee:
    def __init__(self, graph, text):
        lines = text[text.index("Shift the colors") :].splitlines()
        self.graph, self.lines, self.closed = graph, lines[:0:-1], {}
        self.root, self.top = map(int, re.search(r"at (\d+) are 1\.\.(\d+)", lines[0]).groups())
        assert self.top == graph.degree[self.root]
        self.case({}, "")
        assert not self.lines

    def windows(self, known, vertex):
        sets = [known.get(frozenset(e), ANY) for e in self.graph.edges(vertex)]
        near = min(sets, key=len)
        starts = {color - back for color in near for back in range(len(sets))}
        windows = (range(start, start + len(sets)) for start in starts)
        return (window for window in windows if can_fill(sets, window))

    def is_stuck(self, known, vertex):
        return next(self.windows(known, vertex), None) is None

    def take(self, indent, pattern):
        found = self.lines and re.fullmatch(indent + pattern, self.lines[-1])
        if found:
            self.lines.pop()
        return found

    def case(self, assumed, indent):
        known = {frozenset(e): set(range(1, self.top + 1)) for e in self.graph.edges(self.root)}
        known |= {e: {color} for e, color in assumed.items()}
        while step := self.take(indent, r"At (\d+): (.*)\."):
            for e, allowed in facts(step[2]):
                before = known.get(e, ANY)
                assert int(step[1]) in e
                assert self.is_stuck(known | {e: before - allowed}, int(step[1])), step[0]
                known[e] = before & allowed
        if end := self.take(indent, r"At (\d+), no interval is left\."):
            assert self.is_stuck(known, int(end[1])), end[0]
        elif split := self.take(indent, r"Which color has (.*)\?"):
            cases = self.cases(assumed, indent)
            assert {(edge(split[1]), color) for color in known[edge(split[1])]} <= cases
        else:
            split = self.take(indent, r"At (\d+), which edge has color (-?\d+)\?")
            assert split
            for e, color in self.cases(assumed, indent):
                known[e] = known.get(e, ANY) - {color}
            assert self.is_stuck(known, int(split[1])), split[0]

    def cases(self, assumed, indent):
        listed = set()
        while case := self.take(indent, r"Case ([\d.]+): (.*) = (-?\d+)\."):
            listed.add((edge(case[2]), int(case[3])))
            inner = assumed | {edge(case[2]): int(case[3])}
            self.case(inner, indent + "  ")
            self.closed[case[1]] = inner
        while like := self.take(indent, r"Symmetric to case ([\d.]+): (.*)\."):
            for choice in like[2].split(" or "):
                name, color = choice.split(" = ")
                listed.add((edge(name), int(color)))
                ours = assumed | {edge(name): int(color)}
                mirrored = {e: self.top + 1 - color for e, color in ours.items()}
                assert any(self.holds_image(a, self.closed[like[1]]) for a in (ours, mirrored))
        return listed

    def holds_image(self, ours, closed):
        def marked(colors):
            # Edges become nodes. The root is left out, or the matcher would try its edges' orders.
            graph = nx.Graph()
            graph.add_nodes_from(set(self.graph) - {self.root}, label="vertex")
            for e in map(frozenset, self.graph.edges):
                graph.add_node(e, label=colors.get(e, "edge"))
                graph.add_edges_from((e, end) for end in e - {self.root})
            return graph

        subsets = map(dict, itertools.combinations(ours.items(), len(closed)))
        return any(nx.vf2pp_is_isomorphic(marked(s), marked(closed), "label") for s in subsets)


def why(graph):
    text = nx.to_graph6_bytes(graph, header=False)
    return subprocess.check_output([GAPLESS, "why", "--cases"], input=text).decode()


def known(name):
    with open("data/known-graphs.csv") as file:
        row = next(row for row in csv.DictReader(file) if row["name"] == name)
    return nx.from_graph6_bytes(row["graph6"].encode())


class Cases(unittest.TestCase):
    def test_each_line_holds(self):
        names = ["hub-subdivided-k222", "hub-subdivided-k34", "hub-subdivided-k34-minus-edge"]
        graphs = [*map(known, names), nx.complete_graph(5), nx.petersen_graph(), nx.cycle_graph(7)]
        graphs.append(nx.disjoint_union(nx.complete_graph(4), nx.cycle_graph(3)))
        graphs += [nx.gnp_random_graph(5, 0.6, seed) for seed in range(30)]
        texts = [(graph, why(graph)) for graph in graphs]
        texts = [(graph, text) for graph, text in texts if "has no interval" in text]
        self.assertGreater(len(texts), 9)
        for graph, text in texts:
            Referee(graph, text)

    def test_a_changed_proof_is_refused(self):
        graph = known("hub-subdivided-k222")
        text = why(graph)
        lines = text.splitlines(keepends=True)
        steps = [line for line in lines if re.match(r" +At \d+:", line)]
        forgeries = [text.replace(line, "") for line in random.Random(0).sample(steps, 3)]
        forgeries += [text.replace("≤ 6", "≤ 5", 1), "".join(lines[:-1])]
        forgeries.append(text.replace("Symmetric to case 1.2", "Symmetric to case 1.1"))
        for forgery in forgeries:
            self.assertNotEqual(forgery, text)
            with self.assertRaises(AssertionError):
                Referee(graph, forgery)


unittest.main()
