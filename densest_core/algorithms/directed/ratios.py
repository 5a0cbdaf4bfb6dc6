"""The ratios c = |S| / |T| that the directed algorithms try, and the upper bound they give."""

import math
from fractions import Fraction

import numpy as np

from ...errors import DensestError
from ...graph import Graph
from ...graph.weights import Floats
from ...results import ROUND_UP

MAX_RATIOS = 100_000


def side_limits(graph: Graph) -> tuple[int, int]:
    """Upper bounds on |S| and |T|: the numbers of vertices with outgoing and with incoming arcs."""
    hubs, authorities = (
        max(int(np.count_nonzero(np.diff(side.start))), 1)
        for side in (graph.adjacency, graph.reverse_adjacency)
    )
    return hubs, authorities


def ratio_grid(most_hubs: int, most_authorities: int, epsilon: float) -> list[Fraction]:
    """Increasing values of c, a factor of 1 + epsilon apart, or every ratio if epsilon is 0.

    >>> [str(c) for c in ratio_grid(3, 2, epsilon=0)]
    ['1/2', '1', '3/2', '2', '3']
    >>> [str(c) for c in ratio_grid(5, 3, epsilon=1)]
    ['1/3', '1/2', '1', '2', '4', '5']
    """
    pairs = most_hubs * most_authorities
    wanted = math.log(pairs) / math.log1p(epsilon) if epsilon else pairs
    if wanted > MAX_RATIOS:
        raise DensestError(
            f"epsilon = {epsilon:g} needs more than {MAX_RATIOS:,} ratios on this graph. "
            "Use a larger one, such as 0.1, or the method exact."
        )
    if not epsilon:
        hubs, authorities = range(1, most_hubs + 1), range(1, most_authorities + 1)
        return sorted({Fraction(s, t) for s in hubs for t in authorities})
    low, high = Fraction(1, most_authorities), Fraction(most_hubs)
    down, up = (int(math.log(n) / math.log1p(epsilon)) for n in (most_authorities, most_hubs))
    powers = (Fraction((1.0 + epsilon) ** power) for power in range(-down, up + 1))
    return sorted({low, high, *(c for c in powers if low < c < high)})


def dual_value(c: Floats | float, duals: Floats) -> Floats:
    """Lemma 7: pairs of ratio c have density at most γ sqrt(c) + δ / sqrt(c). Rows are (γ, δ)."""
    return np.asarray(duals[..., 0] * np.sqrt(c) + duals[..., 1] / np.sqrt(c))


def bound_for_all_ratios(grid: list[Fraction], duals: Floats, epsilon: float) -> float:
    """An upper bound for pairs of every ratio, including those between the grid's points.

    The γ and δ of any run give a bound for every ratio, so each ratio is bounded using the nearest
    run. That bound is convex in log c, so its maximum over an interval is at one of the two ends.
    """
    ratios = np.array(grid, float)
    middles = np.sqrt(ratios[:-1] * ratios[1:])
    ends = [np.r_[ratios[0], middles], np.r_[middles, ratios[-1]]] if epsilon else [ratios]
    return float(dual_value(np.array(ends), duals).max()) * ROUND_UP


def simplest_between(low: Fraction, high: Fraction) -> Fraction:
    """The fraction strictly between the two that has the least numerator and denominator.

    >>> simplest_between(Fraction(3, 10), Fraction(1, 2))
    Fraction(1, 3)
    """
    whole = math.floor(low)
    if whole + 1 < high:
        return Fraction(whole + 1)
    if low == whole:
        return whole + Fraction(1, math.floor(1 / (high - whole)) + 1)
    return whole + 1 / simplest_between(1 / (high - whole), 1 / (low - whole))
