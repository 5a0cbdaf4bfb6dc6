"""Greedy and exact on four real graphs, against igraph, NetworKit and networkx."""

from statistics import geometric_mean

import networkit
import networkx as nx
import numpy as np

import densest_core as dc

from . import common
from .common import ms

NAMES = ("ca-AstroPh", "com-amazon", "com-dblp", "loc-brightkite_edges")
NETWORKX_EDGES = 500_000


def measure(name: str) -> tuple[float, float, float | None]:
    graph = dc.read_graph(common.GRAPHS / f"download.tsv.{name}.tar.bz2")
    in_igraph, in_networkit = common.as_igraph(graph), networkit.Graph(graph.node_count)
    in_networkit.addEdges((graph.tails.astype(np.uint64), graph.heads.astype(np.uint64)))
    greedy, exact, igraph, kit = common.timed(
        lambda: common.full_trace(graph),
        lambda: dc.solve(graph),
        in_igraph.coreness,
        # Asking for the order of removal makes it peel one vertex at a time, as the others do.
        lambda: networkit.centrality.CoreDecomposition(in_networkit, storeNodeOrder=True).run(),
        repeats=15,
    )
    slow = None
    if graph.edge_count < NETWORKX_EDGES:
        G = graph.to_networkx()
        densest = nx.approximation.densest_subgraph
        (slow,) = common.timed(lambda: densest(G, 1, method="greedy++"), repeats=1)
    times = ms(greedy), ms(exact), ms(igraph), ms(kit), ms(slow) if slow else ""
    common.row(name, f"{graph.edge_count:,}", *times)
    return igraph / greedy, exact / igraph, slow and slow / greedy


def main() -> None:
    if not common.have_shared_graphs():
        return
    common.compile_kernels()
    networkit.setNumberOfThreads(1)
    common.heading("Graph", "Edges", "Greedy", "Exact", "igraph", "NetworKit", "networkx")
    ratios = zip(*map(measure, NAMES), strict=True)
    greedy, exact, slow = (geometric_mean(filter(None, column)) for column in ratios)
    common.judge(
        f"Greedy takes {1 / greedy:.2f} of igraph's time (target 0.45)", greedy >= 1 / 0.45
    )
    common.judge(f"Greedy is {slow:.0f} times as fast as networkx (target 100)", slow >= 100)
    common.judge(f"Exact takes {exact:.2f} times igraph's time (target 1.1)", exact <= 1.1)
