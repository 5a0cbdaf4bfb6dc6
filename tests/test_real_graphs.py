"""The public graphs, against figures that were worked out elsewhere."""

import functools
from fractions import Fraction

import pytest

import densest_core as dc

from .support import SHARED, expected, shared

pytestmark = pytest.mark.slow

# Table 1 of Cesar's report: what another program's greedy found.
GREEDY_ELSEWHERE = {
    "download.tsv.ca-AstroPh.tar.bz2": 29.55,
    "download.tsv.com-amazon.tar.bz2": 3.83,
    "download.tsv.com-dblp.tar.bz2": 56.5,
    "download.tsv.loc-brightkite_edges.tar.bz2": 40.56,
}
DIRECTED = [
    "wiki-Vote.txt",
    "advogato.nm.txt",
    "celegansneural.gml",
    "us-flights-2008.csv",
    "wikipedia-painters.tsv",
]
GRAPHS = [
    *GREEDY_ELSEWHERE,
    *DIRECTED,
    "ego-facebook.nm.txt",
    "CA-GrQc.txt",
    "netscience.gml.zip",
    "dolphins.gml",
    "got-storm-of-swords-edges.csv",
]
FORMATS = sorted({path.name for path in SHARED.glob("formats/*")} - {"expected.tsv"}) or ["absent"]


@functools.cache
def load(name, directed=False, folder="graphs"):
    return dc.read_graph(shared(f"{folder}/{name}"), directed)


@pytest.mark.parametrize("name", GRAPHS + FORMATS)
def test_counts(name):
    folder = "graphs" if name in GRAPHS else "formats"
    row = expected(folder, name)
    g = load(name, row["read_as"] == "directed", folder)
    edges = g.edge_count - g.self_loops * g.directed
    assert g.doubts == []
    assert (g.node_count, edges) == (int(row["nodes"]), int(row["edges_without_loops"]))


@pytest.mark.parametrize("name", GRAPHS)
def test_undirected_optimum(name):
    best = dc.solve(load(name))
    assert f"{best.weight}/{len(best.nodes)}" == expected("graphs", name)["undirected_optimum"]
    assert best.certificate.loads.max() == best.density


@pytest.mark.parametrize("name", GREEDY_ELSEWHERE)
def test_greedy_lands_beside_the_published_figure(name):
    assert dc.solve(load(name), "greedy").density == pytest.approx(GREEDY_ELSEWHERE[name], rel=0.02)


@pytest.mark.parametrize("method", ["exact", "lp"])
def test_weighted_optimum(method):
    g = dc.read_graph(shared("graphs/got-storm-of-swords-edges.csv"), weight="Weight")
    assert dc.solve(g, method).fraction == Fraction(1025, 13)


@pytest.mark.parametrize("name", DIRECTED)
def test_directed_optimum(name):
    graph = load(name, directed=True)
    best, greedy = dc.solve(graph), dc.solve(graph, "greedy")
    found = f"{best.weight}/sqrt({len(best.hubs)}*{len(best.authorities)})"
    assert (found, best.optimal) == (expected("graphs", name)["directed_optimum"], True)
    assert best.density / 2.1 <= greedy.density <= best.density <= greedy.upper_bound


def test_advogato_gives_the_published_figure_only_with_its_self_loops():
    graph = load("advogato.nm.txt", directed=True)
    without = dc.Graph.from_edges([(u, v) for u, v in graph.edges if u != v], directed=True)
    assert round(dc.solve(graph).density, 4) == 31.6811 != round(dc.solve(without).density, 4)
