"""The papers' algorithms as the papers write them, to read and to step through in a debugger.

Each takes a networkx graph and is plain Python, so it is slow: greedy takes time n^2 or more. The
fast versions behind `solve` are tested against these. As there, weights are not used, an undirected
self-loop is no edge, and of equally dense sets the first is kept. Among vertices of equal degree,
the one that comes first in the graph's own order goes first.

>>> import networkx as nx
>>> sorted(greedy(nx.lollipop_graph(4, 3)))
[0, 1, 2, 3]
"""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping
from fractions import Fraction
from typing import TYPE_CHECKING

from .errors import DensestError

if TYPE_CHECKING:
    import networkx as nx

__all__ = ["directed_greedy", "greedy", "greedy_k", "round_lp", "streaming"]

Vertex = Hashable


def greedy(G: nx.Graph) -> set[Vertex]:
    """A set at least half as dense as the densest: Section 3 of Charikar (2000)."""
    S = set(G)
    best = set(S)
    while S:
        S.remove(_lowest(G, S))
        if _density(G, S) > _density(G, best):
            best = set(S)
    return best


def directed_greedy(G: nx.DiGraph, c: float | Fraction) -> tuple[set[Vertex], set[Vertex]]:
    """Hubs S and authorities T, for a guess c at |S| / |T|: Section 5 of Charikar (2000)."""
    if not G.is_directed() or not c > 0:
        raise DensestError("directed_greedy needs a directed graph, and a ratio c above 0.")
    c = Fraction(c).limit_denominator(10**12)  # 1/3 arrives as 0.333...
    S, T = set(G), set(G)
    best = set(S), set(T)
    while S and T:
        i_min = min((i for i in G if i in S), key=lambda i: _count(G.succ[i], T))
        j_min = min((j for j in G if j in T), key=lambda j: _count(G.pred[j], S))
        d_S, d_T = _count(G.succ[i_min], T), _count(G.pred[j_min], S)
        if c * d_S <= d_T:  # sqrt(c) d_S <= d_T / sqrt(c), with no roots to round
            S.remove(i_min)
        else:
            T.remove(j_min)
        if _squared_density(G, S, T) > _squared_density(G, *best):
            best = set(S), set(T)
    return best


def greedy_k(G: nx.Graph, k: int) -> set[Vertex]:
    """Exactly k vertices: Asahiro, Iwama, Tamaki and Tokuyama (2000)."""
    if not 1 <= k <= len(G):
        raise DensestError(f"k must be from 1 to {len(G)}, not {k}.")
    S = set(G)
    while len(S) > k:
        S.remove(_lowest(G, S))
    return S


def streaming(G: nx.Graph, epsilon: float) -> set[Vertex]:
    """A set within a factor 2 + epsilon of the densest: Section 3 of Cesar's report (2020).

    Each turn of the loop needs only the degrees, which one pass over the edges gives.
    """
    if not epsilon > 0:
        raise DensestError(f"epsilon must be greater than 0, not {epsilon}.")
    S = set(G)
    best = set(S)
    while S:
        threshold = (2 + Fraction(str(epsilon))) * _density(G, S)
        S = {v for v in S if _degree(G, v, S) > threshold}
        if _density(G, S) > _density(G, best):
            best = set(S)
    return best


def round_lp(G: nx.Graph, y: Mapping[Vertex, float]) -> set[Vertex]:
    """A set at least as dense as the LP's value at y: Lemma 2 of Charikar (2000).

    It is the densest of the sets S(r) = {i : y_i >= r}. A vertex that y leaves out has y_i = 0.
    """
    levels = sorted({y.get(i, 0) for i in G})
    sets = ({i for i in G if y.get(i, 0) >= r} for r in levels)
    return max(sets, key=lambda S: _density(G, S), default=set())


def _lowest(G: nx.Graph, S: set[Vertex]) -> Vertex:
    """The paper's i_min: a vertex of lowest degree in S."""
    in_order: list[Vertex] = [v for v in G if v in S]
    return min(in_order, key=lambda v: _degree(G, v, S))


def _degree(G: nx.Graph, v: Vertex, S: set[Vertex]) -> int:
    if G.is_directed():
        raise DensestError("This algorithm is for undirected graphs. Use G.to_undirected().")
    return sum(u in S and u != v for u in G[v])


def _density(G: nx.Graph, S: set[Vertex]) -> Fraction:
    """f(S) = |E(S)| / |S|."""
    return Fraction(sum(_degree(G, v, S) for v in S), 2 * len(S)) if S else Fraction(0)


def _squared_density(G: nx.DiGraph, S: set[Vertex], T: set[Vertex]) -> Fraction:
    """d(S, T) = |E(S, T)| / sqrt(|S| |T|), squared so that it is exact."""
    arcs = sum(_count(G.succ[i], T) for i in S)
    return Fraction(arcs**2, len(S) * len(T)) if arcs else Fraction(0)


def _count(neighbours: Iterable[Vertex], among: Collection[Vertex]) -> int:
    return sum(v in among for v in neighbours)
