"""Peeling in passes, which needs only each vertex's degree: Section 3 of Cesar's report (2020)."""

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
    dropped_in: Ints  # for each vertex, the position of the pass that dropped it

    @property
    def best(self) -> int:
        """The position of the pass that counted the densest set; the earliest, among equals."""
        return max(range(len(self.passes)), key=lambda index: self.passes[index].density)

    @property
    def members(self) -> Ints:
        return np.flatnonzero(self.dropped_in >= self.best)

    @property
    def bound(self) -> int:
        """Charge each edge to an end that is dropped first. No vertex pays more than this."""
        return max(one.highest_dropped for one in self.passes)


def peel(degrees: Ints, count_degrees: Callable[[Flags], Ints], epsilon: float) -> Passes:
    """Each pass counts degrees, then drops every vertex of degree at most (2 + epsilon) x density.

    `degrees` is the first pass's count, and `count_degrees` makes another among some vertices.
    """
    factor = 2 + Fraction(str(epsilon))  # 0.1 as a tenth, so that a degree at the threshold goes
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
    """The same passes over a graph in memory."""
    ends = np.column_stack([graph.tails, graph.heads])

    def count_degrees(among: Flags) -> Ints:
        degrees = np.zeros(graph.node_count, np.int64)
        add_degrees(ends, among, degrees)
        return degrees

    return peel(np.diff(graph.adjacency.start), count_degrees, epsilon)


def solve(graph: Graph, epsilon: float) -> Streamed:
    return answer(graph, peel_graph(graph, epsilon))


def answer(graph: Graph, run: Passes) -> Streamed:
    edges = run.passes[run.best].edges
    return Streamed(graph, "stream", run.members, edges, float(run.bound), passes=len(run.passes))


@kernel
def add_degrees(ends: Ints, among: Flags, degrees: Ints) -> None:
    """Count each row whose ends are two different vertices of `among`."""
    for row in range(len(ends)):
        u, v = at(ends[row, 0]), at(ends[row, 1])
        if among[u] & among[v] & (u != v):
            degrees[u] += 1
            degrees[v] += 1
