"""A flow heuristic for narrow graphs, which processes the vertices in reverse breadth-first order.

Each vertex passes its imbalance (its excess or deficit) to a vertex that has not been processed
yet. The imbalances therefore travel together from one end of the graph to the other, and those of
opposite sign cancel when they meet.

If the direct arcs are saturated, a breadth-first search looks for an augmenting path through the
processed vertices. In a narrow graph, that path is usually short. If there is no path, the vertices
that were searched are separated from the rest by a saturated cut, and are not searched again. A run
that processes every vertex thus leaves a maximum flow. The run is abandoned if the searches exceed
their work budget.
"""

from typing import NamedTuple

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints
from .network import NONE, Network, push_flow, residual_capacity

#: Each arc of a processed vertex adds this many arc scans to the budget of the searches. A grid
#: needs up to about a fifth of the square of its width.
WORK_PER_ARC = 64
#: The initial and maximum budget, in passes over all the arcs. It allows for a few long searches.
RESERVE_PASSES = 4


class BreadthFirstOrder(NamedTuple):
    """The vertices of each component in breadth-first order, starting from a peripheral vertex."""

    order: Ints
    rank: Ints  # each vertex's index in `order`
    levels: int  # the number of breadth-first levels, summed over the components


def breadth_first_order(network: Network) -> BreadthFirstOrder:
    order, rank = np.full((2, len(network.excess)), NONE, np.int32)
    return BreadthFirstOrder(order, rank, _fill_order(network, rank, order))


def route_in_bfs_order(network: Network, bfs: BreadthFirstOrder) -> bool:
    """Compute a maximum flow, or return False and change nothing if the budget runs out."""
    parent_arc, queue = np.full((2, len(network.excess)), NONE, np.int32)
    # Work on a copy, because an abandoned run leaves saturated arcs that slow the other methods.
    trial = network._replace(residual=network.residual.copy(), excess=network.excess.copy())
    if not _route(
        trial, bfs.rank, bfs.order, parent_arc, queue, RESERVE_PASSES * len(network.arc_head)
    ):
        return False
    network.residual[:], network.excess[:] = trial.residual, trial.excess
    return True


@kernel
def _fill_order(network: Network, rank: Ints, order: Ints) -> int:
    """Fill `rank` and `order`, and return the number of levels.

    Each component is searched twice. The second search starts from the last vertex that the first
    one reached, which is far from the centre of the component.
    """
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
    """Process the vertices in decreasing rank, which keeps the unprocessed vertices connected.

    For a vertex that a search has visited, `parent_arc` holds the arc back to its parent in the
    search tree. It is NONE for the other vertices.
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
                break  # `parent_arc` is not reset, so later searches skip these vertices
            _augment(network, parent_arc, vertex, receiver, sign)
            for index in range(found):
                parent_arc[at(queue[index])] = NONE
            budget -= work
    return True


@inlined
def _find_path(
    network: Network, rank: Ints, parent_arc: Ints, queue: Ints, vertex: int, sign: int
) -> tuple[int, int, int]:
    """Find a nearest unprocessed vertex that can take some of the imbalance of `vertex`.

    `sign` is 1 for an excess and -1 for a deficit. Returns that vertex or NONE, the number of
    vertices in `queue`, and the number of arcs scanned.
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
                # Prefer the receiver with the least imbalance of this sign, which spreads the flow
                # across the width of the graph.
                if rank[at(neighbour)] < rank[at(vertex)] and (
                    receiver == NONE or sign * excess[at(neighbour)] < sign * excess[at(receiver)]
                ):
                    receiver = neighbour
    return receiver, found, work


@inlined
def _augment(network: Network, parent_arc: Ints, vertex: int, receiver: int, sign: int) -> None:
    """Move as much of the imbalance from `vertex` to `receiver` as the path's capacity allows."""
    step, amount = receiver, sign * network.excess[at(vertex)]
    while step != vertex:
        amount = min(amount, residual_capacity(network, parent_arc[at(step)], -sign))
        step = network.arc_head[at(parent_arc[at(step)])]
    step = receiver
    while step != vertex:
        push_flow(network, parent_arc[at(step)], -sign * amount)
        step = network.arc_head[at(parent_arc[at(step)])]
