"""A term of a proof: its symbol, its value on a graph, and the part of the graph that it counts."""

from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.lazy import cached_property
from ...graph.weights import Flags, Floats, Ints
from ..expressions import Number
from ..subject import Subject


class TermValue(NamedTuple):
    """The value of a term, and the vertices and edges that are highlighted to explain it."""

    value: Number | int
    tails: Flags | None = None  # the vertices that it counts, or the hubs in a directed graph
    edges: Flags | None = None
    heads: Flags | None = None  # the authorities that it counts
    products: tuple[tuple[Number, Number], ...] = ()  # the summands, if the sum is written out


class Term(NamedTuple):
    symbol: str
    on: Callable[[Subject], TermValue]
    directed: bool = False


def weight_of(graph: Graph, units: Floats | float) -> Number:
    """Sum weights that are in the graph's scaled units. The sum is exact if the weights are."""
    total = float(np.sum(units))
    return Fraction(total) / graph.scale if graph.exact else total


def flags(graph: Graph, members: Ints | int) -> Flags:
    found = np.zeros(graph.node_count, bool)
    found[members] = True
    return found


@dataclass(frozen=True)
class Subgraph:
    """An induced subgraph of an undirected graph."""

    graph: Graph
    members: Flags

    @cached_property
    def edges(self) -> Flags:
        return np.asarray(self.members[self.graph.tails] & self.members[self.graph.heads])

    @property
    def size(self) -> int:
        return int(self.members.sum())

    @property
    def weight(self) -> Number:
        return weight_of(self.graph, self.graph.edge_units[self.edges])

    @property
    def density(self) -> Number:
        return self.weight / max(self.size, 1)

    @cached_property
    def degrees(self) -> Floats:
        """The degree of each vertex in this subgraph, in scaled units, with 0 for non-members."""
        graph, units = self.graph, self.graph.edge_units * self.edges
        ends = graph.tails, graph.heads
        return np.asarray(sum(np.bincount(end, units, graph.node_count) for end in ends))

    def degree(self, vertex: int) -> TermValue:
        return self.degree_sum(flags(self.graph, vertex))

    def degree_sum(self, some: Flags) -> TermValue:
        own = self.edges & (some[self.graph.tails] | some[self.graph.heads])
        return TermValue(weight_of(self.graph, self.degrees[some]), some, own)

    def without(self, vertex: int) -> "Subgraph":
        return Subgraph(self.graph, self.members & ~flags(self.graph, vertex))


def subgraph(subject: Subject, members: Ints) -> Subgraph:
    return Subgraph(subject.graph, flags(subject.graph, members))


def set_terms(name: str, symbol: str, find: Callable[[Subject], Subgraph]) -> dict[str, Term]:
    """The three terms for a set: its size, its number of edges and its density."""

    def size(subject: Subject) -> TermValue:
        found = find(subject)
        return TermValue(found.size, found.members)

    def edges(subject: Subject) -> TermValue:
        found = find(subject)
        return TermValue(found.weight, None, found.edges)

    def density(subject: Subject) -> TermValue:
        found = find(subject)
        return TermValue(found.density, found.members, found.edges)

    return {
        f"n_{name}": Term(f"|{symbol}|", size),
        f"e_{name}": Term(f"|E({symbol})|", edges),
        f"f_{name}": Term(f"f({symbol})", density),
    }
