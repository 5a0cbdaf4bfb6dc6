"""The exact solver on the shapes that trouble flow algorithms."""

from collections.abc import Callable, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray

import densest_core as dc

from . import common

N = 100_000
SHAPES: dict[str, Callable[[], nx.Graph]] = {
    "path": lambda: nx.path_graph(N),
    "cycle": lambda: nx.cycle_graph(N),
    "star": lambda: nx.star_graph(N - 1),
    "random tree": lambda: nx.random_labeled_tree(N, seed=1),
    "grid, 316 by 317": lambda: nx.grid_2d_graph(316, 317),
    "grid, 100 by 1,000": lambda: nx.grid_2d_graph(100, 1000),
    "grid, 4 by 25,000": lambda: nx.grid_2d_graph(4, 25_000),
    "random 6-regular": lambda: nx.random_regular_graph(6, N, seed=1),
    "preferential attachment": lambda: nx.barabasi_albert_graph(N, 5, seed=1),
    "a path of each length to 450": lambda: nx.disjoint_union_all(
        map(nx.path_graph, range(2, 451))
    ),
    "20,000 copies of K5": lambda: nx.caveman_graph(20_000, 5),
    "K(30,2000) beside twenty K60": lambda: nx.disjoint_union(
        nx.complete_bipartite_graph(30, 2000), nx.caveman_graph(20, 60)
    ),
}

SHORT, LONG = 8_000, 80_000

Rows = NDArray[np.float64]  # a tail, a head and a weight in each


def join(tails: NDArray[np.int64], heads: NDArray[np.int64], weights: Sequence[float]) -> Rows:
    """The weights repeat for as long as is needed."""
    return np.column_stack([tails.ravel(), heads.ravel(), np.resize(weights, tails.size)])


def grid(n: int, rails: Sequence[Sequence[float]], rungs: Sequence[float] = (1,)) -> Rows:
    """Each rail has its own pattern of weights. The vertices are numbered rung by rung."""
    lanes = np.arange(n - n % len(rails)).reshape(-1, len(rails)).T
    along = (join(lane[:-1], lane[1:], rail) for lane, rail in zip(lanes, rails, strict=True))
    return np.vstack([*along, join(lanes[:-1], lanes[1:], rungs)])


def comb(n: int, teeth: int, length: int = 1) -> Rows:
    """A path with some paths hanging from each vertex. With a length of 1, a caterpillar."""
    layers = np.arange(n - n % (1 + teeth * length)).reshape(1 + teeth * length, -1)
    above = layers[np.maximum(np.arange(1, len(layers)) - teeth, 0)]
    return np.vstack([join(layers[0, :-1], layers[0, 1:], [1]), join(above, layers[1:], [1])])


def cliques(n: int, size: int) -> Rows:
    """Each clique shares a vertex with the next."""
    firsts, (us, vs) = np.arange(0, n - size, size - 1)[:, None], np.triu_indices(size, 1)
    return join(firsts + us, firsts + vs, [1])


def path_power(n: int, power: int) -> Rows:
    return np.vstack([join(np.arange(n - k), np.arange(k, n), [1]) for k in range(1, power + 1)])


def noise(n: int, low: int, high: int) -> list[float]:
    return list(np.random.default_rng(1).integers(low, high + 1, n))


THIN: dict[str, Callable[[int], Rows]] = {
    "caterpillar, 1 leaf": lambda n: comb(n, 1),
    "caterpillar, 3 leaves": lambda n: comb(n, 3),
    "comb, teeth of 20": lambda n: comb(n, 1, 20),
    "ladder, rails 2 and 3": lambda n: grid(n, [[2], [3]]),
    "ladder, rails 3 and 2": lambda n: grid(n, [[3], [2]]),
    "ladder, rails 2 and 3 in turn": lambda n: grid(n, [[2, 3], [3, 2]]),
    "ladder, rails √2 and √3": lambda n: grid(n, [[2**0.5], [3**0.5]]),
    "ladder, light rungs": lambda n: grid(n, [[n], [n + 2]], [3]),
    "grid, rails 2, 3 and 2": lambda n: grid(n, [[2], [3], [2]]),
    "grid, 6 wide": lambda n: grid(n, [[1]] * 6),
    "path, weights 1,000 or 1,001": lambda n: grid(n, [noise(n, 1000, 1001)]),
    "cube of a path": lambda n: path_power(n, 3),
    "chain of triangles": lambda n: cliques(n, 3),
}


def thin_graph(rows: Rows, directed: bool, shuffled: bool) -> dc.Graph:
    """A directed graph has each edge as two arcs."""
    if shuffled:
        rows = np.random.default_rng(1).permutation(rows)
    else:
        rows = rows[np.lexsort((rows[:, 1], rows[:, 0]))]
    ends, weights = rows[:, :2].astype(np.int32), rows[:, 2]
    if shuffled:
        ends = np.random.default_rng(2).permutation(ends.max() + 1)[ends]
    if directed:
        ends, weights = np.vstack([ends, ends[:, ::-1]]), np.tile(weights, 2)
    return dc.Graph.from_edges(ends, None if (weights == 1).all() else weights, directed=directed)


def measure_growth(name: str, directed: bool, shuffled: bool) -> float:
    short, long = (thin_graph(THIN[name](n), directed, shuffled) for n in (SHORT, LONG))
    for graph in short, long:
        dc.solve(graph)
    before, after = common.timed(lambda: dc.solve(short), lambda: dc.solve(long), repeats=3)
    form = "two arcs" if directed else "undirected", "shuffled" if shuffled else "in order"
    common.row(name, ", ".join(form), common.ms(before), common.ms(after), f"{after / before:.0f}")
    return after / before


def measure(name: str) -> float:
    graph = dc.Graph.from_networkx(SHAPES[name]())
    best = dc.solve(graph)
    exact, peer = common.timed(lambda: dc.solve(graph), common.as_igraph(graph).coreness, repeats=3)
    optimum = f"{best.weight}/{len(best.members)}"
    common.row(name, optimum, common.ms(exact), f"{exact / peer:.0f}")
    return exact


def main() -> None:
    common.heading("Shape", "Optimum", "Exact", "Times igraph's coreness")
    slowest = max(map(measure, SHAPES))
    common.judge(f"The slowest takes {slowest:.2f} s (target 1)", slowest <= 1)

    print()
    common.heading("Thin shape", "Form", f"{SHORT:,} vertices", f"{LONG:,} vertices", "Growth")
    forms = (False, False), (False, True), (True, False), (True, True)
    worst = max(measure_growth(name, *form) for name in THIN for form in forms)
    claim = f"Ten times the size takes at most {worst:.1f} times as long (target 20)"
    common.judge(claim, worst <= 20)
