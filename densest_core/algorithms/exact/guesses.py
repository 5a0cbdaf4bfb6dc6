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
from .estimate import even_out
from .flow import Sharing, rebalance
from .pruning import PrunedGraph

#: Without exact arithmetic, the guess is tried a little high for the bound and a little low for
#: the set, which keeps the two within the tolerance of each other.
MARGIN = Fraction(TOLERANCE) / 4
#: Stuck vertices are solved apart if they are less than this share of the core.
FEW = 0.25


class Optimum(NamedTuple):
    core: PrunedGraph  # as far as it was shrunk
    members: Flags
    bound: Fraction  # in units; the members' own density if `exact`
    to_tail: Ints | Floats  # the sharing that proves the bound
    parts: int  # in one unit, for `to_tail`
    exact: bool


def raise_guess(core: PrunedGraph, guess: Fraction, exact: bool) -> Optimum:
    """`guess` is the density of some set. `exact` says that the units are whole numbers."""
    core, at_tail, guess = _head_start(core, guess)
    heaviest = _heaviest_vertex(core)
    while True:
        exact = exact and guess.denominator * int(heaviest) < 2**62
        room = guess if exact else guess * (1 + MARGIN)
        # Short of exact parts, take the finest that cannot overflow with all edges on one vertex.
        parts = room.denominator if exact else 2.0 ** (61 - math.frexp(heaviest)[1])
        sharing = _share(core, at_tail, room, parts)
        if sharing.fits:
            break
        guess = max(core.density(sharing.stuck), room)
        if sharing.stuck.sum() < FEW * len(core.vertices):
            # The stuck vertices hold every densest set, so the next guesses need only try them.
            inner = raise_guess(core.among(sharing.stuck)[0], guess, exact)
            guess = max(guess, inner.core.density(inner.members))
        core, kept = core.shrunk(guess)
        at_tail = sharing.to_tail[kept] / parts

    if exact:
        return Optimum(core, sharing.stuck, room, sharing.to_tail, room.denominator, True)
    at_tail = np.minimum(sharing.to_tail / parts, core.units)
    members = _share(core, at_tail, guess * (1 - MARGIN), parts).stuck
    return Optimum(core, members, room, at_tail, 1, False)


def _head_start(core: PrunedGraph, guess: Fraction) -> tuple[PrunedGraph, Floats, Fraction]:
    """Even out the loads for as long as that improves the guess enough to shrink the core."""
    tail_costs = core.costs.take(core.tails)
    at_tail = core.units * (tail_costs / (tail_costs + core.costs.take(core.heads)))
    while True:
        guess, size = max(guess, even_out(core, at_tail)), len(core.vertices)
        core, kept = core.shrunk(guess)
        at_tail = at_tail[kept]
        if len(core.vertices) >= 0.9 * size:
            return core, at_tail, guess


def _heaviest_vertex(core: PrunedGraph) -> float:
    n = len(core.vertices)
    totals = np.bincount(core.tails, core.units, n) + np.bincount(core.heads, core.units, n)
    return float(totals.max(initial=0))


def _share(core: PrunedGraph, at_tail: Floats, room: Fraction, parts: float) -> Sharing:
    """Rebalance in whole numbers, with each unit cut into `parts`: an int, if that is exact."""
    if isinstance(parts, int):
        whole, rooms = core.units.astype(np.int64) * parts, core.costs * room.numerator
    else:
        whole = np.ceil(core.units * parts).astype(np.int64)
        rooms = (core.costs * (float(room) * parts)).astype(np.int64)
    to_tail = np.rint(at_tail * parts).astype(np.int64).clip(0, whole)
    return rebalance(core.tails, core.heads, whole, to_tail, rooms)
