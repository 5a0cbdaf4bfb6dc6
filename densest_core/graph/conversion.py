"""Conversions between a Graph and lists of edges, networkx and igraph."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import count, islice
from numbers import Real
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ..errors import DensestError, quote
from .graph import Graph, Names, build_graph, name_array
from .weights import Ints, checked_weights

if TYPE_CHECKING:
    import networkx as nx

#: This many edges are searched for numeric attributes that could have been the weights.
_SAMPLED_EDGES = 2_000
_KEYS_AS_WEIGHTS = (
    "The third value of each edge was read as its weight, but looks like the key of an edge in a "
    "networkx multigraph. If it is, pass the graph itself or list(G.edges())."
)


def from_edges(
    edges: Iterable[Sequence[Any]] | NDArray[Any], weights: Iterable[float] | None, directed: bool
) -> Graph:
    pairs, own = _split_array(edges) if isinstance(edges, np.ndarray) else _split_list(edges)
    if own is not None and weights is not None:
        raise DensestError("The edges are triples, which include weights. Leave out weights=.")
    names, ends = number_array(pairs) if isinstance(pairs, np.ndarray) else _number(pairs, ())
    weights = weights if own is None else own
    checked = None if weights is None else checked_weights(weights, len(ends))
    doubts = [_KEYS_AS_WEIGHTS] if own is not None and _are_keys(ends, own) else []
    return build_graph(names, ends[:, 0], ends[:, 1], checked, directed, doubts=doubts)


def _are_keys(ends: Ints, values: Iterable[Any]) -> bool:
    """Whether the values number each edge's repeats from 0, as a multigraph's keys do."""
    seen: defaultdict[Hashable, Iterator[int]] = defaultdict(count)
    return all(next(seen[(*pair,)]) == value for pair, value in zip(ends, values, strict=True))


def from_networkx(G: nx.Graph, weight: Hashable) -> Graph:
    if not hasattr(G, "is_multigraph"):
        raise DensestError(
            f"Expected a networkx graph, not {type(G).__name__}. "
            "Use read_graph for a file and Graph.from_edges for pairs."
        )
    names, ends = _number(G.edges(), G.nodes)
    vertex_data = [data for _, data in G.nodes(data=True)]
    columns = {
        key: [data.get(key) for data in vertex_data]
        for key in dict.fromkeys(key for data in vertex_data for key in data)
    }
    edge_data = (data for _, _, data in G.edges(data=True))
    return _with_attributes(names, ends, G.is_directed(), columns, edge_data, weight)


def from_igraph(g: Any, weight: Hashable) -> Graph:
    """Name the vertices by the attribute "name" if its values are distinct, or else by index."""
    columns = {key: g.vs[key] for key in g.vs.attributes()}
    is_named = len({*columns.get("name", ())} - {None}) == g.vcount() > 0
    names = name_array(columns.pop("name") if is_named else range(g.vcount()))
    ends = np.array(g.get_edgelist(), np.int32).reshape(-1, 2)
    edge_data = ({k: v for k, v in edge.attributes().items() if v is not None} for edge in g.es)
    return _with_attributes(names, ends, g.is_directed(), columns, edge_data, weight)


def _with_attributes(
    names: Names,
    ends: Ints,
    directed: bool,
    columns: Mapping[Any, list[Any]],
    edge_data: Iterable[Mapping[Any, Any]],
    weight: Hashable,
) -> Graph:
    """As in networkx, an edge without the `weight` attribute weighs 1."""
    data, weights = [*islice(edge_data, _SAMPLED_EDGES if weight is None else None)], None
    if weight is not None:
        if data and not any(weight in values for values in data):
            raise DensestError(f"No edge has an attribute called {quote(weight)}.")
        weights = checked_weights((values.get(weight, 1) for values in data), len(ends))
    attributes = {str(key): name_array(map(_or_none, columns[key])) for key in columns}
    graph = build_graph(names, ends[:, 0], ends[:, 1], weights, directed, attributes=attributes)
    if weight is not None:
        return graph
    unused = [key for values in data for key in values if isinstance(values[key], Real)]
    return graph.noting_unused_weights(dict.fromkeys(unused))


def to_networkx(graph: Graph, vertices: Ints, edges: Ints) -> nx.Graph:
    """The subgraph with these vertex and edge indices, including weights and attributes."""
    import networkx as nx

    G, names = nx.DiGraph() if graph.directed else nx.Graph(), graph.names[vertices].tolist()
    G.add_nodes_from(names)
    for title, values in graph.attributes.items():
        pairs = zip(names, values[vertices], strict=True)
        nx.set_node_attributes(G, {name: v for name, v in pairs if v is not None}, title)
    ends = [graph.names[end[edges]].tolist() for end in (graph.tails, graph.heads)]
    if (weights := graph.weights) is None:
        G.add_edges_from(zip(*ends, strict=True))
    else:
        G.add_weighted_edges_from(zip(*ends, weights[edges].tolist(), strict=True))
    return G


def _split_list(edges: Any) -> tuple[list[Any], list[Any] | None]:
    """The pairs, and their weights if the edges are triples."""
    if not isinstance(edges, Iterable):
        raise DensestError(f"Edges must be pairs of names, not {type(edges).__name__}.")
    # Iterating over a networkx multigraph's edges gives (u, v, key), and a key is not a weight.
    listed = [*(edges() if callable(edges) else edges)]
    if not listed or not _is_triple(listed[0]):
        return listed, None
    for position, edge in enumerate(listed):
        if not _is_triple(edge) or not isinstance(edge[2], Real | Decimal):
            raise DensestError(f"Edge {position} is {quote(edge)}, not a triple (u, v, weight).")
    if all(isinstance(row, list) for row in listed) and listed == [
        *map(list, zip(*listed, strict=True))
    ]:
        raise DensestError(
            "These three lists look like a symmetric matrix. Pass a matrix as a NumPy array, and "
            "edges as tuples."
        )
    return [edge[:2] for edge in listed], [edge[2] for edge in listed]


def _is_triple(edge: Any) -> bool:
    return isinstance(edge, tuple | list | np.ndarray) and len(edge) == 3


def _split_array(edges: NDArray[Any]) -> tuple[NDArray[Any], NDArray[Any] | None]:
    edges = np.asarray(edges, edges.dtype.newbyteorder("="))
    # An array of shape (2, 3) is ambiguous: it could also have one edge in each column.
    if edges.size and (edges.ndim != 2 or edges.shape[1] not in (2, 3) or edges.shape == (2, 3)):
        raise DensestError(
            f"An array of edges must have shape (m, 2), or (m, 3) with weights, not "
            f"{edges.shape}. Transpose an edge index, or pass triples as a list."
        )
    if not edges.size or edges.shape[1] == 2:
        return edges, None
    pairs = edges[:, :2]
    # An array with fractional weights stores its integer vertex names as floats too.
    is_whole = edges.dtype.kind == "f" and (abs(pairs) < 2**53).all() and not (pairs % 1).any()
    return pairs.astype(np.int64) if is_whole else pairs, edges[:, 2]


def _number(pairs: Iterable[Sequence[Hashable]], nodes: Iterable[Hashable]) -> tuple[Names, Ints]:
    numbers = {name: number for number, name in enumerate(nodes)}
    ends: list[int] = []
    for position, pair in enumerate(pairs):
        if isinstance(pair, Mapping):
            raise DensestError(
                f"Edge {position} is a dictionary, not a pair of names. Give its endpoints, as in: "
                "[(edge['source'], edge['target']) for edge in edges]"
            )
        try:
            u, v = () if isinstance(pair, str | bytes) else pair
            ends += numbers.setdefault(u, len(numbers)), numbers.setdefault(v, len(numbers))
        except (TypeError, ValueError):
            raise DensestError(f"Edge {position} is {quote(pair)}, not a pair of names.") from None
    if any(map(_is_missing, numbers)):
        raise DensestError("An edge has None or NaN as an endpoint.")
    return name_array(numbers), np.array(ends, np.int32).reshape(-1, 2)


def _or_none(value: Any) -> Any:
    return None if isinstance(value, float) and value != value else value


def _is_missing(name: Hashable) -> bool:
    """Whether a name is None, or any library's NaN or NA, which do not equal themselves."""
    return name is None or not isinstance(same := name == name, bool | np.bool_) or not same


def number_array(pairs: NDArray[Any]) -> tuple[Names, Ints]:
    """The distinct values in order of appearance, and the pairs as indices into them."""
    if pairs.dtype.kind not in "iu" or not pairs.size:
        return _number(pairs.tolist(), ())
    values = pairs.ravel()
    if values.min() >= 0 and values.max() < 2 * len(values) < 2**31:
        # Small ids can index a table, which is several times faster than hashing them.
        table = np.full(int(values.max()) + 1, len(values), np.int32)
        np.minimum.at(table, values, np.arange(len(values), dtype=np.int32))
        names = values[np.sort(table[table < len(values)])]
        table[names] = np.arange(len(names))
        return names, table[values].reshape(-1, 2)
    if pairs.nbytes <= 2**19:  # not worth importing pandas for
        names, ends = _number(pairs.tolist(), ())
        return names.astype(pairs.dtype), ends
    import pandas as pd

    ends, names = pd.factorize(values)
    return names, ends.astype(np.int32).reshape(-1, 2)
