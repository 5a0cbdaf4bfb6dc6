"""The state of a flow: how each edge is shared, and how far each vertex is from its room."""

from typing import NamedTuple

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints

NONE = -1


class Network(NamedTuple):
    """Each edge has a slot at each end. Vertex v owns slots start[v] to start[v + 1]."""

    start: Ints
    arc_head: Ints  # the vertex at the far end
    reverse: Ints  # the slot at the far end
    residual: Ints  # how much of the edge this end carries
    excess: Ints  # for each vertex, its load less its room


def build_network(
    tails: Ints, heads: Ints, weights: Ints, to_tail: Ints, capacity: Ints
) -> tuple[Network, Ints]:
    """The network with `to_tail` of each edge's `weights` at its tail, and the slots at the tails."""
    n, m = len(capacity), len(tails)
    arc_head, reverse = np.empty(2 * m, np.int32), np.empty(2 * m, np.int32)
    network = Network(
        np.zeros(n + 2, np.int32), arc_head, reverse, np.empty(2 * m, np.int64), -capacity
    )
    tail_arc = np.empty(m, np.int32)
    _fill_network(network, tails, heads, weights, to_tail, tail_arc)
    return network, tail_arc


@inlined
def residual_capacity(network: Network, arc: int, sign: int) -> int:
    """How much a slot's owner can give through it, if `sign` is 1, or take, if it is -1."""
    return int(network.residual[at(arc if sign > 0 else network.reverse[at(arc)])])


@inlined
def push_flow(network: Network, arc: int, amount: int) -> None:
    """Pass load from a slot's owner to the far end. A negative amount goes the other way."""
    _, arc_head, reverse, residual, excess = network
    opposite = at(reverse[at(arc)])
    residual[at(arc)] -= amount
    residual[opposite] += amount
    excess[at(arc_head[opposite])] -= amount
    excess[at(arc_head[at(arc)])] += amount


@kernel
def _fill_network(
    network: Network, tails: Ints, heads: Ints, weights: Ints, to_tail: Ints, tail_arc: Ints
) -> None:
    start, arc_head, reverse, residual, excess = network
    for edge in range(len(tails)):
        start[at(tails[edge] + 2)] += 1
        start[at(heads[edge] + 2)] += 1
    for vertex in range(2, len(start)):
        start[vertex] += start[vertex - 1]
    # start[v + 1] is now v's first slot. Counting it up as slots fill leaves it at v's last.
    for edge in range(len(tails)):
        tail, head = at(tails[edge]), at(heads[edge])
        forward, backward = at(start[tail + 1]), at(start[head + 1])
        start[tail + 1], start[head + 1] = forward + 1, backward + 1
        arc_head[forward], reverse[forward], residual[forward] = head, backward, to_tail[edge]
        arc_head[backward], reverse[backward], residual[backward] = (
            tail,
            forward,
            weights[edge] - to_tail[edge],
        )
        excess[tail] += residual[forward]
        excess[head] += residual[backward]
        tail_arc[edge] = forward
