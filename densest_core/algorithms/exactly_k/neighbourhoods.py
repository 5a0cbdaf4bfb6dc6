"""Forward neighbourhoods: each vertex with the neighbours that peeling removes after it.

Every clique lies in the forward neighbourhood of its first vertex. In an unweighted graph, a vertex
has at most as many later neighbours as the degeneracy, which is small enough in most real graphs
for an exhaustive search.
"""

from collections.abc import Callable, Iterator

import numpy as np

from ...graph.adjacency import Adjacency, adjacency_of
from ...graph.compiled import at, kernel
from ...graph.weights import Flags, Floats, Ints
from ...results import Trace

#: The approximate number of edges to scan between two calls of `poll`, and in total.
WORK_PER_POLL, MAX_WORK = 10_000_000, 300_000_000


class Neighbourhoods:
    def __init__(self, trace: Trace, poll: Callable[[], None]) -> None:
        """`poll` is called often, and may stop the work by raising an exception."""
        graph, n, first = trace.graph, trace.graph.node_count, trace.charged_to_tail
        tails = np.where(first, graph.tails, graph.heads)
        heads = np.where(first, graph.heads, graph.tails)
        self._trace, self._later = trace, adjacency_of(n, tails, heads, graph.units, False)
        self.sizes = np.diff(self._later.start) + 1
        #: The weight inside each forward neighbourhood, or infinity if `MAX_WORK` ran out first.
        self.units = np.full(n, np.inf)
        order, marks = trace.removed[::-1].copy(), np.full(n, -1, np.int32)
        work = np.cumsum(np.bincount(tails, self.sizes[heads], n)[order])
        ends = np.searchsorted(
            work, np.arange(WORK_PER_POLL, MAX_WORK, WORK_PER_POLL), side="right"
        )
        for some in np.split(order, ends)[:-1]:
            poll()
            _count(self._later, some, marks, self.units)

    def of(self, vertex: int) -> Ints:
        """The vertex and its later neighbours, in reverse order of removal."""
        members = np.append(self._after(vertex), vertex)
        return np.asarray(members[np.argsort(-self._trace.position[members])])

    def most_promising(self, k: int, taken: Flags) -> Iterator[Ints]:
        """Yield the neighbourhoods in decreasing order of the mean weight of their k-subsets.

        The caller may update `taken` between items, and the vertices marked there are skipped.
        """
        fraction = np.minimum(k * (k - 1) / np.maximum(self.sizes * (self.sizes - 1.0), 1), 1)
        counted = np.flatnonzero(np.isfinite(self.units) & (self.units > 0))
        for vertex in counted[np.argsort(-self.units[counted] * fraction[counted], stable=True)]:
            if not taken[vertex]:
                yield self.of(vertex)

    def clique(self, k: int, poll: Callable[[], None]) -> Ints | None:
        """Find a clique of k vertices in an unweighted graph, or return None if there is none."""
        eligible = np.flatnonzero((self.sizes >= k) & (self.units >= k * (k - 1) // 2))
        position = np.full(len(self.sizes), -1)
        for vertex in eligible[
            np.argsort(-self.units[eligible] / self.sizes[eligible] ** 2.0, stable=True)
        ]:
            poll()
            members = self.of(vertex)[:-1]
            position[members] = np.arange(len(members))
            lists = [position[self._after(member)] for member in members]
            position[members] = -1
            adjacent = np.zeros((len(members), len(members) + 1), bool)
            adjacent[
                np.repeat(np.arange(len(members)), [*map(len, lists)]), np.concatenate(lists)
            ] = 1
            adjacent = adjacent[:, :-1] | adjacent[:, :-1].T
            while not (kept := adjacent.sum(axis=1) >= k - 2).all():
                members, adjacent = members[kept], adjacent[kept][:, kept]
            order = np.argsort(-adjacent.sum(axis=1), stable=True)
            rows = np.packbits(adjacent[order][:, order], axis=1, bitorder="little")
            bits = [int.from_bytes(row.tobytes(), "little") for row in rows]
            if (found := _clique(bits, k - 1, poll)) is not None:
                return np.append(members[order[found]], vertex)
        return None

    def _after(self, vertex: int) -> Ints:
        return self._later.neighbours[self._later.start[vertex] : self._later.start[vertex + 1]]


def _clique(neighbours: list[int], k: int, poll: Callable[[], None]) -> list[int] | None:
    """Find a k-clique by branch and bound, with bitsets and a greedy colouring as the bound."""

    def branching_vertices(candidates: int, wanted: int) -> list[int]:
        """The candidates that a greedy colouring with `wanted` - 1 colours leaves uncoloured.

        A clique's vertices all have different colours, so it must include one of these.
        """
        for _ in range(wanted - 1):
            free = candidates
            while free:
                lowest = free & -free
                candidates ^= lowest
                free &= ~(neighbours[lowest.bit_length() - 1] | lowest)
        return [at for at in range(candidates.bit_length()) if candidates >> at & 1]

    all_vertices, chosen = (1 << len(neighbours)) - 1, list[int]()
    stack = [(all_vertices, branching_vertices(all_vertices, k))]
    while stack:
        poll()
        candidates, untried = stack.pop()
        del chosen[len(stack) :]
        if untried:
            chosen.append(vertex := untried.pop())
            if len(chosen) == k:
                return chosen
            left = candidates & neighbours[vertex]
            stack += (
                (candidates ^ 1 << vertex, untried),
                (left, branching_vertices(left, k - len(chosen))),
            )
    return None


@kernel
def _count(later: Adjacency, vertices: Ints, marks: Ints, units: Floats) -> None:
    start, neighbours, weights = later
    for index in range(len(vertices)):
        vertex, total = vertices[index], 0.0
        for slot in range(start[at(vertex)], start[at(vertex + 1)]):
            marks[at(neighbours[at(slot)])] = vertex
        for slot in range(start[at(vertex)], start[at(vertex + 1)]):
            member = neighbours[at(slot)]
            total += weights[at(slot)] if len(weights) else 1.0
            for beyond in range(start[at(member)], start[at(member + 1)]):
                if marks[at(neighbours[at(beyond)])] == vertex:
                    total += weights[at(beyond)] if len(weights) else 1.0
        units[at(vertex)] = total
