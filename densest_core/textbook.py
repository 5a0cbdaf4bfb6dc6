"""The algorithms as the papers state them, to read and to step through in a debugger.

Each function takes a networkx graph and is written in plain Python, so it is slow. The fast
versions that ``solve`` uses are tested against these. Weights are ignored, and so are self-loops in
an undirected graph. Of several equally dense subgraphs, the first is kept. Among vertices of equal
degree, the first in the graph's own order is removed first.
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
    """Approximate the densest subgraph by repeatedly removing a vertex of minimum degree.

    Parameters
    ----------
    G : networkx.Graph
        An undirected graph.

    Returns
    -------
    set
        The vertices of the densest subgraph that the run passes through.

    Notes
    -----
    This is a 2-approximation. As written, it takes O(n (m + n)) time.

    References
    ----------
    Charikar, M. (2000). "Greedy approximation algorithms for finding dense components in a graph".
    Section 3.

    Examples
    --------
    >>> import networkx as nx
    >>> from densest_core import textbook
    >>> sorted(textbook.greedy(nx.lollipop_graph(4, 3)))
    [0, 1, 2, 3]
    """
    S = set(G)
    best = set(S)
    while S:
        S.remove(_lowest(G, S))
        if _density(G, S) > _density(G, best):
            best = set(S)
    return best


def directed_greedy(G: nx.DiGraph, c: float | Fraction) -> tuple[set[Vertex], set[Vertex]]:
    """Approximate the densest pair of hubs S and authorities T, for one guess at their ratio.

    Parameters
    ----------
    G : networkx.DiGraph
        A directed graph.
    c : float or fractions.Fraction
        A positive guess at ``|S| / |T|``.

    Returns
    -------
    tuple of (set, set)
        The hubs and the authorities of the densest pair that the run passes through.

    Raises
    ------
    DensestError
        If the graph is undirected, or ``c`` is not positive.

    Notes
    -----
    This is a 2-approximation if ``c`` is the ratio of a densest pair. As written, it takes O(n (m +
    n)) time.

    References
    ----------
    Charikar, M. (2000). "Greedy approximation algorithms for finding dense components in a graph".
    Section 5.

    Examples
    --------
    >>> import networkx as nx
    >>> from densest_core import textbook
    >>> textbook.directed_greedy(nx.DiGraph([(0, 1), (0, 2), (3, 4)]), c=0.5)
    ({0}, {1, 2})
    """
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
    """Approximate the densest k-subgraph by peeling until k vertices remain.

    Parameters
    ----------
    G : networkx.Graph
        An undirected graph.
    k : int
        The number of vertices to keep, from 1 to the number in the graph.

    Returns
    -------
    set
        The k remaining vertices.

    Raises
    ------
    DensestError
        If ``k`` is out of range.

    Notes
    -----
    The approximation ratio is O(n / k). As written, it takes O(n (m + n)) time.

    References
    ----------
    Asahiro, Y., Iwama, K., Tamaki, H., and Tokuyama, T. (2000). "Greedily finding a dense
    subgraph".

    Examples
    --------
    >>> import networkx as nx
    >>> from densest_core import textbook
    >>> sorted(textbook.greedy_k(nx.lollipop_graph(4, 3), k=5))
    [0, 1, 2, 3, 4]
    """
    if not 1 <= k <= len(G):
        raise DensestError(f"k must be from 1 to {len(G)}, not {k}.")
    S = set(G)
    while len(S) > k:
        S.remove(_lowest(G, S))
    return S


def streaming(G: nx.Graph, epsilon: float) -> set[Vertex]:
    """Approximate the densest subgraph by removing all vertices of low degree in each pass.

    Each iteration needs only the degrees, which one pass over the edges can count.

    Parameters
    ----------
    G : networkx.Graph
        An undirected graph.
    epsilon : float
        A positive number. Each pass removes the vertices whose degree is at most 2 + epsilon times
        the current density.

    Returns
    -------
    set
        The vertices of the densest subgraph that any pass sees.

    Raises
    ------
    DensestError
        If ``epsilon`` is not positive.

    Notes
    -----
    This is a (2 + epsilon)-approximation, and makes O(log(n) / epsilon) passes.

    References
    ----------
    Bahmani, B., Kumar, R., and Vassilvitskii, S. (2012). "Densest subgraph in streaming and
    MapReduce".

    Cesar, T. F. (2020). "MITRO209 Project Report". Section 3 has the threshold used here.

    Examples
    --------
    >>> import networkx as nx
    >>> from densest_core import textbook
    >>> sorted(textbook.streaming(nx.lollipop_graph(5, 5), epsilon=0.1))
    [0, 1, 2, 3, 4]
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
    """Round a feasible solution of Charikar's linear program to a subgraph.

    Parameters
    ----------
    G : networkx.Graph
        An undirected graph.
    y : mapping of vertex to float
        The value of the variable y_i for each vertex i. A vertex that is omitted has y_i = 0.

    Returns
    -------
    set
        The densest of the level sets ``S(r) = {i : y_i >= r}``.

    Notes
    -----
    If the values are non-negative and add up to at most 1, the density of the result is at least
    the objective value, which is the sum of ``min(y_i, y_j)`` over the edges ij. As written, it
    takes O(n (m + n)) time.

    References
    ----------
    Charikar, M. (2000). "Greedy approximation algorithms for finding dense components in a graph".
    Lemma 2.

    Examples
    --------
    >>> import networkx as nx
    >>> from densest_core import textbook
    >>> y = {0: 0.3, 1: 0.2, 2: 0.2, 3: 0.2, 4: 0.1}
    >>> sorted(textbook.round_lp(nx.lollipop_graph(4, 3), y))
    [0, 1, 2, 3]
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
