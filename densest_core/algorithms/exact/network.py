"""The residual graph of the flow problem that `flow.py` describes.

The source and the sink are not stored. Their arcs are represented by each vertex's excess, which is
negative if the vertex can still send flow to the sink.
"""

from typing import NamedTuple

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints

NONE = -1


class Network(NamedTuple):
    """The residual graph as adjacency arrays. Each edge uv gives the arcs u -> v and v -> u.

    The arcs that leave vertex v are `range(start[v], start[v + 1])`.
    """

    start: Ints
    arc_head: Ints  # for each arc, the vertex that it enters
    reverse: Ints  # for each arc, the index of the opposite arc
    residual: Ints  # for each arc u -> v, its residual capacity: u's share of the edge uv
    excess: Ints  # for each vertex, its load minus its capacity; a deficit if negative


def build_network(
    tails: Ints, heads: Ints, weights: Ints, to_tail: Ints, capacity: Ints
) -> tuple[Network, Ints]:
    """Build the residual graph of the orientation that assigns `to_tail` of each edge to its tail.

    Also returns, for each edge, the index of the arc from its tail to its head.
    """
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
    """The residual capacity of `arc` if `sign` is 1, or of its reverse if `sign` is -1."""
    return int(network.residual[at(arc if sign > 0 else network.reverse[at(arc)])])


@inlined
def push_flow(network: Network, arc: int, amount: int) -> None:
    """Push flow along an arc. A negative amount pushes flow along its reverse."""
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
    # start[v + 1] is now the index of v's first arc. It is incremented as v's arcs are added, so it
    # ends just past v's last arc, which is its final value.
    for edge in range(len(tails)):
        tail, head = at(tails[edge]), at(heads[edge])
        forward, backward = at(start[tail + 1]), at(start[head + 1])
        start[tail + 1], start[head + 1] = forward + 1, backward + 1
        arc_head[forward], arc_head[backward] = head, tail
        reverse[forward], reverse[backward] = backward, forward
        residual[forward], residual[backward] = to_tail[edge], weights[edge] - to_tail[edge]
        excess[tail] += residual[forward]
        excess[head] += residual[backward]
        tail_arc[edge] = forward
