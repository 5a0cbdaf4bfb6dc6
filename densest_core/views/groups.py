"""The data of the Groups page."""

from itertools import groupby

import numpy as np

from ..errors import some_of
from ..results import Solution, Trace
from ..study.study import Study, kept
from ..study.ties import Ties
from . import phrases
from .payloads.figures import GroupRow, GroupsData
from .picture import MAX_NAME, draw

#: Up to this size a group is drawn in its place in the whole graph, and above it on its own.
WHOLE_VERTICES, WHOLE_EDGES = 250, 1_500
NAMES_SHOWN = 6
#: The page opens with so many groups, and a vertex is looked for in as many.
USUAL_GROUPS = 8


@kept
def groups_view(study: Study, count: int, chosen: int) -> GroupsData:
    trace, groups = study.trace(Ties()), study.groups(count)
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
            "value": phrases.density(found),
            "lines": [_size(found)],
        },
        "measure": "Edges" if graph.units is None else "Weight",
        "groups": [_row(trace, group.found) for group in groups],
    }


def _row(trace: Trace, found: Solution) -> GroupRow:
    last = found.members[np.argsort(-trace.position[found.members])[:NAMES_SHOWN]]
    return {
        "density": found.density,
        "vertices": len(found.members),
        "weight": found.weight,
        "components": len(found.parts),
        "names": [str(name)[:MAX_NAME] for name in found.graph.names[last]],
    }


def _size(found: Solution) -> str:
    """Its size, and if it falls apart, the sizes of its components."""
    if len(found.parts) == 1:
        return phrases.size_of_answer(found)
    sizes = [(size, len(list(same))) for size, same in groupby(map(len, found.parts))]
    parts = [f"{times:,} of {phrases.vertices(size)}" for size, times in sizes]
    return f"{phrases.size_of_answer(found)}: {some_of(parts, 4)}"
