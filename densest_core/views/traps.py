"""The fraction of the optimum that greedy reaches on larger and larger hard cases."""

from functools import cache

import numpy as np

from .. import api
from ..graph import Graph, build_graph
from .payloads.figures import TrapsData

SIZES = (3, 4, 6, 8, 12, 16, 24, 32)


def trap(a: int, b: int, cliques: int) -> Graph:
    """The complete bipartite graph K(a, b), together with disjoint cliques of a + 2 vertices."""
    left, right = np.divmod(np.arange(a * b), b)
    firsts = a + b + (a + 2) * np.arange(cliques)[:, None]
    lows, highs = (firsts + side for side in np.triu_indices(a + 2, 1))
    names = np.arange(a + b + cliques * (a + 2))
    return build_graph(
        names, np.r_[left, lows.ravel()], np.r_[a + right, highs.ravel()], None, False
    )


def fraction_by_formula(a: float) -> float:
    """f(B) / f(S*) for b = a^2 and a^2 cliques, in the form that the lesson gives."""
    return (a + 1) * (a * a + 5 * a + 2) / (2 * a * (a * a + 3 * a + 1))


@cache
def traps_view() -> TrapsData:
    runs = []
    for a in SIZES:
        graph = trap(a, a * a, a * a)
        runs.append((graph.edge_count, api.peel(graph).best.density / api.solve(graph).density))
    sizes = np.geomspace(3, 1000, 80).tolist()
    return {
        "view": "traps",
        "runs": {"x": [*map(float, SIZES)], "y": [fraction for _, fraction in runs]},
        "edges": [edges for edges, _ in runs],
        "formula": {"x": sizes, "y": [*map(fraction_by_formula, sizes)]},
    }
