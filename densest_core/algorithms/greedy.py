"""Greedy peeling: Section 3 of Charikar (2000)."""

import numpy as np

from ..graph import Graph
from ..graph.adjacency import Adjacency
from ..graph.compiled import kernel
from ..graph.weights import Floats, Ints
from ..results import DirectedTrace, Trace
from .queues import Queue, cut_edges, lowest, make_queue, remove


def peel(graph: Graph, rank: Ints | None = None, offsets: Floats | None = None) -> Trace:
    """Repeatedly remove a vertex of minimum degree, and charge it for the edges removed with it.

    In the paper's notation, the queue is S, `vertex` is i_min, and `charged` holds d(i). The trace
    derives each step's density f(S) from the charges. `rank` breaks ties, and `offsets` are added
    to the degrees when choosing a vertex. `textbook.greedy` is the same algorithm without a queue.
    """
    removed, charged = np.empty(graph.node_count, np.int32), np.empty(graph.node_count)
    _peel(make_queue(graph.adjacency, rank, offsets), graph.adjacency, removed, charged)
    return Trace(graph, removed, charged)


def core_numbers(graph: Graph) -> Ints:
    """Each vertex's core number: the largest charge up to its removal, ignoring weights."""
    trace = peel(graph.without_weights())
    return np.maximum.accumulate(trace.charged)[trace.position].astype(np.int64)


def best_so_far(trace: Trace, removals: Ints) -> Ints:
    """For each step in `removals`, the step with the highest density up to that point."""
    scores = trace.densities
    if isinstance(trace, DirectedTrace):
        # Compare squared densities, because square roots could round equal densities differently.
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
