"""Random problems. All problems of the same kind and size have the same number of edges.

A link to a practice problem contains only its seed. So this module uses only `Random.random`, the
one method whose sequence Python guarantees to keep the same in later versions.
"""

from collections.abc import Iterable
from fractions import Fraction
from itertools import combinations, permutations
from random import Random
from typing import TypeVar

from ..algorithms.all_ties import outcomes
from ..views.payloads.tasks import Problem
from .problems import Edges, degrees_of, densest, density_of, objective_value

Item = TypeVar("Item")
RATIOS = (2, 1), (1, 2), (3, 2), (2, 3)
#: Every "prove" problem can be solved by splitting the edges into at most this many parts.
MAX_PARTS = 6


def generate_problem(kind: str, n: int, rng: Random) -> Problem:
    """Generate random problems until one is nontrivial."""
    while True:
        problem: Problem = {"kind": kind, "size": n, "edges": [], "y": [], "c": (1, 1)}
        if kind == "break":
            return problem
        if kind == "hubs":
            problem["edges"], problem["c"] = _random_arcs(n, rng), _shuffled(RATIOS, rng)[0]
        else:
            problem["edges"] = _random_edges(n, rng)
        if kind == "round":
            problem["y"] = _random_y(problem, rng)
        if _has_varied_degrees(problem) if kind == "hubs" else _is_nontrivial(problem):
            return problem


def isomorphism_hash(problem: Problem) -> int:
    """A Weisfeiler-Leman hash, which is equal for problems that differ only in vertex names."""
    edges, n = problem["edges"], problem["size"]
    colours = problem["y"] or [0] * n
    for _ in range(3):
        out = [[colours[b] for a, b in edges if a == v] for v in range(n)]
        into = [[colours[a] for a, b in edges if b == v] for v in range(n)]
        if problem["kind"] != "hubs":
            out, into = [a + b for a, b in zip(out, into, strict=True)], [[]] * n
        colours = [hash((colours[v], *sorted(out[v]), -1, *sorted(into[v]))) for v in range(n)]
    return hash((problem["c"], *sorted(colours)))


def _shuffled(items: Iterable[Item], rng: Random) -> list[Item]:
    return sorted(items, key=lambda _: rng.random())


def _random_edges(n: int, rng: Random) -> Edges:
    """A random tree, with extra edges that are more likely within one subset of the vertices."""
    edges = {(int(rng.random() * v), v) for v in range(1, n)}
    others = [pair for pair in combinations(range(n), 2) if pair not in edges]
    favoured = n * (0.4 + 0.3 * rng.random())
    others.sort(key=lambda pair: rng.random() + (pair[1] >= favoured) * 0.6)
    edges.update(others[: n // 2 + 1])
    name = _shuffled(range(n), rng)
    return sorted((min(name[u], name[v]), max(name[u], name[v])) for u, v in edges)


def _random_y(problem: Problem, rng: Random) -> list[int]:
    """Integer values of y with three level sets. They tend to be higher in the dense part."""
    n, degrees = problem["size"], degrees_of(problem)
    best = densest(n, problem["edges"])
    ranking = sorted(range(n), key=lambda v: -degrees[v] - 2 * (v in best) - 3 * rng.random())
    sizes = _shuffled(range(3, n + 1), rng)[:3]
    return [sum(v in ranking[:size] for size in sizes) for v in range(n)]


def _random_arcs(n: int, rng: Random) -> Edges:
    return sorted(_shuffled(permutations(range(n), 2), rng)[: 2 * n])


def _has_varied_degrees(problem: Problem) -> bool:
    """Whether at most one in- or out-degree is 0, and both maximum degrees are at least 3."""
    edges, n = problem["edges"], problem["size"]
    out, into = ([sum(edge[end] == v for edge in edges) for v in range(n)] for end in (0, 1))
    return (out + into).count(0) <= 1 and min(max(out), max(into)) >= 3


def _is_nontrivial(problem: Problem) -> bool:
    n, edges, y = problem["size"], problem["edges"], problem["y"]
    best, whole = densest(n, edges), Fraction(len(edges), n)
    optimum, degrees = density_of(edges, best), degrees_of(problem)
    if not n / 2 <= len(best) <= n - 2 or optimum == whole or degrees.count(1) > n // 4:
        return False
    if problem["kind"] == "prove":
        return 3 <= optimum.denominator <= MAX_PARTS
    if problem["kind"] == "round":
        if (value := objective_value(edges, y)) <= whole:
            return False
        levels = [density_of(edges, {v for v in range(n) if y[v] >= r}) for r in (1, 2, 3)]
        return sum(density >= value for density in levels) == 1
    if problem["kind"] == "find":  # removing the leaves must not be enough
        return best != {v for v in range(n) if degrees[v] > 1}
    greedy = outcomes(n, [(u, v, 1) for u, v in edges], optimum)
    return greedy is not None and greedy.worst > whole
