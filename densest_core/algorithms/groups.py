"""The next densest groups: take each answer out of the graph, and solve what is left."""

import numpy as np

from ..graph import Graph
from ..graph.compiled import PEELS_A_SOLVE, expect_runs
from ..results import Group, Solution
from . import Progress, exact


def groups(graph: Graph, count: int, progress: Progress | None = None) -> list[Group]:
    """Up to `count` disjoint groups. There are fewer if the edges run out."""
    found: list[Group] = []
    rest, left = graph, np.arange(graph.node_count)
    while len(found) < count and rest.edge_units.any():
        expect_runs(len(found) * PEELS_A_SOLVE, graph.edge_count)
        best = exact.solve(rest)
        # Only the first is the whole graph's optimum, so none of them keeps a bound.
        found.append(Group(Solution(graph, "exact", left[best.members], best.units, np.inf)))
        if progress:
            progress(len(found) / count)
        if len(found) < count:
            kept = np.delete(np.arange(rest.node_count), best.members)
            rest, left = rest.part(kept), left[kept]
    return found
