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

    def test_multigraphs_in_every_form(self):
        def lines(generate):
            return lambda graph: "\n".join(generate(graph))

        def dimacs(graph):
            edges = "".join(f"e {u + 1} {v + 1}\n" for u, v in graph.edges())
            return f"p edge {len(graph)} {graph.size()}\n{edges}"

        def counts(graph):
            pairs = nx.Graph(graph).edges
            rows = "".join(f"{u},{v},{graph.number_of_edges(u, v)}\n" for u, v in pairs)
            return "source,target,count\n" + rows

        def lists(graph):
            rows = ((v, " ".join(str(u) for _, u in graph.edges(v))) for v in graph)
            return "\n".join(f"{v}: {neighbors}" for v, neighbors in rows)

        writers = [
            lambda graph: nx.to_sparse6_bytes(graph).decode(),
            lambda graph: str(nx.to_numpy_array(graph, dtype=int).tolist()),
            lambda graph: str(list(graph.edges)),
            lambda graph: str(nx.to_dict_of_dicts(graph)),
            lambda graph: json.dumps(nx.node_link_data(graph, edges="edges")),
            *map(lines, [nx.generate_edgelist, nx.generate_adjlist, nx.generate_graphml]),
            *[dimacs, counts, lists],
        ]
        seeds = random.Random(2)
        for order in [2, 3, 4, 4, 4, 8, 8, 8, 16, 16, 17, 64]:
            # The last vertex alone can be isolated, where sparse6 has a special padding.
            graph = nx.MultiGraph(nx.path_graph(max(2, order - seeds.randrange(2))))
            graph.add_edges_from([(0, 1), *(seeds.sample(list(graph), 2) for _ in graph)])
            has_isolated = len(graph) < order
            graph.add_nodes_from(range(order))
            for write in writers[: 2 if has_isolated else None]:
                flags = ["color", "--multigraph", "--solver", "greedy", "--time-limit", "0.01s"]
                # The two rows of a small matrix could also be two edges.
                flags += ["--from", "matrix"] * (order == 2 and write is writers[1])
                output = run(GAPLESS, *flags, stdin=write(graph).encode())
                ours = output.splitlines()[1].split(b",")[0]
                read_back = nx.from_sparse6_bytes(ours)
                self.assertEqual(len(read_back), order, write(graph))
                self.assertEqual(*(sorted(map(sorted, g.edges())) for g in (read_back, graph)))


unittest.main()
