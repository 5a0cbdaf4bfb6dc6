"""The linear program and its rounding: Section 2 of Charikar (2000)."""

from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..errors import DensestError, count
from ..graph import Graph
from ..graph.weights import Floats, Ints
from ..results import Solution, densest_position, density_of
from . import greedy
from .exact.pruning import PrunedGraph, prune
from .programs import maximise

#: Up to this many edges the LP is solved on the whole graph. A larger graph is pruned to a core.
WHOLE_EDGES = 2_500
MAX_EDGES = 30_000


class LevelSets(NamedTuple):
    """S(r) = {i : y_i >= r} for each distinct value r of y, in increasing order of r."""

    levels: Floats
    sizes: Ints
    units: Floats


def solve(graph: Graph) -> Solution:
    """Solve the LP, and round its y to the densest of the sets S(r)."""
    core = part_to_solve(graph)
    if len(core.edges) > MAX_EDGES:
        raise DensestError(
            f"The LP takes at most {MAX_EDGES:,} edges, and the core that contains the optimum "
            f"has {len(core.edges):,}. Use the method exact, which finds the same density."
        )
    notes = []
    if len(core.vertices) < graph.node_count:
        notes.append(
            f"The LP was solved on a core that contains the optimum: "
            f"{count(len(core.vertices), 'vertex', 'vertices')} and {len(core.edges):,} "
            f"of the {graph.edge_count:,} edges."
        )
    y, highest_load = solve_program(core)
    sets = level_sets(core.tails, core.heads, core.units, y)
    best = densest_position(graph, sets.units, sets.sizes)
    members, units = np.sort(core.vertices[y >= sets.levels[best]]), float(sets.units[best])
    bound = max(highest_load / graph.scale, density_of(graph, units, len(members)))
    return Solution(graph, "lp", members, bound, notes=tuple(notes), known_units=units).tightened()


def part_to_solve(graph: Graph) -> PrunedGraph:
    """The whole graph if it is small, and otherwise the core given by greedy's lower bound."""
    trace = greedy.peel(graph)
    small = graph.edge_count <= WHOLE_EDGES and graph.node_count <= 2 * WHOLE_EDGES
    return prune(trace, Fraction(0) if small else trace.best.in_units)


def solve_program(core: PrunedGraph) -> tuple[Floats, float]:
    """Maximise the sum of w_ij x_ij, with x_ij <= y_i, x_ij <= y_j and the sum of y at most 1.

    Returns y, and the maximum load in the dual solution.
    """
    n = len(core.vertices)
    if not core.units.any():
        return np.full(n, 1 / max(n, 1)), 0.0
    y, loads = maximise(core.tails, core.heads, core.units, np.zeros(n, np.int64), [1])
    return y, float(loads.max())


def level_sets(tails: Ints, heads: Ints, units: Floats, y: Floats) -> LevelSets:
    """The level sets of Lemma 2. An edge is inside S(r) if both its endpoints have y >= r."""
    levels, level = np.unique(y, return_inverse=True)
    levels = levels if len(y) else np.zeros(1)
    sizes = np.bincount(level, minlength=len(levels))
    inside = np.bincount(np.minimum(level[tails], level[heads]), units, len(levels))
    return LevelSets(
        levels, np.cumsum(sizes[::-1])[::-1], np.cumsum(inside[::-1], dtype=float)[::-1]
    )
