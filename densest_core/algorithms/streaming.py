"""The streaming algorithm, which stores only the degrees: Section 3 of Cesar's report (2020)."""

import math
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..graph import Graph
from ..graph.compiled import at, kernel
from ..graph.weights import Flags, Ints
from ..results import Pass, Streamed


class Passes(NamedTuple):
    passes: list[Pass]
    dropped_in: Ints  # for each vertex, the index of the pass that removed it

    @property
    def best(self) -> int:
        """The index of the first pass with the highest density."""
        return max(range(len(self.passes)), key=lambda index: self.passes[index].density)

    @property
    def members(self) -> Ints:
        return np.flatnonzero(self.dropped_in >= self.best)

    @property
    def bound(self) -> int:
        """An upper bound on the optimum: the highest degree at which any vertex was removed.

        Assigning each edge to an endpoint that is removed first gives no vertex a higher load.
        """
        return max(one.highest_dropped for one in self.passes)


def peel(degrees: Ints, count_degrees: Callable[[Flags], Ints], epsilon: float) -> Passes:
    """In each pass, remove every vertex whose degree is at most (2 + epsilon) times the density.

    `degrees` holds the degrees in the whole graph. `count_degrees` makes one pass over the edges,
    and returns the degrees in the subgraph induced by the given vertices.
    """
    # Read 0.1 as exactly 1/10, so that a vertex whose degree equals the threshold is removed.
    factor = 2 + Fraction(str(epsilon))
    remaining, dropped_in = np.ones(len(degrees), bool), np.zeros(len(degrees), np.int32)
    passes: list[Pass] = []
    while True:
        vertices, edges = int(remaining.sum()), int(degrees.sum()) // 2
        threshold = factor * Fraction(edges, max(vertices, 1))
        dropped = remaining & (degrees <= min(math.floor(threshold), edges))
        dropped_in[dropped] = len(passes)
        histogram = np.unique(degrees[remaining], return_counts=True)
        highest = int(degrees[dropped].max(initial=0))
        passes.append(Pass(vertices, edges, threshold, highest, histogram))
        remaining &= ~dropped
        if not remaining.any():
            return Passes(passes, dropped_in)
        degrees = count_degrees(remaining)


def peel_graph(graph: Graph, epsilon: float) -> Passes:
    """Run the streaming algorithm on a graph that is in memory."""
    ends = np.column_stack([graph.tails, graph.heads])

    def count_degrees(among: Flags) -> Ints:
        degrees = np.zeros(graph.node_count, np.int64)
        add_degrees(ends, among, degrees)
        return degrees

    return peel(np.diff(graph.adjacency.start), count_degrees, epsilon)


def solve(graph: Graph, epsilon: float) -> Streamed:
    return answer(graph, peel_graph(graph, epsilon))


def answer(graph: Graph, run: Passes) -> Streamed:
    edges, bound = run.passes[run.best].edges, float(run.bound)
    return Streamed(graph, "stream", run.members, bound, known_units=edges, passes=len(run.passes))


@kernel
def add_degrees(ends: Ints, among: Flags, degrees: Ints) -> None:
    """Add to `degrees` each row whose endpoints are two different vertices of `among`."""
    for row in range(len(ends)):
        u, v = at(ends[row, 0]), at(ends[row, 1])
        if among[u] & among[v] & (u != v):
            degrees[u] += 1
            degrees[v] += 1
