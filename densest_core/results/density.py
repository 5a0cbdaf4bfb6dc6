"""Computing and comparing densities."""

from __future__ import annotations

import numpy as np

from ..graph import Graph
from ..graph.weights import Floats, Ints

#: Multiplying an upper bound by this allows for rounding in a few square roots and products.
ROUND_UP = 1 + 2.0**-48
#: A float within this factor of the maximum could be the maximum in exact arithmetic.
CLOSE = 1 - 1e-14


def density_of(graph: Graph, units: float, size: int) -> float:
    """The density of a subgraph with `size` vertices and a weight of `units`."""
    return units / (size * graph.scale) if size else 0.0


def densest_position(graph: Graph, units: Floats, sizes: Ints) -> int:
    """The first index with the highest density. For a directed graph, `sizes` holds |S| |T|."""
    sizes = np.maximum(sizes, 1)
    scores = (units * units if graph.directed else units) / sizes
    close = np.flatnonzero(scores >= scores.max() * CLOSE)
    # Distinct fractions with small terms differ by more than `CLOSE` allows, so these are all
    # equal.
    if not graph.exact or scores.max() * float(sizes[close].max()) ** 2 < 1e13:
        return int(close[0])
    # Compare the remaining candidates exactly, using Python's arbitrary-precision integers.
    numerators = units[close].astype(np.int64).astype(object) ** (2 if graph.directed else 1)
    denominators = sizes[close].astype(object)
    best = 0
    while (denser := numerators * denominators[best] > numerators[best] * denominators).any():
        best = int(denser.argmax())
    return int(close[best])
