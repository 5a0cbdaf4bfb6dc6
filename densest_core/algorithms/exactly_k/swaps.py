"""Trim or grow a set to k vertices, and then swap members for better ones."""

from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.adjacency import Adjacency
from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Floats, Ints

NONE = -1
#: One search looks at about this many vertices at most, which takes well under a second.
WORK = 50_000_000


class _Room(NamedTuple):
    """The arrays that every search uses, and leaves as it found them."""

    line: Ints  # the members, then the other vertices that have been next to one
    place: Ints  # each vertex's position in `line`, or NONE
    links: Floats  # each vertex's weight to the members
    rests: Ints  # the swap until which a vertex stays where it is
    state: Ints  # two numbers, named below


MEMBERS, IN_LINE = range(2)


class Swapper:
    def __init__(self, graph: Graph, order: Ints, loads: Floats) -> None:
        """A set with no neighbour left grows along `order`. The higher of `loads` wins a tie."""
        n, self._adjacency = graph.node_count, graph.adjacency
        self._order, self._bias = order.astype(np.int32), loads * 1e-9
        line, place = np.full((2, n), NONE, np.int32)
        self._room = _Room(line, place, np.zeros(n), np.zeros(n, np.int32), np.zeros(2, np.int64))

    def search(self, start: Ints, k: int, patience: int) -> Ints:
        """The best k found, in the order of joining if there was no swap. Empty if out of reach.

        It stops after `patience` swaps in a row that bring nothing better.
        """
        best, start = np.full(k, NONE, np.int32), start.astype(np.int32)
        _search(self._room, self._adjacency, self._order, self._bias, start, patience, best)
        return best[: k if best[0] != NONE else 0]

    def units_so_far(self, order: Ints) -> Floats:
        """The units inside the first vertex, the first two, and so on."""
        added = np.zeros(len(order))
        _count(self._room.place, self._adjacency, order.astype(np.int32), added)
        return np.cumsum(added)


@kernel
def _search(
    room: _Room,
    adjacency: Adjacency,
    order: Ints,
    bias: Floats,
    start: Ints,
    patience: int,
    best: Ints,
) -> None:
    """A swap may make the set worse. The vertices that it moved then rest, so it is not undone."""
    line, place, links, rests, state = room
    k, units, most, swaps, last, work, spare = len(best), 0.0, -1.0, 0, 0, 0, 0
    for index in range(len(start)):
        units += _move(room, adjacency, start[index], 1)
    while work < WORK:
        size = state[MEMBERS]
        if size == k:
            if units > most * (1 + 1e-12):
                most, last = units, swaps
                for index in range(k):
                    best[index] = line[index]
            if swaps - last >= patience or k == len(line):
                break
            swaps += 1
        sign = 1 if size <= k else -1
        vertex, highest = NONE, -np.inf
        for index in range(size if sign > 0 else 0, state[IN_LINE] if sign > 0 else size):
            other = at(line[at(index)])
            score = sign * (links[other] + bias[other])
            if score > highest and rests[other] <= swaps:
                vertex, highest = line[at(index)], score
        while vertex == NONE and sign > 0 and spare < len(order):
            vertex, spare = order[spare] if place[at(order[spare])] == NONE else NONE, spare + 1
        if vertex == NONE:
            vertex = line[at(size if sign > 0 else 0)]
        units += sign * _move(room, adjacency, vertex, sign)
        if swaps:
            rests[at(vertex)] = swaps + (1 + swaps % min(k, 5) if sign > 0 else 3 + swaps % 7)
        work += state[IN_LINE] + 1
    for index in range(state[IN_LINE]):
        other = at(line[index])
        place[other], links[other], rests[other] = NONE, 0.0, 0
    state[MEMBERS] = state[IN_LINE] = 0


@inlined
def _move(room: _Room, adjacency: Adjacency, vertex: int, sign: int) -> float:
    """Take a vertex in, if `sign` is 1, or put it out. Returns its weight to the members."""
    line, place, links, _, state = room
    _line_up(room, vertex)
    border = state[MEMBERS] - (sign < 0)
    here, other = place[at(vertex)], line[at(border)]
    line[at(here)], place[at(other)] = other, here
    line[at(border)], place[at(vertex)] = vertex, border
    state[MEMBERS] += sign
    for slot in range(adjacency.start[at(vertex)], adjacency.start[at(vertex + 1)]):
        neighbour = adjacency.neighbours[at(slot)]
        _line_up(room, neighbour)
        links[at(neighbour)] += sign * (adjacency.units[at(slot)] if len(adjacency.units) else 1.0)
    return float(links[at(vertex)])


@inlined
def _line_up(room: _Room, vertex: int) -> None:
    if room.place[at(vertex)] == NONE:
        room.line[at(room.state[IN_LINE])], room.place[at(vertex)] = vertex, room.state[IN_LINE]
        room.state[IN_LINE] += 1


@kernel
def _count(place: Ints, adjacency: Adjacency, order: Ints, added: Floats) -> None:
    for index in range(len(order)):
        vertex = order[index]
        for slot in range(adjacency.start[at(vertex)], adjacency.start[at(vertex + 1)]):
            if place[at(adjacency.neighbours[at(slot)])] != NONE:
                added[index] += adjacency.units[at(slot)] if len(adjacency.units) else 1.0
        place[at(vertex)] = index
    for index in range(len(order)):
        place[at(order[index])] = NONE
