"""Greedy peeling: Section 3 of Charikar (2000)."""

import numpy as np

from ..adjacency import Adjacency
from ..compiled import kernel
from ..graph import Graph
from ..results import Trace
from ..weights import Floats, Ints
from .queues import Queue, cut_edges, lowest, make_queue, remove


def peel(graph: Graph, rank: Ints | None = None, carried: Floats | None = None) -> Trace:
    """Remove a vertex of lowest degree until none is left, charging each for the edges it takes.

    In the paper's letters, the queue is S, `vertex` is i_min, and `charged` holds d(i). The
    density f(S) of each step follows from the charges, so the trace works it out afterwards.
    """
    removed, charged = np.empty(graph.node_count, np.int32), np.empty(graph.node_count)
    _peel(make_queue(graph.adjacency, rank, carried), graph.adjacency, removed, charged)
    return Trace(graph, removed, charged)


@kernel
def _peel(remaining: Queue, adjacency: Adjacency, removed: Ints, charged: Floats) -> None:
    for step in range(len(removed)):
        vertex = lowest(remaining)
        remove(remaining, vertex)
        removed[step] = vertex
        charged[step] = cut_edges(remaining, adjacency, vertex)
