"""A flow heuristic that moves excess towards the deficits along widest paths, in a single pass.

The width of a path is the minimum of its residual capacities and the deficit at its end. This
heuristic helps when the flow has to cross very many arcs of small capacity, such as the light rungs
of a ladder with heavy rails. Augmenting paths would need a separate search for each rung. Here the
excess travels along a rail, and saturates each rung as it passes.
"""

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints
from .network import NONE, Network, push_flow, residual_capacity


def route_along_widest_paths(network: Network, oldest_first: bool) -> None:
    """Rank the vertices by their widest path to a deficit, and push flow towards the lower ranks.

    `oldest_first` breaks ties between equally wide paths, which decides the direction in which flow
    travels along a ladder's rail.
    """
    n = len(network.excess)
    rank, order = np.full((2, n), n, np.int32)
    bucket, next_item = np.full(64, NONE, np.int32), np.empty(len(network.arc_head) + n, np.int32)
    _route(
        network, rank, order, _rank_by_width(network, rank, order, bucket, next_item, oldest_first)
    )


@kernel
def _rank_by_width(
    network: Network, rank: Ints, order: Ints, bucket: Ints, next_item: Ints, oldest_first: bool
) -> int:
    """Rank the vertices by their widest path to a deficit, and return how many have a path.

    This is Dijkstra's algorithm for widest paths, with a bucket queue. Widths are capped at the
    largest excess, and count as equal if they have the same bit length. `bucket` and `next_item`
    hold a linked list for each bit length. An item below `arc_count` is an arc, and stands for its
    head. The item `arc_count + v` stands for a vertex v that has a deficit.
    """
    start, arc_head, _, _, excess = network
    n, arc_count, max_excess = len(excess), len(arc_head), 0
    for vertex in range(n):
        max_excess = max(max_excess, excess[vertex])
    for vertex in range(n):
        if excess[vertex] < 0:
            bits = _bit_length(min(-excess[vertex], max_excess))
            next_item[arc_count + vertex], bucket[bits] = bucket[bits], arc_count + vertex
    done = found = 0
    for bits in range(_bit_length(max_excess), 0, -1):
        item = _reverse_list(next_item, bucket[bits]) if oldest_first else bucket[bits]
        while item != NONE:
            entry = at(arc_head[at(item)] if item < arc_count else item - arc_count)
            item = next_item[at(item)]
            if rank[entry] == n:
                rank[entry], order[at(found)] = found, entry
                found += 1
            while done < found:
                reached = at(order[at(done)])
                done += 1
                for arc in range(start[reached], start[reached + 1]):
                    neighbour = at(arc_head[at(arc)])
                    width = residual_capacity(network, arc, -1) if rank[neighbour] == n else 0
                    if width >> (bits - 1):
                        rank[neighbour], order[at(found)] = found, neighbour
                        found += 1
                    elif width:
                        width_bits = _bit_length(width)
                        next_item[at(arc)], bucket[width_bits] = bucket[width_bits], arc
    return found


@kernel
def _route(network: Network, rank: Ints, order: Ints, ranked: int) -> None:
    """In decreasing order of rank, pass each vertex's excess or deficit to lower-ranked ones."""
    start, arc_head, _, _, excess = network
    for position in range(ranked - 1, -1, -1):
        vertex = at(order[position])
        if not excess[vertex]:
            continue
        sign = 1 if excess[vertex] > 0 else -1
        # `main_arc` leads to the lowest-ranked neighbour that can take the whole imbalance.
        # Neighbours of even lower rank first take as much as they can, and it takes the rest.
        main_arc, lowest = NONE, position
        for arc in range(start[vertex], start[vertex + 1]):
            neighbour_rank = rank[at(arc_head[at(arc)])]
            if (
                neighbour_rank < lowest
                and residual_capacity(network, arc, sign) >= sign * excess[vertex]
            ):
                main_arc, lowest = arc, neighbour_rank
        for arc in range(start[vertex], start[vertex + 1]):
            if rank[at(arc_head[at(arc)])] < lowest:
                push_flow(
                    network,
                    arc,
                    sign * min(sign * excess[vertex], residual_capacity(network, arc, sign)),
                )
        if main_arc != NONE:
            push_flow(network, main_arc, excess[vertex])


@inlined
def _bit_length(number: int) -> int:
    bits = 0
    for shift in (32, 16, 8, 4, 2, 1):
        if number >> shift:
            number, bits = number >> shift, bits + shift
    return bits + number


@inlined
def _reverse_list(next_item: Ints, first: int) -> int:
    """Reverse a linked list, and return its new first item."""
    last = NONE
    while first != NONE:
        after = next_item[at(first)]
        next_item[at(first)] = last
        last, first = first, after
    return last
