"""Find a fractional orientation within given vertex capacities, or a minimum cut if none exists.

A fractional orientation splits the weight of each edge between its two endpoints. The load of a
vertex is the total weight assigned to it, and its excess is its load minus its capacity. A negative
excess is called a deficit.

Removing the excess is a maximum flow problem. The source supplies each vertex's excess, and each
vertex with a deficit can send that much to the sink. If part of the edge uv is assigned to u, the
residual graph has an arc u -> v whose capacity is that part. Pushing flow along the arc reassigns
weight from u to v. If all the excess reaches the sink, every load is within its capacity.
Otherwise, the vertices that cannot reach the sink are the source side of a minimum cut, and the
edges among them weigh more than the sum of those vertices' capacities. All amounts are 64-bit
integers.

Push-relabel (`push_relabel.py`) solves the problem, but can take quadratic time on a long, narrow
graph such as a path or a ladder. It sends excess along shortest paths to the nearest deficit, even
if that deficit is tiny or the path is nearly saturated. Once the deficit is filled or the path is
saturated, many distance labels are too low, and correcting them takes a pass over the whole graph.
So when distances are long, push-relabel alternates with two heuristics that use no labels:

- `bfs_routing.py` moves all excesses and deficits from one end of the graph to the other, so that
  they cancel on the way.
- `widest_paths.py` moves them along the paths with the greatest residual capacity.

The heuristics affect only the running time and the choice among equally good orientations.
Push-relabel always runs last, and it alone decides that the flow is maximum and gives the cut.
"""

from typing import NamedTuple

import numpy as np

from ...graph.weights import Flags, Ints
from .bfs_routing import breadth_first_order, route_in_bfs_order
from .network import Network, build_network
from .push_relabel import Labels, push_relabel
from .widest_paths import route_along_widest_paths

#: A graph is narrow if a breadth-first search finds, on average, at most this many vertices per
#: level, or at most this many independent cycles per level. There are about m - n such cycles.
NARROW_WIDTH = 32
#: On a graph that is not narrow, the heuristics usually cost more than they save. So if the first
#: attempt fails, push-relabel gets this many more rounds before they start. A round is one global
#: relabelling and the pushes that follow it. `push_relabel` says which rounds count towards
#: the limit.
WIDE_GRAPH_ROUNDS = 16
#: A run of push-relabel has stalled if it leaves more than this fraction of the total excess.
STALLED = 0.9
#: Push-relabel starts with one round per iteration. It gains another round whenever the heuristics
#: have run this many more times.
RUNS_PER_EXTRA_ROUND = 16


class Flow(NamedTuple):
    to_tail: Ints  # for each edge, the weight assigned to its tail; its head has the rest
    source_side: Flags  # for each vertex, whether it has no residual path to a deficit
    feasible: bool  # whether every load is within its vertex's capacity


def maximum_flow(tails: Ints, heads: Ints, weights: Ints, to_tail: Ints, capacity: Ints) -> Flow:
    """Reassign edge weight between endpoints so as to minimise the total positive excess.

    Edge e joins `tails[e]` and `heads[e]` and weighs `weights[e]`, of which `to_tail[e]` is
    initially assigned to its tail. Any initial orientation will do, but a well-balanced one saves
    time. `capacity` has a value for each vertex.

    The source side of the result is the largest set S that maximises the weight of the edges inside
    S minus the total capacity of S. That maximum is 0 if the result is feasible, and S may then be
    non-empty: it is the largest set whose edges use up its capacity exactly.
    """
    n = len(capacity)
    network, tail_arc = build_network(tails, heads, weights, to_tail, capacity)
    labels = Labels(*np.empty((6, n + 1), np.int32))
    # Try push-relabel alone. It runs as many rounds as it needs, and gives up only if one of them
    # uses up its work budget while some label is at least LONG_DISTANCE. Most graphs finish here.
    if not push_relabel(network, labels, 1):
        _finish_with_heuristics(network, labels)
    feasible = not (network.excess > 0).any()
    # The final labels are exact distances, and n means that no deficit can be reached.
    return Flow(network.residual.take(tail_arc), labels.label[:n] == n, feasible)


def _finish_with_heuristics(network: Network, labels: Labels) -> None:
    """Alternate push-relabel with the heuristics until push-relabel reports a maximum flow.

    A wide graph first gets more rounds of push-relabel alone. After that, each iteration may run a
    heuristic, and then runs push-relabel. The first iteration tries breadth-first routing, and
    falls back on widest-path routing. Later ones run widest-path routing in two cases: the previous
    iteration's heuristic more than halved the total excess, or its push-relabel stalled.
    """
    bfs, n, m = breadth_first_order(network), len(network.excess), len(network.arc_head) // 2
    is_wide = min(n, m - n) > NARROW_WIDTH * bfs.levels
    if is_wide and push_relabel(network, labels, WIDE_GRAPH_ROUNDS):
        return
    use_heuristic, excess, heuristic_runs = True, _total_excess(network), 0
    while True:
        if use_heuristic:
            if heuristic_runs or not route_in_bfs_order(network, bfs):
                # Equally wide paths can be taken oldest first or newest first. Neither order suits
                # every graph, so the two alternate.
                route_along_widest_paths(network, oldest_first=heuristic_runs % 2 == 1)
            heuristic_runs += 1
        before, after_heuristic = excess, _total_excess(network)
        # Push-relabel terminates because distance labels only increase, but a heuristic can shorten
        # distances again. To guarantee termination, push-relabel gets more and more uninterrupted
        # rounds.
        if push_relabel(network, labels, 1 + heuristic_runs // RUNS_PER_EXTRA_ROUND):
            return
        excess = _total_excess(network)
        use_heuristic = after_heuristic < before / 2 or excess > STALLED * after_heuristic


def _total_excess(network: Network) -> float:
    """The sum of the positive excesses, as a float because it could overflow a 64-bit integer."""
    return float(network.excess.clip(0).sum(dtype=np.float64))
