"""Checking what callers pass to the public functions."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from numbers import Integral, Real
from typing import TYPE_CHECKING, Any

import numpy as np

from .errors import DensestError, quote
from .graph import Graph
from .weights import Ints

if TYPE_CHECKING:
    import networkx as nx

METHODS = ("exact", "greedy", "lp", "greedy++", "stream")
DEFAULT_TIME_LIMIT = 60.0
DEFAULT_ROUNDS = 10
DEFAULT_EPSILON = 0.1
UNWEIGHTED_ONLY = "The method stream counts edges and takes no weights. Use exact or greedy."


def check_options(method: str, directed: bool, options: Mapping[str, object]) -> None:
    """Refuse an option that the method would ignore."""
    if method not in METHODS:
        raise DensestError(f"Unknown method {quote(method)}. Choose from: {', '.join(METHODS)}.")
    given = {name for name, value in options.items() if value is not None}
    if directed and (method in ("greedy++", "stream") or "k" in given):
        raise DensestError(f"{'k' if 'k' in given else method} is for undirected graphs only.")
    uses = {
        "k": (method in ("greedy", "exact"), "the methods greedy and exact"),
        "epsilon": (directed or method == "stream", "directed graphs and the method stream"),
        "rounds": (method == "greedy++", "the method greedy++"),
        "time_limit": (method == "exact" and "k" in given, "the method exact with k"),
        "ties": (method == "greedy" and not directed, "undirected greedy, and for peel"),
    }
    for name, (used, where) in uses.items():
        if name in given and not used:
            raise DensestError(f"{name} is only for {where}.")


def as_graph(g: Graph | nx.Graph) -> Graph:
    return g if isinstance(g, Graph) else Graph.from_networkx(g)


def checked_rank(graph: Graph, ties: Iterable[Hashable]) -> Ints:
    if isinstance(ties, str) or not isinstance(ties, Iterable):
        raise DensestError(f"ties must be a list of vertex names, not {quote(ties)}.")
    n = graph.node_count
    unranked = {name: vertex for vertex, name in enumerate(graph.nodes)}
    rank = np.arange(n, 2 * n)
    for position, name in enumerate(ties):
        try:
            rank[unranked.pop(name)] = position
        except (KeyError, TypeError) as error:
            twice = isinstance(error, KeyError) and name in set(graph.nodes)
            fault = "twice" if twice else "but the graph has no such vertex"
            raise DensestError(f"ties names {quote(name)} {fault}.") from None
    return rank


def checked_ratio(c: object) -> Fraction:
    if not isinstance(c, Real) or not _within(c, 1e-12, 1e12):
        raise DensestError(f"c must be a number from 1e-12 to 1e12, not {quote(c)}.")
    # 1/3 arrives as 0.333...; taking it as the fraction keeps equal sides equal.
    simple = Fraction(float(c)).limit_denominator(10**7)
    return simple if float(simple) == float(c) else Fraction(float(c))


def checked_spacing(epsilon: object) -> float:
    if epsilon is None:
        return DEFAULT_EPSILON
    if not isinstance(epsilon, Real) or not _within(epsilon, 0, 1e300):
        raise DensestError(f"epsilon must be 0 (every ratio) or more, not {quote(epsilon)}.")
    return float(epsilon)


def checked_count(name: str, value: object, default: int | None = None) -> int:
    value = default if value is None else value
    if not isinstance(value, Integral) or int(value) < 1:
        raise DensestError(f"{name} must be a whole number, 1 or more, not {quote(value)}.")
    return int(value)


def checked_size(graph: Graph, k: object) -> int:
    if not isinstance(k, Integral) or not 1 <= int(k) <= graph.node_count:
        raise DensestError(
            f"k must be a whole number from 1 to {graph.node_count}, not {quote(k)}."
        )
    return int(k)


def checked_positive(name: str, value: object, default: float) -> float:
    if value is None:
        return default
    if not isinstance(value, Real) or not _within(value, 1e-300, 1e300):
        raise DensestError(f"{name} must be a number greater than 0, not {quote(value)}.")
    return float(value)


def _within(value: Any, low: float, high: float) -> bool:
    """Compared as it is: a huge integer would overflow a float."""
    return bool(low <= value <= high)
