"""Push-relabel on the graph itself: an overfull vertex passes part of an edge to its other end.

A vertex's height never exceeds the number of such passes between it and spare room.
"""

from typing import NamedTuple

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints
from .network import NONE, Network

#: The height from which load has far to go. Graphs with short paths throughout stay below it.
FAR = 32


class Heights(NamedTuple):
    height: Ints  # n marks a vertex that cannot reach spare room
    population: Ints  # how many vertices are at each height
    first: Ints  # for each height, a linked list of its overfull vertices
    following: Ints
    cursor: Ints  # for each vertex, the slot that it last passed load through
    queue: Ints


@kernel
def push_relabel(network: Network, heights: Heights, patience: int) -> bool:
    """Unload the overfull vertices in waves, from the highest down.

    Going downhill lets loads merge on their way along a path. Load that gets pushed uphill of the
    wave waits for the next one, so that one stubborn spot cannot hold up all the others.

    Returns True once no load can move, with exact heights. Returns False after `patience` rounds
    that had far to go and ran out of budget.
    """
    n = len(network.excess)
    while patience:
        level, highest = _measure_heights(network, heights)
        if level == NONE:
            return True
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
        if budget <= 0 and highest >= FAR:
            patience -= 1
    return False


@inlined
def _push(network: Network, heights: Heights, vertex: int) -> bool:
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
def _relabel(network: Network, heights: Heights, vertex: int) -> int:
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
def _measure_heights(network: Network, heights: Heights) -> tuple[int, int]:
    """Set exact heights, by breadth-first search from spare room.

    Returns the greatest height of an overfull vertex, and of any vertex, that can reach room.
    """
    start, other, twin, held, excess = network
    height, population, first, following, cursor, queue = heights
    n, found, overfull, level = len(excess), 0, NONE, NONE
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
            following[reached], first[level], overfull = first[level], reached, level
        if found < n:
            for slot in range(start[reached], start[reached + 1]):
                above = at(other[at(slot)])
                if height[above] == n and held[at(twin[at(slot)])] > 0:
                    height[above], queue[at(found)] = level + 1, above
                    found += 1
    return overfull, level
