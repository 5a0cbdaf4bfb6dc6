"""The largest densest set, with the sharing of edges that proves it.

Guess the optimum, and try to share the edges so that no vertex carries more than the guess. If
that works, no set is denser. If not, the vertices that are stuck with too much form a denser set,
whose density is the next guess.
"""

import math
from fractions import Fraction

import numpy as np

from ..graph import Graph
from ..results import Certificate, Solution, Trace, density_of
from ..weights import TOLERANCE, Floats, Ints
from . import greedy
from .core import Core, core_size, find_core
from .estimate import even_out
from .flow import Sharing, rebalance

#: With inexact weights, the guess is tried a little high for the bound and a little low for the
#: set, which keeps the two within the tolerance of each other.
MARGIN = Fraction(TOLERANCE) / 4


def solve(graph: Graph) -> Solution:
    """Peel for a first guess, keep the core that must hold the optimum, and raise the guess."""
    trace = greedy.peel(graph)
    core, at_tail, guess = _head_start(trace, trace.best.in_units)
    while True:
        room = guess if graph.exact else guess * (1 + MARGIN)
        sharing, parts = _share(core, at_tail, room, graph.exact)
        if sharing.fits:
            break
        guess = max(core.density(sharing.stuck), room)
        core, at_tail = _shrink(trace, core, sharing.to_tail / parts, guess)

    if graph.exact:
        stuck, certificate = sharing.stuck, _certificate(trace, core, sharing.to_tail, int(parts))
    else:
        at_tail = np.minimum(sharing.to_tail / parts, core.units)
        stuck = _share(core, at_tail, guess * (1 - MARGIN), exact=False)[0].stuck
        certificate = _certificate(trace, core, at_tail, 1)
    members, units = np.sort(core.vertices[stuck]), core.inside(stuck)
    bound = density_of(graph, units, len(members))
    if not graph.exact:
        bound = max(bound, float(room) / graph.scale)
    return Solution(graph, "exact", members, units, bound, proved=True, certificate=certificate)


def best_orientation(optimum: Solution) -> Certificate:
    """Give each whole edge of an unweighted graph to one end, with the highest load least.

    With whole numbers throughout, the flow is whole too, so the optimum rounded up is enough room.
    """
    graph = optimum.graph
    assert graph.units is None
    start = greedy.peel(graph).charged_to_tail.astype(np.int64)
    room = np.full(graph.node_count, math.ceil(optimum.fraction or 0))
    ends = graph.tails.copy(), graph.heads.copy()
    return Certificate(graph, rebalance(*ends, np.ones_like(start), start, room).to_tail, 1)


def _head_start(trace: Trace, guess: Fraction) -> tuple[Core, Floats, Fraction]:
    """Even out the loads for as long as that improves the guess enough to shrink the core."""
    core = find_core(trace, core_size(trace, guess))
    at_tail = core.units / 2
    while True:
        guess, size = max(guess, even_out(core, at_tail)), len(core.vertices)
        core, at_tail = _shrink(trace, core, at_tail, guess)
        if len(core.vertices) >= 0.9 * size:
            return core, at_tail, guess


def _shrink(trace: Trace, core: Core, at_tail: Floats, guess: Fraction) -> tuple[Core, Floats]:
    dropped = len(core.vertices) - core_size(trace, guess)
    if dropped <= 0:
        return core, at_tail
    kept = np.flatnonzero(np.minimum(core.tails, core.heads) >= dropped)
    tails, heads = core.tails[kept] - dropped, core.heads[kept] - dropped
    smaller = Core(core.vertices[dropped:], core.edges[kept], tails, heads, core.units[kept])
    return smaller, at_tail[kept]


def _share(core: Core, at_tail: Floats, room: Fraction, exact: bool) -> tuple[Sharing, float]:
    """Rebalance in whole numbers. Returns the sharing, and how many parts it gives each unit."""
    parts: float
    if exact:
        parts = room.denominator
        whole = core.units.astype(np.int64) * room.denominator
    else:
        # The finest parts that cannot overflow, even with all of a vertex's edges on it.
        n = len(core.vertices)
        totals = np.bincount(core.tails, core.units, n) + np.bincount(core.heads, core.units, n)
        parts = 2.0 ** (61 - math.frexp(totals.max(initial=0))[1])
        whole = np.ceil(core.units * parts).astype(np.int64)
    to_tail = np.rint(at_tail * parts).astype(np.int64).clip(0, whole)
    rooms = np.full(len(core.vertices), int(room * Fraction(parts)))
    return rebalance(core.tails, core.heads, whole, to_tail, rooms), parts


def _certificate(trace: Trace, core: Core, to_tail: Ints | Floats, parts: int) -> Certificate:
    """Outside the core, greedy's own charges serve: each is below the optimum."""
    graph = trace.graph
    whole = parts if graph.units is None else graph.units.astype(to_tail.dtype) * parts
    shares = np.multiply(trace.charged_to_tail, whole, dtype=to_tail.dtype)
    shares[core.edges] = to_tail
    return Certificate(graph, shares, parts)
