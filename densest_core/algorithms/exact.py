"""The largest densest set of an undirected graph, with the sharing of edges that proves it."""

import math

import numpy as np

from ..graph import Graph
from ..results import Certificate, Solution, density_of
from . import greedy
from .core import find_core
from .densest import densest
from .flow import rebalance


def solve(graph: Graph) -> Solution:
    """Peel for a first guess, keep the core that must hold the optimum, and solve that."""
    trace = greedy.peel(graph)
    guess = trace.best.in_units
    found = densest(find_core(trace, guess), guess, graph.exact)

    # Outside the core, greedy's own charges complete the proof: each is below the optimum.
    kind = found.to_tail.dtype
    whole = found.parts if graph.units is None else graph.units.astype(kind) * found.parts
    to_tail = np.multiply(trace.charged_to_tail, whole, dtype=kind)
    to_tail[found.core.edges] = found.to_tail
    proof = Certificate(graph, to_tail, found.parts)

    members, units = np.sort(found.core.vertices[found.members]), found.core.inside(found.members)
    bound = density_of(graph, units, len(members))
    if not found.exact:
        bound = max(bound, float(found.bound) / graph.scale)
    return Solution(graph, "exact", members, units, bound, proved=True, certificate=proof)


def best_orientation(optimum: Solution) -> Certificate:
    """Give each whole edge of an unweighted graph to one end, with the highest load least.

    With whole numbers throughout, the flow is whole too, so the optimum rounded up is enough room.
    """
    graph = optimum.graph
    assert graph.units is None
    start = greedy.peel(graph).charged_to_tail.astype(np.int64)
    room = np.full(graph.node_count, math.ceil(optimum.in_units))
    ends = graph.tails.copy(), graph.heads.copy()  # writable, as the compiled flow expects
    return Certificate(graph, rebalance(*ends, np.ones_like(start), start, room).to_tail, 1)
