"""The heaviest set of exactly k vertices: Asahiro, Iwama, Tamaki and Tokuyama (2000)."""

import math
from dataclasses import replace

import numpy as np

from ..graph import Graph
from ..graph.weights import TOLERANCE, Ints
from ..results import Solution, Trace, density_of
from . import highs
from .programs import constraints

#: On larger programs, HiGHS spends longer than a time limit just in setting up.
MAX_MILP_EDGES = 50_000
#: Whole weights up to this go to HiGHS as they are. Others are scaled to have this as the heaviest.
HEAVIEST = 1e6


def greedy(trace: Trace, k: int) -> Solution:
    """Stop the peel when k vertices are left."""
    graph = trace.graph
    members, units = np.sort(trace.removed[-k:]), float(trace.units_left[graph.node_count - k])
    bound = density_of(graph, max(most_units(trace, k), units), k)
    return Solution(graph, "greedy", members, units, bound, k=k).tightened()


def asymptotic_ratio(share: float) -> float:
    """Theorem 1's worst case of optimum / greedy at k / n = `share`, less its error terms.

    >>> asymptotic_ratio(1 / 2), asymptotic_ratio(1 / 5)
    (2.25, 8.0)
    """
    return (1 / 2 + 1 / (2 * share)) ** 2 if share >= 1 / 3 else 2 * (1 / share - 1)


def most_units(trace: Trace, k: int) -> float:
    """The least of three proved bounds on the weight among any k vertices.

    The first is at most k d_max. The second is at most the total weight, and so within the
    paper's factor n(n-1) / (k(k-1)) of greedy. Theorem 1's ratio is asymptotic, and no bound.
    """
    graph, units = trace.graph, trace.graph.edge_units
    heaviest = units.max(initial=0)
    # A set's edges are charged to its members. One with j others after it pays for j at most.
    by_charges = np.minimum(np.sort(trace.charged)[-k:], np.arange(k) * heaviest).sum()
    by_edges = np.sort(units)[::-1][: k * (k - 1) // 2].sum()
    degrees = np.bincount(np.r_[graph.tails, graph.heads], np.tile(units, 2), graph.node_count)
    by_degrees = np.minimum(np.sort(degrees)[-k:], (k - 1) * heaviest).sum() / 2
    least = float(min(by_charges, by_edges, by_degrees))
    return math.floor(least) if graph.exact else least


def exact(trace: Trace, k: int, time_limit: float) -> Solution:
    """Solve a MILP, unless greedy already meets its bound. Out of time, keep the best so far."""
    graph, best = trace.graph, replace(greedy(trace, k), method="exact")
    if best.optimal:
        return best
    if graph.edge_count > MAX_MILP_EDGES:
        note = (
            f"The MILP takes at most {MAX_MILP_EDGES:,} edges, so this is greedy's set and bound."
        )
        return replace(best, notes=(note,))

    members, most, finished = _solve_program(graph, k, time_limit)
    if members is not None:
        inside = np.isin(graph.tails, members) & np.isin(graph.heads, members)
        if (units := float(graph.edge_units[inside].sum())) > best.units:
            best = replace(best, members=members, units=units)
    bound = max(min(best.upper_bound, density_of(graph, most, k)), best.density)
    best = replace(best, upper_bound=bound).tightened()
    if best.optimal:
        return best
    reason = (
        "could not close the gap in floating point"
        if finished
        else f"ran out of its {time_limit:g} s"
    )
    return replace(
        best, notes=(f"The MILP {reason}. This is the best set found, and the bound proved.",)
    )


def _solve_program(graph: Graph, k: int, time_limit: float) -> tuple[Ints | None, float, bool]:
    """Charikar's LP, with each y_i 0 or 1 and their sum k. Returns a set, a bound in units, and
    whether the search finished.
    """
    n, m, units = graph.node_count, graph.edge_count, graph.edge_units
    factor = 1 if graph.exact and units.max() <= HEAVIEST else HEAVIEST / units.max()
    vertices, is_y = np.arange(n), np.arange(m + n) >= m
    entries = constraints(
        graph.tails,
        graph.heads,
        # A member has at most k - 1 neighbours inside. That tightens the relaxation for a small k.
        (np.r_[graph.tails, graph.heads], np.arange(2 * m) % m, 1),
        (vertices, m + vertices, 1 - k),
        (np.full(n, n), m + vertices, 1),
    )
    program = highs.Program(
        gains=np.r_[units * factor, np.zeros(n)],
        most=1,
        entries=entries,
        low=np.r_[np.full(2 * m + n, -np.inf), k],
        high=np.r_[np.zeros(2 * m + n), k],
        options={"mip_rel_gap": 0.0},
        # With whole weights, telling HiGHS that x is whole too lets it round its bounds down.
        whole=is_y | (factor == 1),
    )
    found = highs.solve(program, time_limit)
    members = None if found.x is None else np.sort(np.argsort(found.x[m:])[-k:])
    if not math.isfinite(found.bound):
        return members, math.inf, False
    most = (found.bound + 1e-4) / factor * (1 + TOLERANCE / 4)
    return members, math.floor(most) if graph.exact else most, found.is_optimal
