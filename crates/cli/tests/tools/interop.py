"""Passes graphs between gapless, networkx and nauty. The argument is the gapless program."""

import csv
import io
import json
import random
import shutil
import subprocess
import sys
import unittest

import networkx as nx

GAPLESS = sys.argv.pop(1)


def run(*command, stdin=b""):
    return subprocess.run(command, input=stdin, stdout=subprocess.PIPE, check=True).stdout


def nauty(tool, *arguments, stdin=b""):
    program = shutil.which(f"nauty-{tool}") or tool
    return run(program, "-q", *arguments, stdin=stdin)


def color(data):
    # The greedy colorer is quick on any graph, and here the verdicts do not matter.
    output = run(GAPLESS, "color", "--solver", "greedy", "--time-limit", "0.01s", stdin=data)
    return list(csv.DictReader(io.StringIO(output.decode())))


def rewritten(data):
    """The graphs as gapless reads and writes them."""
    return "".join(row["graph6"] + "\n" for row in color(data)).encode()


def shape(graph):
    return len(graph), {frozenset(edge) for edge in graph.edges}


def samples():
    """Every graph on up to 5 vertices, then orders at which graph6 or sparse6 changes its form."""
    graphs = [graph for graph in nx.graph_atlas_g() if len(graph) <= 5]
    seeds = random.Random(1)
    for order in [2, 3, 4, 7, 8, 9, 16, 17, 32, 33, 62, 63, 64, 65, 128, 512]:
        for isolated in [0, 1, 1, 1, 2][: 2 if order > 17 else 5]:
            graph = nx.gnm_random_graph(order - isolated, seeds.randint(1, 2 * order), seeds)
            graph.add_nodes_from(range(order))
            graphs.append(graph)
    return graphs


class Interoperability(unittest.TestCase):
    graphs = samples()
    graph6 = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)

    def test_networkx_both_ways(self):
        for write in [nx.to_graph6_bytes, nx.to_sparse6_bytes]:
            for header in [False, True]:
                ours = rewritten(b"".join(write(graph, header=header) for graph in self.graphs))
                self.assertEqual(ours, self.graph6)
        read_back = [shape(nx.from_graph6_bytes(line)) for line in ours.split()]
        self.assertEqual(read_back, [shape(graph) for graph in self.graphs])

    def test_nauty_both_ways(self):
        for flags in ["-g", "-gh", "-s", "-sh"]:
            ours = rewritten(nauty("copyg", flags, stdin=self.graph6))
            self.assertEqual(ours, self.graph6)
        # Through sparse6, so that nauty must decode our lines and cannot just copy them.
        self.assertEqual(nauty("copyg", "-g", stdin=nauty("copyg", "-s", stdin=ours)), ours)

    def test_every_graph_that_geng_writes_as_sparse6(self):
        for order in "1234567":
            self.assertEqual(rewritten(nauty("geng", "-s", order)), nauty("geng", order))

    def test_edge_lists_of_networkx(self):
        numbered = nx.gnm_random_graph(12, 30, seed=1)
        named = nx.relabel_nodes(numbered, lambda vertex: f"é{vertex}")
        for graph in [numbered, named]:
            nx.set_edge_attributes(graph, 0.5, "weight")
            nx.set_edge_attributes(graph, "a, b", "note")
            for delimiter in " ,\t":
                for data in [True, False, ["weight"]]:
                    written = io.BytesIO()
                    nx.write_edgelist(graph, written, delimiter=delimiter, data=data)
                    [row] = color(written.getvalue())
                    ours = nx.from_graph6_bytes(row["graph6"].encode())
                    ours = nx.relabel_nodes(ours, dict(enumerate(json.loads(row["vertices"]))))
                    self.assertEqual(shape(ours), shape(nx.relabel_nodes(graph, str)))


unittest.main()
