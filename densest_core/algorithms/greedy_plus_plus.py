"""Greedy++: Boob, Gao, Peng, Sawlani, Tsourakakis, Wang and Wang (2020)."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..graph import Graph
from ..graph.compiled import expect_runs
from ..graph.weights import Floats
from ..results import Solution, Trace
from . import Progress, greedy


class Iteration(NamedTuple):
    trace: Trace
    loads: Floats  # each vertex's average charge so far
    best: Solution  # the densest subgraph so far, with the lowest upper bound so far


def iterate(graph: Graph, rounds: int) -> Iterator[Iteration]:
    """Peel repeatedly, ordering the vertices by degree plus their charges in earlier iterations.

    Each iteration charges every edge to one endpoint. The average of the iterations is therefore a
    fractional orientation, and its maximum load is an upper bound on the optimum.
    """
    expect_runs(rounds, graph.edge_count)
    charges = np.zeros(graph.node_count)
    trace = greedy.peel(graph)
    best, upper = trace.best, trace.best.upper_bound
    for done in range(1, rounds + 1):
        if done > 1:
            trace = greedy.peel(graph, offsets=charges)
        charges[trace.removed] += trace.charged
        if not best.is_as_dense_as(trace.best):
            best = trace.best
        loads = charges / (done * graph.scale)
        upper = max(min(upper, float(loads.max(initial=0))), best.density)
        yield Iteration(trace, loads, replace(best, method="greedy++", upper_bound=upper))


def solve(graph: Graph, rounds: int, progress: Progress | None = None) -> Solution:
    bounds = []
    for done, (_, _, best) in enumerate(iterate(graph, rounds), 1):
        bounds.append((best.density, best.upper_bound))
        if progress:
            progress(done / rounds)
    return replace(best, bounds=tuple(bounds))
