"""A head start for the exact solver. Nothing here is trusted: the flow proves or mends it."""

from fractions import Fraction

import numpy as np

from ...graph.compiled import at, kernel
from ...graph.weights import Floats, Ints
from .pruning import PrunedGraph

PASSES = 8
OVERSHOOT = 1.7  # moving further than would level two loads gets there in fewer passes
LEVELS = 1024


def even_out(core: PrunedGraph, at_tail: Floats) -> Fraction:
    """Shift `at_tail`, each edge's units at its tail, towards the ends with lighter loads.

    The heaviest loads then lie near the densest set. Returns the best density of a set of them.
    """
    loads, inside = np.zeros(len(core.vertices)), np.zeros(LEVELS + 1)
    shift_loads(core.tails, core.heads, core.units, 1 / core.costs, at_tail, loads, PASSES)
    if not loads.any():
        return Fraction(0)
    depth = ((1 - loads.clip(0) / loads.max()) * LEVELS).astype(np.int32)
    _units_by_depth(core.tails, core.heads, core.units, depth, inside)
    inside, costs = np.cumsum(inside), np.cumsum(np.bincount(depth, core.costs, LEVELS + 1))
    return core.density(depth <= (inside / costs).argmax())


@kernel
def shift_loads(
    tails: Ints,
    heads: Ints,
    units: Floats,
    per_cost: Floats,
    at_tail: Floats,
    loads: Floats,
    passes: int,
) -> None:
    """Add each edge's shares to `loads`, and then level each edge's two ends, so many times."""
    for edge in range(len(tails)):
        tail, head = at(tails[edge]), at(heads[edge])
        loads[tail] += at_tail[edge] * per_cost[tail]
        loads[head] += (units[edge] - at_tail[edge]) * per_cost[head]
    for _ in range(passes):
        for edge in range(len(tails)):
            tail, head, before = at(tails[edge]), at(heads[edge]), at_tail[edge]
            shift = (loads[head] - loads[tail]) * (OVERSHOOT / (per_cost[tail] + per_cost[head]))
            shift = min(max(shift, -before), units[edge] - before)
            at_tail[edge] = before + shift
            loads[tail] += shift * per_cost[tail]
            loads[head] -= shift * per_cost[head]


@kernel
def _units_by_depth(tails: Ints, heads: Ints, units: Floats, depth: Ints, inside: Floats) -> None:
    for edge in range(len(tails)):
        inside[at(max(depth[at(tails[edge])], depth[at(heads[edge])]))] += units[edge]
