"""The largest set of a core with the most edges for its cost: the loop behind both exact solvers.

Guess the optimum, and try to share the edges so that no vertex carries more than the guess times
its cost. If that works, no set is denser. If not, the vertices that are stuck with too much form a
denser set, whose density is the next guess.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...graph.weights import TOLERANCE, Flags, Floats, Ints
from .flow import Flow, maximum_flow
from .pruning import PrunedGraph
from .warm_start import estimate_density

#: Without exact arithmetic, the guess is tried a little high for the bound and a little low for
#: the set, which keeps the two within the tolerance of each other.
MARGIN = Fraction(TOLERANCE) / 4
#: Stuck vertices are solved apart if they are less than this share of the core.
SMALL_SIDE = 0.25


class Optimum(NamedTuple):
    core: PrunedGraph  # as far as it was shrunk
    members: Flags
    bound: Fraction  # in units; the members' own density if `exact`
    to_tail: Ints | Floats  # the sharing that proves the bound
    parts: int  # in one unit, for `to_tail`
    exact: bool


def maximise_density(core: PrunedGraph, lower_bound: Fraction, exact: bool) -> Optimum:
    """`lower_bound` is the density of some set. `exact` says that the units are whole numbers."""
    core, at_tail, lower_bound = _warm_start(core, lower_bound)
    max_degree = _max_weighted_degree(core)
    while True:
        exact = exact and lower_bound.denominator * int(max_degree) < 2**62
        trial = lower_bound if exact else lower_bound * (1 + MARGIN)
        # Short of exact parts, take the finest that cannot overflow with all edges on one vertex.
        parts = trial.denominator if exact else 2.0 ** (61 - math.frexp(max_degree)[1])
        flow = _test_density(core, at_tail, trial, parts)
        if flow.feasible:
            break
        lower_bound = max(core.density(flow.source_side), trial)
        if flow.source_side.sum() < SMALL_SIDE * len(core.vertices):
            # The stuck vertices hold every densest set, so the next guesses need only try them.
            inner = maximise_density(core.among(flow.source_side)[0], lower_bound, exact)
            lower_bound = max(lower_bound, inner.core.density(inner.members))
        core, kept = core.shrunk(lower_bound)
        at_tail = flow.to_tail[kept] / parts

    if exact:
        return Optimum(core, flow.source_side, trial, flow.to_tail, trial.denominator, True)
    at_tail = np.minimum(flow.to_tail / parts, core.units)
    members = _test_density(core, at_tail, lower_bound * (1 - MARGIN), parts).source_side
    return Optimum(core, members, trial, at_tail, 1, False)


def _warm_start(core: PrunedGraph, lower_bound: Fraction) -> tuple[PrunedGraph, Floats, Fraction]:
    """Even out the loads for as long as that improves the guess enough to shrink the core."""
    tail_costs = core.costs.take(core.tails)
    at_tail = core.units * (tail_costs / (tail_costs + core.costs.take(core.heads)))
    while True:
        lower_bound, size = max(lower_bound, estimate_density(core, at_tail)), len(core.vertices)
        core, kept = core.shrunk(lower_bound)
        at_tail = at_tail[kept]
        if len(core.vertices) >= 0.9 * size:
            return core, at_tail, lower_bound


def _max_weighted_degree(core: PrunedGraph) -> float:
    n = len(core.vertices)
    totals = np.bincount(core.tails, core.units, n) + np.bincount(core.heads, core.units, n)
    return float(totals.max(initial=0))


def _test_density(core: PrunedGraph, at_tail: Floats, trial: Fraction, parts: float) -> Flow:
    """Rebalance in whole numbers, with each unit cut into `parts`: an int, if that is exact."""
    if isinstance(parts, int):
        weights, capacity = core.units.astype(np.int64) * parts, core.costs * trial.numerator
    else:
        weights = np.ceil(core.units * parts).astype(np.int64)
        capacity = (core.costs * (float(trial) * parts)).astype(np.int64)
    to_tail = np.rint(at_tail * parts).astype(np.int64).clip(0, weights)
    return maximum_flow(core.tails, core.heads, weights, to_tail, capacity)
