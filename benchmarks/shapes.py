"""The exact solver on the shapes that trouble flow algorithms."""

from collections.abc import Callable

import networkx as nx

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


def measure(name: str) -> float:
    graph = dc.Graph.from_networkx(SHAPES[name]())
    exact, peer = common.timed(lambda: dc.solve(graph), common.as_igraph(graph).coreness, repeats=3)
    best = dc.solve(graph)
    optimum = f"{best.weight}/{len(best.members)}"
    common.row(name, optimum, common.ms(exact), f"{exact / peer:.0f}")
    return exact


def main() -> None:
    common.compile_kernels()
    common.heading("Shape", "Optimum", "Exact", "Times igraph's coreness")
    slowest = max(map(measure, SHAPES))
    common.judge(f"The slowest takes {slowest:.2f} s (target 1)", slowest <= 1)
