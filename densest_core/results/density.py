"""Working out and comparing densities."""

from __future__ import annotations

import numpy as np

from ..graph import Graph
from ..graph.weights import Floats, Ints

#: Covers the rounding in a few square roots and products, so that a bound stays a bound.
ROUND_UP = 1 + 2.0**-48
#: A float that is this close to the largest may stand for the largest exact value.
CLOSE = 1 - 1e-14


def density_of(graph: Graph, units: float, size: int) -> float:
    """The density of `size` vertices that hold `units`."""
    return units / (size * graph.scale) if size else 0.0


def densest_position(graph: Graph, units: Floats, sizes: Ints) -> int:
    """The first position of the highest density. Directed, `sizes` holds |S| times |T|."""
    sizes = np.maximum(sizes, 1)
    scores = (units * units if graph.directed else units) / sizes
    close = np.flatnonzero(scores >= scores.max() * CLOSE)
    # Two different fractions of small numbers are too far apart to both be close.
    if not graph.exact or scores.max() * float(sizes[close].max()) ** 2 < 1e13:
        return int(close[0])
    # Floating point has picked the finalists; Python's unbounded integers decide among them.
    numerators = units[close].astype(np.int64).astype(object) ** (2 if graph.directed else 1)
    denominators = sizes[close].astype(object)
    best = 0
    while (denser := numerators * denominators[best] > numerators[best] * denominators).any():
        best = int(denser.argmax())
    return int(close[best])
