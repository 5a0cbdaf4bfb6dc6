"""Greedy peeling: Section 3 of Charikar (2000)."""

import numpy as np

from ..graph import Graph
from ..graph.adjacency import Adjacency
from ..graph.compiled import kernel
from ..graph.weights import Floats, Ints
from ..results import DirectedTrace, Trace
from .queues import Queue, cut_edges, lowest, make_queue, remove


def peel(graph: Graph, rank: Ints | None = None, offsets: Floats | None = None) -> Trace:
    """Remove a vertex of lowest degree until none is left, charging each for the edges it takes.

    In the paper's letters, the queue is S, `vertex` is i_min, and `charged` holds d(i). The
    density f(S) of each step follows from the charges, so the trace works it out afterwards.
    `textbook.greedy` is the same algorithm with no queue.
    """
    removed, charged = np.empty(graph.node_count, np.int32), np.empty(graph.node_count)
    _peel(make_queue(graph.adjacency, rank, offsets), graph.adjacency, removed, charged)
    return Trace(graph, removed, charged)


def core_numbers(graph: Graph) -> Ints:
    """A vertex's core number is the highest degree at removal up to its own, with no weights."""
    trace = peel(graph.without_weights())
    return np.maximum.accumulate(trace.charged)[trace.position].astype(np.int64)


def best_so_far(trace: Trace, removals: Ints) -> Ints:
    """After each of these numbers of removals, how many had led to the densest set until then."""
    scores = trace.densities
    if isinstance(trace, DirectedTrace):
        # Squares, in place of roots, so that equal densities are equal floats.
        scores = trace.units_left**2 / np.maximum(trace.sizes, 1)
    records = np.flatnonzero(np.r_[True, scores[1:] > np.maximum.accumulate(scores)[:-1]])
    records = np.r_[records[records < trace.best_step], trace.best_step]
    return np.asarray(records[np.searchsorted(records, removals, side="right") - 1])


@kernel
def _peel(remaining: Queue, adjacency: Adjacency, removed: Ints, charged: Floats) -> None:
    for step in range(len(removed)):
        vertex = lowest(remaining)
        remove(remaining, vertex)
        removed[step] = vertex
        charged[step] = cut_edges(remaining, adjacency, vertex)
