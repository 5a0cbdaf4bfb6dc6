import itertools

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc
from densest_core import bad_cases
from densest_core.algorithms import exactly_k

from .support import WILD, cases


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
    assert "ran out" in best.notes[0]


def test_past_the_milps_limit_it_says_that_the_answer_is_greedys(monkeypatch):
    monkeypatch.setattr(exactly_k, "MAX_MILP_EDGES", 10)
    best = dc.solve(nx.karate_club_graph(), k=10)
    assert (best.optimal, "greedy's set" in best.notes[0]) == (False, True)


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
        (lambda G: dc.solve(G, k=2.5), "whole number"),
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
