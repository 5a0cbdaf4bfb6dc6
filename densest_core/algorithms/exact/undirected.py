"""The largest densest set of an undirected graph, with the sharing of edges that proves it."""

import numpy as np

from ...graph import Graph
from ...results import Certificate, Solution, density_of
from .. import greedy
from .dinkelbach import maximise_density
from .pruning import prune


def solve(graph: Graph) -> Solution:
    """Peel for a first guess, keep the core that must hold the optimum, and solve that."""
    trace = greedy.peel(graph)
    lower_bound = trace.best.in_units
    found = maximise_density(prune(trace, lower_bound), lower_bound, graph.exact)

    # Outside the core, greedy's own charges complete the proof: each is below the optimum.
    dtype = found.to_tail.dtype
    weights = found.parts if graph.units is None else graph.units.astype(dtype) * found.parts
    to_tail = np.multiply(trace.charged_to_tail, weights, dtype=dtype)
    to_tail[found.core.edges] = found.to_tail
    proof = Certificate(graph, to_tail, found.parts)

    members, units = np.sort(found.core.vertices[found.members]), found.core.inside(found.members)
    bound = density_of(graph, units, len(members))
    if not found.exact:
        bound = max(bound, float(found.bound) / graph.scale)
    return Solution(graph, "exact", members, units, bound, proved=True, certificate=proof)
