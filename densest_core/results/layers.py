"""The density decomposition: every vertex in a layer, and the sharing of edges that proves it."""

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
    """An edge belongs to the later layer of its two ends, whose members carry all of it.

    Each vertex then carries exactly its layer's density. So the edges inside any set are at most
    the sum of its members' densities, and the first few layers together meet that bound.
    """

    graph: Graph
    layer_of: Ints  # for each vertex, from 0
    units: Floats  # what each layer adds
    to_tail: Ints | Floats  # for each edge, in the `parts` of its layer

    @cached_property
    def sizes(self) -> Ints:
        return np.bincount(self.layer_of, minlength=len(self.units))

    @cached_property
    def densities(self) -> Floats:
        return self.units / (self.sizes * float(self.graph.scale))

    @cached_property
    def order(self) -> Ints:
        """The vertices, a layer at a time."""
        return np.argsort(self.layer_of, stable=True)

    @cached_property
    def starts(self) -> Ints:
        """Where each layer begins in `order`, and where the last one ends."""
        return np.concatenate([[0], np.cumsum(self.sizes)])

    @cached_property
    def units_so_far(self) -> Floats:
        """Beside `starts`: what is inside all the layers before."""
        return np.concatenate([[0], np.cumsum(self.units)])

    def members(self, layer: int) -> Ints:
        return self.order[self.starts[layer] : self.starts[layer + 1]]

    def parts(self, layer: int) -> int:
        """Into how many a unit is cut, so that this layer's shares are whole."""
        size = int(self.sizes[layer])
        return size // math.gcd(int(self.units[layer]), size) if self.graph.exact else 1

    @cached_property
    def _inner_edges(self) -> tuple[Ints, Ints]:
        """The edges with both ends in one layer, by layer, and where each layer's begin."""
        layers = self.layer_of[self.graph.tails]
        edges = np.flatnonzero(layers == self.layer_of[self.graph.heads])
        edges = edges[np.argsort(layers[edges], stable=True)]
        return edges, np.searchsorted(layers[edges], np.arange(len(self.units) + 1))

    def shares(self, layer: int) -> list[tuple[Any, Any, float, float]]:
        """As `Certificate.shares`, for the edges with both ends in this layer."""
        (edges, starts), graph = self._inner_edges, self.graph
        edges = edges[starts[layer] : starts[layer + 1]]
        to_tail = self.to_tail[edges]
        units = 1 if graph.units is None else graph.units[edges].astype(to_tail.dtype)
        ends = graph.names[graph.tails[edges]], graph.names[graph.heads[edges]]
        columns = *ends, to_tail, units * self.parts(layer) - to_tail
        return list(zip(*(column.tolist() for column in columns), strict=True))

    def solution(self, layer: int) -> Solution:
        """Its `units` are what it adds, and so count its edges to earlier layers too."""
        return Solution(
            self.graph, "exact", self.members(layer), float(self.units[layer]), math.inf
        )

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
