"""The ranked groups, as a `GroupsData` of player/figures/groups.js."""

from itertools import groupby

import numpy as np

from ..results import Group, Solution, Trace
from . import wording
from .picture import MAX_NAME, Json, draw

#: Up to this size a group is drawn in its place in the whole graph, and above it on its own.
WHOLE_VERTICES, WHOLE_EDGES = 250, 1_500
NAMES_SHOWN = 6


def groups_data(trace: Trace, groups: list[Group], chosen: int) -> Json:
    graph, found = trace.graph, groups[chosen].found
    rank = np.full(graph.node_count, len(groups))
    for at, group in enumerate(groups):
        rank[group.found.members] = at
    if graph.node_count <= WHOLE_VERTICES and graph.edge_count <= WHOLE_EDGES:
        picture = draw(graph, np.lexsort((-trace.position, rank, rank != chosen)))
    else:
        members = np.concatenate([p[np.argsort(-trace.position[p])] for p in found.parts])
        picture = draw(graph, members, f"from group {chosen + 1} alone")
    return {
        "view": "groups",
        "picture": picture.data(),
        "rank": rank[picture.vertices].tolist(),
        "chosen": chosen,
        "card": {
            "title": f"Group {chosen + 1}",
            "value": wording.density(found),
            "lines": [wording.size_of_answer(found) + _part_sizes(found)],
        },
        "measure": "Edges" if graph.units is None else "Weight",
        "groups": [_row(trace, group.found) for group in groups],
    }


def _row(trace: Trace, found: Solution) -> Json:
    last = found.members[np.argsort(-trace.position[found.members])[:NAMES_SHOWN]]
    return {
        "density": found.density,
        "vertices": len(found.members),
        "weight": found.weight,
        "components": len(found.parts),
        "names": [str(name)[:MAX_NAME] for name in found.graph.names[last]],
    }


def _part_sizes(found: Solution) -> str:
    sizes = [(size, len(list(same))) for size, same in groupby(map(len, found.parts))]
    listed = ", ".join(f"{times:,} of {wording.vertices(size)}" for size, times in sizes[:4])
    return f": {listed}{', …' * (len(sizes) > 4)}" * (len(found.parts) > 1)
