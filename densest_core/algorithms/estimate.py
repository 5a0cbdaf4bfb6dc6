"""A head start for the exact solver. Nothing here is trusted: the flow proves or mends it."""

from fractions import Fraction

import numpy as np

from ..compiled import at, kernel
from ..weights import Floats, Ints
from .core import Core

PASSES = 8
OVERSHOOT = 1.7  # moving further than would level two loads gets there in fewer passes
LEVELS = 1024


def even_out(core: Core, at_tail: Floats) -> Fraction:
    """Shift `at_tail`, each edge's units at its tail, towards the ends with lighter loads.

    The heaviest loads then lie near the densest set. Returns the best density of a set of them.
    """
    loads, inside = np.zeros(len(core.vertices)), np.zeros(LEVELS + 1)
    _even_out(core.tails, core.heads, core.units, at_tail, loads)
    if not loads.any():
        return Fraction(0)
    depth = ((1 - loads.clip(0) / loads.max()) * LEVELS).astype(np.int32)
    _units_by_depth(core.tails, core.heads, core.units, depth, inside)
    inside, sizes = np.cumsum(inside), np.cumsum(np.bincount(depth, minlength=LEVELS + 1))
    best = int((inside / sizes).argmax())
    return Fraction(inside[best]) / int(sizes[best])


@kernel
def _even_out(tails: Ints, heads: Ints, units: Floats, at_tail: Floats, loads: Floats) -> None:
    for edge in range(len(tails)):
        loads[at(tails[edge])] += at_tail[edge]
        loads[at(heads[edge])] += units[edge] - at_tail[edge]
    for _ in range(PASSES):
        for edge in range(len(tails)):
            tail, head, before = at(tails[edge]), at(heads[edge]), at_tail[edge]
            shift = (loads[head] - loads[tail]) * (OVERSHOOT / 2)
            shift = min(max(shift, -before), units[edge] - before)
            at_tail[edge] = before + shift
            loads[tail] += shift
            loads[head] -= shift


@kernel
def _units_by_depth(tails: Ints, heads: Ints, units: Floats, depth: Ints, inside: Floats) -> None:
    for edge in range(len(tails)):
        inside[at(max(depth[at(tails[edge])], depth[at(heads[edge])]))] += units[edge]
