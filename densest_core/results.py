"""What the algorithms return: an answer, and the record of a peeling run."""

from __future__ import annotations

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from .compiled import at, kernel
from .graph import Graph
from .weights import TOLERANCE, Flags, Floats, Ints


@dataclass(frozen=True, eq=False, repr=False)
class Certificate:
    """Each edge shared between its two ends: a solution of the LP's dual.

    The edges inside any set are all carried by its members, so no set is denser than the highest
    load. Where the graph's weights are exact, the parts are whole numbers over `denominator`.
    """

    graph: Graph
    to_tail: Ints | Floats
    parts: int  # in one of the graph's units

    @property
    def denominator(self) -> int:
        return self.parts * self.graph.scale

    @property
    def to_head(self) -> Ints | Floats:
        return self.graph.edge_units.astype(self.to_tail.dtype) * self.parts - self.to_tail

    @property
    def shares(self) -> list[tuple[Any, Any, float, float]]:
        """For each edge, (u, v, the part that u carries, the part that v carries)."""
        names, graph = self.graph.names, self.graph
        columns = names[graph.tails], names[graph.heads], self.to_tail, self.to_head
        return list(zip(*(column.tolist() for column in columns), strict=True))

    @property
    def loads(self) -> Floats:
        """The weight that each of `graph.nodes` carries."""
        loads = np.zeros(self.graph.node_count, self.to_tail.dtype)
        np.add.at(loads, self.graph.tails, self.to_tail)
        np.add.at(loads, self.graph.heads, self.to_head)
        return np.asarray(loads / self.denominator, np.float64)


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """A dense set (or pair of sets), with a bound on how dense any other can be."""

    graph: Graph
    method: str
    members: Ints  # rising vertex numbers; the hubs of a directed graph
    units: float  # the weight inside, in the graph's units
    upper_bound: float
    targets: Ints | None = None  # the authorities of a directed graph
    notes: tuple[str, ...] = ()
    proved: bool = False  # by the solver, in whole numbers
    certificate: Certificate | None = None
    bounds: tuple[tuple[float, float], ...] = ()  # greedy++: (lower, upper) after each round

    @property
    def optimal(self) -> bool:
        """Whether the bound proves that nothing is denser."""
        if self.upper_bound > self.density * (1 + TOLERANCE):
            return False
        if self.proved or not self.graph.exact or not self.upper_bound:
            return True
        # With exact weights, near is not enough: there must be no room for a denser set between.
        n, bound = self.graph.node_count, Fraction(self.upper_bound * ROUND_UP) * self.graph.scale
        if self.targets is None:
            return bound - self.in_units < Fraction(1, n * len(self.members))
        pairs = len(self.members) * len(self.targets)
        return bound**2 - Fraction(int(self.units) ** 2, pairs) < Fraction(1, n * n * pairs)

    @property
    def in_units(self) -> Fraction:
        """An undirected density in the graph's units."""
        return Fraction(self.units) / max(len(self.members), 1)

    @property
    def weight(self) -> float:
        """The number, or the total weight, of the edges inside the answer."""
        whole = self.graph.exact and self.graph.scale == 1
        return int(self.units) if whole else self.units / self.graph.scale

    @property
    def density(self) -> float:
        if self.targets is None:
            return density_of(self.graph, self.units, len(self.members))
        pairs = len(self.members) * len(self.targets)
        return self.weight / math.sqrt(pairs) if pairs else 0.0

    @property
    def fraction(self) -> Fraction | None:
        """The density without rounding; None for a directed graph or inexact weights."""
        if self.graph.directed or not self.graph.exact:
            return None
        return self.in_units / self.graph.scale

    @property
    def nodes(self) -> list[Any] | None:
        """The vertices of an undirected answer."""
        return None if self.graph.directed else self.graph.names[self.members].tolist()

    @property
    def hubs(self) -> list[Any] | None:
        return self.graph.names[self.members].tolist() if self.graph.directed else None

    @property
    def authorities(self) -> list[Any] | None:
        return None if self.targets is None else self.graph.names[self.targets].tolist()

    def is_as_dense_as(self, other: Solution) -> bool:
        """Compare two undirected answers: exactly, or else within the tolerance."""
        if self.fraction is not None and other.fraction is not None:
            return self.fraction >= other.fraction
        return self.density >= other.density * (1 - TOLERANCE)

    def __repr__(self) -> str:
        bound = "optimal" if self.optimal else f"optimum at most {self.upper_bound:.6g}"
        return f"<Solution by {self.method}: density {self.density:.6g}, {bound}>"


@dataclass(frozen=True, eq=False, repr=False)
class Trace:
    """One greedy run on an undirected graph. Step i is the state after i removals."""

    graph: Graph
    removed: Ints  # the vertex number of each removal
    charged: Floats  # the units charged at each removal

    @cached_property
    def order(self) -> list[Any]:
        """The name of the vertex of each removal."""
        return list(self.graph.names[self.removed].tolist())

    @cached_property
    def degrees(self) -> Floats | Ints:
        """Each vertex's degree when it was removed, which is also what it was charged."""
        if self.graph.units is None:
            return self.charged.astype(np.int64)
        return self.charged / self.graph.scale

    @cached_property
    def densities(self) -> Floats:
        """The density at each step, from the whole graph down to 0."""
        n, scale = len(self.removed), self.graph.scale
        densities = np.arange(n * scale, -1, -scale, dtype=np.float64)
        np.divide(self.units_left[:n], densities[:n], out=densities[:n])
        return densities

    @cached_property
    def charged_to(self) -> list[Any]:
        """For each of `graph.edges`, the name of the end that was charged for it."""
        ends = np.where(self.charged_to_tail, self.graph.tails, self.graph.heads)
        return list(self.graph.names[ends].tolist())

    @cached_property
    def best_step(self) -> int:
        """The earliest of the densest steps."""
        steps = np.flatnonzero(self.densities >= self.densities.max() * CLOSE)
        sizes = len(self.removed) - steps
        return int(steps[densest_position(self.graph, self.units_left[steps], sizes)])

    @cached_property
    def best(self) -> Solution:
        """The densest set seen. Its `upper_bound` is d_max, the most charged to one vertex."""
        members = np.sort(self.removed[self.best_step :])
        units, most = float(self.units_left[self.best_step]), float(self.charged.max(initial=0))
        bound = max(most / self.graph.scale, density_of(self.graph, units, len(members)))
        return Solution(self.graph, "greedy", members, units, bound)

    @cached_property
    def units_left(self) -> Floats:
        # Summed from the end: subtracting from the total would lose light edges beside heavy ones.
        left = np.empty(len(self.charged) + 1)
        _sum_from_end(self.charged, left)
        return left

    @cached_property
    def position(self) -> Ints:
        """For each vertex, the number of removals before its own."""
        position = np.empty(self.graph.node_count, np.int32)
        _invert(self.removed, position)
        return position

    @cached_property
    def charged_to_tail(self) -> Flags:
        # An edge is charged to whichever of its ends goes first.
        to_tail = np.empty(self.graph.edge_count, bool)
        _compare_ends(self.position, self.graph.tails, self.graph.heads, to_tail)
        return to_tail

    def __repr__(self) -> str:
        return f"<Trace: {len(self.removed):,} removals, best density {self.best.density:.6g}>"


@dataclass(frozen=True, eq=False, repr=False)
class DirectedTrace(Trace):
    """One greedy run for the ratio `c`. A vertex can be removed twice: from S, and from T."""

    from_hubs: Flags
    c: float

    @property
    def sides(self) -> list[str]:
        """Which side lost a vertex at each removal: "hub" or "authority"."""
        return ["hub" if hub else "authority" for hub in self.from_hubs.tolist()]

    @cached_property
    def sizes(self) -> Ints:
        """|S| times |T| at each step."""
        hubs_gone = np.concatenate([[0], np.cumsum(self.from_hubs)])
        authorities_gone = np.arange(len(hubs_gone)) - hubs_gone
        n = self.graph.node_count
        pairs: Ints = (n - hubs_gone) * (n - authorities_gone)
        return pairs

    @cached_property
    def densities(self) -> Floats:
        return self.units_left / self.graph.scale / np.sqrt(np.maximum(self.sizes, 1))

    @cached_property
    def best_step(self) -> int:
        return densest_position(self.graph, self.units_left, self.sizes)

    @cached_property
    def most_charged(self) -> tuple[float, float]:
        """The most weight charged to one hub, and to one authority: the dual's γ and δ."""
        out, into = (
            self.charged[side].max(initial=0) for side in (self.from_hubs, ~self.from_hubs)
        )
        return float(out) / self.graph.scale, float(into) / self.graph.scale

    @cached_property
    def best(self) -> Solution:
        """The densest pair seen, with a bound that holds for pairs of every ratio."""
        step, n = self.best_step, self.graph.node_count
        hubs, authorities = (np.flatnonzero(self._positions(hub) >= step) for hub in (True, False))
        # A pair of ratio r has density at most γ sqrt(r) + δ / sqrt(r), largest at an extreme r.
        out, into = self.most_charged
        root = math.sqrt(max(n, 1))
        bound = max(out * root + into / root, out / root + into * root) * ROUND_UP
        units = float(self.units_left[step])
        return Solution(self.graph, "greedy", hubs, units, bound, authorities)

    @cached_property
    def charged_to_tail(self) -> Flags:
        return self._positions(True)[self.graph.tails] < self._positions(False)[self.graph.heads]

    def _positions(self, hub: bool) -> Ints:
        steps = np.flatnonzero(self.from_hubs == hub)
        position = np.full(self.graph.node_count, len(self.removed))
        position[self.removed[steps]] = steps
        return position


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
    if not graph.exact:
        return int(close[0])
    # Floating point has picked the finalists; Python's unbounded integers decide among them.
    above = units[close].astype(np.int64).astype(object) ** (2 if graph.directed else 1)
    below = sizes[close].astype(object)
    best = 0
    while (denser := above * below[best] > above[best] * below).any():
        best = int(denser.argmax())
    return int(close[best])


# NumPy can do these three, at several times the cost: more than the peeling itself takes.


@kernel
def _sum_from_end(values: Floats, sums: Floats) -> None:
    sums[len(values)] = total = 0.0
    for index in range(len(values) - 1, -1, -1):
        total += values[at(index)]
        sums[at(index)] = total


@kernel
def _invert(order: Ints, position: Ints) -> None:
    for index in range(len(order)):
        position[at(order[index])] = index


@kernel
def _compare_ends(position: Ints, tails: Ints, heads: Ints, tail_first: Flags) -> None:
    for edge in range(len(tails)):
        tail_first[edge] = position[at(tails[edge])] < position[at(heads[edge])]
