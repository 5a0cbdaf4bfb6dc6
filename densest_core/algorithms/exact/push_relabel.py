"""The push-relabel algorithm for maximum flow, with global relabelling and the gap heuristic.

A vertex is active if it has positive excess and its distance label is below n. The label is a lower
bound on the number of residual arcs between the vertex and a deficit. A residual arc is admissible
if it leads to a vertex whose label is one lower.

Only the first phase of the algorithm is needed. Excess that cannot reach a deficit stays where it
is instead of returning to the source, since a maximum preflow already gives the minimum cut.
"""

from typing import NamedTuple

from ...graph.compiled import at, inlined, kernel
from ...graph.weights import Ints
from .network import NONE, Network

#: Distances count as long if some label reaches this value. Small-world graphs stay below it.
LONG_DISTANCE = 32


class Labels(NamedTuple):
    label: Ints  # each vertex's distance label; n if it cannot reach a deficit
    label_count: Ints  # the number of vertices with each label, for the gap heuristic
    first_active: Ints  # for each label, the first of a linked list of its active vertices
    next_active: Ints  # for each vertex, the next in its list
    current_arc: Ints  # for each vertex, the arc at which its next scan starts
    queue: Ints  # for the breadth-first search of global relabelling


@kernel
def push_relabel(network: Network, labels: Labels, rounds_left: int) -> bool:
    """Run rounds that each do a global relabelling and then discharge active vertices.

    Vertices are discharged in waves, in decreasing order of label, so that excesses merge as they
    travel along a path. A vertex that becomes active above the wave's current level waits for the
    next wave. Unlike the highest-label rule, this keeps one region that is relabelled repeatedly
    from delaying all the others.

    Returns True when no active vertex remains. The preflow is then maximum, and the labels are
    exact distances. Returns False after `rounds_left` rounds that had long distances and used up
    their work budget. Other rounds do not count towards that limit.
    """
    n = len(network.excess)
    while rounds_left:
        level, highest_label = _global_relabel(network, labels)
        if level == NONE:
            return True
        # Labels fall behind the true distances as flow moves. The round ends after about as much
        # work as the next global relabelling will cost.
        budget = len(network.arc_head) // 2 + 2 * n
        # This wave covers the labels from `level` down to `bottom`. The next one will cover those
        # from `next_top` down to `next_bottom`.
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
    """Push excess along admissible arcs, and return whether all of it has left the vertex."""
    start, arc_head, reverse, residual, excess = network
    admissible_label = labels.label[vertex] - 1
    # Scan the arcs cyclically, starting from the one that was used last. If the scan always started
    # at the first arc, excess that had been pushed back could retrace its entire path.
    begin, end = start[vertex], start[vertex + 1]
    for index in range(labels.current_arc[vertex], labels.current_arc[vertex] + end - begin):
        arc = at(index if index < end else index - (end - begin))
        neighbour = at(arc_head[arc])
        if (residual[arc] > 0) & (labels.label[neighbour] == admissible_label):
            amount = min(excess[vertex], residual[arc])
            residual[arc] -= amount
            residual[at(reverse[arc])] += amount
            if excess[neighbour] <= 0 < excess[neighbour] + amount:
                labels.next_active[neighbour] = labels.first_active[admissible_label]
                labels.first_active[admissible_label] = neighbour
            excess[neighbour] += amount
            excess[vertex] -= amount
            if excess[vertex] == 0:
                labels.current_arc[vertex] = arc
                return True
    return False


@inlined
def _relabel(network: Network, labels: Labels, vertex: int) -> int:
    """Set a vertex's label to one more than the lowest label among its residual neighbours."""
    start, arc_head, _, residual, excess = network
    lowest = n = len(excess)
    labels.label_count[labels.label[vertex]] -= 1
    # The gap heuristic: if no other vertex has the old label, no path leads from a higher label
    # to a deficit, so the new label is n.
    if labels.label_count[labels.label[vertex]]:
        for arc in range(start[vertex], start[vertex + 1]):
            lowest = min(lowest, labels.label[at(arc_head[at(arc)])] if residual[at(arc)] else n)
    labels.label[vertex] = label = min(lowest + 1, n)
    labels.label_count[label] += 1
    return label


@inlined
def _global_relabel(network: Network, labels: Labels) -> tuple[int, int]:
    """Set every label to the exact distance, by a backward breadth-first search from the deficits.

    Returns the highest label of an active vertex, and the highest label below n. Each is NONE if
    there is no such vertex.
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
            next_active[reached] = first_active[level]
            first_active[level], highest_active = reached, level
        if found < n:
            for arc in range(start[reached], start[reached + 1]):
                neighbour = at(arc_head[at(arc)])
                if label[neighbour] == n and residual[at(reverse[at(arc)])] > 0:
                    label[neighbour], queue[at(found)] = level + 1, neighbour
                    found += 1
    return highest_active, level
