"""The public functions. They check their arguments once, then hand arrays to an algorithm."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable
from fractions import Fraction
from numbers import Integral, Real
from typing import TYPE_CHECKING

import numpy as np

from .algorithms import (
    Progress,
    directed_exact,
    directed_greedy,
    directed_lp,
    exact,
    greedy,
    greedy_plus_plus,
    lp,
)
from .errors import DensestError, quote
from .graph import Graph
from .results import Solution, Trace
from .weights import Ints

if TYPE_CHECKING:
    import networkx as nx

METHODS = ("exact", "greedy", "lp", "greedy++")
DEFAULT_ROUNDS = 10
DEFAULT_EPSILON = 0.1


def peel(
    g: Graph | nx.Graph, ties: Iterable[Hashable] | None = None, *, c: float | None = None
) -> Trace:
    """Run Charikar's greedy: remove a vertex of lowest degree, again and again.

    `ties` names vertices in the order in which they go among equals; the rest follow them. For a
    directed graph, `c` is the guess at |hubs| / |authorities|, and is 1 unless given.

    >>> g = Graph.from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d")])
    >>> trace = peel(g, ties=["c", "b", "a"])
    >>> trace.order, trace.degrees.tolist()
    (['d', 'c', 'b', 'a'], [1, 2, 1, 0])
    >>> trace.densities.tolist()
    [1.0, 1.0, 0.5, 0.0, 0.0]
    """
    graph = _as_graph(g)
    rank = None if ties is None else _rank(graph, ties)
    if graph.directed:
        return directed_greedy.peel(graph, _ratio(1 if c is None else c), rank)
    if c is not None:
        raise DensestError("c is the ratio of hubs to authorities, so it needs a directed graph.")
    return greedy.peel(graph, rank)


def solve(
    g: Graph | nx.Graph,
    method: str = "exact",
    *,
    epsilon: float | None = None,
    rounds: int | None = None,
    progress: Progress | None = None,
) -> Solution:
    """Find the densest set, or for a directed graph the densest pair of hubs and authorities.

    `epsilon` spaces the ratios that "greedy" and "lp" try on a directed graph, and `rounds` is for
    "greedy++". Methods that work in many runs call `progress` with the share done, from 0 to 1.

    >>> import networkx as nx
    >>> best = solve(nx.karate_club_graph())
    >>> best.fraction, len(best.nodes), best.optimal
    (Fraction(21, 8), 16, True)
    """
    graph = _as_graph(g)
    if method not in METHODS:
        raise DensestError(f"Unknown method {quote(method)}. Choose from: {', '.join(METHODS)}.")
    if rounds is not None and method != "greedy++":
        raise DensestError(f"rounds belongs to the method greedy++, not to {method}.")
    if graph.directed:
        return _solve_directed(graph, method, _epsilon(epsilon), progress)
    if epsilon is not None:
        raise DensestError("epsilon spaces the ratios of a directed graph; this one is undirected.")
    if method == "greedy++":
        return greedy_plus_plus.solve(graph, _rounds(rounds), progress)
    if method == "greedy":
        return greedy.peel(graph).best
    return lp.solve(graph) if method == "lp" else exact.solve(graph)


def _solve_directed(
    graph: Graph, method: str, epsilon: float, progress: Progress | None
) -> Solution:
    if method == "greedy++":
        raise DensestError("greedy++ is for undirected graphs. Use exact, greedy or lp.")
    if method == "greedy":
        return directed_greedy.sweep(graph, epsilon, progress).best
    if method == "lp":
        return directed_lp.sweep(graph, epsilon, progress)
    return directed_exact.search(graph, progress)[0]


def _as_graph(g: Graph | nx.Graph) -> Graph:
    return g if isinstance(g, Graph) else Graph.from_networkx(g)


def _rank(graph: Graph, ties: Iterable[Hashable]) -> Ints:
    if isinstance(ties, str) or not isinstance(ties, Iterable):
        raise DensestError(f"ties must be a list of vertex names, not {quote(ties)}.")
    n = graph.node_count
    unranked = {name: vertex for vertex, name in enumerate(graph.nodes)}
    rank = np.arange(n, 2 * n)
    for position, name in enumerate(ties):
        if not isinstance(name, Hashable) or name not in unranked:
            fault = "twice" if name in graph.nodes else "but the graph has no such vertex"
            raise DensestError(f"ties names {quote(name)} {fault}.")
        rank[unranked.pop(name)] = position
    return rank


def _ratio(c: object) -> Fraction:
    if not isinstance(c, Real) or not 1e-12 <= float(c) <= 1e12:
        raise DensestError(f"c must be a number from 1e-12 to 1e12, not {quote(c)}.")
    # 1/3 arrives as 0.333...; taking it as the fraction keeps equal sides equal.
    simple = Fraction(float(c)).limit_denominator(10**7)
    return simple if float(simple) == float(c) else Fraction(float(c))


def _epsilon(epsilon: object) -> float:
    if epsilon is None:
        return DEFAULT_EPSILON
    if not isinstance(epsilon, Real) or not 0 <= float(epsilon) < math.inf:
        raise DensestError(f"epsilon must be 0 (every ratio) or more, not {quote(epsilon)}.")
    return float(epsilon)


def _rounds(rounds: object) -> int:
    if rounds is None:
        return DEFAULT_ROUNDS
    if not isinstance(rounds, Integral) or int(rounds) < 1:
        raise DensestError(f"rounds must be a whole number, 1 or more, not {quote(rounds)}.")
    return int(rounds)
