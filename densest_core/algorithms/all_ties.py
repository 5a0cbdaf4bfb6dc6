"""Greedy under every way of breaking its ties, on a graph small enough to try them all."""

from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

#: Every graph of 14 vertices has fewer sets than this, and many larger graphs reach fewer.
MAX_SETS = 2**14


class Outcomes(NamedTuple):
    worst: Fraction
    best: Fraction


class _TooMany(Exception):
    pass


def outcomes(n: int, edges: Iterable[tuple[int, int, int]], optimum: Fraction) -> Outcomes | None:
    """The least and the most that greedy can return, or None if its ties lead to too many sets.

    Each edge has a whole weight. What greedy finds from here on depends only on the set that is
    left, so each set is tried once. A set as dense as the optimum needs no further look.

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
        for vertex in (
            tied if lowest else tied[:1]
        ):  # the order of isolated vertices changes nothing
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
