"""Other solutions of the dual, to set beside the solver's own certificate."""

import math

import numpy as np

from ...graph.weights import TOLERANCE, Flags
from ...results import Certificate, Solution, Trace
from .. import greedy
from .flow import maximum_flow


def greedy_orientation(trace: Trace) -> Certificate:
    """Each whole edge goes to the end that was peeled first."""
    return Certificate(trace.graph, trace.charged_to_tail * trace.graph.edge_units, 1)


def fully_loaded(orientation: Certificate, optimum: Solution) -> Flags:
    tolerance = 0 if orientation.graph.exact else 100 * TOLERANCE
    return orientation.loads >= optimum.density * (1 - tolerance)


def best_orientation(optimum: Solution) -> Certificate:
    """Give each whole edge of an unweighted graph to one end, with the highest load least.

    With whole numbers throughout, the flow is whole too, so the optimum rounded up is enough room.
    """
    graph = optimum.graph
    assert graph.units is None
    start = greedy.peel(graph).charged_to_tail.astype(np.int64)
    capacity = np.full(graph.node_count, math.ceil(optimum.in_units))
    ends = graph.tails.copy(), graph.heads.copy()  # writable, as the compiled flow expects
    return Certificate(graph, maximum_flow(*ends, np.ones_like(start), start, capacity).to_tail, 1)


def with_tight_vertex_outside(orientation: Certificate, proved: Solution) -> Certificate:
    """An equally good sharing in which, if possible, a vertex outside the set is full as well.

    The solver seldom fills one, and a student would conclude that full means inside. Taking load
    from neighbours is safe: no member carries any part of an edge that leaves the set.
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
