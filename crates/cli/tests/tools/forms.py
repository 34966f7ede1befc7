"""Random graphs, written in every form, come back from gapless as they were or are refused.

The arguments are the gapless program and, optionally, how many graphs to try in each form.
"""

import csv
import io
import json
import random
import shutil
import subprocess
import sys
import unittest

import networkx as nx
import numpy as np
import pandas as pd

GAPLESS = sys.argv.pop(1)
ROUNDS = int(sys.argv.pop(1)) if len(sys.argv) > 1 else 12


def written(write, graph, **options):
    stream = io.BytesIO()
    write(graph, stream, **options)
    return stream.getvalue()


def lines(rows, separator=" "):
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def matrix(graph):
    return nx.to_numpy_array(graph, dtype=int)


def edge_table(graph, columns=None):
    return pd.DataFrame(list(graph.edges), columns=columns)


def nauty(*flags):
    program = shutil.which("nauty-listg") or "listg"

    def write(graph):
        string = nx.to_graph6_bytes(graph, header=False)
        return subprocess.run([program, *flags], input=string, capture_output=True).stdout

    return write


def r_table(graph, separator, corner):
    rows = [(number, *edge) for number, edge in enumerate(graph.edges, 1)]
    return lines(
        ([f'"{cell}"' for cell in row] for row in [(*corner, "V1", "V2"), *rows]), separator
    )


def with_data(graph):
    graph = graph.copy()
    nx.set_edge_attributes(graph, 0.5, "weight")
    return graph


def multicode(graph):
    later = ([v + 1 for v in graph[u] if v > u] + [0] for u in range(len(graph) - 1))
    return b">>multi_code<<" + bytes([len(graph), *(v for row in later for v in row)])


def mathematica(graph):
    edges = ", ".join(f"UndirectedEdge[{u}, {v}]" for u, v in graph.edges)
    return f"Graph[{{{', '.join(map(str, graph))}}}, {{{edges}}}]"


def plus_one(graph):
    return [(u + 1, v + 1) for u, v in graph.edges]


def graph6(graph):
    return nx.to_graph6_bytes(graph, header=False).decode().strip()


# Forms that keep the names, of all vertices or of those with an edge.
WITH_ALL_NAMES = {
    "adjlist": lambda g: written(nx.write_adjlist, g),
    "adjlist with commas": lambda g: written(nx.write_adjlist, g, delimiter=","),
    "adjlist without comments": lambda g: "\n".join(nx.generate_adjlist(g)),
    "multiline adjlist": lambda g: written(nx.write_multiline_adjlist, with_data(g)),
    "full lists": lambda g: lines([v, *g[v]] for v in g),
    "colons": lambda g: lines([f"{v}:", *g[v]] for v in g),
    "colons and lists": lambda g: lines([f"{v}:", list(g[v])] for v in g),
    "dict of lists": lambda g: str(nx.to_dict_of_lists(g)),
    "dict of dicts": lambda g: str(nx.to_dict_of_dicts(with_data(g))),
    "JSON lists": lambda g: json.dumps(nx.to_dict_of_lists(g), indent=1),
    "node-link JSON": lambda g: json.dumps(nx.node_link_data(with_data(g))),
    "GraphML": lambda g: written(nx.write_graphml_xml, with_data(g)),
    "pandas matrix": lambda g: nx.to_pandas_adjacency(g).to_csv(),
    "pandas matrix, no index": lambda g: nx.to_pandas_adjacency(g, dtype=int).to_csv(index=False),
    "printed pandas matrix": lambda g: nx.to_pandas_adjacency(g, dtype=int).to_string(),
    "Mathematica graph": mathematica,
}
WITH_EDGE_NAMES = {
    "edgelist": lambda g: written(nx.write_edgelist, g),
    "edgelist, no data": lambda g: written(nx.write_edgelist, g, data=False),
    "weighted edgelist": lambda g: written(nx.write_weighted_edgelist, with_data(g)),
    "commented edges": lambda g: "% a graph\n# by us\n" + lines(g.edges, "\t"),
    "counted edges": lambda g: lines([(len(g), g.size()), *g.edges]),
    "printed edges": lambda g: str(g.edges),
    "edge view": lambda g: repr(with_data(g).edges(data=True)),
    "Sage edges": lambda g: str([(u, v, None) for u, v in g.edges]),
    "a tuple on each line": lambda g: "\n".join(map(str, g.edges)),
    "JSON edges": lambda g: json.dumps(list(g.edges), indent=2),
    "Mathematica edges": lambda g: "{" + ",\n".join(f"{u} <-> {v}" for u, v in g.edges) + "}",
    "dashes": lambda g: " ".join(f"{u}-{v}" for u, v in g.edges),
    "pandas edges": lambda g: nx.to_pandas_edgelist(with_data(g)).to_csv(),
    "pandas edges, no headings": lambda g: edge_table(g).to_csv(),
    "pandas edges, other headings": lambda g: edge_table(g, ["x1", "x2"]).to_csv(sep=";"),
    "printed pandas edges": lambda g: edge_table(g, ["one", "other"]).to_string(),
    "edges with ids": lambda g: nx.to_pandas_edgelist(g).to_csv(index_label="id"),
    "R's write.csv": lambda g: r_table(g, ",", [""]),
    "R's write.table": lambda g: r_table(g, " ", []),
}
# Forms that number the vertices in their order.
NUMBERED = {
    "matrix": lambda g: lines(matrix(g)),
    "packed matrix": lambda g: f"{len(g)}\n" + lines(matrix(g), ""),
    "savetxt": lambda g: written(lambda g, stream: np.savetxt(stream, matrix(g)), g),
    "printed array": lambda g: repr(matrix(g)),
    "Sage matrix": lambda g: "".join(f"[{lines([row]).strip()}]\n" for row in matrix(g)),
    "list of lists": lambda g: str([list(g[v]) for v in g]),
    "DIMACS": lambda g: (
        f"c a graph\np edge {len(g)} {g.size()}\n" + lines(("e", *edge) for edge in plus_one(g))
    ),
    "labeled graph6": lambda g: f"{graph6(g)} my graph",
    "graph6 under g6": lambda g: f"id,g6\n7,{graph6(g)}",
    **{f"listg {flag}": nauty(flag, "-l40") for flag in ["-p1:", "-a", "-A", "-e", "-b"]},
}
# Forms that may always be refused.
FOREIGN = {
    "GML": lambda g: written(nx.write_gml, g),
    "GEXF": lambda g: written(nx.write_gexf, g),
    "Pajek": lambda g: written(nx.write_pajek, g),
    "adjacency JSON": lambda g: json.dumps(nx.adjacency_data(g)),
    "Cytoscape JSON": lambda g: json.dumps(nx.cytoscape_data(g)),
    "pandas JSON": lambda g: nx.to_pandas_edgelist(g).to_json(),
    "network text": lambda g: "\n".join(nx.generate_network_text(g)),
    "Matrix Market": lambda g: (
        "%%MatrixMarket matrix coordinate pattern symmetric\n"
        + lines([(len(g), len(g), g.size()), *plus_one(g)])
    ),
    "multicode": multicode,
    **{f"listg {flag}": nauty(flag) for flag in ["-d", "-c", "-M", "-W", "-G", "-y", "-H"]},
}


def random_graph(seeds, is_named):
    """Small graphs most of all, since their forms are the easiest to mix up."""
    order = seeds.choice([2, 3, 3, 4, 4, 5, 5, 6, 7, 9, 14])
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


def color(data, *flags):
    """The graph that gapless reads, or None if it refuses; and what it says."""
    data = data if isinstance(data, bytes) else data.encode()
    command = [GAPLESS, "color", "--solver", "greedy", "--time-limit", "0.01s", *flags]
    done = subprocess.run(command, input=data, capture_output=True)
    said = done.stderr.decode()
    if done.returncode == 2 and "error: standard input: line " in said:
        return None, said
    assert done.returncode == 0, said
    rows = list(csv.DictReader(io.StringIO(done.stdout.decode())))
    if len(rows) != 1:
        return nx.Graph(), said
    graph = nx.from_graph6_bytes(rows[0]["graph6"].encode())
    graph.graph["names"] = json.loads(rows[0].get("vertices", "null"))
    return graph, said


def edges_of(graph, names):
    return {frozenset(str(names[end]) for end in edge) for edge in graph.edges}


def same_numbered(ours, graph):
    return graph6(ours) == graph6(graph)


def same_edges(ours, graph):
    names = ours.graph.get("names") or range(len(ours))
    return edges_of(ours, names) == edges_of(graph, {v: v for v in graph})


def same_named(ours, graph):
    return same_edges(ours, graph) and len(ours) == len(graph)


def ways_out(said):
    """The flags that a note offers."""
    words = said.replace(";", " ").split()
    flags = [[word] for word in words if word in ("--header", "--no-header")]
    return flags + [words[at : at + 2] for at, word in enumerate(words) if word == "--from"]


class Forms(unittest.TestCase):
    def check(self, forms, is_same, is_named, least_read):
        for name, write in forms.items():
            read = 0
            for seed in range(ROUNDS):
                graph = random_graph(random.Random(f"{name} {seed}"), is_named)
                text = write(graph)
                ours, said = color(text)
                if ours is None:
                    print(f"refused: {name}, seed {seed}: {said.strip()}")
                    continue
                if is_same(ours, graph):
                    read += 1
                    continue
                # Another reading is only right if a note says how to get the writer's.
                others = (color(text, *flags)[0] for flags in ways_out(said))
                with self.subTest(form=name, seed=seed):
                    is_offered = any(other and is_same(other, graph) for other in others)
                    self.assertTrue(is_offered, f"{text!r} is misread; {said}")
                print(f"doubt: {name}, seed {seed}: {text!r}")
            print(f"{name}: {read} of {ROUNDS} read")
            with self.subTest(form=name):
                self.assertGreaterEqual(read, least_read * ROUNDS)

    def test_forms_with_all_names(self):
        self.check(WITH_ALL_NAMES, same_named, is_named=True, least_read=0.75)

    def test_forms_with_the_names_of_edges(self):
        self.check(WITH_EDGE_NAMES, same_edges, is_named=True, least_read=0.75)

    def test_numbered_forms(self):
        self.check(NUMBERED, same_numbered, is_named=False, least_read=0.75)

    def test_foreign_forms(self):
        self.check(FOREIGN, same_edges, is_named=False, least_read=0)


unittest.main()
