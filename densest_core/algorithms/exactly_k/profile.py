"""A good set and a proved bound for every k at once."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...graph.weights import TOLERANCE, Floats, Ints
from ...results import Decomposition, Trace
from .. import greedy
from .neighbourhoods import Neighbourhoods
from .swaps import Swapper

#: So many dense neighbourhoods are grown, each to so many vertices.
SEED_COUNT, GROWN_SIZE = 12, 300


class Profile(NamedTuple):
    layers: Decomposition
    neighbourhoods: Neighbourhoods
    orders: list[Ints]  # of some vertices each. Greedy's is the first, and the layers' the second
    found: Floats  # for each k from 0, the most units among the first k of any order
    most: Floats  # that any k vertices can hold

    def swapper(self) -> Swapper:
        layers = self.layers
        return Swapper(layers.graph, self.orders[1], (layers.units / layers.sizes)[layers.layer_of])


def profile_of(
    trace: Trace, layers: Decomposition, poll: Callable[[], None] = lambda: None
) -> Profile:
    graph = trace.graph
    # Peel the last layer first, and so on. No degree can make up for a step between layers.
    step = 2 * graph.edge_units.sum()
    by_layers = greedy.peel(graph, offsets=-step * layers.layer_of)
    found = np.maximum(trace.units_left, by_layers.units_left)[::-1].copy()
    orders = [trace.removed[::-1], by_layers.removed[::-1]]
    profile = Profile(layers, Neighbourhoods(trace, poll), orders, found, _bounds(layers))

    swapper, taken = profile.swapper(), np.zeros(graph.node_count, bool)
    for seed in islice(profile.neighbourhoods.most_promising(GROWN_SIZE, taken), SEED_COUNT):
        poll()
        orders.append(grown := swapper.search(seed[:GROWN_SIZE], min(GROWN_SIZE, len(taken)), 0))
        own = found[1 : len(grown) + 1]
        np.maximum(own, swapper.units_so_far(grown), out=own)
        taken[grown[: 2 * len(seed)]] = True
    np.maximum(profile.most, found, out=profile.most)  # which only rounding can call for
    return profile


def _bounds(layers: Decomposition) -> Floats:
    """The line between the layers' running totals, or else the heaviest edges that k can have."""
    graph, k = layers.graph, np.arange(layers.graph.node_count + 1)
    if graph.exact:
        at = np.searchsorted(layers.starts[1:], k)
        each, rest = np.divmod(layers.units.astype(np.int64), layers.sizes)
        more = k - layers.starts[at]
        envelope = layers.units_so_far[at] + (more * each[at] + more * rest[at] // layers.sizes[at])
    else:
        envelope = np.interp(k, layers.starts, layers.units_so_far) * (1 + TOLERANCE / 4)
    heaviest = np.concatenate([[0], np.cumsum(np.sort(graph.edge_units)[::-1])])
    return np.asarray(
        np.minimum(envelope, heaviest[np.minimum(k * (k - 1) // 2, graph.edge_count)])
    )
