"""Feasible solutions of Charikar's LPs, which the pages use to illustrate rounding."""

import numpy as np

from ..graph import Graph
from ..graph.weights import Floats
from ..results import Solution, Trace

MAX_LEVELS = 5


def value_of(graph: Graph, y: Floats) -> float:
    """The LP's objective value at y, with each x_ij set to min(y_i, y_j)."""
    return float(graph.edge_units @ np.minimum(y[graph.tails], y[graph.heads])) / graph.scale


def optimal_y(optimum: Solution) -> Floats:
    """The optimal y of Lemma 1, which is 1 / |S| on the densest subgraph S and 0 elsewhere.

    If several subgraphs are densest, the solution from HiGHS may cover only part of S.
    """
    y = np.zeros(optimum.graph.node_count)
    y[optimum.members] = 1 / len(optimum.members)
    return y


def stepped_y(trace: Trace, optimum: Solution) -> Floats:
    """A feasible y with several level sets S(r), from the whole graph down to the optimum.

    Its objective value is the total weight of the level sets divided by their total size. A level
    set smaller than the optimum is added, provided that the value stays above the density of the
    whole graph. The first level set is then less dense than the value, so that raising the
    threshold r has a better set to find.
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
    """A feasible solution (s, t) of LP(c), where c is the pair's own ratio.

    If `flat`, it is the solution of Lemma 5, which is constant on the pair and 0 elsewhere.
    Otherwise every vertex has a positive value, and the pair's members have twice that value.
    """
    vertices, root = (
        np.arange(pair.graph.node_count),
        (len(pair.members) / len(pair.sides[1])) ** 0.5,
    )
    s, t = (np.isin(vertices, side) + (0.0 if flat else 1.0) for side in pair.sides)
    s, t = s * root / s.sum(), t / root / t.sum()
    return s, np.where(t > 0, s.max(), 0) if flat else t  # make s and t exactly equal
