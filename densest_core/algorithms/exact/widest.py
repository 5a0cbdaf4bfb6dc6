"""Pour load towards the most spare room along the widest paths, in a single pass.

This serves where load must cross by very many edges that each take very little, as between the
rails of a ladder with light rungs. A search would go back for those edges one at a time. Here the
load runs along the wide rail, and spills through each of them as it passes.
"""

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints
from .network import NONE, Network, movable, move


def pour(network: Network, oldest_first: bool) -> None:
    """`oldest_first` breaks ties between paths, and so sets which way load runs along a rail."""
    n = len(network.excess)
    rank, order = np.full((2, n), n, np.int32)
    first, following = np.full(64, NONE, np.int32), np.empty(len(network.other) + n, np.int32)
    _pour(network, rank, order, _rank(network, rank, order, first, following, oldest_first))


@kernel
def _rank(
    network: Network, rank: Ints, order: Ints, first: Ints, following: Ints, oldest_first: bool
) -> int:
    """Rank the vertices by their widest path to spare room. Returns how many have a path.

    Widths count as equal if they have as many bits, or can take any vertex's excess. For each
    number of bits, `first` and `following` list the ways in that wait: a slot stands for its far
    end, and the number of slots plus v for the spare room of v.
    """
    start, other, _, _, excess = network
    n, slots, most = len(excess), len(other), 0
    for vertex in range(n):
        most = max(most, excess[vertex])
    for vertex in range(n):
        if excess[vertex] < 0:
            bits = _bit_length(min(-excess[vertex], most))
            following[slots + vertex], first[bits] = first[bits], slots + vertex
    done = found = 0
    for bits in range(_bit_length(most), 0, -1):
        way = _reverse(following, first[bits]) if oldest_first else first[bits]
        while way != NONE:
            entry = at(other[at(way)] if way < slots else way - slots)
            way = following[at(way)]
            if rank[entry] == n:
                rank[entry], order[at(found)] = found, entry
                found += 1
            while done < found:
                reached = at(order[at(done)])
                done += 1
                for slot in range(start[reached], start[reached + 1]):
                    beyond = at(other[at(slot)])
                    width = movable(network, slot, -1) if rank[beyond] == n else 0
                    if width >> (bits - 1):
                        rank[beyond], order[at(found)] = found, beyond
                        found += 1
                    elif width:
                        fewer = _bit_length(width)
                        following[at(slot)], first[fewer] = first[fewer], slot
    return found


@kernel
def _pour(network: Network, rank: Ints, order: Ints, ranked: int) -> None:
    """From the last rank to the first, pass excess and spare room alike to the lowest ranks."""
    start, other, _, _, excess = network
    for turn in range(ranked - 1, -1, -1):
        vertex = at(order[turn])
        if not excess[vertex]:
            continue
        sign = 1 if excess[vertex] > 0 else -1
        # The outlet is the lowest neighbour that can take it all. Those below it are served first.
        outlet, lowest = NONE, turn
        for slot in range(start[vertex], start[vertex + 1]):
            below = rank[at(other[at(slot)])]
            if below < lowest and movable(network, slot, sign) >= sign * excess[vertex]:
                outlet, lowest = slot, below
        for slot in range(start[vertex], start[vertex + 1]):
            if rank[at(other[at(slot)])] < lowest:
                move(network, slot, sign * min(sign * excess[vertex], movable(network, slot, sign)))
        if outlet != NONE:
            move(network, outlet, excess[vertex])


@inlined
def _bit_length(number: int) -> int:
    bits = 0
    for shift in (32, 16, 8, 4, 2, 1):
        if number >> shift:
            number, bits = number >> shift, bits + shift
    return bits + number


@inlined
def _reverse(following: Ints, first: int) -> int:
    """Reverse a linked list, and return its new first item."""
    last = NONE
    while first != NONE:
        after = following[at(first)]
        following[at(first)] = last
        last, first = first, after
    return last
