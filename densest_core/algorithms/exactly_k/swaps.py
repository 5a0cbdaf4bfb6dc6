"""Tabu search for the densest k-subgraph: grow or trim a set to k vertices, then swap them."""

from typing import NamedTuple

import numpy as np

from ...graph import Graph
from ...graph.adjacency import Adjacency
from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Floats, Ints

NONE = -1
#: A search stops after examining about this many vertices, which takes well under a second.
MAX_WORK = 50_000_000


class _Workspace(NamedTuple):
    """Arrays that all searches share. Each search resets the entries that it changed."""

    listed: Ints  # the members, then the other vertices that have been adjacent to a member
    position: Ints  # each vertex's position in `listed`, or NONE
    weight_to_set: Floats  # for each vertex, the total weight of its edges to the members
    tabu_until: Ints  # for each vertex, the number of the first swap that may move it again
    state: Ints  # two numbers, named below


# Indices into `_Workspace.state`: the number of members, and the used length of `listed`.
MEMBERS, LISTED = range(2)


class Swapper:
    def __init__(self, graph: Graph, order: Ints, loads: Floats) -> None:
        """Prepare for searches on a graph.

        A set that has no neighbour to add grows by the next vertex of `order`. Ties are broken in
        favour of keeping or adding the vertex with the higher value in `loads`.
        """
        n, self._adjacency = graph.node_count, graph.adjacency
        self._order, self._bias = order.astype(np.int32), loads * 1e-9
        listed, position = np.full((2, n), NONE, np.int32)
        self._workspace = _Workspace(
            listed, position, np.zeros(n), np.zeros(n, np.int32), np.zeros(2, np.int64)
        )

    def search(self, start: Ints, k: int, patience: int) -> Ints:
        """The best k vertices found from `start`, or none if the work ran out before reaching k.

        The search stops after `patience` consecutive swaps without improvement. If the set was only
        grown, the vertices are in the order in which they were added.
        """
        best, start = np.full(k, NONE, np.int32), start.astype(np.int32)
        _search(self._workspace, self._adjacency, self._order, self._bias, start, patience, best)
        return best[: k if best[0] != NONE else 0]

    def units_so_far(self, order: Ints) -> Floats:
        """The weight in units of the subgraph induced by each prefix of `order`."""
        added = np.zeros(len(order))
        _count(self._workspace.position, self._adjacency, order.astype(np.int32), added)
        return np.cumsum(added)


@kernel
def _search(
    workspace: _Workspace,
    adjacency: Adjacency,
    order: Ints,
    bias: Floats,
    start: Ints,
    patience: int,
    best: Ints,
) -> None:
    """A swap may make the set worse, so its vertices are tabu for a while to prevent undoing it."""
    listed, position, weight_to_set, tabu_until, state = workspace
    k, units, best_units, swaps, last_improvement, work, next_in_order = (
        len(best),
        0.0,
        -1.0,
        0,
        0,
        0,
        0,
    )
    for index in range(len(start)):
        units += _move(workspace, adjacency, start[index], 1)
    while work < MAX_WORK:
        size = state[MEMBERS]
        if size == k:
            if units > best_units * (1 + 1e-12):
                best_units, last_improvement = units, swaps
                for index in range(k):
                    best[index] = listed[index]
            if swaps - last_improvement >= patience or k == len(listed):
                break
            swaps += 1
        sign = 1 if size <= k else -1
        vertex, highest = NONE, -np.inf
        for index in range(size if sign > 0 else 0, state[LISTED] if sign > 0 else size):
            other = at(listed[at(index)])
            score = sign * (weight_to_set[other] + bias[other])
            if score > highest and tabu_until[other] <= swaps:
                vertex, highest = listed[at(index)], score
        while vertex == NONE and sign > 0 and next_in_order < len(order):
            vertex, next_in_order = (
                order[next_in_order] if position[at(order[next_in_order])] == NONE else NONE,
                next_in_order + 1,
            )
        if vertex == NONE:
            vertex = listed[at(size if sign > 0 else 0)]
        units += sign * _move(workspace, adjacency, vertex, sign)
        if swaps:
            tabu_until[at(vertex)] = swaps + (1 + swaps % min(k, 5) if sign > 0 else 3 + swaps % 7)
        work += state[LISTED] + 1
    for index in range(state[LISTED]):
        other = at(listed[index])
        position[other], weight_to_set[other], tabu_until[other] = NONE, 0.0, 0
    state[MEMBERS] = state[LISTED] = 0


@inlined
def _move(workspace: _Workspace, adjacency: Adjacency, vertex: int, sign: int) -> float:
    """Add a vertex if `sign` is 1, or remove it if -1. Returns its weight to the other members."""
    listed, position, weight_to_set, _, state = workspace
    _add_to_list(workspace, vertex)
    border = state[MEMBERS] - (sign < 0)
    here, other = position[at(vertex)], listed[at(border)]
    listed[at(here)], position[at(other)] = other, here
    listed[at(border)], position[at(vertex)] = vertex, border
    state[MEMBERS] += sign
    for slot in range(adjacency.start[at(vertex)], adjacency.start[at(vertex + 1)]):
        neighbour = adjacency.neighbours[at(slot)]
        _add_to_list(workspace, neighbour)
        weight_to_set[at(neighbour)] += sign * (
            adjacency.units[at(slot)] if len(adjacency.units) else 1.0
        )
    return float(weight_to_set[at(vertex)])


@inlined
def _add_to_list(workspace: _Workspace, vertex: int) -> None:
    if workspace.position[at(vertex)] == NONE:
        workspace.listed[at(workspace.state[LISTED])], workspace.position[at(vertex)] = (
            vertex,
            workspace.state[LISTED],
        )
        workspace.state[LISTED] += 1


@kernel
def _count(position: Ints, adjacency: Adjacency, order: Ints, added: Floats) -> None:
    for index in range(len(order)):
        vertex = order[index]
        for slot in range(adjacency.start[at(vertex)], adjacency.start[at(vertex + 1)]):
            if position[at(adjacency.neighbours[at(slot)])] != NONE:
                added[index] += adjacency.units[at(slot)] if len(adjacency.units) else 1.0
        position[at(vertex)] = index
    for index in range(len(order)):
        position[at(order[index])] = NONE
