"""The core of a graph that must hold every densest set.

A member of a densest set has at least the optimum's worth of edges inside it, or the set would be
denser without it. So peeling reaches no such member until some removal is charged that much, and
everything peeled before then can be left out.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..compiled import at, kernel
from ..results import Trace
from ..weights import TOLERANCE, Flags, Floats, Ints


class Core(NamedTuple):
    """The vertices left after some removals, numbered from 0 in the order of their own."""

    vertices: Ints  # their numbers in the graph
    edges: Ints  # likewise
    tails: Ints
    heads: Ints
    units: Floats

    def density(self, members: Flags) -> Fraction:
        """The density, in units, of some of these vertices."""
        return Fraction(self.inside(members)) / max(int(np.count_nonzero(members)), 1)

    def inside(self, members: Flags) -> float:
        return _units_inside(self.tails, self.heads, self.units, members)


def core_size(trace: Trace, density: Fraction) -> int:
    """How many vertices remain to be considered, if the optimum is at least `density` units."""
    least = math.ceil(density) if trace.graph.exact else float(density) * (1 - TOLERANCE)
    reached = trace.charged >= least
    return len(reached) - int(reached.argmax()) if len(reached) else 0


def find_core(trace: Trace, size: int) -> Core:
    """The subgraph on the last `size` vertices to be peeled."""
    graph, skipped = trace.graph, trace.graph.node_count - size
    edges, tails, heads = np.empty((3, graph.edge_count + 1), np.int32)
    m = _collect(trace.position, skipped, graph.tails, graph.heads, edges, tails, heads)
    units = np.ones(m) if graph.units is None else graph.units[edges[:m]]
    return Core(trace.removed[skipped:], edges[:m], tails[:m], heads[:m], units)


@kernel
def _collect(
    position: Ints, skipped: int, tails: Ints, heads: Ints, edges: Ints, us: Ints, vs: Ints
) -> int:
    kept = 0
    for edge in range(len(tails)):
        u, v = position[at(tails[edge])] - skipped, position[at(heads[edge])] - skipped
        edges[at(kept)], us[at(kept)], vs[at(kept)] = edge, u, v
        kept += min(u, v) >= 0
    return kept


@kernel
def _units_inside(tails: Ints, heads: Ints, units: Floats, members: Flags) -> float:
    total = 0.0
    for edge in range(len(tails)):
        total += units[edge] * (members[at(tails[edge])] & members[at(heads[edge])])
    return total
