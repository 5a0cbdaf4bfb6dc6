"""The data for one selected group or layer: its picture, its members and its composition."""

import numpy as np

from ..graph import Graph
from ..graph.weights import Ints
from . import attributes
from .payloads.sets import ChosenSet, Roster
from .picture import MAX_NAME, Picture

#: A graph up to this size is drawn in full, with the selected set highlighted.
WHOLE_VERTICES, WHOLE_EDGES = 250, 1_500
#: The most vertices in the member list, and the most that come from other sets for its search box.
MAX_LISTED, MAX_OTHERS = 50_000, 10_000
#: The number of attribute columns in the member list.
ATTRIBUTES_SHOWN = 6


def is_small(graph: Graph) -> bool:
    return graph.node_count <= WHOLE_VERTICES and graph.edge_count <= WHOLE_EDGES


def measure(graph: Graph) -> str:
    return "Edges" if graph.units is None else "Weight"


def chosen_set(
    picture: Picture, rank: Ints, chosen: int, sets: int, title: str, value: str, lines: list[str]
) -> ChosenSet:
    """`rank` gives the index of each vertex's set, or `sets` for a vertex that is in none."""
    graph, members = picture.graph, np.flatnonzero(rank == chosen)
    others = np.flatnonzero((rank != chosen) & (rank < sets))
    return {
        "picture": picture.data(),
        "rank": rank[picture.vertices].tolist(),
        "chosen": chosen,
        "card": {"title": title, "value": value, "lines": lines},
        "members": _member_list(
            graph, rank, members, others[np.argsort(rank[others], stable=True)]
        ),
        "makeUp": attributes.composition(graph, {title: members}),
    }


def _member_list(graph: Graph, rank: Ints, members: Ints, others: Ints) -> Roster:
    """The members in decreasing order of degree, followed by vertices of the other sets."""
    degrees, titles = np.diff(graph.adjacency.start), list(graph.attributes)[:ATTRIBUTES_SHOWN]
    members = members[np.argsort(-degrees[members], stable=True)]
    listed, omitted = np.concatenate([members, others[:MAX_OTHERS]])[:MAX_LISTED], ""
    if len(members) > MAX_LISTED:
        omitted = f"Showing {MAX_LISTED:,} of {len(members):,} members. Use Save to get them all."
    elif len(listed) < len(members) + len(others):
        omitted = f"Searched only {len(listed):,} vertices. The Find page searches them all."
    names = [str(name)[:MAX_NAME] for name in graph.names[listed].tolist()]
    values = ([*map(attributes.as_text, graph.attributes[title][listed])] for title in titles)
    return {
        "titles": ["Member", "All neighbours", *titles],
        "texts": [names, *values],
        "degrees": degrees[listed].tolist(),
        "ranks": rank[listed].tolist(),
        "omitted": omitted,
    }
