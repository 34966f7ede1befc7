"""The ways in which programs and people write a graph."""

import io
import json
import shutil
import subprocess

import networkx as nx
import numpy as np
import pandas as pd

R_STYLES = ["write.csv", "write.csv2", "write.table", "print"]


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


def nauty(*flags, tool="listg"):
    program = shutil.which(f"nauty-{tool}") or tool

    def write(graph):
        string = nx.to_graph6_bytes(graph, header=False)
        return subprocess.run([program, *flags], input=string, capture_output=True).stdout

    return write


def by_r(style, headings, rows, names=None):
    """What R's write.csv, write.csv2, write.table or print makes of a table."""
    names = names or [str(number) for number in range(1, len(rows) + 1)]
    if style == "print":
        table = [["", *headings], *([name, *row] for name, row in zip(names, rows, strict=True))]
        side, *widths = (
            max(len(str(cell)) for cell in cells) for cells in zip(*table, strict=True)
        )
        return lines(
            [row[0].ljust(side), *map(str.rjust, map(str, row[1:]), widths)] for row in table
        )
    top = headings if style == "write.table" else ["", *headings]
    table = [top, *([name, *row] for name, row in zip(names, rows, strict=True))]
    quoted = ([f'"{cell}"' if isinstance(cell, str) else cell for cell in row] for row in table)
    return lines(quoted, {"write.csv": ",", "write.csv2": ";", "write.table": " "}[style])


def r_edges(style, headings):
    return lambda graph: by_r(style, headings, list(graph.edges))


def r_matrix(style):
    return lambda g: by_r(style, list(map(str, g)), matrix(g).tolist(), list(map(str, g)))


def multig(graph):
    # multig needs a bound, and this one leaves each edge single.
    return nauty("-qT", "-m1", tool="multig")(graph)


def metis(graph):
    return lines([(len(graph), graph.size()), *([u + 1 for u in graph[v]] for v in graph)])


def with_data(graph, weight=0.5):
    graph = graph.copy()
    nx.set_edge_attributes(graph, weight, "weight")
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


# A form keeps the names of all vertices, those with an edge, or only their order.
# These are what networkx, pandas, R and nauty write when no option is given.
BY_DEFAULT = {
    "all names": {
        "adjlist": lambda g: written(nx.write_adjlist, g),
        "multiline adjlist": lambda g: written(nx.write_multiline_adjlist, with_data(g)),
        "dict of lists": lambda g: str(nx.to_dict_of_lists(g)),
        "dict of dicts": lambda g: str(nx.to_dict_of_dicts(with_data(g))),
        "node-link JSON": lambda g: json.dumps(nx.node_link_data(with_data(g))),
        "GraphML": lambda g: written(nx.write_graphml_xml, with_data(g)),
        "pandas matrix": lambda g: nx.to_pandas_adjacency(g).to_csv(),
        "printed pandas matrix": lambda g: nx.to_pandas_adjacency(g).to_string(),
        **{f"matrix by R's {style}": r_matrix(style) for style in R_STYLES},
    },
    "edge names": {
        "edgelist": lambda g: written(nx.write_edgelist, g),
        "edgelist with data": lambda g: written(nx.write_edgelist, with_data(g)),
        "weighted edgelist": lambda g: written(nx.write_weighted_edgelist, with_data(g)),
        "edgelist with whole weights": lambda g: written(
            nx.write_weighted_edgelist, with_data(g, 2)
        ),
        "printed edges": lambda g: str(g.edges),
        "edge view": lambda g: repr(with_data(g).edges(data=True)),
        "pandas edges": lambda g: nx.to_pandas_edgelist(with_data(g)).to_csv(),
        "pandas edges, no headings": lambda g: edge_table(g).to_csv(),
        "printed pandas edges": lambda g: nx.to_pandas_edgelist(g).to_string(),
        "igraph's ncol": lambda g: lines(g.edges),
        **{f"frame by R's {style}": r_edges(style, ["from", "to"]) for style in R_STYLES},
        **{f"pairs by R's {style}": r_edges(style, ["V1", "V2"]) for style in R_STYLES},
    },
    "order": {
        "graph6": nx.to_graph6_bytes,
        "sparse6": nx.to_sparse6_bytes,
        "multig": multig,
        **{f"listg {flag}": nauty(flag, "-l40") for flag in ["-p1:", "-a", "-A", "-e", "-b"]},
    },
}
OTHERS = {
    "all names": {
        "adjlist with commas": lambda g: written(nx.write_adjlist, g, delimiter=","),
        "adjlist without comments": lambda g: "\n".join(nx.generate_adjlist(g)),
        "full lists": lambda g: lines([v, *g[v]] for v in g),
        "colons": lambda g: lines([f"{v}:", *g[v]] for v in g),
        "colons and lists": lambda g: lines([f"{v}:", list(g[v])] for v in g),
        "JSON lists": lambda g: json.dumps(nx.to_dict_of_lists(g), indent=1),
        "pandas matrix, no index": lambda g: nx.to_pandas_adjacency(g).to_csv(index=False),
        "Mathematica graph": mathematica,
    },
    "edge names": {
        "commented edges": lambda g: "% a graph\n# by us\n" + lines(g.edges, "\t"),
        "counted edges": lambda g: lines([(len(g), g.size()), *g.edges]),
        "Sage edges": lambda g: str([(u, v, None) for u, v in g.edges]),
        "a tuple on each line": lambda g: "\n".join(map(str, g.edges)),
        "JSON edges": lambda g: json.dumps(list(g.edges), indent=2),
        "JSON records": lambda g: nx.to_pandas_edgelist(g).to_json(orient="records"),
        "Mathematica edges": lambda g: "{" + ",\n".join(f"{u} <-> {v}" for u, v in g.edges) + "}",
        "dashes": lambda g: " ".join(f"{u}-{v}" for u, v in g.edges),
        "pandas edges, no index": lambda g: edge_table(g).to_csv(index=False),
        "pandas edges, bare": lambda g: edge_table(g).to_csv(index=False, header=False),
        "pandas edges, other headings": lambda g: edge_table(g, ["x1", "x2"]).to_csv(sep=";"),
        "pandas edges, unknown headings": lambda g: edge_table(g, ["von", "nach"]).to_csv(
            index=False
        ),
        "edges with ids": lambda g: nx.to_pandas_edgelist(g).to_csv(index_label="id"),
    },
    "order": {
        "matrix": lambda g: lines(matrix(g)),
        "packed matrix": lambda g: f"{len(g)}\n" + lines(matrix(g), ""),
        "savetxt": lambda g: written(lambda g, stream: np.savetxt(stream, matrix(g)), g),
        "printed array": lambda g: repr(matrix(g)),
        "Sage matrix": lambda g: "".join(f"[{lines([row]).strip()}]\n" for row in matrix(g)),
        "list of lists": lambda g: str([list(g[v]) for v in g]),
        "METIS": metis,
        "DIMACS": lambda g: (
            f"c a graph\np edge {len(g)} {g.size()}\n" + lines(("e", *e) for e in plus_one(g))
        ),
        "labeled graph6": lambda g: f"{graph6(g)} my graph",
        "graph6 under g6": lambda g: f"id,g6\n7,{graph6(g)}",
    },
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
    "pandas JSON, no headings": lambda g: edge_table(g).to_json(),
    "pandas edges, no header": lambda g: edge_table(g).to_csv(header=False),
    "multig -G": nauty("-qG", "-m1", tool="multig"),
    "multicode": multicode,
    **{f"listg {flag}": nauty(flag) for flag in ["-d", "-c", "-M", "-W", "-G", "-y", "-H"]},
}
