"""The structure that Charikar's LPs share: variables x for the edges, then y for the vertices."""

from collections.abc import Sequence

import numpy as np

from ..errors import DensestError
from ..graph.weights import Floats, Ints
from . import highs

#: Entries of a sparse matrix: their rows, their columns, and their values or one common value.
Block = tuple[Ints, Ints, Floats | float]


def maximise(
    tails: Ints, heads: Ints, weights: Floats, group_of: Ints, group_totals: Sequence[float]
) -> tuple[Floats, Floats]:
    """Maximise the sum of w_ij x_ij, subject to x_ij <= y_i, x_ij <= y_j and bounds on sums of y.

    Vertex i belongs to the group `group_of[i]`, and the sum of y over group g is at most
    `group_totals[g]`. Returns y, and each vertex's load in the dual solution. The dual variables α
    and β are rescaled so that each edge is assigned in full. The loads therefore give a valid upper
    bound despite any rounding errors in HiGHS.
    """
    m, n = len(tails), len(group_of)
    high = np.r_[np.zeros(2 * m), group_totals]
    program = highs.Program(
        # HiGHS's tolerances are absolute, so scale the weights to a fixed maximum.
        gains=np.r_[weights / weights.max() * 1e4, np.zeros(n)],
        most=np.inf,
        entries=constraints(tails, heads, (group_of, m + np.arange(n), 1)),
        low=np.full(len(high), -np.inf),
        high=high,
        options={"dual_feasibility_tolerance": 1e-9, "primal_feasibility_tolerance": 1e-9},
    )
    found = highs.solve(program)
    if not found.is_optimal or found.x is None or found.duals is None:
        raise DensestError(f"HiGHS could not solve the LP ({found.status}). Use the method exact.")

    alpha, beta = np.maximum(found.duals[: 2 * m], 0).reshape(2, m)
    to_tail = weights * np.divide(alpha, alpha + beta, out=np.full(m, 0.5), where=alpha + beta > 0)
    loads = np.bincount(tails, to_tail, n) + np.bincount(heads, weights - to_tail, n)
    return found.x[m:], loads.astype(np.float64)


def constraints(tails: Ints, heads: Ints, *extra_rows: Block) -> tuple[Ints, Ints, Floats]:
    """The constraint matrix: the rows x_ij - y_i, then the rows x_ij - y_j, then `extra_rows`."""
    m = len(tails)
    each_end = np.arange(2 * m)
    blocks: list[Block] = [(each_end, each_end % m, 1), (each_end, m + np.r_[tails, heads], -1)]
    blocks += [(2 * m + rows, columns, values) for rows, columns, values in extra_rows]
    return (
        np.concatenate([rows for rows, _, _ in blocks]),
        np.concatenate([columns for _, columns, _ in blocks]),
        np.concatenate([np.full(len(rows), values, np.float64) for rows, _, values in blocks]),
    )
