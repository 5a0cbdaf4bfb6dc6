"""Greedy++: Boob, Gao, Peng, Sawlani, Tsourakakis, Wang and Wang (2020)."""

from dataclasses import replace

import numpy as np

from ..graph import Graph
from ..graph.compiled import expect_runs
from ..results import Solution
from . import Progress, greedy


def solve(graph: Graph, rounds: int, progress: Progress | None = None) -> Solution:
    """Peel again and again, ordering by degree plus the load carried from earlier rounds.

    Every round charges each edge to one end. The average of the rounds is therefore a sharing of
    the edges, and its highest load bounds the optimum.
    """
    expect_runs(rounds, graph.edge_count)
    loads = np.zeros(graph.node_count)
    trace = greedy.peel(graph)
    best, upper, bounds = trace.best, trace.best.upper_bound, []
    for done in range(1, rounds + 1):
        if done > 1:
            trace = greedy.peel(graph, carried=loads)
        loads[trace.removed] += trace.charged
        if not best.is_as_dense_as(trace.best):
            best = trace.best
        upper = max(min(upper, float(loads.max(initial=0)) / (done * graph.scale)), best.density)
        bounds.append((best.density, upper))
        if progress:
            progress(done / rounds)
    return replace(best, method="greedy++", upper_bound=upper, bounds=tuple(bounds))
