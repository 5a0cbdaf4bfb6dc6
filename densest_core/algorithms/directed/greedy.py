"""Greedy peeling for hubs and authorities: Section 5 of Charikar (2000)."""

import math
import os
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.adjacency import Adjacency
from ...graph.compiled import expect_runs, kernel, thread_pool
from ...graph.weights import Flags, Floats, Ints
from ...results import DirectedTrace, Solution, densest_position
from ...work import checkpoint
from .. import Progress
from ..queues import Queue, cut_edges, lowest, make_queue, remove
from .ratios import bound_for_all_ratios, ratio_grid, side_limits

THREADED_ARCS = 20_000
MAX_THREADS = 4


def peel(graph: Graph, c: Fraction, rank: Ints | None = None) -> DirectedTrace:
    """Peel the hubs S and the authorities T for one guess c at the ratio |S| / |T|."""
    most = 2 * graph.node_count
    removed, from_hubs = np.empty(most, np.int32), np.empty(most, bool)
    charged, spared = np.empty((2, most))
    out, into = graph.adjacency, graph.reverse_adjacency
    sides = make_queue(out, rank), make_queue(into, rank)
    ratio = float(c.numerator), float(c.denominator)
    steps = _peel(*sides, out, into, ratio, removed, charged, from_hubs, spared)
    return DirectedTrace(
        graph, removed[:steps], charged[:steps], from_hubs[:steps], spared[:steps], float(c)
    )


@kernel
def _peel(
    hubs: Queue,
    authorities: Queue,
    out: Adjacency,
    into: Adjacency,
    c: tuple[float, float],
    removed: Ints,
    charged: Floats,
    from_hubs: Flags,
    spared: Floats,
) -> int:
    hubs_left = authorities_left = len(removed) // 2
    step = 0
    while hubs_left and authorities_left:
        hub, authority = lowest(hubs), lowest(authorities)
        # sqrt(c) d_S <= d_T / sqrt(c), multiplied out so that equal sides compare as equal.
        d_s, d_t = max(hubs.degree[hub], 0), max(authorities.degree[authority], 0)
        from_hubs[step] = c[0] * d_s <= c[1] * d_t
        spared[step] = d_t if from_hubs[step] else d_s
        if from_hubs[step]:
            remove(hubs, hub)
            removed[step], charged[step] = hub, cut_edges(authorities, out, hub)
            hubs_left -= 1
        else:
            remove(authorities, authority)
            removed[step], charged[step] = authority, cut_edges(hubs, into, authority)
            authorities_left -= 1
        step += 1
    return step


class Sweep(NamedTuple):
    best: Solution
    grid: list[Fraction]
    best_c: Fraction
    densities: Floats  # the best density of the run for each c
    duals: Floats  # γ and δ for each c

    def best_run_near(self, pair: Solution) -> int:
        """Among the runs with the highest density, the one whose c is nearest the pair's ratio."""
        best = np.flatnonzero(self.densities >= self.densities.max() * (1 - 1e-12))
        ratio = max(len(pair.members), 1) / max(len(pair.sides[1]), 1)
        return int(min(best, key=lambda run: abs(math.log(self.grid[run] / ratio))))


def sweep(graph: Graph, epsilon: float, progress: Progress | None = None) -> Sweep:
    """Run greedy for each ratio c in a grid, and keep the densest pair."""
    grid = ratio_grid(*side_limits(graph), epsilon)

    def run(c: Fraction) -> tuple[float, ...]:
        trace = peel(graph, c)
        step = trace.best_step
        return trace.units_left[step], trace.sizes[step], trace.densities[step], *trace.most_charged

    expect_runs(len(grid), graph.edge_count)
    rows = [run(grid[0])]  # in this thread, so that its watcher is told of any compilation
    if progress:
        progress(1 / len(grid))
    # The kernels release the GIL, so long runs are faster with one thread per core.
    threads = min(os.cpu_count() or 1, MAX_THREADS) if graph.edge_count > THREADED_ARCS else 1
    with thread_pool(threads) as pool:
        while batch := grid[len(rows) : len(rows) + threads]:
            checkpoint()  # between batches, so that the threads stop with this one
            rows += pool.map(run, batch) if threads > 1 else map(run, batch)
            if progress:
                progress(len(rows) / len(grid))
    runs = np.array(rows)
    best_c = grid[densest_position(graph, runs[:, 0], runs[:, 1].astype(np.int64))]
    bound = bound_for_all_ratios(grid, runs[:, 3:], epsilon)
    best = replace(peel(graph, best_c).best, upper_bound=bound).tightened()
    return Sweep(best, grid, best_c, runs[:, 2], runs[:, 3:])
