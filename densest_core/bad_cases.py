"""Graphs on which greedy peeling does badly for the densest k-subgraph problem.

Greedy fails on these graphs only if its ties are broken unfavourably, so each function also returns
such a tie-breaking order.

References
----------
Asahiro, Y., Iwama, K., Tamaki, H., and Tokuyama, T. (2000). "Greedily finding a dense subgraph".
"""

from itertools import combinations, pairwise
from typing import NamedTuple

from .errors import DensestError
from .graph import Graph

__all__ = ["BadCase", "heavy_path_beside_clique", "layered", "path_beside_matching"]

Pairs = list[tuple[str, str]]


class BadCase(NamedTuple):
    """An instance of the densest k-subgraph problem on which greedy peeling does badly.

    Attributes
    ----------
    graph : Graph
        The undirected graph.
    k : int
        The number of vertices to choose.
    ties : list of str
        The tie-breaking order that makes greedy fail. Pass it to ``solve`` or ``peel``.
    planted : list of str
        The k vertices of the dense subgraph that greedy misses.
    """

    graph: Graph
    k: int
    ties: list[str]
    planted: list[str]


def path_beside_matching(n: int = 40, k: int = 20) -> BadCase:
    """Build a path on k vertices and a disjoint matching on the other n - k.

    Greedy removes the path first and keeps k/2 edges, whereas the path has k - 1.

    Parameters
    ----------
    n : int, default 40
        The number of vertices. It must be even and at least 2k.
    k : int, default 20
        The number of vertices to choose. It must be even and at least 2.

    Returns
    -------
    BadCase
        The instance, with the path as its planted subgraph.

    Raises
    ------
    DensestError
        If the parameters do not meet these conditions.

    Examples
    --------
    >>> import densest_core as dc
    >>> case = dc.bad_cases.path_beside_matching()
    >>> dc.solve(case.graph, "greedy", k=case.k, ties=case.ties).weight
    10
    >>> case.graph.to_networkx().subgraph(case.planted).size()
    19
    """
    if k < 2 or k % 2 or n % 2 or n < 2 * k:
        raise DensestError("n and k must be even, with k at least 2 and n at least 2k.")
    path, others = _names("p", k), _names("m", n - k)
    edges = [*pairwise(path), *zip(others[::2], others[1::2], strict=True)]
    return BadCase(Graph.from_edges(edges), k, path + others, path)


def heavy_path_beside_clique(n: int = 30, k: int = 6) -> BadCase:
    """Build a path of heavy edges on k vertices and a disjoint clique on the other n - k.

    Each clique edge has weight 1. Each path edge has weight n - k - 1, which is the degree of a
    clique vertex. Greedy removes the path first and keeps a weight of k(k - 1)/2, whereas the path
    has (k - 1)(n - k - 1).

    Parameters
    ----------
    n : int, default 30
        The number of vertices.
    k : int, default 6
        The number of vertices to choose, from 2 to n/2.

    Returns
    -------
    BadCase
        The weighted instance, with the path as its planted subgraph.

    Raises
    ------
    DensestError
        If the parameters do not meet these conditions.

    Examples
    --------
    >>> import densest_core as dc
    >>> case = dc.bad_cases.heavy_path_beside_clique()
    >>> dc.solve(case.graph, "greedy", k=case.k, ties=case.ties).weight
    15
    >>> case.graph.to_networkx().subgraph(case.planted).size("weight")
    115.0
    """
    if not 2 <= k <= n / 2:
        raise DensestError("k must be from 2 to n/2.")
    path, clique = _names("p", k), _names("c", n - k)
    heavy, light = list(pairwise(path)), list(combinations(clique, 2))
    weights = [n - k - 1] * len(heavy) + [1] * len(light)
    return BadCase(Graph.from_edges(heavy + light, weights), k, path + clique, path)


def layered(n: int = 360, k: int = 180, s: int = 30, p: int = 10) -> BadCase:
    """Build the layered worst-case graph from Section 3 of Asahiro et al. (2000).

    The vertices are divided into the planted set U, of size k, and the rest, W. The construction
    starts from a sparse regular graph X_0 on k vertices. Each layer adds p vertices of U and s - p
    vertices of W, and keeps the graph regular. Greedy can therefore remove the layers in reverse
    order, and be left with X_0.

    Parameters
    ----------
    n : int, default 360
        The number of vertices. It must be greater than k, and at least ``k + (s - p) * k / s``.
    k : int, default 180
        The number of vertices to choose. It must be a multiple of s.
    s : int, default 30
        The number of vertices in each layer, at least 3.
    p : int, default 10
        The number of vertices of U in each layer, from 1 to ``s * k / n``. With ``d = k / s``, both
        ``p * d`` and ``(s - p) * d`` must be at least d + 2.

    Returns
    -------
    BadCase
        The instance, with U as its planted subgraph.

    Raises
    ------
    DensestError
        If the parameters do not meet these conditions.

    References
    ----------
    Asahiro, Y., Iwama, K., Tamaki, H., and Tokuyama, T. (2000). "Greedily finding a dense
    subgraph".

    Examples
    --------
    >>> import densest_core as dc
    >>> case = dc.bad_cases.layered()
    >>> dc.solve(case.graph, "greedy", k=case.k, ties=case.ties).weight
    630
    >>> case.graph.to_networkx().subgraph(case.planted).size()
    1347
    """
    import networkx as nx

    if not 1 <= p < s or s < 3 or k % s or not s <= k < n or p * n > s * k:
        raise DensestError("s must be 3 or more and divide k, with k < n and 1 <= p <= sk/n.")
    d = k // s
    if min(p, s - p) * d < d + 2:
        raise DensestError("p and s - p are too small for a (d + 1)-regular graph, where d = k/s.")
    h = (n - k) // (s - p) - d
    if h < 0:
        raise DensestError("W is too small for X_0: n - k must be at least (s - p) k / s.")
    u, w = _names("u", k), _names("w", n - k)
    edges = _regular(u[: p * d], d + 1) + _regular(w[: (s - p) * d], d + 1)
    layers: list[str] = []
    for size in range(d, d + h):
        layer: list[str] = []
        for side, width in ((u, p), (w, s - p)):
            inner, new = side[: width * size], side[width * size : width * (size + 1)]
            edges += [(vertex, new[index // size]) for index, vertex in enumerate(inner)]
            layer += new
        edges += pairwise([*layer, layer[0]])
        layers = layer + layers
    u_h, outer, isolated = u[: p * (d + h)], u[p * (d + h) :], w[(s - p) * (d + h) :]
    degree = d + h + 1
    for index, vertex in enumerate(outer):
        edges += [(vertex, u_h[(index * degree + step) % len(u_h)]) for step in range(degree)]
    G = nx.empty_graph(u + w)
    G.add_edges_from(edges)
    graph = Graph.from_networkx(G)
    return BadCase(graph, k, isolated + outer + layers, u)


def _names(letter: str, how_many: int) -> list[str]:
    return [f"{letter}{number + 1}" for number in range(how_many)]


def _regular(names: list[str], degree: int) -> Pairs:
    """A circulant graph: each vertex is adjacent to its nearest neighbours on a circle.

    If the degree is odd, each vertex is also adjacent to the one opposite.
    """
    size = len(names)
    near = [(v, (v + step) % size) for v in range(size) for step in range(1, degree // 2 + 1)]
    across = [(v, v + size // 2) for v in range(size // 2)] if degree % 2 else []
    return [(names[a], names[b]) for a, b in near + across]
