"""What a page shows of one set among others: its picture, its members and its make-up."""

import numpy as np

from ..graph import Graph
from ..graph.weights import Ints
from . import attributes
from .payloads.sets import ChosenSet, Roster
from .picture import MAX_NAME, Picture

#: Up to this size a set is drawn in its place in the whole graph.
WHOLE_VERTICES, WHOLE_EDGES = 250, 1_500
#: A page is sent so many vertices at most, of which so many may be other sets', to search.
MAX_LISTED, MAX_OTHERS = 50_000, 10_000
#: So many attributes stand beside a member's name.
ATTRIBUTES_SHOWN = 6


def is_small(graph: Graph) -> bool:
    return graph.node_count <= WHOLE_VERTICES and graph.edge_count <= WHOLE_EDGES


def measure(graph: Graph) -> str:
    return "Edges" if graph.units is None else "Weight"


def chosen_set(
    picture: Picture, rank: Ints, chosen: int, sets: int, title: str, value: str, lines: list[str]
) -> ChosenSet:
    """`rank` has each vertex's set, or the number of `sets` for a vertex that is in none."""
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
    """The members with the most edges come first."""
    degrees, titles = np.diff(graph.adjacency.start), list(graph.attributes)[:ATTRIBUTES_SHOWN]
    members = members[np.argsort(-degrees[members], stable=True)]
    listed, omitted = np.concatenate([members, others[:MAX_OTHERS]])[:MAX_LISTED], ""
    if len(members) > MAX_LISTED:
        omitted = f"These are {MAX_LISTED:,} of {len(members):,}. Save has them all."
    elif len(listed) < len(members) + len(others):
        omitted = f"Searched {len(listed):,} vertices. Find searches them all."
    names = [str(name)[:MAX_NAME] for name in graph.names[listed].tolist()]
    values = ([*map(attributes.as_text, graph.attributes[title][listed])] for title in titles)
    return {
        "titles": ["Member", "Degree", *titles],
        "texts": [names, *values],
        "degrees": degrees[listed].tolist(),
        "ranks": rank[listed].tolist(),
        "omitted": omitted,
    }
