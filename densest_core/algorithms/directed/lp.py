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

#: The limit on the total number of arcs in a sweep's programs, which HiGHS solves in 1-2 minutes.
MAX_WORK = 1_000_000
SET_UP_WORK = 30  # starting one program takes about as long as solving this many arcs


class Program(NamedTuple):
    value: float
    pair: Solution  # the best rounded solution; `sweep` sets its upper bound
    dual: Floats  # γ and δ


def solve_program(graph: Graph, c: Fraction) -> Program:
    """Solve LP(c), and round it as in Lemma 6, with one threshold r for both sides.

    LP(c) maximises the sum of w_ij x_ij subject to x_ij <= s_i and x_ij <= t_j, where the sum of s
    is at most sqrt(c) and the sum of t is at most 1 / sqrt(c).
    """
    n, units = graph.node_count, graph.edge_units
    if not units.any():
        return Program(0, Solution(graph, "lp", np.arange(n), 0, targets=np.arange(n)), np.zeros(2))
    # s and t are one vector: hub copies first, then authority copies.
    tails, heads, side = graph.tails, graph.heads + n, np.arange(2 * n) // n
    y, loads = maximise(tails, heads, units, side, [math.sqrt(c), 1 / math.sqrt(c)])

    sets = level_sets(tails, heads, units, y)
    hubs = n - np.searchsorted(np.sort(y[:n]), sets.levels)
    best = densest_position(graph, sets.units, hubs * (sets.sizes - hubs))
    members, targets = (np.flatnonzero(side >= sets.levels[best]) for side in (y[:n], y[n:]))
    inside = float(sets.units[best])
    pair = Solution(graph, "lp", members, math.inf, targets=targets, known_units=inside)
    value = float(units @ np.minimum(y[tails], y[heads])) / graph.scale
    return Program(value, pair, loads.reshape(2, n).max(axis=1) / graph.scale)


def sweep(graph: Graph, epsilon: float, progress: Progress | None = None) -> Solution:
    """The best rounded solution over a grid of ratios; optimal with all ratios (Theorem 3)."""
    grid, m = ratio_grid(*side_limits(graph), epsilon), graph.edge_count
    if m > MAX_EDGES or len(grid) * (m + SET_UP_WORK) > MAX_WORK:
        raise DensestError(
            f"This needs {len(grid):,} LPs with {m:,} arcs each, but the limits are "
            f"{MAX_EDGES:,} arcs per LP and {MAX_WORK:,} in total. Use the method exact, or a "
            "larger epsilon."
        )
    programs = []
    for c in grid:
        programs.append(solve_program(graph, c))
        if progress:
            progress(len(programs) / len(grid))
    best = max((program.pair for program in programs), key=lambda pair: pair.squared_units)
    bound = bound_for_all_ratios(grid, np.array([program.dual for program in programs]), epsilon)
    return replace(best, upper_bound=max(bound, best.density)).tightened()
