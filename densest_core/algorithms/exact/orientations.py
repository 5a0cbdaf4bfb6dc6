"""Other orientations (solutions of the dual LP), to compare with the solver's certificate."""

import math

import numpy as np

from ...graph.weights import TOLERANCE, Flags
from ...results import Certificate, Solution, Trace
from .. import greedy
from .flow import maximum_flow


def greedy_orientation(trace: Trace) -> Certificate:
    """Assign each edge entirely to the endpoint that greedy removed first."""
    return Certificate(trace.graph, trace.charged_to_tail * trace.graph.edge_units, 1)


def fully_loaded(orientation: Certificate, optimum: Solution) -> Flags:
    """For each vertex, whether its load reaches the optimal density."""
    tolerance = 0 if orientation.graph.exact else 100 * TOLERANCE
    return orientation.loads >= optimum.density * (1 - tolerance)


def best_orientation(optimum: Solution) -> Certificate:
    """Assign each edge of an unweighted graph to one endpoint, minimising the maximum load.

    A flow problem with integer capacities has an integer solution, so the minimum is the optimal
    density rounded up.
    """
    graph = optimum.graph
    assert graph.units is None
    start = greedy.peel(graph).charged_to_tail.astype(np.int64)
    capacity = np.full(graph.node_count, math.ceil(optimum.in_units))
    ends = graph.tails.copy(), graph.heads.copy()  # writable, as the compiled flow expects
    return Certificate(graph, maximum_flow(*ends, np.ones_like(start), start, capacity).to_tail, 1)


def with_tight_vertex_outside(orientation: Certificate, proved: Solution) -> Certificate:
    """An optimal orientation in which, if possible, a non-member also has the maximum load.

    The solver's own orientation seldom has such a vertex, so a student could wrongly conclude that
    maximum load implies membership of the densest subgraph. Moving load to this vertex from its
    neighbours leaves the members' loads unchanged, because no part of an edge that leaves the
    densest subgraph is assigned to a member.
    """
    graph, to_tail = orientation.graph, orientation.to_tail.copy()
    ends = np.r_[graph.tails, graph.heads]
    degrees = np.bincount(ends, np.tile(graph.edge_units, 2), graph.node_count)
    eligible = degrees * len(proved.members) >= proved.units
    eligible[proved.members] = False
    if not graph.exact or not eligible.any():
        return orientation
    vertex = np.where(eligible, orientation.loads, -1).argmax()
    as_tail, as_head = np.flatnonzero(graph.tails == vertex), np.flatnonzero(graph.heads == vertex)
    to_head = orientation.to_head
    deficit = (
        int(proved.in_units * orientation.parts) - to_tail[as_tail].sum() - to_head[as_head].sum()
    )
    taken = np.diff(np.r_[0, to_head[as_tail], to_tail[as_head]].cumsum().clip(max=deficit))
    to_tail[as_tail] += taken[: len(as_tail)]
    to_tail[as_head] -= taken[len(as_tail) :]
    return Certificate(graph, to_tail, orientation.parts)
