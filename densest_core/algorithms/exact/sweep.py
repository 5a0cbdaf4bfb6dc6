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
from .network import NONE, Network, movable, move

#: The searches may look at this many slots for each slot that the sweep passes. A grid needs up to
#: about a fifth of the square of its width.
ALLOWANCE = 64
#: They may overspend that by this many passes over the graph, since a few ways round are long.
RESERVE = 4


class Line(NamedTuple):
    """The vertices of each component in turn, breadth first from one of its ends."""

    order: Ints
    rank: Ints  # each vertex's place in the order
    levels: int  # of the searches, in all


def line_up(network: Network) -> Line:
    order, rank = np.full((2, len(network.excess)), NONE, np.int32)
    return Line(order, rank, _line_up(network, rank, order))


def sweep(network: Network, line: Line) -> bool:
    """Returns False, with the network as it was, if the searches grow too long."""
    back, queue = np.full((2, len(network.excess)), NONE, np.int32)
    # A sweep that stops halfway leaves edges used up for nothing, which slows the other methods.
    trial = network._replace(held=network.held.copy(), excess=network.excess.copy())
    if not _sweep(trial, line.rank, line.order, back, queue, RESERVE * len(network.other)):
        return False
    network.held[:], network.excess[:] = trial.held, trial.excess
    return True


@kernel
def _line_up(network: Network, rank: Ints, order: Ints) -> int:
    """Search each component twice, since the first search finishes at one of its ends."""
    start, other, _, _, _ = network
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
                for slot in range(start[reached], start[reached + 1]):
                    beyond = at(other[at(slot)])
                    if rank[beyond] == NONE:
                        order[at(found)], rank[beyond] = beyond, found
                        found += 1
        placed = found
    return levels


@kernel
def _sweep(
    network: Network, rank: Ints, order: Ints, back: Ints, queue: Ints, reserve: int
) -> bool:
    """Go from the last rank to the first, so that the vertices ahead stay connected.

    `back` has the slot that leads back along a search, or NONE for a vertex that is not in one.
    """
    start, _, _, _, excess = network
    credit = reserve
    for turn in range(len(order) - 1, -1, -1):
        vertex = order[turn]
        credit = min(credit + ALLOWANCE * (start[at(vertex + 1)] - start[at(vertex)]), reserve)
        while excess[at(vertex)]:
            if credit < 0:
                return False
            sign = 1 if excess[at(vertex)] > 0 else -1
            taker, found, work = _search(network, rank, back, queue, vertex, sign)
            if taker == NONE:
                break  # the marks in `back` stay, and keep later searches out
            _hand_over(network, back, vertex, taker, sign)
            for index in range(found):
                back[at(queue[index])] = NONE
            credit -= work
    return True


@inlined
def _search(
    network: Network, rank: Ints, back: Ints, queue: Ints, vertex: int, sign: int
) -> tuple[int, int, int]:
    """Find a nearest vertex ahead that `vertex` can hand something to.

    Returns it or NONE, the number of vertices in `queue`, and the number of slots looked at.
    """
    start, other, twin, _, excess = network
    queue[0], back[at(vertex)] = vertex, 0
    taker, done, found, work = NONE, 0, 1, 0
    while done < found and taker == NONE:
        reached = at(queue[at(done)])
        done += 1
        work += start[reached + 1] - start[reached]
        for slot in range(start[reached], start[reached + 1]):
            beyond = other[at(slot)]
            if back[at(beyond)] == NONE and movable(network, slot, sign):
                back[at(beyond)], queue[at(found)] = twin[at(slot)], beyond
                found += 1
                # Choosing the least burdened spreads the load over the width of the graph.
                if rank[at(beyond)] < rank[at(vertex)] and (
                    taker == NONE or sign * excess[at(beyond)] < sign * excess[at(taker)]
                ):
                    taker = beyond
    return taker, found, work


@inlined
def _hand_over(network: Network, back: Ints, vertex: int, taker: int, sign: int) -> None:
    """Move as much as the path of the search can take."""
    step, amount = taker, sign * network.excess[at(vertex)]
    while step != vertex:
        amount = min(amount, movable(network, back[at(step)], -sign))
        step = network.other[at(back[at(step)])]
    step = taker
    while step != vertex:
        move(network, back[at(step)], -sign * amount)
        step = network.other[at(back[at(step)])]
