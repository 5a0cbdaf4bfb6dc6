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
from .network import Network, connect
from .push_relabel import Heights, push_relabel
from .sweep import line_up, sweep
from .widest import pour

#: A graph is thin if it has at most this many vertices, or cycles, to each level of its line.
THIN = 32
#: The rounds that push-relabel has to itself on a wide graph, where help costs more than it saves.
PATIENCE = 16
#: A round of push-relabel has stalled if it leaves more than this share of the excess.
STALLED = 0.9


class Sharing(NamedTuple):
    to_tail: Ints  # for each edge; the head has the rest
    stuck: Flags  # the vertices that cannot reach spare room
    fits: bool  # whether every vertex is within its room


def rebalance(tails: Ints, heads: Ints, whole: Ints, to_tail: Ints, room: Ints) -> Sharing:
    """Start from `to_tail` of each edge's `whole` at its tail, and move load until none can move.

    The stuck vertices are then the largest set that maximises (its edges) - (its room).
    """
    n = len(room)
    network, tail_slot = connect(tails, heads, whole, to_tail, room)
    heights = Heights(*np.empty((6, n + 1), np.int32))
    if not push_relabel(network, heights, 1):
        _go_far(network, heights)
    fits = not (network.excess > 0).any()
    return Sharing(network.held.take(tail_slot), heights.height[:n] == n, fits)


def _go_far(network: Network, heights: Heights) -> None:
    """Finish the flow. Help goes on while it halves the excess, or while push-relabel stalls."""
    line, n, m = line_up(network), len(network.excess), len(network.other) // 2
    if min(n, m - n) > THIN * line.levels and push_relabel(network, heights, PATIENCE):
        return
    helping, left, turns = True, _total_excess(network), 0
    while True:
        if helping:
            if turns or not sweep(network, line):
                pour(network, oldest_first=turns % 2 == 1)
            turns += 1
        before, helped = left, _total_excess(network)
        # Help undoes the heights. Ever longer runs without it make sure that the flow ends.
        if push_relabel(network, heights, 1 + turns // 16):
            return
        left = _total_excess(network)
        helping = helped < before / 2 or left > STALLED * helped


def _total_excess(network: Network) -> float:
    return float(network.excess.clip(0).sum(dtype=np.float64))  # the sum may not fit 64 bits
