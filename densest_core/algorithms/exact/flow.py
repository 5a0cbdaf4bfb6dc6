"""Share each edge between its two ends so that no vertex carries more than it has room for.

This is a maximum flow, solved by push-relabel on the graph itself: an overfull vertex passes part
of an edge to that edge's other end. A vertex's height never exceeds the number of such passes
between it and spare room. All amounts are 64-bit integers.
"""

from typing import NamedTuple

import numpy as np

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Flags, Ints

NONE = -1


class Sharing(NamedTuple):
    to_tail: Ints  # for each edge; the head has the rest
    stuck: Flags  # the vertices that cannot reach spare room
    fits: bool  # whether every vertex is within its room


class _Network(NamedTuple):
    """Each edge has a slot at each end. Vertex v owns slots start[v] to start[v + 1]."""

    start: Ints
    other: Ints  # the vertex at the far end
    twin: Ints  # the slot at the far end
    held: Ints  # how much of the edge this end carries
    excess: Ints  # for each vertex, its load less its room


class _Heights(NamedTuple):
    height: Ints  # n marks a vertex that cannot reach spare room
    population: Ints  # how many vertices are at each height
    first: Ints  # for each height, a linked list of its overfull vertices
    following: Ints
    cursor: Ints  # for each vertex, the slot that it last passed load through
    queue: Ints


def rebalance(tails: Ints, heads: Ints, whole: Ints, to_tail: Ints, room: Ints) -> Sharing:
    """Start from `to_tail` of each edge's `whole` at its tail, and move load until none can move.

    The stuck vertices are then the largest set that maximises (its edges) - (its room).
    """
    n, m = len(room), len(tails)
    other, twin = np.empty(2 * m, np.int32), np.empty(2 * m, np.int32)
    network = _Network(np.zeros(n + 2, np.int32), other, twin, np.empty(2 * m, np.int64), -room)
    heights = _Heights(*np.empty((6, n + 1), np.int32))
    tail_slot = np.empty(m, np.int32)
    _connect(network, tails, heads, whole, to_tail, tail_slot)
    _push_relabel(network, heights)
    fits = not (network.excess > 0).any()
    return Sharing(network.held.take(tail_slot), heights.height[:n] == n, fits)


@kernel
def _connect(
    network: _Network, tails: Ints, heads: Ints, whole: Ints, to_tail: Ints, tail_slot: Ints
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


@kernel
def _push_relabel(network: _Network, heights: _Heights) -> None:
    """Unload the overfull vertices in sweeps, from the highest down.

    Going downhill lets loads merge on their way along a path. Load that gets pushed uphill of the
    sweep waits for the next one, so that one stubborn spot cannot hold up all the others.
    """
    n = len(network.excess)
    while True:
        level = _measure_heights(network, heights)
        if level == NONE:
            return
        # Heights go stale as load moves. Measure them again after about the work that it takes.
        budget = len(network.other) // 2 + 2 * n
        bottom, next_top, next_bottom = 0, NONE, n
        while budget > 0 and (level >= bottom or next_top != NONE):
            if level < bottom:
                level, bottom, next_top, next_bottom = next_top, next_bottom, NONE, n
            vertex = heights.first[at(level)]
            if vertex == NONE:
                level -= 1
                budget -= 1
                continue
            heights.first[at(level)] = heights.following[at(vertex)]
            height = level
            while height < n:
                emptied = _push(network, heights, at(vertex))
                if height - 1 > level:
                    next_top, next_bottom = max(next_top, height - 1), min(next_bottom, height - 1)
                bottom = max(min(bottom, height - 1), 0)
                if emptied:
                    break
                height = _relabel(network, heights, at(vertex))
                budget -= network.start[at(vertex + 1)] - network.start[at(vertex)] + 4


@inlined
def _push(network: _Network, heights: _Heights, vertex: int) -> bool:
    """Pass load to neighbours one step lower. Returns whether all of the excess went."""
    start, other, twin, held, excess = network
    downhill = heights.height[vertex] - 1
    # Go round from the slot that was used last. Starting at the first would let a load that has
    # been turned back run all the way up the slope that it came down.
    begin, end = start[vertex], start[vertex + 1]
    for index in range(heights.cursor[vertex], heights.cursor[vertex] + end - begin):
        slot = at(index if index < end else index - (end - begin))
        below = at(other[slot])
        if (held[slot] > 0) & (heights.height[below] == downhill):
            amount = min(excess[vertex], held[slot])
            held[slot] -= amount
            held[at(twin[slot])] += amount
            if excess[below] <= 0 < excess[below] + amount:
                heights.following[below], heights.first[downhill] = heights.first[downhill], below
            excess[below] += amount
            excess[vertex] -= amount
            if excess[vertex] == 0:
                heights.cursor[vertex] = slot
                return True
    return False


@inlined
def _relabel(network: _Network, heights: _Heights, vertex: int) -> int:
    """Lift a vertex just above the lowest neighbour that it can pass load to."""
    start, other, _, held, excess = network
    lowest = n = len(excess)
    heights.population[heights.height[vertex]] -= 1
    if heights.population[heights.height[vertex]]:  # no way down crosses an empty height
        for slot in range(start[vertex], start[vertex + 1]):
            lowest = min(lowest, heights.height[at(other[at(slot)])] if held[at(slot)] else n)
    heights.height[vertex] = height = min(lowest + 1, n)
    heights.population[height] += 1
    return height


@inlined
def _measure_heights(network: _Network, heights: _Heights) -> int:
    """Set exact heights, by breadth-first search from spare room. Returns the highest overfull."""
    start, other, twin, held, excess = network
    height, population, first, following, cursor, queue = heights
    n, found, highest = len(excess), 0, NONE
    for vertex in range(n):
        population[vertex], first[vertex], cursor[vertex] = 0, NONE, start[vertex]
        height[vertex], queue[at(found)] = 0 if excess[vertex] < 0 else n, vertex
        found += excess[vertex] < 0
    done = 0
    while done < found:
        reached = at(queue[at(done)])
        done += 1
        level = height[reached]
        population[level] += 1
        if excess[reached] > 0:
            following[reached], first[level], highest = first[level], reached, level
        if found < n:
            for slot in range(start[reached], start[reached + 1]):
                above = at(other[at(slot)])
                if height[above] == n and held[at(twin[at(slot)])] > 0:
                    height[above], queue[at(found)] = level + 1, above
                    found += 1
    return highest
