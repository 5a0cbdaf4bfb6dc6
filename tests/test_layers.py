"""The density decomposition, against brute force, and the files that hold it."""

import csv
import json
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc
from densest_core.algorithms.exact import decompose
from densest_core.algorithms.exact import layers as solver
from densest_core.io.options import Reading
from densest_core.io.result_file import layers_json
from densest_core.verify import verify

from .support import DECIMAL, FIXTURES, WHOLE, WILD, cases, shared
from .test_kernels import HUGE

TOWNS = FIXTURES / "towns.csv"


def by_brute_force(case):
    found, taken = [], set()
    while len(taken) < case.n:

        def adds(nodes):
            return case.inside(nodes | taken) - case.inside(taken)

        free = (nodes for nodes in case.subsets() if not nodes & taken)
        best = max(free, key=lambda nodes: (Fraction(adds(nodes), len(nodes)), len(nodes)))
        found.append((best, Fraction(adds(best), len(best))))
        taken.update(best)
    return found


def is_certified(graph):
    """By the checker, which shares nothing with the solver."""
    return verify(graph, json.loads(layers_json(decompose(graph), None, Reading())))


@given(cases((None, WHOLE, DECIMAL, HUGE)), st.sampled_from([0, 8, 40]), st.sampled_from([0, 30]))
def test_layers_equal_brute_force_however_poor_the_estimate(case, passes, repairs):
    graph = case.graph
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solver, "PASSES", passes)
        patch.setattr(solver, "MAX_REPAIRS", repairs)
        found = dc.layers(graph)
        assert is_certified(graph)
    if graph.exact:
        assert [(set(layer.nodes), layer.fraction) for layer in found] == by_brute_force(case)
        assert found[0].nodes == dc.solve(graph).nodes


@given(cases([WILD]))
def test_inexact_weights_give_each_vertex_its_density_within_the_tolerance(case):
    found = {v: layer.density for layer in dc.layers(case.graph) for v in layer.nodes}
    true = {v: float(density) for nodes, density in by_brute_force(case) for v in nodes}
    assert found == pytest.approx(true, rel=1e-9, abs=0)
    assert is_certified(case.graph)


@pytest.mark.parametrize("repairs", [1, 30])
@pytest.mark.parametrize("scale", [None, 1, np.pi])
def test_an_estimate_that_needs_repairs_is_repaired(monkeypatch, repairs, scale):
    wrong, find = [], solver._misassigned_edges
    monkeypatch.setattr(solver, "_misassigned_edges", lambda s: wrong.append(find(s)) or wrong[-1])
    monkeypatch.setattr(solver, "PASSES", 2)
    monkeypatch.setattr(solver, "PASSES_AT_ONCE", 2)
    monkeypatch.setattr(solver, "MAX_REPAIRS", repairs)
    edges = list(nx.gnm_random_graph(300, 600, seed=1).edges)
    weights = scale and np.random.default_rng(0).integers(1, 9, 600) * scale
    assert is_certified(dc.Graph.from_edges(edges, weights))
    assert len(wrong[0]) > 0


def test_two_densities_that_round_to_one_float_stay_two_layers():
    # A path of three and one of four. They differ by 1/12, where floats are a quarter apart.
    base = 2**50 + 2**47
    heavy = [(3 * base + 1) // 2, (3 * base + 2) // 2, *[(4 * base + 1 + i) // 3 for i in range(3)]]
    graph = dc.Graph.from_edges([(3, 4), (4, 5), (5, 6), (0, 1), (1, 2)], heavy[2:] + heavy[:2])
    first, second = dc.layers(graph)
    assert first.density == second.density
    assert first.fraction - second.fraction == Fraction(1, 12)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("file", "count", "first"),
    [
        ("dolphins.gml", 7, [(20, 62), (11, 33), (12, 35)]),
        ("CA-GrQc.txt", 107, [(46, 1030), (43, 806), (35, 595)]),
        ("ego-facebook.nm.txt", 195, [(202, 15624), (1, 75), (1, 73)]),
        ("download.tsv.ca-AstroPh.tar.bz2", 437, [(565, 18142), (17, 544), (7, 221)]),
        ("download.tsv.com-amazon.tar.bz2", 1256, [(97, 466), (16, 76), (50, 235)]),
        ("download.tsv.com-dblp.tar.bz2", 1087, [(115, 6505), (102, 5151), (29, 1126)]),
    ],
)
def test_public_graphs(file, count, first):
    done = []
    found = dc.layers(dc.read_graph(shared(f"graphs/{file}")), progress=done.append)
    assert (len(found), [(len(layer.nodes), layer.weight) for layer in found[:3]]) == (count, first)
    assert done == sorted(done)
    assert 0 <= done[0] < done[-1] <= 1


def test_isolated_vertices_are_last_and_arcs_are_refused():
    G = nx.karate_club_graph()
    G.add_nodes_from("ab")
    sizes = [(len(layer.nodes), layer.weight) for layer in dc.layers(G)]
    assert sizes == [(16, 42), (2, 5), (15, 30), (1, 1), (2, 0)]
    assert dc.layers(nx.Graph()) == []
    with pytest.raises(dc.DensestError, match="undirected"):
        dc.layers(G.to_directed())


def test_the_command_prints_saves_and_verifies(densest, tmp_path):
    assert "Layer 1      6/4 = 1.5: adds 4 vertices, 6 edges" in densest("layers", TOWNS).out
    saved, printed = tmp_path / "a.json", tmp_path / "b.json"
    run = densest("layers", TOWNS, "--weight", "trains", "--json", "--output", saved)
    printed.write_text(run.out)
    assert "This is the density decomposition" in densest("verify", TOWNS, saved).out
    assert (
        "This is the density decomposition"
        in densest("verify", TOWNS, FIXTURES / "layers-v1.json").out
    )
    assert "was not checked" in densest("verify", TOWNS, printed).out

    densest("layers", TOWNS, "--output", table := tmp_path / "a.csv")
    assert table.read_bytes() == (FIXTURES / "layers-v1.csv").read_bytes()
    densest("layers", TOWNS, "--output", tmp_path / "a.gexf")
    layers = dict(nx.read_gexf(tmp_path / "a.gexf", relabel=True).nodes(data="layer"))
    densest("solve", TOWNS, "--output", table)
    rows = list(csv.DictReader(table.read_text("utf-8-sig").splitlines()))
    assert {row["vertex"]: int(row["layer"]) for row in rows} == layers
    assert {row["layer_density"] for row in rows if row["member"] == "1"} == {"1.5"}
    assert densest("layers", TOWNS, "--output", tmp_path / "a.pdf").status == 2


def merged(layers):
    first, second, *rest = layers
    nodes, weight = first["nodes"] + second["nodes"], first["weight"] + second["weight"]
    names = set(nodes)
    edges = [[u, v, 1, 0] for u, v in dc.read_graph(TOWNS).edges if {u, v} <= names]
    proof = {"denominator": 1, "shares": edges}
    whole = {"nodes": nodes, "weight": weight, "density": weight / len(nodes), "certificate": proof}
    return [whole, *rest]


@pytest.mark.parametrize(
    ("spoil", "status", "fault"),
    [
        (merged, 1, "has a load above its density"),
        (lambda layers: layers[:-1], 1, "not the graph's vertices"),
        (lambda layers: layers + layers[-1:], 1, "a vertex twice"),
        (lambda layers: layers[::-1], 1, "layer 1's weight"),
        (lambda layers: [layers[0] | {"density": 2}, *layers[1:]], 1, "layer 1's density"),
        (lambda layers: [*layers, layers[0] | {"nodes": []}], 1, "is empty"),
        (lambda layers: [layers[0] | {"nodes": 3}], 2, "malformed"),
        (lambda layers: {"a": 1}, 2, "malformed"),
    ],
)
def test_verify_refutes_layers_that_are_wrong(densest, tmp_path, spoil, status, fault):
    densest("layers", TOWNS, "--output", path := tmp_path / "a.json")
    result = json.loads(path.read_text())
    path.write_text(json.dumps(result | {"layers": spoil(result["layers"])}))
    run = densest("verify", TOWNS, path)
    assert (run.status, fault in run.err) == (status, True), run.err


def test_verify_refutes_a_layer_that_was_cut_in_two(densest, tmp_path):
    (graph := tmp_path / "g.txt").write_text("source target\na b\nc d\n")
    halves = [{"nodes": list(names), "weight": 1, "density": 0.5} for names in ("ab", "cd")]
    (path := tmp_path / "a.json").write_text(json.dumps({"format_version": 1, "layers": halves}))
    assert "no sparser" in densest("verify", graph, path).err
