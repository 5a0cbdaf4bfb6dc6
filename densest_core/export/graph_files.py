"""An answer as files for other tools: a table of vertices, and the subgraph in three formats."""

import csv
import io
import re
from collections.abc import Mapping
from typing import Any
from xml.etree.ElementTree import SubElement

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ..io.arrow import strings
from ..io.edge_list import edge_lines
from ..io.formulas import guard
from ..results import Group, Solution

#: GraphML's name and GEXF's description of the graph, which carries the version of our attributes.
GRAPH_NAME = "Densest subgraph, version 1"

#: Columns with a value for each vertex of the whole graph.
Facts = Mapping[str, NDArray[Any]]


def vertex_csv(solution: Solution, facts: Facts) -> bytes:
    """Every vertex of the graph, members first."""
    order = np.argsort(
        ~np.isin(np.arange(solution.graph.node_count), solution.vertices), stable=True
    )
    return _csv(solution.graph.names[order], {key: column[order] for key, column in facts.items()})


def groups_csv(groups: list[Group]) -> bytes:
    """Each member of each group, with its component in that group."""
    rows = [
        (name, rank, part)
        for rank, group in enumerate(groups, 1)
        for part, names in enumerate(group.components, 1)
        for name in names
    ]
    names, ranks, parts = np.array(rows, object).reshape(-1, 3).T
    return _csv(names, {"group": ranks, "component": parts})


def _csv(names: NDArray[Any], facts: Facts) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["vertex", *facts])
    guarded = guard(strings(names)).to_pylist()
    writer.writerows(zip(guarded, *map(_plain, facts.values()), strict=True))
    return text.getvalue().encode("utf-8-sig")  # without the mark, Excel misreads accents


def edge_list(solution: Solution) -> bytes:
    graph, inside = solution.graph, solution.edges_inside
    ends = np.column_stack([graph.tails[inside], graph.heads[inside]])
    weights = None if graph.weights is None else graph.weights[inside]
    names, chunks = strings(graph.names, pa.large_string()), [(ends, weights)]
    lines = edge_lines(names, solution.vertices, chunks, graph.directed, weights is not None)
    return b"".join(lines)


def graphml(solution: Solution, facts: Facts) -> bytes:
    from networkx.readwrite.graphml import GraphMLWriter

    writer = GraphMLWriter(_as_networkx(solution, facts))
    # networkx writes Python's True, where the schema has true.
    flags = {key.get("id") for key in writer.xml.iter("key") if key.get("attr.type") == "boolean"}
    for data in writer.xml.iter("data"):
        if data.get("key") in flags:
            data.text = data.text.lower()
    writer.dump(file := io.BytesIO())
    return file.getvalue()


def gexf(solution: Solution, facts: Facts) -> bytes:
    from networkx.readwrite.gexf import GEXFWriter

    writer = GEXFWriter(_as_networkx(solution, facts))
    # networkx gives the graph a name, which the schema does not allow.
    SubElement(writer.xml.find("meta"), "description").text = writer.graph_element.attrib.pop(
        "name"
    )
    writer.write(file := io.BytesIO())
    return file.getvalue()


def _plain(column: NDArray[Any]) -> list[Any]:
    """Flags as 0 and 1, which every spreadsheet can add up."""
    return list((column.astype(int) if column.dtype == bool else column).tolist())


def _as_networkx(solution: Solution, facts: Facts) -> Any:
    import networkx as nx

    graph, inside = solution.graph, solution.edges_inside
    G = (nx.DiGraph if graph.directed else nx.Graph)(name=GRAPH_NAME)
    for vertex in solution.vertices.tolist():
        label = re.sub("[\ufffe\uffff]", "\ufffd", graph.names[vertex])  # XML cannot hold those
        G.add_node(vertex, label=label, **{key: facts[key][vertex].item() for key in facts})
    ends = graph.tails[inside].tolist(), graph.heads[inside].tolist()
    if graph.weights is None:
        G.add_edges_from(zip(*ends, strict=True))
    else:
        G.add_weighted_edges_from(zip(*ends, graph.weights[inside].tolist(), strict=True))
    return G
