"""Layers, the group round a vertex and exactly k, on real graphs, against igraph's coreness."""

import time
from functools import partial

import numpy as np

import densest_core as dc

from . import common
from .common import ms

#: For each graph and k: the weight to reach, and whether it must be proved.
SIZES = {
    "ca-AstroPh": {200: (5_768, False), 565: (18_142, True)},
    "com-amazon": {20: (85, False), 50: (235, False), 97: (466, True), 200: (891, False)},
    "com-dblp": {115: (6_505, True), 200: (10_096, False)},
}
LAYERS_TARGET, AROUND_TARGET = 15, 10


def layers_and_around(name: str, graph: dc.Graph) -> tuple[float, float]:
    """The group is timed round the vertex of highest degree, and round ten at random."""
    degrees = np.diff(graph.adjacency.start)
    vertices = [degrees.argmax(), *np.random.default_rng(0).integers(len(degrees), size=10)]
    groups = (partial(dc.around, graph, [graph.names[vertex]]) for vertex in vertices)
    tasks = common.as_igraph(graph).coreness, partial(dc.layers, graph), *groups
    igraph, layers, *around = common.timed(*tasks, repeats=3)
    times = ms(layers), ms(max(around)), ms(igraph), f"{layers / igraph:.1f}"
    common.row(name, f"{len(dc.layers(graph)):,}", *times)
    return layers / igraph, max(around) / igraph


def exactly_k(name: str, graph: dc.Graph, k: int) -> bool:
    started, best = time.perf_counter(), dc.solve(graph, k=k)
    seconds, (weight, proved) = time.perf_counter() - started, SIZES[name][k]
    figures = k, dc.solve(graph, "greedy", k=k).weight, best.weight, round(best.upper_bound * k)
    common.row(name, *(f"{figure:,}" for figure in figures), f"{seconds:.1f} s")
    return best.weight >= weight and best.optimal >= proved


def main() -> None:
    if not common.have_shared_graphs():
        return
    graphs = {n: dc.read_graph(common.GRAPHS / f"download.tsv.{n}.tar.bz2") for n in SIZES}
    dc.solve(graphs["ca-AstroPh"], k=200)  # which compiles every kernel
    common.heading("Graph", "Layers", "Their time", "Slowest group", "igraph", "Layers over igraph")
    layers, around = {name: layers_and_around(name, g) for name, g in graphs.items()}["com-dblp"]
    print()
    common.heading("Graph", "k", "Greedy's edges", "Exact's", "Bound", "Time")
    reached = [exactly_k(name, graphs[name], k) for name in SIZES for k in SIZES[name]]
    claim = "On com-dblp, {} {:.1f} times igraph's time (target {})"
    common.judge(claim.format("layers take", layers, LAYERS_TARGET), layers <= LAYERS_TARGET)
    common.judge(claim.format("a group takes", around, AROUND_TARGET), around <= AROUND_TARGET)
    common.judge("Exactly k reaches its weights", all(reached))
