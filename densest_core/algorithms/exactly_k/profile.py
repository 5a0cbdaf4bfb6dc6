"""Lower and upper bounds for the densest k-subgraph problem, for all k at once."""

from collections.abc import Callable
from itertools import islice
from typing import NamedTuple

import numpy as np

from ...graph.compiled import expect_runs
from ...graph.weights import TOLERANCE, Floats, Ints
from ...results import Decomposition, Trace
from .. import greedy
from .neighbourhoods import Neighbourhoods
from .swaps import Swapper

#: The number of dense neighbourhoods to grow greedily, and the size to which each is grown.
SEEDS, GROWN_SIZE = 12, 300


class Profile(NamedTuple):
    layers: Decomposition
    neighbourhoods: Neighbourhoods
    #: Vertex sequences whose prefixes are dense: the reversed peeling order, the order by layers,
    #: and then the grown neighbourhoods.
    orders: list[Ints]
    found: Floats  # for each k from 0, the highest weight in units of a prefix of length k
    most: Floats  # for each k from 0, an upper bound on the weight in units of any k vertices

    def swapper(self) -> Swapper:
        layers = self.layers
        return Swapper(layers.graph, self.orders[1], (layers.units / layers.sizes)[layers.layer_of])


def profile_of(
    trace: Trace, layers: Decomposition, poll: Callable[[], None] = lambda: None
) -> Profile:
    graph = trace.graph
    expect_runs(8 * SEEDS, graph.edge_count)
    # Peel the layers from last to first. The offset between layers exceeds every degree.
    step = 2 * graph.edge_units.sum()
    by_layers = greedy.peel(graph, offsets=-step * layers.layer_of)
    found = np.maximum(trace.units_left, by_layers.units_left)[::-1].copy()
    orders = [trace.removed[::-1], by_layers.removed[::-1]]
    profile = Profile(layers, Neighbourhoods(trace, poll), orders, found, _bounds(layers))

    swapper, taken = profile.swapper(), np.zeros(graph.node_count, bool)
    for seed in islice(profile.neighbourhoods.most_promising(GROWN_SIZE, taken), SEEDS):
        poll()
        orders.append(grown := swapper.search(seed[:GROWN_SIZE], min(GROWN_SIZE, len(taken)), 0))
        own = found[1 : len(grown) + 1]
        np.maximum(own, swapper.units_so_far(grown), out=own)
        taken[grown[: 2 * len(seed)]] = True
    np.maximum(profile.most, found, out=profile.most)  # corrects rounding errors only
    return profile


def _bounds(layers: Decomposition) -> Floats:
    """For each k, the smaller of two upper bounds on the weight of k vertices.

    The first interpolates linearly between the cumulative weights of the layers. The second is the
    weight of the k(k-1)/2 heaviest edges.
    """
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
