"""Connected components, by union-find."""

import numpy as np

from .compiled import at, inlined, kernel
from .weights import Ints


def components(n: int, tails: Ints, heads: Ints) -> list[Ints]:
    """The sorted vertices of each component, largest first, with ties broken by lowest vertex."""
    lowest = lowest_connected(n, tails, heads)
    order = np.argsort(lowest, stable=True)
    parts = np.split(order, np.flatnonzero(np.diff(lowest[order])) + 1) if n else []
    return sorted(parts, key=len, reverse=True)


def lowest_connected(n: int, tails: Ints, heads: Ints) -> Ints:
    """For each vertex, the lowest vertex of its component."""
    lowest = np.arange(n, dtype=np.int32)
    _join(tails.astype(np.int32), heads.astype(np.int32), lowest)
    return lowest


@kernel
def _join(tails: Ints, heads: Ints, lowest: Ints) -> None:
    for edge in range(len(tails)):
        u, v = _root(lowest, tails[edge]), _root(lowest, heads[edge])
        lowest[at(max(u, v))] = min(u, v)
    for vertex in range(len(lowest)):
        lowest[vertex] = lowest[at(lowest[vertex])]


@inlined
def _root(lowest: Ints, vertex: int) -> int:
    while lowest[at(vertex)] != vertex:
        above = lowest[at(lowest[at(vertex)])]
        lowest[at(vertex)], vertex = above, above
    return vertex
