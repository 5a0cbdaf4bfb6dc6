"""The shape that Charikar's LPs have in common: an x for each edge, then a y for each vertex."""

from collections.abc import Sequence

import numpy as np

from ..errors import DensestError
from ..graph.weights import Floats, Ints
from . import highs

#: Rows, columns, and the value at each; or one value for them all.
Block = tuple[Ints, Ints, Floats | float]


def maximise(
    tails: Ints, heads: Ints, weights: Floats, group_of: Ints, group_totals: Sequence[float]
) -> tuple[Floats, Floats]:
    """Maximise the sum of w_ij x_ij, with x_ij <= y_i, x_ij <= y_j, and a limit on each budget.

    Returns y, and each vertex's load in the dual. The loads are recounted from α and β, scaled to
    share every edge in full, so they bound the optimum however HiGHS rounded.
    """
    m, n = len(tails), len(group_of)
    high = np.r_[np.zeros(2 * m), group_totals]
    program = highs.Program(
        # HiGHS's tolerances are absolute, so the heaviest edge is always given the same weight.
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
    """A row x_ij - y_i for each edge, a row x_ij - y_j for each edge, and then any others."""
    m = len(tails)
    each_end = np.arange(2 * m)
    blocks: list[Block] = [(each_end, each_end % m, 1), (each_end, m + np.r_[tails, heads], -1)]
    blocks += [(2 * m + rows, columns, values) for rows, columns, values in extra_rows]
    return (
        np.concatenate([rows for rows, _, _ in blocks]),
        np.concatenate([columns for _, columns, _ in blocks]),
        np.concatenate([np.full(len(rows), values, np.float64) for rows, _, values in blocks]),
    )
