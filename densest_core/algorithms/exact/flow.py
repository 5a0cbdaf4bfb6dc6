"""Share each edge between its two ends so that no vertex carries more than it has room for.

This is a maximum flow, in 64-bit integers. Push-relabel solves it, and always has the last word.
Alone it can take quadratic time on a long, thin graph. It aims load at the nearest spare room by
the shortest path, however little either can take. When that little is used up, the heights of a
whole stretch are wrong, and mending them costs a pass over the graph. So where load has far to
go, two methods that need no heights move it first.
"""

from typing import NamedTuple

import numpy as np

from ...graph.weights import Flags, Ints
from .bfs_routing import breadth_first_order, route_in_bfs_order
from .network import Network, build_network
from .push_relabel import Labels, push_relabel
from .widest_paths import route_along_widest_paths

#: A graph is thin if it has at most this many vertices, or cycles, to each level of its line.
NARROW_WIDTH = 32
#: The rounds that push-relabel has to itself on a wide graph, where help costs more than it saves.
WIDE_GRAPH_ROUNDS = 16
#: A round of push-relabel has stalled if it leaves more than this share of the excess.
STALLED = 0.9


class Flow(NamedTuple):
    to_tail: Ints  # for each edge; the head has the rest
    source_side: Flags  # the vertices that cannot reach spare room
    feasible: bool  # whether every vertex is within its room


def maximum_flow(tails: Ints, heads: Ints, weights: Ints, to_tail: Ints, capacity: Ints) -> Flow:
    """Start from `to_tail` of each edge's `weights` at its tail, and move load until none can move.

    The stuck vertices are then the largest set that maximises (its edges) - (its room).
    """
    n = len(capacity)
    network, tail_arc = build_network(tails, heads, weights, to_tail, capacity)
    labels = Labels(*np.empty((6, n + 1), np.int32))
    if not push_relabel(network, labels, 1):
        _finish_with_heuristics(network, labels)
    feasible = not (network.excess > 0).any()
    return Flow(network.residual.take(tail_arc), labels.label[:n] == n, feasible)


def _finish_with_heuristics(network: Network, labels: Labels) -> None:
    """Finish the flow. Help goes on while it halves the excess, or while push-relabel stalls."""
    bfs, n, m = breadth_first_order(network), len(network.excess), len(network.arc_head) // 2
    if min(n, m - n) > NARROW_WIDTH * bfs.levels and push_relabel(
        network, labels, WIDE_GRAPH_ROUNDS
    ):
        return
    use_heuristic, excess, heuristic_runs = True, _total_excess(network), 0
    while True:
        if use_heuristic:
            if heuristic_runs or not route_in_bfs_order(network, bfs):
                route_along_widest_paths(network, oldest_first=heuristic_runs % 2 == 1)
            heuristic_runs += 1
        before, after_heuristic = excess, _total_excess(network)
        # Help undoes the heights. Ever longer runs without it make sure that the flow ends.
        if push_relabel(network, labels, 1 + heuristic_runs // 16):
            return
        excess = _total_excess(network)
        use_heuristic = after_heuristic < before / 2 or excess > STALLED * after_heuristic


def _total_excess(network: Network) -> float:
    return float(network.excess.clip(0).sum(dtype=np.float64))  # the sum may not fit 64 bits
