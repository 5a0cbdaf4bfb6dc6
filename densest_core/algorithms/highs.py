"""The shape that Charikar's LPs have in common, handed to HiGHS."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from ..errors import DensestError
from ..graph.weights import Floats, Ints


def maximise(
    tails: Ints, heads: Ints, weights: Floats, budgets: Floats, limits: Sequence[float]
) -> tuple[Floats, Floats]:
    """Maximise the sum of w_ij x_ij, with x_ij <= y_i, x_ij <= y_j and budgets @ y <= limits.

    Returns y, and each vertex's load in the dual. The loads are recounted from α and β, scaled to
    share every edge in full, so they bound the optimum however HiGHS rounded.
    """
    from scipy.optimize import linprog

    m, n = len(tails), budgets.shape[1]
    x, y_of_tail, y_of_head = sparse.eye_array(m), incidence(tails, n), incidence(heads, n)
    result = linprog(
        # HiGHS's tolerances are absolute, so the heaviest edge is always given the same weight.
        -np.r_[weights / weights.max() * 1e4, np.zeros(n)],
        A_ub=sparse.block_array([[x, -y_of_tail], [x, -y_of_head], [None, budgets]]),
        b_ub=np.r_[np.zeros(2 * m), limits],
        method="highs",
        options={"dual_feasibility_tolerance": 1e-9, "primal_feasibility_tolerance": 1e-9},
    )
    if not result.success:
        raise DensestError(f"HiGHS could not solve the LP: {result.message} Use the method exact.")

    alpha, beta = np.maximum(-result.ineqlin.marginals[: 2 * m], 0).reshape(2, m)
    to_tail = weights * np.divide(alpha, alpha + beta, out=np.full(m, 0.5), where=alpha + beta > 0)
    loads = np.bincount(tails, to_tail, n) + np.bincount(heads, weights - to_tail, n)
    return result.x[m:], loads.astype(np.float64)


def incidence(ends: Ints, n: int) -> sparse.csr_array:
    """A row for each edge, with a 1 in the column of this one of its ends."""
    return sparse.csr_array((np.ones(len(ends)), (np.arange(len(ends)), ends)), (len(ends), n))
