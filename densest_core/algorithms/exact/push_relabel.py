"""Push-relabel on the graph itself: an overfull vertex passes part of an edge to its other end.

A vertex's height never exceeds the number of such passes between it and spare room.
"""

from typing import NamedTuple

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints
from .network import NONE, Network

#: The height from which load has far to go. Graphs with short paths throughout stay below it.
LONG_DISTANCE = 32


class Labels(NamedTuple):
    label: Ints  # n marks a vertex that cannot reach spare room
    label_count: Ints  # how many vertices are at each height
    first_active: Ints  # for each height, a linked list of its overfull vertices
    next_active: Ints
    current_arc: Ints  # for each vertex, the slot that it last passed load through
    queue: Ints


@kernel
def push_relabel(network: Network, labels: Labels, rounds_left: int) -> bool:
    """Unload the overfull vertices in waves, from the highest down.

    Going downhill lets loads merge on their way along a path. Load that gets pushed uphill of the
    wave waits for the next one, so that one stubborn spot cannot hold up all the others.

    Returns True once no load can move, with exact heights. Returns False after `rounds_left` rounds
    that had far to go and ran out of budget.
    """
    n = len(network.excess)
    while rounds_left:
        level, highest_label = _global_relabel(network, labels)
        if level == NONE:
            return True
        # Heights go stale as load moves. Measure them again after about the work that it takes.
        budget = len(network.arc_head) // 2 + 2 * n
        bottom, next_top, next_bottom = 0, NONE, n
        while budget > 0 and (level >= bottom or next_top != NONE):
            if level < bottom:
                level, bottom, next_top, next_bottom = next_top, next_bottom, NONE, n
            vertex = labels.first_active[at(level)]
            if vertex == NONE:
                level -= 1
                budget -= 1
                continue
            labels.first_active[at(level)] = labels.next_active[at(vertex)]
            label = level
            while label < n:
                discharged = _push(network, labels, at(vertex))
                if label - 1 > level:
                    next_top, next_bottom = max(next_top, label - 1), min(next_bottom, label - 1)
                bottom = max(min(bottom, label - 1), 0)
                if discharged:
                    break
                label = _relabel(network, labels, at(vertex))
                budget -= network.start[at(vertex + 1)] - network.start[at(vertex)] + 4
        if budget <= 0 and highest_label >= LONG_DISTANCE:
            rounds_left -= 1
    return False


@inlined
def _push(network: Network, labels: Labels, vertex: int) -> bool:
    """Pass load to neighbours one step lower. Returns whether all of the excess went."""
    start, arc_head, reverse, residual, excess = network
    admissible_label = labels.label[vertex] - 1
    # Go round from the slot that was used last. Starting at the first would let a load that has
    # been turned back run all the way up the slope that it came down.
    begin, end = start[vertex], start[vertex + 1]
    for index in range(labels.current_arc[vertex], labels.current_arc[vertex] + end - begin):
        arc = at(index if index < end else index - (end - begin))
        neighbour = at(arc_head[arc])
        if (residual[arc] > 0) & (labels.label[neighbour] == admissible_label):
            amount = min(excess[vertex], residual[arc])
            residual[arc] -= amount
            residual[at(reverse[arc])] += amount
            if excess[neighbour] <= 0 < excess[neighbour] + amount:
                labels.next_active[neighbour], labels.first_active[admissible_label] = (
                    labels.first_active[admissible_label],
                    neighbour,
                )
            excess[neighbour] += amount
            excess[vertex] -= amount
            if excess[vertex] == 0:
                labels.current_arc[vertex] = arc
                return True
    return False


@inlined
def _relabel(network: Network, labels: Labels, vertex: int) -> int:
    """Lift a vertex just above the lowest neighbour that it can pass load to."""
    start, arc_head, _, residual, excess = network
    lowest = n = len(excess)
    labels.label_count[labels.label[vertex]] -= 1
    if labels.label_count[labels.label[vertex]]:  # no way down crosses an empty height
        for arc in range(start[vertex], start[vertex + 1]):
            lowest = min(lowest, labels.label[at(arc_head[at(arc)])] if residual[at(arc)] else n)
    labels.label[vertex] = label = min(lowest + 1, n)
    labels.label_count[label] += 1
    return label


@inlined
def _global_relabel(network: Network, labels: Labels) -> tuple[int, int]:
    """Set exact heights, by breadth-first search from spare room.

    Returns the greatest height of an overfull vertex, and of any vertex, that can reach room.
    """
    start, arc_head, reverse, residual, excess = network
    label, label_count, first_active, next_active, current_arc, queue = labels
    n, found, highest_active, level = len(excess), 0, NONE, NONE
    for vertex in range(n):
        label_count[vertex], first_active[vertex], current_arc[vertex] = 0, NONE, start[vertex]
        label[vertex], queue[at(found)] = 0 if excess[vertex] < 0 else n, vertex
        found += excess[vertex] < 0
    done = 0
    while done < found:
        reached = at(queue[at(done)])
        done += 1
        level = label[reached]
        label_count[level] += 1
        if excess[reached] > 0:
            next_active[reached], first_active[level], highest_active = (
                first_active[level],
                reached,
                level,
            )
        if found < n:
            for arc in range(start[reached], start[reached + 1]):
                neighbour = at(arc_head[at(arc)])
                if label[neighbour] == n and residual[at(reverse[at(arc)])] > 0:
                    label[neighbour], queue[at(found)] = level + 1, neighbour
                    found += 1
    return highest_active, level
