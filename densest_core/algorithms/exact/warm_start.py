"""A warm start for the exact solvers: a nearly balanced orientation, and a good lower bound.

It is computed in floating point and affects only the running time, because the maximum flow
verifies or corrects it.
"""

from fractions import Fraction

import numpy as np

from ...graph.compiled import at, kernel
from ...graph.weights import Floats, Ints
from .pruning import PrunedGraph

PASSES = 8
OVER_RELAXATION = 1.7  # overshooting the point where two loads are equal converges sooner
BINS = 1024


def estimate_density(core: PrunedGraph, at_tail: Floats) -> Fraction:
    """Balance the orientation `at_tail` in place, and return a lower bound on the optimum.

    `at_tail` is the weight that each edge assigns to its tail. After balancing, the vertices with
    the highest loads approximate the densest subgraph. The bound is the best density among the sets
    of vertices whose loads exceed a threshold.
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
    """Add the orientation's loads to `loads`, and then balance them in several passes.

    Each pass shifts the weight of every edge towards the endpoint with the lower load. Loads are
    measured per unit of vertex cost.
    """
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
