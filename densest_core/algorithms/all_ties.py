"""Greedy's best and worst results over all ways of breaking ties, for small graphs."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

#: The limit on the vertex sets to explore. It suffices for every graph of up to 14 vertices, and
#: for many larger ones.
MAX_SETS = 2**14


class Outcomes(NamedTuple):
    worst: Fraction
    best: Fraction


class _TooMany(Exception):
    pass


def outcomes(n: int, edges: Iterable[tuple[int, int, int]], optimum: Fraction) -> Outcomes | None:
    """The lowest and highest densities that greedy can return, or None if `MAX_SETS` is exceeded.

    Each edge is (u, v, integer weight). The rest of a run depends only on the set of remaining
    vertices, so results are memoised by that set. The search stops at a set of optimal density.

    >>> outcomes(5, [(0, 1, 1), (1, 2, 1), (3, 4, 1)], Fraction(2, 3))
    Outcomes(worst=Fraction(3, 5), best=Fraction(2, 3))
    """
    neighbours: list[list[tuple[int, int]]] = [[] for _ in range(n)]
    for u, v, weight in edges:
        neighbours[u].append((v, weight))
        neighbours[v].append((u, weight))
    known: dict[int, tuple[Fraction, Fraction]] = {}

    def from_here(left: int, degrees: dict[int, int]) -> tuple[Fraction, Fraction]:
        density = Fraction(sum(degrees.values()), 2 * len(degrees) or 1)
        if not density or density >= optimum:
            return density, density
        if len(known) > MAX_SETS:
            raise _TooMany
        lowest = min(degrees.values())
        tied = [v for v, degree in degrees.items() if degree == lowest]
        later = []
        # The order in which isolated vertices are removed makes no difference.
        for vertex in tied if lowest else tied[:1]:
            if (rest := left & ~(1 << vertex)) not in known:
                fewer = degrees.copy()
                del fewer[vertex]
                for other, weight in neighbours[vertex]:
                    if other in fewer:
                        fewer[other] -= weight
                known[rest] = from_here(rest, fewer)
            later.append(known[rest])
        worsts, bests = zip(*later, strict=True)
        return max(density, min(worsts)), max(density, *bests)

    try:
        degrees = {v: sum(weight for _, weight in neighbours[v]) for v in range(n)}
        return Outcomes(*from_here(2**n - 1, degrees))
    except _TooMany:
        return None
