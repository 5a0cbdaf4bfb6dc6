"""Greedy for the densest k-subgraph problem: Asahiro, Iwama, Tamaki and Tokuyama (2000)."""

import math

import numpy as np

from ...results import Solution, Trace, density_of


def greedy(trace: Trace, k: int) -> Solution:
    """The last k vertices of a peeling run."""
    graph = trace.graph
    members, units = np.sort(trace.removed[-k:]), float(trace.units_left[graph.node_count - k])
    bound = density_of(graph, max(weight_bound(trace, k), units), k)
    return Solution(graph, "greedy", members, bound, k=k, known_units=units).tightened()


def asymptotic_ratio(share: float) -> float:
    """Theorem 1's approximation ratio for k / n = `share`, without its error terms.

    >>> asymptotic_ratio(1 / 2), asymptotic_ratio(1 / 5)
    (2.25, 8.0)
    """
    return (1 / 2 + 1 / (2 * share)) ** 2 if share >= 1 / 3 else 2 * (1 / share - 1)


def weight_bound(trace: Trace, k: int) -> float:
    """An upper bound, in units, on the weight of any subgraph with k vertices.

    It is the minimum of three bounds. The first is at most k d_max. The second is at most the total
    weight, and so is within the paper's factor n(n-1) / (k(k-1)) of greedy's weight. The ratio in
    Theorem 1 is only asymptotic, so it cannot be used as a bound.
    """
    graph, units = trace.graph, trace.graph.edge_units
    heaviest = units.max(initial=0)
    # Each edge of a subgraph is charged to one of its vertices. A vertex that is removed before j
    # of the others is charged for at most j of those edges.
    by_charges = np.minimum(np.sort(trace.charged)[-k:], np.arange(k) * heaviest).sum()
    by_edges = np.sort(units)[::-1][: k * (k - 1) // 2].sum()
    degrees = np.bincount(np.r_[graph.tails, graph.heads], np.tile(units, 2), graph.node_count)
    by_degrees = np.minimum(np.sort(degrees)[-k:], (k - 1) * heaviest).sum() / 2
    least = float(min(by_charges, by_edges, by_degrees))
    return math.floor(least) if graph.exact else least
