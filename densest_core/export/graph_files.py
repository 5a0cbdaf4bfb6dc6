"""Writing a result for other tools: as a table of vertices, an edge list, GraphML or GEXF."""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from typing import Any
from xml.etree.ElementTree import SubElement

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from ..graph import Graph
from ..graph.weights import Ints
from ..io.arrow import strings
from ..io.edge_list import edge_lines
from ..io.formulas import guard
from ..results import Group, Solution
from ..views import attributes

#: The graph's name in GraphML, and its description in GEXF. It versions the attributes we write.
GRAPH_NAME = "Densest subgraph, version 1"

#: Attribute names that have a special meaning to networkx's GEXF writer.
_GEXF_KEYS = ("label", "id", "pid", "start", "end", "viz", "spells", "parents", "slices", "key")
#: Computed columns, each with a value for each vertex of the whole graph.
Facts = Mapping[str, NDArray[Any]]


def vertex_csv(solution: Solution, facts: Facts) -> bytes:
    """Every vertex of the graph, members first."""
    order = np.argsort(
        ~np.isin(np.arange(solution.graph.node_count), solution.vertices), stable=True
    )
    return table(solution.graph, order, facts)


def groups_csv(groups: list[Group]) -> bytes:
    """Each member of each group, with its component in that group."""
    graph, order = groups[0].found.graph, list[Ints]()
    ranks, parts = np.zeros((2, graph.node_count), np.int64)
    for rank, group in enumerate(groups, 1):
        for part, members in enumerate(group.found.parts, 1):
            ranks[members], parts[members] = rank, part
            order.append(members)
    return table(graph, np.concatenate(order), {"group": ranks, "component": parts})


def table(graph: Graph, vertices: Ints, facts: Facts) -> bytes:
    """A row for each of these vertices: its name, the computed columns, and then its attributes."""
    own = attributes.columns(graph, vertices, ["vertex", *facts])
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["vertex", *facts, *_guarded(own)])
    columns = [_plain(column[vertices]) for column in facts.values()]
    cells = _guarded(graph.names[vertices]), *columns, *map(_guarded, own.values())
    writer.writerows(zip(*cells, strict=True))
    return text.getvalue().encode("utf-8-sig")  # without a byte order mark, Excel misreads accents


def _guarded(values: Iterable[Any]) -> list[Any]:
    """Escape text that a spreadsheet would run as a formula. Numbers are left unchanged."""
    listed = list(values)
    texts = iter(guard(strings(value for value in listed if isinstance(value, str))).to_pylist())
    return [next(texts) if isinstance(value, str) else value for value in listed]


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
    # networkx writes Python's True, but the schema requires true.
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
    """The column as a list, with booleans as 0 and 1 so that any spreadsheet can sum them."""
    return list((column.astype(int) if column.dtype == bool else column).tolist())


def _for_xml(value: Any) -> Any:
    """Replace U+FFFE and U+FFFF, which are not allowed in XML."""
    return re.sub("[\ufffe\uffff]", "\ufffd", value) if isinstance(value, str) else value


def _as_networkx(solution: Solution, facts: Facts) -> Any:
    import networkx as nx

    graph, inside = solution.graph, solution.edges_inside
    G = (nx.DiGraph if graph.directed else nx.Graph)(name=GRAPH_NAME)
    vertices = solution.vertices
    own = attributes.columns(graph, vertices, [*facts, *_GEXF_KEYS])
    columns = {
        "label": graph.names[vertices],
        **{key: facts[key][vertices] for key in facts},
        **own,
    }
    G.add_nodes_from(vertices.tolist())
    for title, column in columns.items():
        pairs = zip(vertices.tolist(), column.tolist(), strict=True)
        values = {vertex: _for_xml(value) for vertex, value in pairs if value is not None}
        nx.set_node_attributes(G, values, _for_xml(title))
    ends = graph.tails[inside].tolist(), graph.heads[inside].tolist()
    if graph.weights is None:
        G.add_edges_from(zip(*ends, strict=True))
    else:
        G.add_weighted_edges_from(zip(*ends, graph.weights[inside].tolist(), strict=True))
    return G
