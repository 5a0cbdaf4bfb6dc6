"""Build sorted edge arrays and adjacency lists from pairs of vertex indices, in O(m + n) time."""

from typing import NamedTuple

import numpy as np

from .compiled import at, kernel, wrapped
from .weights import Floats, Ints


class Adjacency(NamedTuple):
    """The neighbours of v are `neighbours[start[v]:start[v + 1]]`, in increasing order."""

    start: Ints
    neighbours: Ints
    units: Floats  # the weight of each entry of `neighbours`; empty if the graph is unweighted


def edge_keys(tails: Ints, heads: Ints, directed: bool) -> Ints:
    """Encode each edge as (tail << 32 | head). If undirected, the lower endpoint is the tail."""
    keys = np.empty(len(tails), np.int64)
    _fill_keys(_frozen(tails), _frozen(heads), directed, keys)
    return keys


def sort_keys(keys: Ints, n: int) -> None:
    """Sort in place by counting sort. NumPy's sort takes four times as long on some processors."""
    _sort_keys(keys, np.empty(len(keys), np.int32), *np.zeros((2, n + 1), np.int32))


def distinct_ends(keys: Ints) -> tuple[Ints, Ints]:
    """Decode sorted keys into tails and heads, dropping duplicates."""
    tails, heads = np.empty(len(keys), np.int32), np.empty(len(keys), np.int32)
    found = _fill_ends(keys, tails, heads)
    return (tails, heads) if found == len(keys) else (tails[:found].copy(), heads[:found].copy())


def adjacency_of(
    n: int, tails: Ints, heads: Ints, units: Floats | None, both_ways: bool
) -> Adjacency:
    """Build adjacency lists from edges that are sorted by one endpoint and then by the other."""
    size = len(tails) * (1 + both_ways)
    slot_units = np.empty(0 if units is None else size)
    adjacency = Adjacency(np.zeros(n + 1, np.int32), np.empty(size, np.int32), slot_units)
    given = np.empty(0) if units is None else units.view()
    given.flags.writeable = False
    _fill_lists(_frozen(tails), _frozen(heads), given, both_ways, *adjacency, np.empty(n, np.int32))
    for array in adjacency:
        array.flags.writeable = False
    return adjacency


def _frozen(ends: Ints) -> Ints:
    """Convert to a read-only int32 array, so that each kernel is compiled for only one type."""
    view = np.ascontiguousarray(ends, np.int32).view()
    view.flags.writeable = False
    return view


@kernel
def _fill_keys(tails: Ints, heads: Ints, directed: bool, keys: Ints) -> None:
    for row in range(len(keys)):
        u, v = wrapped(tails[row]), wrapped(heads[row])
        keys[row] = u << 32 | v if directed or u < v else v << 32 | u


@kernel
def _sort_keys(keys: Ints, tails_by_head: Ints, by_head: Ints, by_tail: Ints) -> None:
    for key in keys:
        by_head[at((key & 0xFFFFFFFF) + 1)] += 1
        by_tail[at((key >> 32) + 1)] += 1
    for vertex in range(len(by_head) - 1):
        by_head[vertex + 1] += by_head[vertex]
        by_tail[vertex + 1] += by_tail[vertex]
    for key in keys:
        head = at(key & 0xFFFFFFFF)
        tails_by_head[at(by_head[head])] = key >> 32
        by_head[head] += 1
    begin = 0
    for head in range(len(by_head) - 1):
        for slot in range(begin, by_head[head]):
            tail = tails_by_head[at(slot)]
            keys[at(by_tail[at(tail)])] = wrapped(tail) << 32 | head
            by_tail[at(tail)] += 1
        begin = by_head[head]


@kernel
def _fill_ends(keys: Ints, tails: Ints, heads: Ints) -> int:
    found, last = 0, -1
    for key in keys:
        tails[at(found)], heads[at(found)] = key >> 32, key & 0xFFFFFFFF
        found, last = found + (key != last), key
    return found


@kernel
def _fill_lists(
    tails: Ints,
    heads: Ints,
    units: Floats,
    both_ways: bool,
    start: Ints,
    neighbours: Ints,
    slot_units: Floats,
    next_slot: Ints,
) -> None:
    for edge in range(len(tails)):
        start[at(tails[edge] + 1)] += 1
        start[at(heads[edge] + 1)] += both_ways
    for vertex in range(len(next_slot)):
        next_slot[vertex] = start[vertex]
        start[vertex + 1] += start[vertex]
    for edge in range(len(tails)):
        u, v = tails[edge], heads[edge]
        for _ in range(1 + both_ways):
            slot = next_slot[at(u)]
            neighbours[at(slot)], next_slot[at(u)] = v, slot + 1
            if len(slot_units):
                slot_units[at(slot)] = units[edge]
            u, v = v, u
