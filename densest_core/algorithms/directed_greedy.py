"""Greedy peeling for hubs and authorities: Section 5 of Charikar (2000)."""

import math
from dataclasses import replace
from fractions import Fraction

import numpy as np

from ..compiled import kernel
from ..errors import DensestError
from ..graph import Adjacency, Graph
from ..results import ROUND_UP, DirectedTrace, Solution, densest_position
from ..weights import Flags, Floats, Ints
from .queues import Queue, cut_edges, lowest, make_queue, remove

MAX_RATIOS = 100_000


def peel(graph: Graph, c: Fraction, rank: Ints | None = None) -> DirectedTrace:
    """Peel the hubs S and the authorities T for one guess c at the ratio |S| / |T|."""
    most = 2 * graph.node_count
    removed, charged, from_hubs = np.empty(most, np.int32), np.empty(most), np.empty(most, bool)
    out, into = graph.adjacency, graph.reverse_adjacency
    sides = make_queue(out, rank), make_queue(into, rank)
    ratio = float(c.numerator), float(c.denominator)
    steps = _peel(*sides, out, into, ratio, removed, charged, from_hubs)
    return DirectedTrace(graph, removed[:steps], charged[:steps], from_hubs[:steps], float(c))


@kernel
def _peel(
    hubs: Queue,
    authorities: Queue,
    out: Adjacency,
    into: Adjacency,
    c: tuple[float, float],
    removed: Ints,
    charged: Floats,
    from_hubs: Flags,
) -> int:
    hubs_left = authorities_left = len(removed) // 2
    step = 0
    while hubs_left and authorities_left:
        hub, authority = lowest(hubs), lowest(authorities)
        # sqrt(c) d_S <= d_T / sqrt(c), multiplied out so that equal sides compare as equal.
        from_hubs[step] = c[0] * hubs.degree[hub] <= c[1] * authorities.degree[authority]
        if from_hubs[step]:
            remove(hubs, hub)
            removed[step], charged[step] = hub, cut_edges(authorities, out, hub)
            hubs_left -= 1
        else:
            remove(authorities, authority)
            removed[step], charged[step] = authority, cut_edges(hubs, into, authority)
            authorities_left -= 1
        step += 1
    return step


def sweep(graph: Graph, epsilon: float) -> Solution:
    """The best pair over a grid of ratios a factor 1 + epsilon apart; over all ratios at 0."""
    # A densest pair has no member without arcs, which limits its ratio.
    most_hubs = max(len(np.unique(graph.tails)), 1)
    most_authorities = max(len(np.unique(graph.heads)), 1)
    ratios = ratio_grid(most_hubs, most_authorities, epsilon)
    units, sizes, duals = np.empty(len(ratios)), np.empty(len(ratios), np.int64), []
    for run, c in enumerate(ratios):
        trace = peel(graph, c)
        units[run], sizes[run] = trace.units_left[trace.best_step], trace.sizes[trace.best_step]
        duals.append(trace.most_charged)
    best = peel(graph, ratios[densest_position(graph, units, sizes)]).best
    bound = _bound_for_all_ratios(np.array(ratios, float), np.array(duals), gaps=epsilon > 0)
    return replace(best, upper_bound=bound)


def ratio_grid(most_hubs: int, most_authorities: int, epsilon: float) -> list[Fraction]:
    """Rising values of c, from 1 / most_authorities to most_hubs.

    >>> [str(c) for c in ratio_grid(3, 2, epsilon=0)]
    ['1/2', '1', '3/2', '2', '3']
    >>> [str(c) for c in ratio_grid(5, 3, epsilon=1)]
    ['1/3', '1/2', '1', '2', '4', '5']
    """
    pairs = most_hubs * most_authorities
    wanted = math.log(pairs) / math.log1p(epsilon) if epsilon else pairs
    if wanted > MAX_RATIOS:
        raise DensestError(
            f"epsilon = {epsilon:g} asks for more than {MAX_RATIOS:,} ratios on this graph. "
            "Use a larger one, such as 0.1."
        )
    if not epsilon:
        hubs, authorities = range(1, most_hubs + 1), range(1, most_authorities + 1)
        return sorted({Fraction(s, t) for s in hubs for t in authorities})
    low, high = Fraction(1, most_authorities), Fraction(most_hubs)
    down, up = (int(math.log(n) / math.log1p(epsilon)) for n in (most_authorities, most_hubs))
    powers = (Fraction((1.0 + epsilon) ** power) for power in range(-down, up + 1))
    return sorted({low, high, *(c for c in powers if low < c < high)})


def _bound_for_all_ratios(ratios: Floats, duals: Floats, gaps: bool) -> float:
    """Lemma 7 bounds the pairs of ratio r by γ sqrt(r) + δ / sqrt(r), for any run's γ and δ.

    Each run answers for the ratios nearest to its own. The bound is convex in log r, so over such
    a stretch it is largest at one of the two ends.
    """
    middles = np.sqrt(ratios[:-1] * ratios[1:])
    ends = [np.r_[ratios[0], middles], np.r_[middles, ratios[-1]]] if gaps else [ratios]
    roots = np.sqrt(ends)
    return float((duals[:, 0] * roots + duals[:, 1] / roots).max()) * ROUND_UP
