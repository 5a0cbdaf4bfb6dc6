"""The kinds of task, and exact calculations on the small graphs of their problems."""

from fractions import Fraction
from functools import cache
from typing import NamedTuple

import numpy as np

from ..graph.weights import Ints
from ..views.payloads.tasks import Problem

Edges = list[tuple[int, int]]


class SizeRange(NamedTuple):
    """The minimum, default and maximum number of vertices for a kind of task."""

    minimum: int
    default: int
    maximum: int


KINDS = {
    "peel": SizeRange(8, 9, 12),
    "find": SizeRange(8, 10, 12),
    "prove": SizeRange(8, 9, 12),
    "round": SizeRange(8, 9, 12),
    "hubs": SizeRange(5, 6, 8),
    "break": SizeRange(10, 12, 14),
}


def degrees_of(problem: Problem) -> list[int]:
    return [sum(v in edge for edge in problem["edges"]) for v in range(problem["size"])]


def density_of(edges: Edges, members: set[int]) -> Fraction:
    return Fraction(sum(u in members and v in members for u, v in edges), len(members) or 1)


def objective_value(edges: Edges, y: list[int]) -> Fraction:
    """The LP's objective value at y, after y is scaled to sum to 1."""
    return Fraction(sum(min(y[u], y[v]) for u, v in edges), sum(y))


def densest(n: int, edges: Edges) -> set[int]:
    """The largest densest subgraph, by brute force, so that marks do not depend on a solver."""
    members, sizes = _all_sets(n)
    inside = sum((members[u] & members[v] for u, v in edges), np.zeros(2**n, np.int64))
    densities = inside / np.maximum(sizes, 1)
    # Densest subgraphs are closed under union, so the largest bit mask contains all the others.
    last = np.flatnonzero(densities == densities.max())[-1]
    return set(np.flatnonzero(members[:, last]).tolist())


def optimum_of(n: int, edges: Edges) -> Fraction:
    return density_of(edges, densest(n, edges))


@cache
def _all_sets(n: int) -> tuple[Ints, Ints]:
    members = np.arange(2**n) >> np.arange(n)[:, None] & 1
    return members, members.sum(axis=0)
