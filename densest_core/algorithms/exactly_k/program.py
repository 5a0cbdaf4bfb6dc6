"""The mixed-integer program (MILP) for the densest k-subgraph, and the pruning before it."""

import math

import numpy as np

from ...graph import Graph
from ...graph.weights import TOLERANCE, Flags, Ints
from .. import greedy, highs
from ..programs import constraints
from .profile import Profile

#: On larger programs, HiGHS spends longer than a time limit just in setting up.
MAX_MILP_EDGES = 50_000
#: Integer weights up to this value go to HiGHS unchanged. Others are scaled to have this maximum.
MAX_COEFFICIENT = 1e6


def candidate_vertices(profile: Profile, k: int, units: float) -> Ints:
    """The vertices that could belong to a k-subgraph whose weight exceeds `units`."""
    layers, graph = profile.layers, profile.layers.graph
    wanted = (units + graph.exact) * (1 - TOLERANCE)
    # A subgraph's weight is at most the sum of its vertices' loads in the density decomposition.
    # The other k - 1 vertices contribute at most the k - 1 highest loads.
    loads = (layers.units / layers.sizes)[layers.layer_of]
    vertices = np.flatnonzero(
        loads >= wanted - np.interp(k - 1, layers.starts, layers.units_so_far)
    )
    # A member's degree in the subgraph must also be at least the wanted weight minus the upper
    # bound for k - 1 vertices, so only the corresponding core can contain members.
    trace = greedy.peel(graph.part(vertices))
    reached = np.flatnonzero(trace.charged >= wanted - profile.most[k - 1])
    return np.sort(vertices[trace.removed[reached[0] :]]) if len(reached) else vertices[:0]


def solve_program(graph: Graph, start: Flags, time_limit: float) -> tuple[Ints | None, float, bool]:
    """Solve Charikar's LP with binary variables y_i whose sum is k.

    `start` is the initial solution, and k is its size. Returns the best set found, an upper bound
    in units, and whether the search finished.
    """
    n, m, units, k = graph.node_count, graph.edge_count, graph.edge_units, int(start.sum())
    factor = 1 if graph.exact and units.max() <= MAX_COEFFICIENT else MAX_COEFFICIENT / units.max()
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
        # With integer weights, declaring x integer too lets HiGHS round its bounds down.
        whole=is_y | (factor == 1),
        start=np.r_[start[graph.tails] & start[graph.heads], start].astype(np.float64),
    )
    found = highs.solve(program, time_limit)
    members = None if found.x is None else np.sort(np.argsort(found.x[m:])[-k:])
    if not math.isfinite(found.bound):
        return members, math.inf, False
    most = (found.bound + 1e-4) / factor * (1 + TOLERANCE / 4)
    return members, math.floor(most) if graph.exact else most, found.is_optimal
