"""The record of a peeling run."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..graph import Graph
from ..graph.compiled import at, kernel
from ..graph.lazy import cached_property
from ..graph.weights import Flags, Floats, Ints
from .density import CLOSE, ROUND_UP, densest_position, density_of
from .display import NotebookDisplay
from .solution import Solution


@dataclass(frozen=True, eq=False, repr=False)
class Trace(NotebookDisplay):
    """The record of one run of greedy peeling, which `peel` returns.

    Step i is the state after i removals. When a vertex is removed, it is charged for the edges that
    are removed with it. In Jupyter, a trace is displayed as an interactive player.

    Attributes
    ----------
    order : list
        The vertices in order of removal. In a directed graph, a vertex can appear twice: once as a
        hub and once as an authority.
    degrees : numpy.ndarray
        The weighted degree of each vertex in ``order`` when it was removed, which is its charge.
    densities : numpy.ndarray
        The density at each step, starting with the whole graph. It is one longer than ``order``.
    best_step : int
        The first step with the highest density.
    best : Solution
        The subgraph at ``best_step``. In an undirected graph, its ``upper_bound`` is the largest
        charge, d_max. In a directed graph, the bound holds for pairs of every ratio, not only for
        the ratio ``c``.
    charged_to : list
        For each edge in the graph's ``edges``, the endpoint that was charged for it.
    c : float
        The guess at the ratio of hubs to authorities. Only a directed trace has this attribute.
    sides : list of str
        For each removal, ``"hub"`` or ``"authority"``. Only a directed trace has this attribute.

    Examples
    --------
    >>> import densest_core as dc
    >>> trace = dc.peel([("a", "b"), ("b", "c")], ties=["c"])
    >>> trace.order, trace.charged_to
    (['c', 'a', 'b'], ['a', 'c'])
    >>> trace.best_step, trace.best.fraction, trace.best.upper_bound
    (0, Fraction(2, 3), 1.0)
    """

    graph: Graph
    removed: Ints  # the index of the vertex removed at each step
    charged: Floats  # its charge, in units

    @cached_property
    def order(self) -> list[Any]:
        """The vertices in order of removal."""
        return list(self.graph.names[self.removed].tolist())

    @cached_property
    def degrees(self) -> Floats | Ints:
        """The weighted degree of each vertex in ``order`` when it was removed."""
        if self.graph.units is None:
            return self.charged.astype(np.int64)
        return self.charged / self.graph.scale

    @cached_property
    def densities(self) -> Floats:
        """The density at each step: ``densities[i]`` is the density after i removals."""
        n, scale = len(self.removed), self.graph.scale
        densities = np.arange(n * scale, -1, -scale, dtype=np.float64)
        np.divide(self.units_left[:n], densities[:n], out=densities[:n])
        return densities

    @cached_property
    def charged_to(self) -> list[Any]:
        """For each edge in the graph's ``edges``, the endpoint that was charged for it."""
        ends = np.where(self.charged_to_tail, self.graph.tails, self.graph.heads)
        return list(self.graph.names[ends].tolist())

    @cached_property
    def best_step(self) -> int:
        """The first step with the highest density."""
        steps = np.flatnonzero(self.densities >= self.densities.max() * CLOSE)
        sizes = len(self.removed) - steps
        return int(steps[densest_position(self.graph, self.units_left[steps], sizes)])

    @cached_property
    def best(self) -> Solution:
        """The densest subgraph of the run. Its ``upper_bound`` is the largest charge, d_max."""
        members = np.sort(self.removed[self.best_step :])
        units, most = float(self.units_left[self.best_step]), float(self.charged.max(initial=0))
        bound = max(most / self.graph.scale, density_of(self.graph, units, len(members)))
        return Solution(self.graph, "greedy", members, bound, known_units=units)

    @cached_property
    def units_left(self) -> Floats:
        """The weight in units of the edges that remain at each step."""
        # Sum from the end, because subtracting from the total would lose small weights to rounding.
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
        # An edge is charged to the endpoint that is removed first.
        to_tail = np.empty(self.graph.edge_count, bool)
        _compare_ends(self.position, self.graph.tails, self.graph.heads, to_tail)
        return to_tail

    def __repr__(self) -> str:
        best = f"best density {self.best.density:.6g} at step {self.best_step:,}"
        return f"<Trace: {len(self.removed):,} removals, {best}>"


@dataclass(frozen=True, eq=False, repr=False)
class DirectedTrace(Trace):
    """The `Trace` of a directed graph, which has two additional attributes.

    The run ends when no hub or no authority remains.

    Attributes
    ----------
    c : float
        The guess at the ratio of hubs to authorities.
    sides : list of str
        For each removal, ``"hub"`` or ``"authority"``.
    """

    from_hubs: Flags
    spared: Floats  # at each removal, the minimum degree on the other side
    c: float

    @property
    def sides(self) -> list[str]:
        """For each removal, ``"hub"`` or ``"authority"``."""
        return ["hub" if hub else "authority" for hub in self.from_hubs.tolist()]

    @cached_property
    def sizes(self) -> Ints:
        """The product ``|S| |T|`` at each step."""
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
        """The largest charge to a hub and to an authority, which are the dual's γ and δ."""
        out, into = (
            self.charged[side].max(initial=0) for side in (self.from_hubs, ~self.from_hubs)
        )
        return float(out) / self.graph.scale, float(into) / self.graph.scale

    @cached_property
    def best(self) -> Solution:
        """The densest pair of the run, with an upper bound that holds for every ratio."""
        step, n = self.best_step, self.graph.node_count
        hubs, authorities = (np.flatnonzero(self.positions(hub) >= step) for hub in (True, False))
        # A pair of ratio r has density at most γ sqrt(r) + δ / sqrt(r), largest at an extreme r.
        out, into = self.most_charged
        root = math.sqrt(max(n, 1))
        bound = max(out * root + into / root, out / root + into * root) * ROUND_UP
        units = float(self.units_left[step])
        return Solution(self.graph, "greedy", hubs, bound, targets=authorities, known_units=units)

    @cached_property
    def charged_to_tail(self) -> Flags:
        return self.positions(True)[self.graph.tails] < self.positions(False)[self.graph.heads]

    def positions(self, hub: bool) -> Ints:
        """`position` for one side. A vertex that is never removed gets the number of removals."""
        steps = np.flatnonzero(self.from_hubs == hub)
        position = np.full(self.graph.node_count, len(self.removed))
        position[self.removed[steps]] = steps
        return position


# NumPy versions of these three kernels are several times slower, and take longer than the peeling.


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
