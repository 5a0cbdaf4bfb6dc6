"""The largest densest subgraph of an undirected graph, with a certificate of optimality."""

import numpy as np

from ...graph import Graph
from ...results import Certificate, Solution, density_of
from .. import greedy
from .dinkelbach import maximise_density
from .pruning import prune


def solve(graph: Graph) -> Solution:
    """Peel for a lower bound, prune to a core that contains the optimum, and solve that core."""
    trace = greedy.peel(graph)
    lower_bound = trace.best.in_units
    found = maximise_density(prune(trace, lower_bound), lower_bound, graph.exact)

    # Edges outside the core keep greedy's orientation. Every pruned vertex was charged less than
    # the optimum, so this completes the certificate.
    dtype = found.to_tail.dtype
    weights = found.parts if graph.units is None else graph.units.astype(dtype) * found.parts
    to_tail = np.multiply(trace.charged_to_tail, weights, dtype=dtype)
    to_tail[found.core.edges] = found.to_tail
    proof = Certificate(graph, to_tail, found.parts)

    members, units = np.sort(found.core.vertices[found.members]), found.core.inside(found.members)
    bound = density_of(graph, units, len(members))
    if not found.exact:
        bound = max(bound, float(found.bound) / graph.scale)
    return Solution(
        graph, "exact", members, bound, proved=True, certificate=proof, known_units=units
    )
