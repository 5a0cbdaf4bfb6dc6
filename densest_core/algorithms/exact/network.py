"""The state of a flow: how each edge is shared, and how far each vertex is from its room."""

from typing import NamedTuple

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints

NONE = -1


class Network(NamedTuple):
    """Each edge has a slot at each end. Vertex v owns slots start[v] to start[v + 1]."""

    start: Ints
    other: Ints  # the vertex at the far end
    twin: Ints  # the slot at the far end
    held: Ints  # how much of the edge this end carries
    excess: Ints  # for each vertex, its load less its room


def connect(
    tails: Ints, heads: Ints, whole: Ints, to_tail: Ints, room: Ints
) -> tuple[Network, Ints]:
    """The network with `to_tail` of each edge's `whole` at its tail, and the slots at the tails."""
    n, m = len(room), len(tails)
    other, twin = np.empty(2 * m, np.int32), np.empty(2 * m, np.int32)
    network = Network(np.zeros(n + 2, np.int32), other, twin, np.empty(2 * m, np.int64), -room)
    tail_slot = np.empty(m, np.int32)
    _connect(network, tails, heads, whole, to_tail, tail_slot)
    return network, tail_slot


@inlined
def movable(network: Network, slot: int, sign: int) -> int:
    """How much a slot's owner can give through it, if `sign` is 1, or take, if it is -1."""
    return int(network.held[at(slot if sign > 0 else network.twin[at(slot)])])


@inlined
def move(network: Network, slot: int, amount: int) -> None:
    """Pass load from a slot's owner to the far end. A negative amount goes the other way."""
    _, other, twin, held, excess = network
    far = at(twin[at(slot)])
    held[at(slot)] -= amount
    held[far] += amount
    excess[at(other[far])] -= amount
    excess[at(other[at(slot)])] += amount


@kernel
def _connect(
    network: Network, tails: Ints, heads: Ints, whole: Ints, to_tail: Ints, tail_slot: Ints
) -> None:
    start, other, twin, held, excess = network
    for edge in range(len(tails)):
        start[at(tails[edge] + 2)] += 1
        start[at(heads[edge] + 2)] += 1
    for vertex in range(2, len(start)):
        start[vertex] += start[vertex - 1]
    # start[v + 1] is now v's first slot. Counting it up as slots fill leaves it at v's last.
    for edge in range(len(tails)):
        tail, head = at(tails[edge]), at(heads[edge])
        here, there = at(start[tail + 1]), at(start[head + 1])
        start[tail + 1], start[head + 1] = here + 1, there + 1
        other[here], twin[here], held[here] = head, there, to_tail[edge]
        other[there], twin[there], held[there] = tail, here, whole[edge] - to_tail[edge]
        excess[tail] += held[here]
        excess[head] += held[there]
        tail_slot[edge] = here
