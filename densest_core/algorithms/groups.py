"""The next densest groups: take each answer out of the graph, and solve what is left."""

import numpy as np

from ..graph import Graph
from ..graph.compiled import expect_runs
from ..results import Group, Solution
from . import Progress, exact

SOLVE_COST = 8  # an exact solve takes about as long as this many peels


def groups(graph: Graph, count: int, progress: Progress | None = None) -> list[Group]:
    """Up to `count` disjoint groups. There are fewer if the edges run out."""
    expect_runs(min(count, graph.node_count // 2) * SOLVE_COST, graph.edge_count)
    found: list[Group] = []
    rest, left = graph, np.arange(graph.node_count)
    while len(found) < count and rest.edge_units.any():
        best = exact.solve(rest)
        # Only the first is the whole graph's optimum, so none of them keeps a bound.
        found.append(Group(Solution(graph, "exact", left[best.members], best.units, np.inf)))
        if progress:
            progress(len(found) / count)
        if len(found) < count:
            kept = np.delete(np.arange(rest.node_count), best.members)
            rest, left = rest.part(kept), left[kept]
    return found
