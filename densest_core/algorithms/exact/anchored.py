"""The anchored densest subgraph problem of Dai, Qiao and Chang (2022).

R consists of the anchors and their neighbours. A set that contains the anchors has the score

    (2 × the weight inside it - the degrees of its members outside R) / its size.

The score is maximised by Dinkelbach iteration. Given a lower bound g, each vertex has capacity g,
plus its degree if it is outside R, and each edge has twice its weight. The source side of the
minimum cut is then the largest set that maximises (the numerator above) - g × (its size). Its score
is the next lower bound, and the sets of later iterations are subsets of it.
"""

import math
from fractions import Fraction

import numpy as np

from ...graph import Graph
from ...graph.weights import Flags, Ints
from ...results import Anchored, Solution
from .flow import maximum_flow


def around(graph: Graph, anchors: Ints) -> Anchored:
    is_anchor = np.zeros(graph.node_count, bool)
    is_anchor[anchors] = True
    near, touching = is_anchor.copy(), is_anchor[graph.tails] | is_anchor[graph.heads]
    near[graph.tails[touching]] = near[graph.heads[touching]] = True
    units = _integer_units(graph, near)
    penalties = np.zeros(graph.node_count, np.int64)
    for ends in (graph.tails, graph.heads):
        np.add.at(penalties, ends, units)
    penalties[near] = 0

    def best_within(members: Flags, lower_bound: Fraction) -> tuple[Flags, Fraction]:
        """Find the best subset of `members`, given a lower bound on its score."""
        while True:
            vertices, number = np.flatnonzero(members), np.cumsum(members, dtype=np.int32) - 1
            edges = np.flatnonzero(members[graph.tails] & members[graph.heads])
            tails, heads = number[graph.tails[edges]], number[graph.heads[edges]]
            half = units[edges] * lower_bound.denominator
            capacity = penalties[vertices] * lower_bound.denominator + lower_bound.numerator
            capacity[is_anchor[vertices]] = -1  # forces the anchors onto the source side
            source_side = maximum_flow(tails, heads, 2 * half, half, capacity).source_side
            members = np.zeros_like(members)
            members[vertices[source_side]] = True
            inside = int(units[edges[source_side[tails] & source_side[heads]]].sum())
            score = Fraction(2 * inside - int(penalties[members].sum()), int(source_side.sum()))
            if score == lower_bound:
                return members, score
            lower_bound = score

    # Solving R alone is quick, and gives a good lower bound for the flow on the whole graph.
    lower_bound = best_within(near, Fraction(0))[1]
    members = best_within(np.ones(graph.node_count, bool), lower_bound)[0]
    return _scored_result(graph, anchors, near, members)


def _integer_units(graph: Graph, near: Flags) -> Ints:
    """The weights as integers. Inexact weights are rounded as finely as 64 bits allow."""
    units = graph.edge_units
    if graph.exact:
        return units.astype(np.int64)
    # An optimal set never cuts an edge that far outweighs all the edges at R together, so capping
    # such weights does not change the result, and it keeps more precision for the others.
    units = units.clip(max=4 * units[near[graph.tails] | near[graph.heads]].sum())
    degrees = np.bincount(np.r_[graph.tails, graph.heads], np.tile(units, 2), 1)
    power = 60 - math.frexp(degrees.max() * graph.node_count)[1]
    return np.asarray(np.ceil(np.ldexp(units, power)), np.int64)


def _scored_result(graph: Graph, anchors: Ints, near: Flags, members: Flags) -> Anchored:
    """Compute the weight and the score of `members` from the original weights.

    The degrees of the members outside R cancel against their part of twice the inner weight. What
    remains is the inner degrees of the members in R, minus the weight of the edges that leave the
    set from its other members. This form avoids subtracting large, nearly equal sums.
    """
    units, ends = graph.edge_units, (graph.tails, graph.heads)
    inside = members[graph.tails] & members[graph.heads]
    gained = sum(units[inside & near[end]].sum() for end in ends)
    lost = sum(units[~inside & (members & ~near)[end]].sum() for end in ends)
    vertices, notes = np.flatnonzero(members), list[str]()
    if not gained:
        notes.append(
            "The named vertices have no edges of positive weight, so no set scores above 0."
        )
    found = Solution(graph, "exact", vertices, math.inf, notes=tuple(notes))
    return Anchored(found, anchors, float(gained - lost) / (len(vertices) * graph.scale))
