"""An answer, and the proof that can come with it."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any

import numpy as np

from ..errors import count
from ..graph import Graph
from ..graph.components import components
from ..graph.conversion import to_networkx
from ..graph.lazy import cached_property
from ..graph.weights import TOLERANCE, Floats, Ints
from .density import ROUND_UP, density_of
from .showing import Shown

if TYPE_CHECKING:
    import networkx as nx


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
class Solution(Shown):
    """A dense set (or pair of sets), with a bound on how dense any other can be."""

    graph: Graph
    method: str
    members: Ints  # rising vertex numbers; the hubs of a directed graph
    units: float  # the weight inside, in the graph's units
    upper_bound: float
    targets: Ints | None = None  # the authorities of a directed graph
    notes: tuple[str, ...] = ()
    k: int | None = None  # where only sets of this size compete
    proved: bool = False  # by the solver, in whole numbers
    certificate: Certificate | None = None
    bounds: tuple[tuple[float, float], ...] = ()  # greedy++: (lower, upper) after each round

    def __post_init__(self) -> None:
        object.__setattr__(
            self, "notes", tuple(dict.fromkeys(self.notes + self.graph.result_notes))
        )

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
        return bound**2 - self.squared_units < Fraction(1, n * n * pairs)

    @property
    def doubts(self) -> list[str]:
        return self.graph.doubts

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

    @property
    def sides(self) -> tuple[Ints, Ints]:
        """The vertex numbers of S and T, which are one set in an undirected answer."""
        return self.members, self.members if self.targets is None else self.targets

    @property
    def vertices(self) -> Ints:
        """The vertex numbers on either side."""
        return np.union1d(*self.sides)

    @property
    def edges_inside(self) -> Ints:
        """The positions, among the graph's edges, of those that the answer counts."""
        in_s, in_t = np.zeros((2, self.graph.node_count), bool)
        in_s[self.sides[0]] = in_t[self.sides[1]] = True
        return np.flatnonzero(in_s[self.graph.tails] & in_t[self.graph.heads])

    @cached_property
    def linked_pairs(self) -> tuple[int, int]:
        """The pairs in the answer that are linked, and those that could be."""
        graph, (tails, heads), inside = self.graph, self.sides, self.edges_inside
        linked, pairs = len(inside), len(tails) * (len(tails) - 1)
        if graph.directed:  # a vertex and itself are no pair
            linked -= int(np.count_nonzero(graph.tails[inside] == graph.heads[inside]))
            pairs = len(tails) * len(heads) - len(np.intersect1d(tails, heads, assume_unique=True))
        if graph.sides is not None and graph.keeps_to_sides:
            (a, b), (c, d) = (np.bincount(graph.sides[s], minlength=2).tolist() for s in self.sides)
            pairs = a * d + b * c
        return linked, pairs if graph.directed else pairs // 2

    @property
    def linked_share(self) -> float | None:
        """The share of its possible pairs that are linked. A dense set can be a loose one."""
        linked, pairs = self.linked_pairs
        return linked / pairs if pairs else None

    @cached_property
    def parts(self) -> list[Ints]:
        """The vertex numbers of each connected component of an undirected answer, largest first."""
        graph, inside = self.graph, self.edges_inside
        ends = (np.searchsorted(self.members, end[inside]) for end in (graph.tails, graph.heads))
        return [self.members[part] for part in components(len(self.members), *ends)]

    @property
    def components(self) -> list[list[Any]] | None:
        """The vertices of an undirected answer, split into its connected components."""
        return None if self.graph.directed else [self.graph.names[p].tolist() for p in self.parts]

    def to_networkx(self) -> nx.Graph:
        """The induced subgraph, or for a directed graph the arcs from hubs to authorities."""
        return to_networkx(self.graph, self.vertices, self.edges_inside)

    def tightened(self) -> Solution:
        """With the bound lowered to the density, where the two leave no room between them."""
        closed = self.graph.exact and self.optimal
        return replace(self, upper_bound=self.density, proved=True) if closed else self

    @property
    def squared_units(self) -> Fraction:
        """The square of the density in the graph's units, which is a fraction for pairs too."""
        return Fraction(self.units) ** 2 / max(math.prod(map(len, self.sides)), 1)

    def is_as_dense_as(self, other: Solution) -> bool:
        """Compare two answers on one graph: exactly, or else within the tolerance."""
        if self.graph.exact:
            return self.squared_units >= other.squared_units
        return self.density >= other.density * (1 - TOLERANCE)

    @property
    def size(self) -> str:
        """Such as "16 vertices" or "6 hubs, 9 authorities"."""
        if self.targets is None:
            return count(len(self.members), "vertex", "vertices")
        authorities = count(len(self.targets), "authority", "authorities")
        return f"{count(len(self.members), 'hub')}, {authorities}"

    def __repr__(self) -> str:
        bound = "optimal" if self.optimal else f"optimum at most {self.upper_bound:.6g}"
        return f"<Solution by {self.method}: {self.size}, density {self.density:.6g}, {bound}>"
