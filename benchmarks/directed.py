"""The exact directed search and the greedy sweep, against the paper's sweep of LPs."""

import densest_core as dc
from densest_core.algorithms.directed import search as directed_exact

from . import common
from .common import ms


def measure(name: str, graph: dc.Graph, with_lp: bool = False) -> float:
    exact, greedy = common.timed(
        lambda: dc.solve(graph), lambda: dc.solve(graph, "greedy", epsilon=0.1), repeats=3
    )
    baseline = ""
    if with_lp:
        (lp,) = common.timed(lambda: dc.solve(graph, "lp", epsilon=0.1), repeats=1)
        baseline = f"{lp:.1f} s, {lp / exact:,.0f} times exact"
    probes = len(directed_exact.search(graph)[1])
    common.row(name, f"{graph.edge_count:,}", ms(exact), str(probes), ms(greedy), baseline)
    return max(exact, greedy)


def main() -> None:
    if not common.have_shared_graphs():
        return
    common.compile_kernels()
    common.heading("Graph", "Arcs", "Exact", "Values of c", "Greedy sweep", "LP sweep")
    neurons = dc.read_graph(common.GRAPHS / "celegansneural.gml", directed=True)
    measure("celegansneural", neurons, with_lp=True)
    wiki = measure("wiki-Vote", dc.read_graph(common.GRAPHS / "wiki-Vote.txt", directed=True))
    large = 0.0
    for exponent in (2.1, 2.5):
        graph = dc.Graph.from_edges(common.power_law(100_000, 10**6, exponent), directed=True)
        large = max(large, measure(f"power law, exponent {exponent}", graph))
    common.judge(f"wiki-Vote takes at most {wiki:.2f} s either way (target 1)", wiki <= 1)
    common.judge(f"A million arcs take at most {large:.1f} s either way (target 10)", large <= 10)
