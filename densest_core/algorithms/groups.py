"""Disjoint dense subgraphs: remove the densest subgraph, solve the rest, and repeat."""

from collections.abc import Iterator
from itertools import count as counting

import numpy as np

from ..graph import Graph
from ..graph.compiled import PEELS_A_SOLVE, expect_runs
from ..results import Group, Solution
from . import Progress, exact

#: The default number of groups on the Groups page, and in the searches that use groups.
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
        # Only the first group is optimal for the whole graph, so groups have no upper bound.
        yield Group(Solution(graph, "exact", left[best.members], np.inf, known_units=best.units))
        kept = np.delete(np.arange(rest.node_count), best.members)
        rest, left = rest.part(kept), left[kept]
