"""Each format, written by its usual library or from its specification, and never by Densest."""

import csv
import io
import json

import networkx as nx
import openpyxl
import scipy.io


def _by(write):
    def writer(G):
        write(G, file := io.BytesIO())
        return file.getvalue()

    return writer


def _edge_rows(G):
    return [("Source", "Target", "Weight"), *G.edges(data="weight")]


def _matrix_rows(G):
    entries = nx.to_numpy_array(G).tolist()
    return [["", *G], *([name, *row] for name, row in zip(G, entries, strict=True))]


def as_csv(rows, separator=","):
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    return text.getvalue().encode()


def as_xlsx(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def _numbered(G):
    return nx.convert_node_labels_to_integers(G, 1)


def _dot(G):
    def name(v):
        return '"' + v.replace('"', '\\"') + '"'

    kind, arrow = ("digraph", "->") if G.is_directed() else ("graph", "--")
    edges = [f"{name(u)} {arrow} {name(v)} [weight={w}]" for u, v, w in G.edges(data="weight")]
    return "\n".join([f"{kind} G {{", *map(name, G), *edges, "}"]).encode()


def _pajek(G):
    vertices = [f'{number} "{name}" 0.5 0.5' for number, name in enumerate(G, 1)]
    edges = [f"{u} {v} {w}" for u, v, w in _numbered(G).edges(data="weight")]
    section = "*Arcs" if G.is_directed() else "*Edges"
    return "\r\n".join([f"*Vertices {len(G)}", *vertices, section, *edges]).encode()


def _dimacs(G):
    kind, letter = ("sp", "a") if G.is_directed() else ("edge", "e")
    edges = [f"{letter} {u} {v} {w}" for u, v, w in _numbered(G).edges(data="weight")]
    return "\n".join(["c random", f"p {kind} {len(G)} {len(edges)}", *edges]).encode()


def _metis(G):
    H = _numbered(G)
    lines = [" ".join(f"{v} {H[u][v]['weight']}" for v in H[u]) for u in H]
    return "\n".join([f"{len(H)} {len(H.edges)} 001", *lines]).encode()


def _matrix_market(G, dense=False):
    matrix = nx.to_numpy_array(G) if dense else nx.to_scipy_sparse_array(G)
    symmetry = "general" if G.is_directed() else "symmetric"
    scipy.io.mmwrite(file := io.BytesIO(), matrix, symmetry=symmetry)
    return file.getvalue()


WRITERS = {
    "csv": lambda G: as_csv(_edge_rows(G)),
    "csv matrix": lambda G: as_csv(_matrix_rows(G), ";"),
    "xlsx": lambda G: as_xlsx(Edges=_edge_rows(G)),
    "xlsx matrix": lambda G: as_xlsx(Sheet=_matrix_rows(G)),
    "gml": _by(nx.write_gml),
    "graphml": _by(nx.write_graphml),
    "gexf": _by(nx.write_gexf),
    "node-link": lambda G: json.dumps(nx.node_link_data(G)).encode(),
    "adjacency json": lambda G: json.dumps(nx.adjacency_data(G), indent=1).encode(),
    "cyjs": lambda G: json.dumps(nx.cytoscape_data(G)).encode(),
    "sif": lambda G: "".join(f"{u}\tpp\t{v}\n" for u, v in G.edges).encode(),
    "dot": _dot,
    "pajek": _pajek,
    "dimacs": _dimacs,
    "metis": _metis,
    "mtx": _matrix_market,
    "mtx array": lambda G: _matrix_market(G, dense=True),
}
NUMBERED = {"dimacs", "metis", "mtx", "mtx array"}
WITHOUT_ISOLATED = {"csv", "xlsx", "sif"}
