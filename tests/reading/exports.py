"""Random graphs as pandas, NumPy, SciPy and networkx write them, with other columns mixed in."""

import io
import json
import random
from typing import NamedTuple

import networkx as nx
import numpy as np
import pandas as pd
import scipy.io

FIRST_NAMES = "Ada Bo Cy Dee Eli Fay Gus Hal Ivy Jo Kit Lou Max Ned Oz Pia Quin Roy Sol Tia Uma Vic"
END_TITLES = [
    ("source", "target"),
    ("from", "to"),
    ("Node A", "Node B"),
    ("user_id", "friend_id"),
    ("caller", "callee"),
    ("quizzer", "quizzed"),
    None,
]


class Export(NamedTuple):
    how: str
    content: bytes
    graph: nx.Graph  # with the vertex names that the file contains
    named: bool = True  # if false, the file holds the graph but not its vertex names


def random_graph(rng):
    n = rng.choice([7, 9, 12, 20, 40, 120])
    m = rng.randint(n + 3, min(4 * n, n * (n - 1) // 2 - 3))
    G = nx.gnm_random_graph(n, m, rng.randrange(10**6))
    G.remove_nodes_from(list(nx.isolates(G)))
    G = nx.convert_node_labels_to_integers(G)
    words = rng.sample(
        [a + b for a in FIRST_NAMES.split() for b in ("", "la", "ton", "ric", "na", "bel")], len(G)
    )
    name = rng.choice(
        [
            int,
            lambda v: v + 1,
            lambda v: 1100 + 7 * v,
            "n{}".format,
            words.__getitem__,
            words.__getitem__,
        ]
    )
    for edge in G.edges:
        G.edges[edge]["weight"] = rng.randint(1, 9)
    return nx.relabel_nodes(G, name)


def _extra_columns(rng, m):
    start = rng.randrange(10**9, 17 * 10**8)
    return {
        "weight": [rng.randint(1, 9) for _ in range(m)],
        "score": [round(rng.random(), 3) + 0.0005 for _ in range(m)],
        "time": sorted(start + rng.randrange(10**6) for _ in range(m)),
        "date": pd.to_datetime([start + rng.randrange(10**7) for _ in range(m)], unit="s"),
        "id": list(range(1, m + 1)),
        "kind": [rng.choice(["calls", "mails", "meets"]) for _ in range(m)],
        "note": [f"memo{rng.randrange(10**6)}x" for _ in range(m)],
    }


def pandas_edges(G, rng):
    edges = [edge if rng.random() < 0.8 else edge[::-1] for edge in G.edges]
    if rng.random() < 0.5:
        rng.shuffle(edges)
    titles = rng.choice(END_TITLES)
    frame = pd.DataFrame(edges, columns=titles or ("u", "v"))
    for title, cells in rng.sample(
        list(_extra_columns(rng, len(edges)).items()), rng.randint(0, 3)
    ):
        frame.insert(rng.randint(0, frame.shape[1]), title, cells)
    how = f"columns {list(frame.columns)}"
    if titles is None:
        frame.columns = range(frame.shape[1])
    options = {
        "index": rng.random() < 0.5,
        "header": rng.random() < 0.6,
        "sep": rng.choice(",,\t; "),
    }
    if rng.random() < 0.1 and titles:
        return Export(
            f"JSON lines, {how}",
            frame.to_json(orient="records", lines=True, date_format="iso").encode(),
            G,
        )
    if rng.random() < 0.1 and titles:
        return Export(f"Parquet, {how}", frame.to_parquet(index=options["index"]), G)
    return Export(f"pandas, {how}, {bool(titles)}, {options}", frame.to_csv(**options).encode(), G)


def pandas_matrix(G, rng):
    matrix, labelled = nx.to_numpy_array(G, weight=rng.choice([None, "weight"])), rng.random() < 0.6
    labels = list(G) if labelled else None
    frame = pd.DataFrame(matrix.astype(rng.choice([int, float])), labels, labels)
    options = {
        "index": rng.random() < 0.5,
        "header": rng.random() < 0.5,
        "sep": rng.choice(",\t; "),
    }
    named = labelled and (options["index"] or options["header"])
    return Export(
        f"pandas matrix, {labelled}, {options}", frame.to_csv(**options).encode(), G, named
    )


def numpy_text(G, rng):
    file, matrix = io.BytesIO(), rng.random() < 0.5
    numbered = nx.convert_node_labels_to_integers(G)
    options = {"fmt": rng.choice(["%d", "%.18e", "%.1f"]), "delimiter": rng.choice(" ,\t")}
    if matrix:
        array = nx.to_numpy_array(G, weight=rng.choice([None, "weight"]))
    else:
        array = np.array(list(numbered.edges(data="weight")))[:, : rng.choice([2, 3])]
        titles = ["source", "target", "weight"][: array.shape[1]]
        options["header"] = rng.choice(["", options["delimiter"].join(titles)])
    np.savetxt(file, array, **options)
    return Export(f"NumPy, {matrix}, {options}", file.getvalue(), G, False)


def scipy_matrix(G, rng):
    matrix = rng.choice([nx.to_numpy_array, nx.to_scipy_sparse_array])(G)
    scipy.io.mmwrite(file := io.BytesIO(), matrix, symmetry=rng.choice(["general", "symmetric"]))
    return Export("SciPy", file.getvalue(), G, False)


def networkx_file(G, rng):
    writers = {
        "edge list": lambda file: nx.write_edgelist(G, file, data=rng.random() < 0.5),
        "weighted": lambda file: nx.write_weighted_edgelist(G, file, delimiter=rng.choice(" ,\t")),
        "adjlist": lambda file: nx.write_adjlist(G, file, delimiter=rng.choice(" ,\t")),
        "bare adjlist": lambda file: file.write("\n".join(nx.generate_adjlist(G)).encode()),
        "multiline": lambda file: nx.write_multiline_adjlist(G, file),
        "graph6": lambda file: nx.write_graph6(G, file, header=rng.random() < 0.5),
        "sparse6": lambda file: nx.write_sparse6(G, file, header=rng.random() < 0.5),
        "pajek": lambda file: nx.write_pajek(G, file),
        "edges": lambda file: file.write(rng.choice([str, repr])(G.edges).encode()),
        "edges with data": lambda file: file.write(str(G.edges(data=True)).encode()),
        "lists": lambda file: file.write(
            rng.choice([str, json.dumps])(nx.to_dict_of_lists(G)).encode()
        ),
        "dicts": lambda file: file.write(
            rng.choice([str, json.dumps])(nx.to_dict_of_dicts(G)).encode()
        ),
    }
    how = rng.choice(list(writers))
    writers[how](file := io.BytesIO())
    return Export(f"networkx {how}", file.getvalue(), G, not how.endswith("6"))


def export(seed):
    rng = random.Random(seed)
    writers = [pandas_edges] * 6 + [pandas_matrix, numpy_text, networkx_file] * 2 + [scipy_matrix]
    return rng.choice(writers)(random_graph(rng), rng)


def is_right(graph, exported):
    """Compare by vertex names if the file has them, and otherwise up to isomorphism."""
    G, found = exported.graph, graph.to_networkx()
    if exported.named:
        expected = nx.relabel_nodes(G, str)
        return set(found) == set(expected) and nx.utils.edges_equal(found.edges, expected.edges)
    return len(found) == len(G) and nx.vf2pp_is_isomorphic(found, G)
