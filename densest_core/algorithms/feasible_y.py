"""Feasible points of Charikar's LP to look at: the optimal y, and one that rounding improves."""

import numpy as np

from ..graph import Graph
from ..graph.weights import Floats
from ..results import Solution, Trace

MAX_LEVELS = 5


def value_of(graph: Graph, y: Floats) -> float:
    """The LP's objective, with each x_ij as large as y allows."""
    return float(graph.edge_units @ np.minimum(y[graph.tails], y[graph.heads])) / graph.scale


def optimal_y(optimum: Solution) -> Floats:
    """Lemma 1's y, 1 / |S| on the set. Where sets tie, HiGHS's own may cover only part of it."""
    y = np.zeros(optimum.graph.node_count)
    y[optimum.members] = 1 / len(optimum.members)
    return y


def stepped_y(trace: Trace, optimum: Solution) -> Floats:
    """A feasible y whose sets S(r) shrink from the whole graph to the optimum, and then past it.

    Its value is the sets' edges over their vertices, all told. Where it can, that is kept above the
    whole graph's density, so that the sweep starts out short and has something to find.
    """
    graph, n, best = trace.graph, trace.graph.node_count, len(optimum.members)
    inside = np.isin(np.arange(n), optimum.members)
    rank = np.argsort(np.lexsort((-trace.position, ~inside)))
    edge_rank = np.maximum(rank[graph.tails], rank[graph.heads])
    sizes = np.unique(np.geomspace(best, n, MAX_LEVELS - 1).round())
    further = np.unique(np.r_[sizes, max(round(best * 0.75), 1)])
    units = sum(graph.edge_units[edge_rank < size].sum() for size in further)
    if best == n or units / further.sum() > graph.edge_units.sum() / n:
        sizes = further
    set_counts = (rank[:, None] < sizes).sum(axis=1)
    return np.asarray(set_counts / set_counts.sum())


def pair_values(pair: Solution, flat: bool) -> tuple[Floats, Floats]:
    """A feasible s and t for LP(c), at a pair's own ratio c.

    If `flat` they are Lemma 5's. If not, every vertex has some of each, and members twice as much.
    """
    vertices, root = (
        np.arange(pair.graph.node_count),
        (len(pair.members) / len(pair.sides[1])) ** 0.5,
    )
    s, t = (np.isin(vertices, side) + (0.0 if flat else 1.0) for side in pair.sides)
    s, t = s * root / s.sum(), t / root / t.sum()
    return s, np.where(t > 0, s.max(), 0) if flat else t  # equal, but for rounding
