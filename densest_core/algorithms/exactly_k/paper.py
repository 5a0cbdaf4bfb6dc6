"""The heaviest set of exactly k vertices: Asahiro, Iwama, Tamaki and Tokuyama (2000)."""

import math

import numpy as np

from ...results import Solution, Trace, density_of


def greedy(trace: Trace, k: int) -> Solution:
    """Stop the peel when k vertices are left."""
    graph = trace.graph
    members, units = np.sort(trace.removed[-k:]), float(trace.units_left[graph.node_count - k])
    bound = density_of(graph, max(weight_bound(trace, k), units), k)
    return Solution(graph, "greedy", members, units, bound, k=k).tightened()


def asymptotic_ratio(share: float) -> float:
    """Theorem 1's worst case of optimum / greedy at k / n = `share`, less its error terms.

    >>> asymptotic_ratio(1 / 2), asymptotic_ratio(1 / 5)
    (2.25, 8.0)
    """
    return (1 / 2 + 1 / (2 * share)) ** 2 if share >= 1 / 3 else 2 * (1 / share - 1)


def weight_bound(trace: Trace, k: int) -> float:
    """The least of three proved bounds on the weight among any k vertices.

    The first is at most k d_max. The second is at most the total weight, and so within the
    paper's factor n(n-1) / (k(k-1)) of greedy. Theorem 1's ratio is asymptotic, and no bound.
    """
    graph, units = trace.graph, trace.graph.edge_units
    heaviest = units.max(initial=0)
    # A set's edges are charged to its members. One with j others after it pays for j at most.
    by_charges = np.minimum(np.sort(trace.charged)[-k:], np.arange(k) * heaviest).sum()
    by_edges = np.sort(units)[::-1][: k * (k - 1) // 2].sum()
    degrees = np.bincount(np.r_[graph.tails, graph.heads], np.tile(units, 2), graph.node_count)
    by_degrees = np.minimum(np.sort(degrees)[-k:], (k - 1) * heaviest).sum() / 2
    least = float(min(by_charges, by_edges, by_degrees))
    return math.floor(least) if graph.exact else least
