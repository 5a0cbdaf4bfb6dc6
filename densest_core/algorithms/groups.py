"""The next densest groups: take each answer out of the graph, and solve what is left."""

from collections.abc import Iterator
from itertools import count as counting

import numpy as np

from ..graph import Graph
from ..graph.compiled import PEELS_A_SOLVE, expect_runs
from ..results import Group, Solution
from . import Progress, exact

#: The Groups page opens with so many, and other work looks in as many.
USUAL_GROUPS = 8


def groups(graph: Graph, count: int, progress: Progress | None = None) -> list[Group]:
    """Up to `count` disjoint groups. There are fewer if the edges run out."""
    found: list[Group] = []
    for _, group in zip(range(count), each_group(graph), strict=False):
        found.append(group)
        if progress:
            progress(len(found) / count)
    return found


def each_group(graph: Graph) -> Iterator[Group]:
    rest, left = graph, np.arange(graph.node_count)
    for done in counting():
        if not rest.edge_units.any():
            return
        expect_runs(done * PEELS_A_SOLVE, graph.edge_count)
        best = exact.solve(rest)
        # Only the first is the whole graph's optimum, so none of them keeps a bound.
        yield Group(Solution(graph, "exact", left[best.members], best.units, np.inf))
        kept = np.delete(np.arange(rest.node_count), best.members)
        rest, left = rest.part(kept), left[kept]
