import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings

import densest_core as dc
from densest_core.algorithms import exact
from densest_core.algorithms.exact import guesses

from .support import WILD, cases, trap


def highest_load(certificate, weights):
    """Check that every edge is shared in full, and return the most that one vertex carries."""
    loads, shared = Counter({None: 0}), {}
    for u, v, *parts in certificate.shares:
        to_u, to_v = (Fraction(part) / certificate.denominator for part in parts)
        assert min(to_u, to_v) >= 0
        shared[u, v] = to_u + to_v
        loads.update({u: to_u, v: to_v})
    if certificate.graph.exact:
        assert shared == weights
    else:
        assert shared == pytest.approx(weights, rel=1e-14, abs=0)
    return max(loads.values())


@settings(max_examples=400)
@given(cases())
def test_exact_finds_the_largest_densest_set_and_proves_it(case):
    best, (optimum, largest) = dc.solve(case.graph), case.optimum()
    assert (best.method, best.fraction, set(best.nodes)) == ("exact", optimum, largest)
    assert (best.optimal, best.upper_bound, best.density) == (True, float(optimum), float(optimum))
    assert highest_load(best.certificate, case.weights) == optimum
    assert best.certificate.loads[best.nodes].tolist() == [float(optimum)] * len(largest)


@settings(max_examples=300)
@given(cases(weights=[WILD]))
def test_weights_from_1e_minus_12_to_1e12_agree_within_the_tolerance(case):
    best, (optimum, largest) = dc.solve(case.graph), case.optimum()
    assert best.density == pytest.approx(float(optimum), rel=1e-9, abs=0)
    assert best.optimal
    assert float(optimum) <= best.upper_bound
    assert largest <= set(best.nodes)
    if not case.graph.exact:
        assert highest_load(best.certificate, case.weights) <= best.density * (1 + 1e-9)


def random_graph(seed):
    random = np.random.default_rng(seed)
    n = int(random.integers(20, 150))
    G = [
        nx.gnm_random_graph(n, int(random.integers(n // 2, 3 * n)), seed=seed),
        nx.random_geometric_graph(n, 0.15, seed=seed),
        nx.powerlaw_cluster_graph(n, 2, 0.5, seed=seed),
    ][seed % 3]
    weights = [None, random.integers(0, 20, len(G.edges)), random.random(len(G.edges))]
    return dc.Graph.from_edges(G.edges, weights[seed // 3 % 3])


@pytest.mark.parametrize("head_start", [True, False])
@pytest.mark.parametrize("seed", range(27))
def test_exact_equals_the_lp_beyond_the_reach_of_brute_force(seed, head_start, monkeypatch):
    if not head_start:  # so that the flow has to do all of the work
        monkeypatch.setattr(guesses, "even_out", lambda core, at_tail: Fraction(0))
    g = random_graph(seed)
    best, by_lp = dc.solve(g), dc.solve(g, "lp")
    assert best.fraction == by_lp.fraction
    assert best.density == pytest.approx(by_lp.density, rel=1e-9)
    assert set(by_lp.nodes) <= set(best.nodes)
    assert best.certificate.loads.max() <= best.upper_bound * (1 + 1e-14)


@pytest.mark.parametrize(
    ("make", "edges", "vertices"),
    [
        (lambda: nx.path_graph(5000), 4999, 5000),
        (lambda: nx.cycle_graph(5000), 5000, 5000),
        (lambda: nx.star_graph(5000), 5000, 5001),
        (lambda: nx.random_labeled_tree(5000, seed=1), 4999, 5000),
        (lambda: nx.grid_2d_graph(50, 60), 2 * 50 * 60 - 110, 3000),
        (lambda: nx.grid_2d_graph(4, 1000), 2 * 4 * 1000 - 1004, 4000),
        (lambda: nx.random_regular_graph(5, 1000, seed=1), 2500, 1000),
        (lambda: nx.caveman_graph(200, 5), 2000, 1000),
        (lambda: trap(30, 2000, 20, 60), 60000, 2030),
        (nx.karate_club_graph, 42, 16),
        (nx.les_miserables_graph, 124, 23),
        (nx.florentine_families_graph, 15, 10),
        (nx.davis_southern_women_graph, 81, 28),
        (nx.Graph, 0, 0),
    ],
)
def test_shapes_with_a_known_optimum(make, edges, vertices):
    best = dc.solve(make())
    assert (best.weight, len(best.nodes)) == (edges, vertices)


def test_huge_whole_weights_are_compared_exactly():
    k = 10**14
    g = dc.Graph.from_edges(nx.caveman_graph(2, 3).edges, [k, k, k, k, k, k + 1])
    assert dc.solve(g).fraction == k + Fraction(1, 3)
    assert dc.solve(g, "lp").fraction == k + Fraction(1, 3) or not dc.solve(g, "lp").optimal


def test_weights_too_large_for_64_bits_fall_back_to_the_tolerance():
    weights = np.r_[2.0**52, np.ones(4999)]
    best = dc.solve(dc.Graph.from_edges(nx.path_graph(5001).edges, weights))
    assert (best.nodes, best.density, best.fraction, best.optimal) == ([0, 1], 2**51, None, True)


@given(cases(weights=[None]))
def test_the_best_orientation_reaches_the_optimum_rounded_up(case):
    orientation = exact.best_orientation(dc.solve(case.graph))
    assert all({a, b} == {0, 1} for _, _, a, b in orientation.shares)
    assert highest_load(orientation, case.weights) == math.ceil(case.optimum()[0])
