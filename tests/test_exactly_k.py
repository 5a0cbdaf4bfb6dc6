import itertools

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc
from densest_core import bad_cases
from densest_core.algorithms import exact, exactly_k
from densest_core.algorithms.exactly_k import program
from densest_core.algorithms.exactly_k.neighbourhoods import Neighbourhoods

from .support import DECIMAL, WHOLE, WILD, cases, shared


def heaviest(case, k):
    return max(case.density(set(nodes)) for nodes in itertools.combinations(range(case.n), k))


@given(cases(), st.data())
def test_greedy_stops_at_k_and_its_bound_holds(case, data):
    k, trace = data.draw(st.integers(1, case.n)), dc.peel(case.graph)
    best, optimum = dc.solve(case.graph, "greedy", k=k), heaviest(case, k)
    assert set(best.nodes) == set(trace.order[-k:])
    assert best.fraction == case.density(best.nodes)
    assert float(optimum) <= best.upper_bound <= trace.best.upper_bound
    assert best.upper_bound * k * (k - 1) <= best.density * case.n * (case.n - 1) * (1 + 1e-12)
    assert not best.optimal or best.fraction == optimum


@settings(max_examples=250)
@given(cases(), st.data())
def test_exact_equals_brute_force(case, data):
    k = data.draw(st.integers(1, case.n))
    best = dc.solve(case.graph, k=k)
    assert (len(best.nodes), best.optimal, best.upper_bound) == (k, True, best.density)
    assert best.fraction == case.density(best.nodes) == heaviest(case, k)


@given(cases(weights=[WILD]), st.data())
def test_weights_from_1e_minus_12_to_1e12_agree_within_the_tolerance(case, data):
    k = data.draw(st.integers(1, case.n))
    best, optimum = dc.solve(case.graph, k=k), float(heaviest(case, k))
    assert best.density == pytest.approx(optimum, rel=1e-9, abs=0)
    assert optimum <= best.upper_bound * (1 + 1e-15)


@pytest.mark.parametrize("seconds", [1e-6, 0.5])
def test_out_of_time_it_returns_the_best_set_and_a_proved_bound(seconds):
    G = nx.gnp_random_graph(200, 0.1, seed=1)
    best, greedy = dc.solve(G, k=30, time_limit=seconds), dc.solve(G, "greedy", k=30)
    assert (len(best.nodes), best.optimal) == (30, False)
    assert greedy.weight <= best.weight == G.subgraph(best.nodes).number_of_edges()
    assert best.density < best.upper_bound <= greedy.upper_bound
    assert "reached its time limit" in best.notes[0]


def test_past_the_milps_limit_it_says_how_many_edges_remain(monkeypatch):
    monkeypatch.setattr(program, "MAX_MILP_EDGES", 10)
    best = dc.solve(nx.petersen_graph(), k=6)
    assert (best.weight, best.optimal) == (6, False)
    assert "leave 15 candidate edges" in best.notes[0]


@given(cases((None, WHOLE, DECIMAL, WILD)))
def test_for_every_k_the_optimum_lies_between_the_profiles_bounds(case):
    graph = case.graph
    profile = exactly_k.profile_of(dc.peel(graph), exact.decompose(graph))
    for k in range(1, case.n + 1):
        sets = [set(nodes) for nodes in itertools.combinations(range(case.n), k)]
        best, found = max(map(case.inside, sets)), profile.found[k] / graph.scale
        assert any(float(case.inside(nodes)) == pytest.approx(found, 1e-9, 0) for nodes in sets)
        assert float(best) <= profile.most[k] / graph.scale * (1 + 1e-15)
        if k in profile.layers.starts:
            assert profile.most[k] == pytest.approx(profile.found[k], rel=1e-9, abs=0)
        # No vertex of a set that beats the second best may be ruled out.
        lesser = [weight for weight in map(case.inside, sets) if weight < best * (1 - 1e-9)]
        left = program.candidate_vertices(profile, k, float(max(lesser, default=0) * graph.scale))
        assert not best or all(s <= set(left) for s in sets if case.inside(s) == best)


@pytest.mark.parametrize("seed", range(12))
def test_the_search_for_a_clique_agrees_with_networkx(seed):
    G = nx.gnp_random_graph(40, 0.2 + seed / 20, seed=seed)
    largest = max(map(len, nx.find_cliques(G)))
    near = Neighbourhoods(dc.peel(G), lambda: None)
    found = near.clique(largest, lambda: None).tolist()
    assert G.subgraph(found).number_of_edges() == largest * (largest - 1) // 2
    assert near.clique(largest + 1, lambda: None) is None


@pytest.mark.parametrize("weight", [None, "weight"])
def test_a_clique_that_no_denser_part_points_to_is_found_and_proved(monkeypatch, weight):
    monkeypatch.setattr(program, "MAX_MILP_EDGES", 0)
    monkeypatch.setattr(exactly_k.search, "_starts", lambda *_: ())
    monkeypatch.setattr(exactly_k.profile, "SEEDS", 0)
    G = nx.disjoint_union(nx.complete_bipartite_graph(20, 20), nx.complete_graph(6))
    nx.set_edge_attributes(G, 2.5, "weight")
    best = dc.solve(G, k=6, weight=weight)
    assert (best.nodes, best.optimal) == ([*range(40, 46)], True)


@pytest.mark.parametrize("seed", range(6))
def test_it_never_loses_to_a_group_or_to_the_layers(monkeypatch, seed):
    monkeypatch.setattr(program, "MAX_MILP_EDGES", 0)
    G = nx.disjoint_union_all(nx.gnp_random_graph(n, 6 / n, seed=seed) for n in (9, 14, 30, 50))
    for group in dc.groups(G, 8):
        assert dc.solve(G, k=len(group.nodes)).weight >= group.weight
    size = weight = 0
    for layer in dc.layers(G):
        size, weight = size + len(layer.nodes), weight + layer.weight
        best = dc.solve(G, k=size)
        assert (best.weight, best.optimal) == (weight, True)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "k", "at_least", "proved"),
    [
        ("com-amazon", 20, 85, False),
        ("com-amazon", 97, 466, True),
        ("ca-AstroPh", 200, 5768, False),
    ],
)
def test_on_public_graphs(name, k, at_least, proved):
    graph = dc.read_graph(shared(f"graphs/download.tsv.{name}.tar.bz2"))
    best = dc.solve(graph, k=k, time_limit=600)
    members = set(best.nodes)
    assert sum(u in members and v in members for u, v in graph.edges) == best.weight >= at_least
    assert (len(members), best.optimal) == (k, proved)


@pytest.mark.parametrize(
    ("case", "n", "kept", "planted"),
    [
        (bad_cases.path_beside_matching(40, 20), 40, 10, 19),
        (bad_cases.heavy_path_beside_clique(30, 6), 30, 15, 115),
        (bad_cases.layered(360, 180, 30, 10), 360, 630, 1347),
        # By the paper's count: k(d+1)/2, and k(d+h+1)(1 - x/2) - h, with d = 5, h = 3, x = 0.48.
        (bad_cases.layered(215, 100, 20, 6), 215, 300, 681),
    ],
)
def test_the_papers_bad_cases(case, n, kept, planted):
    G = case.graph.to_networkx()
    assert (len(G), len(case.planted)) == (n, case.k)
    assert dc.solve(case.graph, "greedy", k=case.k, ties=case.ties).weight == kept
    assert G.subgraph(case.planted).size(weight="weight") == planted


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda G: dc.solve(G, k=0), "from 1 to 5"),
        (lambda G: dc.solve(G, "greedy", k=6), "from 1 to 5"),
        (lambda G: dc.solve(G, k=2.5), "an integer"),
        (lambda G: dc.solve(G, "lp", k=2), "k is only for"),
        (lambda G: dc.solve(G, k=2, time_limit=0), "greater than 0"),
        (lambda G: dc.solve(G, time_limit=5), "time_limit is only for"),
        (lambda G: dc.solve(G.to_directed(), k=2), "undirected graphs only"),
        (lambda G: bad_cases.path_beside_matching(10, 8), "at least 2k"),
        (lambda G: bad_cases.heavy_path_beside_clique(10, 8), "n/2"),
        (lambda G: bad_cases.layered(360, 180, 7, 2), "divide k"),
    ],
)
def test_bad_arguments_get_the_valid_range(call, message):
    with pytest.raises(dc.DensestError, match=message):
        call(nx.path_graph(5))
