"""The density decomposition, and the fractional orientation that certifies it."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..graph import Graph
from ..graph.lazy import cached_property
from ..graph.weights import Floats, Ints
from .group import Group
from .solution import Solution


@dataclass(frozen=True, eq=False, repr=False)
class Decomposition:
    """A partition of the vertices into layers of decreasing density.

    An edge between two layers is assigned entirely to its endpoint in the later layer. The other
    edges are split so that each vertex's load equals the density of its layer. The weight of any
    subgraph is at most the sum of its vertices' loads, and each union of the first few layers
    attains that bound.
    """

    graph: Graph
    layer_of: Ints  # each vertex's layer, numbered from 0
    units: Floats  # the weight that each layer adds to the earlier ones
    to_tail: Ints | Floats  # each edge's share for its tail, multiplied by its layer's `parts`

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.layer_of, minlength=len(self.units))

    @cached_property
    def densities(self) -> Floats:
        return self.units / (self.sizes * float(self.graph.scale))

    @cached_property
    def order(self) -> Ints:
        """The vertices, sorted by layer."""
        return np.argsort(self.layer_of, stable=True)

    @cached_property
    def starts(self) -> Ints:
        """Where each layer begins in `order`, and where the last one ends."""
        return np.concatenate([[0], np.cumsum(self.sizes)])

    @cached_property
    def units_so_far(self) -> Floats:
        """For each entry of `starts`, the total weight in units of the layers before it."""
        return np.concatenate([[0], np.cumsum(self.units)])

    def members(self, layer: int) -> Ints:
        return self.order[self.starts[layer] : self.starts[layer + 1]]

    def parts(self, layer: int) -> int:
        """The factor that makes this layer's edge shares integers, if the weights are exact."""
        size = int(self.sizes[layer])
        return size // math.gcd(int(self.units[layer]), size) if self.graph.exact else 1

    @cached_property
    def _inner_edges(self) -> tuple[Ints, Ints]:
        """The edges within layers, sorted by layer, and the index at which each layer starts."""
        layers = self.layer_of[self.graph.tails]
        edges = np.flatnonzero(layers == self.layer_of[self.graph.heads])
        edges = edges[np.argsort(layers[edges], stable=True)]
        return edges, np.searchsorted(layers[edges], np.arange(len(self.units) + 1))

    def shares(self, layer: int) -> list[tuple[Any, Any, float, float]]:
        """As `Certificate.shares`, for the edges with both endpoints in this layer."""
        (edges, starts), graph = self._inner_edges, self.graph
        edges = edges[starts[layer] : starts[layer + 1]]
        to_tail = self.to_tail[edges]
        units = 1 if graph.units is None else graph.units[edges].astype(to_tail.dtype)
        ends = graph.names[graph.tails[edges]], graph.names[graph.heads[edges]]
        columns = *ends, to_tail, units * self.parts(layer) - to_tail
        return list(zip(*(column.tolist() for column in columns), strict=True))

    def solution(self, layer: int) -> Solution:
        """One layer as a solution, whose weight includes its edges to earlier layers."""
        added = float(self.units[layer])
        return Solution(self.graph, "exact", self.members(layer), math.inf, known_units=added)

    @property
    def layers(self) -> list[Layer]:
        return [Layer(self.solution(layer)) for layer in range(len(self.units))]


class Layer(Group):
    """One layer of the density decomposition that `layers` returns.

    It is the largest set that adds the most weight per vertex to the layers before it.

    Attributes
    ----------
    nodes : list
        The vertices.
    components : list of list
        The vertices of each connected component of the induced subgraph, largest first.
    weight : int or float
        The number or total weight of the edges that the layer adds: those inside it, and those
        between it and earlier layers.
    density : float
        The ``weight`` divided by the number of vertices.
    fraction : fractions.Fraction or None
        The exact density, or None if the weights are not exact (see `Solution`).
    linked_share : float or None
        The edge density: the fraction of the induced subgraph's possible edges that are present.
        None if no edge is possible.
    notes : tuple of str
        Remarks on the result, and on how the input was read if it was not a `Graph`.

    Examples
    --------
    >>> import networkx as nx
    >>> import densest_core as dc
    >>> clique, tail = dc.layers(nx.lollipop_graph(4, 2))
    >>> tail.nodes, tail.weight, tail.to_networkx().number_of_edges()
    ([4, 5], 2, 1)
    """
