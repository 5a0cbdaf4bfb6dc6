"""Each vertex's membership of, and arcs to, a pair of hubs S and authorities T."""

import numpy as np

from ...graph.weights import Flags, Floats
from ...results import Solution


def membership(pair: Solution) -> tuple[Flags, Flags]:
    """For every vertex, whether it is in S, and whether it is in T."""
    vertices = np.arange(pair.graph.node_count)
    return np.isin(vertices, pair.sides[0]), np.isin(vertices, pair.sides[1])


def weight_across(pair: Solution) -> tuple[Floats, Floats]:
    """For every vertex, the weight of its arcs into T, and of its arcs from S."""
    graph, (in_s, in_t) = pair.graph, membership(pair)
    into_t = np.bincount(graph.tails, graph.edge_units * in_t[graph.heads], graph.node_count)
    from_s = np.bincount(graph.heads, graph.edge_units * in_s[graph.tails], graph.node_count)
    return into_t / graph.scale, from_s / graph.scale
