"""Settle a thin graph from one end to the other, in a single pass.

Each vertex in turn hands its excess, or its spare room, to a vertex whose turn is yet to come. So
everything left over travels together, and amounts of opposite sign cancel as they meet. Where
the edges ahead are used up, a search finds a way round through the vertices behind, and in a thin
graph that way is usually short. If there is none, the vertices searched are cut off for good.
A sweep that reaches the end therefore leaves a maximum flow.
"""

from typing import NamedTuple

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints
from .network import NONE, Network, push_flow, residual_capacity

#: The searches may look at this many slots for each slot that the sweep passes. A grid needs up to
#: about a fifth of the square of its width.
WORK_PER_ARC = 64
#: They may overspend that by this many passes over the graph, since a few ways round are long.
RESERVE_PASSES = 4


class BreadthFirstOrder(NamedTuple):
    """The vertices of each component in turn, breadth first from one of its ends."""

    order: Ints
    rank: Ints  # each vertex's place in the order
    levels: int  # of the searches, in all


def breadth_first_order(network: Network) -> BreadthFirstOrder:
    order, rank = np.full((2, len(network.excess)), NONE, np.int32)
    return BreadthFirstOrder(order, rank, _fill_order(network, rank, order))


def route_in_bfs_order(network: Network, bfs: BreadthFirstOrder) -> bool:
    """Returns False, with the network as it was, if the searches grow too long."""
    parent_arc, queue = np.full((2, len(network.excess)), NONE, np.int32)
    # A sweep that stops halfway leaves edges used up for nothing, which slows the other methods.
    trial = network._replace(residual=network.residual.copy(), excess=network.excess.copy())
    if not _route(
        trial, bfs.rank, bfs.order, parent_arc, queue, RESERVE_PASSES * len(network.arc_head)
    ):
        return False
    network.residual[:], network.excess[:] = trial.residual, trial.excess
    return True


@kernel
def _fill_order(network: Network, rank: Ints, order: Ints) -> int:
    """Search each component twice, since the first search finishes at one of its ends."""
    start, arc_head, _, _, _ = network
    placed = levels = 0
    for vertex in range(len(rank)):
        if rank[vertex] != NONE:
            continue
        order[placed], found = vertex, placed + 1
        for is_second in range(2):
            root = order[at(found - 1)]
            for index in range(placed, found):
                rank[at(order[index])] = NONE
            order[placed], rank[at(root)] = root, placed
            done, level_end, found = placed, placed, placed + 1
            while done < found:
                if done == level_end:
                    levels, level_end = levels + is_second, found
                reached = at(order[at(done)])
                done += 1
                for arc in range(start[reached], start[reached + 1]):
                    neighbour = at(arc_head[at(arc)])
                    if rank[neighbour] == NONE:
                        order[at(found)], rank[neighbour] = neighbour, found
                        found += 1
        placed = found
    return levels


@kernel
def _route(
    network: Network, rank: Ints, order: Ints, parent_arc: Ints, queue: Ints, max_budget: int
) -> bool:
    """Go from the last rank to the first, so that the vertices ahead stay connected.

    `parent_arc` has the slot that leads back along a search, or NONE for a vertex that is not in one.
    """
    start, _, _, _, excess = network
    budget = max_budget
    for position in range(len(order) - 1, -1, -1):
        vertex = order[position]
        budget = min(
            budget + WORK_PER_ARC * (start[at(vertex + 1)] - start[at(vertex)]), max_budget
        )
        while excess[at(vertex)]:
            if budget < 0:
                return False
            sign = 1 if excess[at(vertex)] > 0 else -1
            receiver, found, work = _find_path(network, rank, parent_arc, queue, vertex, sign)
            if receiver == NONE:
                break  # the marks in `parent_arc` stay, and keep later searches out
            _augment(network, parent_arc, vertex, receiver, sign)
            for index in range(found):
                parent_arc[at(queue[index])] = NONE
            budget -= work
    return True


@inlined
def _find_path(
    network: Network, rank: Ints, parent_arc: Ints, queue: Ints, vertex: int, sign: int
) -> tuple[int, int, int]:
    """Find a nearest vertex ahead that `vertex` can hand something to.

    Returns it or NONE, the number of vertices in `queue`, and the number of slots looked at.
    """
    start, arc_head, reverse, _, excess = network
    queue[0], parent_arc[at(vertex)] = vertex, 0
    receiver, done, found, work = NONE, 0, 1, 0
    while done < found and receiver == NONE:
        reached = at(queue[at(done)])
        done += 1
        work += start[reached + 1] - start[reached]
        for arc in range(start[reached], start[reached + 1]):
            neighbour = arc_head[at(arc)]
            if parent_arc[at(neighbour)] == NONE and residual_capacity(network, arc, sign):
                parent_arc[at(neighbour)], queue[at(found)] = reverse[at(arc)], neighbour
                found += 1
                # Choosing the least burdened spreads the load over the width of the graph.
                if rank[at(neighbour)] < rank[at(vertex)] and (
                    receiver == NONE or sign * excess[at(neighbour)] < sign * excess[at(receiver)]
                ):
                    receiver = neighbour
    return receiver, found, work


@inlined
def _augment(network: Network, parent_arc: Ints, vertex: int, receiver: int, sign: int) -> None:
    """Move as much as the path of the search can take."""
    step, amount = receiver, sign * network.excess[at(vertex)]
    while step != vertex:
        amount = min(amount, residual_capacity(network, parent_arc[at(step)], -sign))
        step = network.arc_head[at(parent_arc[at(step)])]
    step = receiver
    while step != vertex:
        push_flow(network, parent_arc[at(step)], -sign * amount)
        step = network.arc_head[at(parent_arc[at(step)])]
