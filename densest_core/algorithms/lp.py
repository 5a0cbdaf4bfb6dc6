"""The linear program and its rounding: Section 2 of Charikar (2000)."""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..errors import DensestError
from ..graph import Graph
from ..results import Solution, densest_position, density_of
from ..weights import TOLERANCE, Floats, Ints

MAX_EDGES = 30_000


class LevelSets(NamedTuple):
    """S(r) = {i : y_i >= r} for each distinct value r of y, from the lowest up."""

    levels: Floats
    sizes: Ints
    units: Floats


def solve(graph: Graph) -> Solution:
    """Solve the LP, and round its y to the densest of the sets S(r)."""
    if graph.edge_count > MAX_EDGES:
        raise DensestError(
            f"The LP takes at most {MAX_EDGES:,} edges, and this graph has {graph.edge_count:,}. "
            "Use the method greedy."
        )
    y, bound = solve_program(graph)
    sets = level_sets(graph, y)
    best = densest_position(graph, sets.units, sets.sizes)
    members, units = np.flatnonzero(y >= sets.levels[best]), float(sets.units[best])
    density = density_of(graph, units, len(members))
    optimal = bound <= density * (1 + TOLERANCE)
    return Solution(graph, "lp", members, units, max(bound, density), optimal)


def solve_program(graph: Graph) -> tuple[Floats, float]:
    """Maximise the sum of w_ij x_ij, with x_ij <= y_i, x_ij <= y_j and the sum of y at most 1.

    Returns y, and an upper bound that is recounted from the dual rather than taken on trust.
    """
    from scipy.optimize import linprog

    n, m, units = graph.node_count, graph.edge_count, graph.edge_units
    if not units.any():
        return np.full(n, 1 / max(n, 1)), 0.0
    x = sparse.eye_array(m)
    y_of_tail, y_of_head = (
        sparse.csr_array((np.ones(m), (np.arange(m), ends)), shape=(m, n))
        for ends in (graph.tails, graph.heads)
    )
    constraints = sparse.block_array([[x, -y_of_tail], [x, -y_of_head], [None, np.ones((1, n))]])
    # HiGHS's tolerances are absolute, so the heaviest edge is always given the same weight.
    objective = np.r_[units / units.max() * 1e4, np.zeros(n)]
    result = linprog(
        -objective,
        A_ub=constraints,
        b_ub=np.r_[np.zeros(2 * m), 1.0],
        method="highs",
        options={"dual_feasibility_tolerance": 1e-9, "primal_feasibility_tolerance": 1e-9},
    )
    if not result.success:
        raise DensestError(f"HiGHS could not solve the LP: {result.message}")

    alpha, beta = np.maximum(-result.ineqlin.marginals[: 2 * m], 0).reshape(2, m)
    to_tail = np.divide(alpha, alpha + beta, out=np.full(m, 0.5), where=alpha + beta > 0)
    loads = np.bincount(graph.tails, units * to_tail, n)
    loads += np.bincount(graph.heads, units * (1 - to_tail), n)
    return result.x[m:], float(loads.max()) / graph.scale


def level_sets(graph: Graph, y: Floats) -> LevelSets:
    """Lemma 2: an edge lies inside S(r) for as long as both of its ends do."""
    levels, level = np.unique(np.r_[y, [] if len(y) else [0.0]], return_inverse=True)
    level = level[: len(y)]
    edge_level = np.minimum(level[graph.tails], level[graph.heads])
    sizes = np.bincount(level, minlength=len(levels))
    units = np.bincount(edge_level, graph.edge_units, len(levels)).astype(np.float64)
    return LevelSets(levels, np.cumsum(sizes[::-1])[::-1], np.cumsum(units[::-1])[::-1])
