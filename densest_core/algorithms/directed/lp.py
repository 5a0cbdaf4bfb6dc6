"""LP(c) and its rounding: Section 4 of Charikar (2000)."""

import math
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...errors import DensestError
from ...graph import Graph
from ...graph.weights import Floats
from ...results import Solution, densest_position
from .. import Progress
from ..lp import MAX_EDGES, level_sets
from ..programs import maximise
from .ratios import bound_for_all_ratios, ratio_grid, side_limits

#: The most arcs in all the programs of one sweep together: a minute or two of HiGHS.
MAX_WORK = 1_000_000
SET_UP_WORK = 30  # starting one program takes about as long as solving this many arcs


class Program(NamedTuple):
    value: float
    pair: Solution  # the best rounding; its bound is the sweep's to fill in
    dual: Floats  # γ and δ


def solve_program(graph: Graph, c: Fraction) -> Program:
    """Maximise the sum of w_ij x_ij, with x_ij <= s_i, x_ij <= t_j, and the sums of s and of t at
    most sqrt(c) and 1 / sqrt(c). Then round as in Lemma 6, with one threshold r for both sides.
    """
    n, units = graph.node_count, graph.edge_units
    if not units.any():
        return Program(0, Solution(graph, "lp", np.arange(n), 0, 0, np.arange(n)), np.zeros(2))
    # s and t are one vector: hub copies first, then authority copies.
    tails, heads, side = graph.tails, graph.heads + n, np.arange(2 * n) // n
    y, loads = maximise(tails, heads, units, side, [math.sqrt(c), 1 / math.sqrt(c)])

    sets = level_sets(tails, heads, units, y)
    hubs = n - np.searchsorted(np.sort(y[:n]), sets.levels)
    best = densest_position(graph, sets.units, hubs * (sets.sizes - hubs))
    members, targets = (np.flatnonzero(side >= sets.levels[best]) for side in (y[:n], y[n:]))
    pair = Solution(graph, "lp", members, float(sets.units[best]), math.inf, targets)
    value = float(units @ np.minimum(y[tails], y[heads])) / graph.scale
    return Program(value, pair, loads.reshape(2, n).max(axis=1) / graph.scale)


def sweep(graph: Graph, epsilon: float, progress: Progress | None = None) -> Solution:
    """The best rounding over a grid of ratios; over every ratio, the optimum (Theorem 3)."""
    grid, m = ratio_grid(*side_limits(graph), epsilon), graph.edge_count
    if m > MAX_EDGES or len(grid) * (m + SET_UP_WORK) > MAX_WORK:
        raise DensestError(
            f"That is {len(grid):,} LPs of {m:,} arcs each, and the limits are {MAX_EDGES:,} arcs "
            f"in one and {MAX_WORK:,} in all. Use the method exact, or a larger epsilon."
        )
    programs = []
    for c in grid:
        programs.append(solve_program(graph, c))
        if progress:
            progress(len(programs) / len(grid))
    best = max((program.pair for program in programs), key=lambda pair: pair.squared_units)
    bound = bound_for_all_ratios(grid, np.array([program.dual for program in programs]), epsilon)
    return replace(best, upper_bound=max(bound, best.density)).tightened()
