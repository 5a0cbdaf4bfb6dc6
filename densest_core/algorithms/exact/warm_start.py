"""A head start for the exact solver. Nothing here is trusted: the flow proves or mends it."""

from fractions import Fraction

import numpy as np

from ...graph.compiled import at, kernel
from ...graph.weights import Floats, Ints
from .pruning import PrunedGraph

PASSES = 8
OVER_RELAXATION = 1.7  # moving further than would level two loads gets there in fewer passes
BINS = 1024


def estimate_density(core: PrunedGraph, at_tail: Floats) -> Fraction:
    """Shift `at_tail`, each edge's units at its tail, towards the ends with lighter loads.

    The heaviest loads then lie near the densest set. Returns the best density of a set of them.
    """
    loads, inside = np.zeros(len(core.vertices)), np.zeros(BINS + 1)
    balance_loads(core.tails, core.heads, core.units, 1 / core.costs, at_tail, loads, PASSES)
    if not loads.any():
        return Fraction(0)
    load_bin = ((1 - loads.clip(0) / loads.max()) * BINS).astype(np.int32)
    _units_by_bin(core.tails, core.heads, core.units, load_bin, inside)
    inside, costs = np.cumsum(inside), np.cumsum(np.bincount(load_bin, core.costs, BINS + 1))
    return core.density(load_bin <= (inside / costs).argmax())


@kernel
def balance_loads(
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
            shift = (loads[head] - loads[tail]) * (
                OVER_RELAXATION / (per_cost[tail] + per_cost[head])
            )
            shift = min(max(shift, -before), units[edge] - before)
            at_tail[edge] = before + shift
            loads[tail] += shift * per_cost[tail]
            loads[head] -= shift * per_cost[head]


@kernel
def _units_by_bin(tails: Ints, heads: Ints, units: Floats, load_bin: Ints, inside: Floats) -> None:
    for edge in range(len(tails)):
        inside[at(max(load_bin[at(tails[edge])], load_bin[at(heads[edge])]))] += units[edge]
