"""Graphs made from a seed.

A link contains only a generator's name and parameters, so each generator must give the same graph
in every release. They therefore use only `Random.random`, whose sequence Python guarantees not to
change. The generators in networkx make no such guarantee.
"""

from collections.abc import Callable
from itertools import combinations
from random import Random
from string import ascii_lowercase, ascii_uppercase
from typing import NamedTuple

from ..errors import DensestError, quote
from .drawing import Drawing

MAX_SEED = 999_999


def _below(rng: Random, limit: int) -> int:
    return int(rng.random() * limit)


def _add_edges(rng: Random, edges: set[tuple[int, int]], n: int, total: int) -> None:
    while len(edges) < total:
        u, v = sorted((_below(rng, n), _below(rng, n)))
        if u != v:
            edges.add((u, v))


def _named(edges: set[tuple[int, int]], names: list[str]) -> Drawing:
    return Drawing.of_pairs(((names[u], names[v]) for u, v in sorted(edges)), names)


def _numbers(n: int) -> list[str]:
    return [str(v + 1) for v in range(n)]


def uniform(n: int, m: int, seed: int) -> Drawing:
    """The Erdős–Rényi graph G(n, m): m edges chosen uniformly at random."""
    if m > (pairs := n * (n - 1) // 2):
        raise DensestError(f"A graph with {n:,} vertices can have at most {pairs:,} edges.")
    edges: set[tuple[int, int]] = set()
    _add_edges(Random(seed), edges, n, m)
    return _named(edges, _numbers(n))


def preferential(n: int, links: int, seed: int) -> Drawing:
    """The Barabási–Albert model: each new vertex picks neighbours in proportion to their degree."""
    if links >= n:
        raise DensestError(
            f"With {links} edges per new vertex, the graph needs more than {links} vertices."
        )
    rng, edges = Random(seed), set(combinations(range(links + 1), 2))
    ends = [end for edge in sorted(edges) for end in edge]
    for new_vertex in range(links + 1, n):
        chosen: set[int] = set()
        while len(chosen) < links:
            chosen.add(ends[_below(rng, len(ends))])
        edges |= {(old, new_vertex) for old in chosen}
        ends += [*sorted(chosen), *[new_vertex] * links]
    return _named(edges, _numbers(n))


def planted(n: int, size: int, seed: int) -> Drawing:
    """A sparse graph, with most edges present among the vertices P1, P2 and so on."""
    if size > n:
        raise DensestError(f"A subgraph of {size} vertices does not fit in a graph of {n:,}.")
    rng = Random(seed)
    edges = {pair for pair in combinations(range(size), 2) if rng.random() < 0.85}
    edges |= {(_below(rng, v), v) for v in range(size, n)}
    _add_edges(rng, edges, n, min(len(edges) + n - size, n * (n - 1) // 2))
    return _named(edges, [f"P{v + 1}" for v in range(size)] + _numbers(n - size))


def trap(few: int, many: int, cliques: int, seed: int) -> Drawing:
    """K(few, many) and disjoint cliques of degree few + 1. A non-zero seed shuffles the edges."""
    if 2 * few * many <= (few + 1) * (few + many):
        least = few * (few + 1) // (few - 1) + 1
        raise DensestError(
            f"The large side needs {least} or more vertices, so that the bipartite part is denser "
            "than the cliques."
        )
    pairs = [(f"X{u + 1}", v) for u in range(few) for v in _numbers(many)]
    for letter in ascii_lowercase[:cliques]:
        pairs += combinations([letter + v for v in _numbers(few + 2)], 2)
    rng = Random(seed)
    return Drawing.of_pairs(sorted(pairs, key=lambda _: rng.random()) if seed else pairs)


def practice(n: int, seed: int) -> Drawing:
    """A connected graph with one denser half. Names are letters, so none looks like a degree."""
    rng = Random(seed)
    edges = {(_below(rng, v), v) for v in range(1, n)}
    edges |= {pair for pair in combinations(range(n // 2 + 1), 2) if rng.random() < 0.7}
    _add_edges(rng, edges, n, len(edges) + n // 4)
    return _named(edges, sorted(ascii_uppercase[:n], key=lambda _: rng.random()))


class Number(NamedTuple):
    label: str
    least: int
    usual: int
    most: int


class Generator(NamedTuple):
    title: str
    make: Callable[..., Drawing]
    numbers: tuple[Number, ...]  # the seed is the last


_SEED = Number("Seed", 0, 1, MAX_SEED)
_VERTICES = Number("Vertices", 1, 30, 2_000)
GENERATORS = {
    "random": Generator("Random", uniform, (_VERTICES, Number("Edges", 0, 60, 20_000), _SEED)),
    "preferential": Generator(
        "Preferential attachment",
        preferential,
        (_VERTICES, Number("Edges per new vertex", 1, 2, 10), _SEED),
    ),
    "planted": Generator(
        "Planted dense subgraph", planted, (_VERTICES, Number("Planted vertices", 2, 8, 100), _SEED)
    ),
    "trap": Generator(
        "Hard case for greedy",
        trap,
        (
            Number("Small side", 2, 3, 12),
            Number("Large side", 2, 24, 500),
            Number("Cliques", 1, 8, 26),
            _SEED,
        ),
    ),
    "practice": Generator("Practice", practice, (Number("Vertices", 6, 9, 26), _SEED)),
}


def generate(name: str, numbers: tuple[int, ...]) -> Drawing:
    generator = GENERATORS.get(name)
    if generator is None or len(numbers) != len(generator.numbers):
        raise DensestError(f"There is no generator {quote(name)} with {len(numbers)} parameters.")
    for value, (label, least, _, most) in zip(numbers, generator.numbers, strict=True):
        if not least <= value <= most:
            raise DensestError(f"{label} must be from {least} to {most:,}, not {value:,}.")
    return generator.make(*numbers)
