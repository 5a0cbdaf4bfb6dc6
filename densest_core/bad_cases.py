"""Graphs on which peeling down to k vertices does badly.

They are from Asahiro, Iwama, Tamaki and Tokuyama, "Greedily finding a dense subgraph" (2000).
Greedy fails on them only if ties go against it, so each comes with such an order.
"""

from itertools import combinations, pairwise
from typing import NamedTuple

from .errors import DensestError
from .graph import Graph

__all__ = ["BadCase", "heavy_path_beside_clique", "layered", "path_beside_matching"]

Pairs = list[tuple[str, str]]


class BadCase(NamedTuple):
    graph: Graph
    k: int
    ties: list[str]
    planted: list[str]  # k vertices that hold far more than greedy keeps


def path_beside_matching(n: int = 40, k: int = 20) -> BadCase:
    """A path on k vertices, and separate edges on the rest. Greedy keeps k/2 edges, not k - 1."""
    if k < 2 or k % 2 or n % 2 or n < 2 * k:
        raise DensestError("n and k must be even, with k at least 2 and n at least 2k.")
    path, others = _names("p", k), _names("m", n - k)
    edges = [*pairwise(path), *zip(others[::2], others[1::2], strict=True)]
    return BadCase(Graph.from_edges(edges), k, path + others, path)


def heavy_path_beside_clique(n: int = 30, k: int = 6) -> BadCase:
    """A clique on n - k vertices, and a path on k whose edges weigh a clique vertex's degree."""
    if not 2 <= k <= n / 2:
        raise DensestError("k must be from 2 to n/2.")
    path, clique = _names("p", k), _names("c", n - k)
    heavy, light = list(pairwise(path)), list(combinations(clique, 2))
    weights = [n - k - 1] * len(heavy) + [1] * len(light)
    return BadCase(Graph.from_edges(heavy + light, weights), k, path + clique, path)


def layered(n: int = 360, k: int = 180, s: int = 30, p: int = 10) -> BadCase:
    """The graph of the paper's Section 3, in its letters: k = s d, and U is the planted set.

    Each layer adds p vertices to U and s - p to W, and leaves the graph so far regular, so that
    greedy may take the layers off again, down to the sparse X_0.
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
    """Vertices on a circle, joined to their nearest, and for an odd degree to the one opposite."""
    size = len(names)
    near = [(v, (v + step) % size) for v in range(size) for step in range(1, degree // 2 + 1)]
    across = [(v, v + size // 2) for v in range(size // 2)] if degree % 2 else []
    return [(names[a], names[b]) for a, b in near + across]
