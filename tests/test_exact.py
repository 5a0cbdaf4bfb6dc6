import itertools
import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc
from densest_core.algorithms import exact
from densest_core.algorithms.exact import bfs_routing, dinkelbach, flow, widest_paths
from densest_core.algorithms.exact.network import build_network

from .support import WILD, cases, trap


def highest_load(certificate, weights):
    """Check that every edge is assigned in full, and return the maximum load."""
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


@pytest.mark.parametrize("warm_start", [True, False])
@pytest.mark.parametrize("seed", range(27))
def test_exact_equals_the_lp_beyond_the_reach_of_brute_force(seed, warm_start, monkeypatch):
    if not warm_start:  # so that the flow has to do all of the work
        monkeypatch.setattr(dinkelbach, "estimate_density", lambda core, at_tail: Fraction(0))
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


def test_huge_integer_weights_are_compared_exactly():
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


@st.composite
def flow_problems(draw):
    """Arguments for `maximum_flow`, with amounts that are all small or of very different sizes."""
    n, amounts = draw(st.integers(2, 8)), st.integers(0, draw(st.sampled_from([4, 2**58])))
    pairs = st.sampled_from(list(itertools.combinations(range(n), 2)))
    edges = draw(st.lists(pairs, min_size=1, max_size=14, unique=True))
    tails, heads = (np.array(ends, np.int32) for ends in zip(*edges, strict=True))
    to_tail, to_head, capacity = (
        np.array(draw(st.lists(amounts, min_size=size, max_size=size)), np.int64)
        for size in (len(edges), len(edges), n)
    )
    return tails, heads, to_tail + to_head, to_tail, 2 * capacity


def maximum_violation(tails, heads, weights, _, capacity):
    """By brute force, the maximum of a set's weight minus capacity, and the largest such set."""
    sets = map(np.array, itertools.product([False, True], repeat=len(capacity)))
    return max((weights[s[tails] & s[heads]].sum() - capacity[s].sum(), s.tolist()) for s in sets)


def excess_of(problem, to_tail):
    tails, heads, weights, _, capacity = problem
    assert ((to_tail >= 0) & (to_tail <= weights)).all()
    excess = -capacity
    np.add.at(excess, np.r_[tails, heads], np.r_[to_tail, weights - to_tail])
    return excess


@settings(max_examples=200)
@given(flow_problems())
def test_bfs_routing_leaves_the_least_possible_excess(problem):
    network, tail_arc = build_network(*problem)
    assert bfs_routing.route_in_bfs_order(network, bfs_routing.breadth_first_order(network))
    excess = excess_of(problem, network.residual[tail_arc])
    assert network.excess.tolist() == excess.tolist()
    assert excess.clip(0).sum() == maximum_violation(*problem)[0]


@settings(max_examples=200)
@given(flow_problems(), st.booleans())
def test_widest_path_routing_keeps_the_orientation_valid_and_adds_no_excess(problem, oldest_first):
    network, tail_arc = build_network(*problem)
    before = network.excess.clip(0).sum()
    widest_paths.route_along_widest_paths(network, oldest_first)
    assert network.excess.tolist() == excess_of(problem, network.residual[tail_arc]).tolist()
    assert maximum_violation(*problem)[0] <= network.excess.clip(0).sum() <= before


def light_rungs(length):
    """A ladder with one unit of excess per rung at the end of one rail, and a matching deficit.

    The deficit is at the end of the other rail, so the flow must saturate every rung.
    """
    edges = np.array(nx.ladder_graph(length).edges, np.int32)
    tails, heads = edges[:, 0].copy(), edges[:, 1].copy()
    is_rung = heads - tails == length
    weights, to_tail = np.where(is_rung, 1, 4 * length), np.where(is_rung, 1, 2 * length)
    capacity = excess_of((tails, heads, weights, to_tail, np.zeros(2 * length, np.int64)), to_tail)
    capacity[[length - 1, -1]] += -length, length
    return tails, heads, weights, to_tail, capacity


def test_abandoned_bfs_routing_changes_nothing_and_widest_paths_saturate_every_rung():
    problem = light_rungs(3000)
    network, tail_arc = build_network(*problem)
    assert not bfs_routing.route_in_bfs_order(network, bfs_routing.breadth_first_order(network))
    assert network.residual[tail_arc].tolist() == problem[3].tolist()
    assert network.excess.tolist() == excess_of(problem, problem[3]).tolist()
    widest_paths.route_along_widest_paths(network, oldest_first=False)
    assert not network.excess.any()


@pytest.mark.parametrize("missing", [0, 1])
def test_the_flow_needs_every_rung(missing):
    problem = light_rungs(3000)
    problem[4][[2999, -1]] += -missing, missing
    result = flow.maximum_flow(*problem)
    assert result.feasible == (not missing)
    assert excess_of(problem, result.to_tail).clip(0).sum() == missing
    assert result.source_side.tolist() == [True] * 3000 + [not missing] * 3000


def weighted_grid(length, rails, rung):
    G = nx.grid_2d_graph(length, len(rails))
    return [(u, v, rails[u[1]] if u[1] == v[1] else rung) for u, v in G.edges]


def renumbered(rows, order):
    """The graph of some weighted edges, taken forwards, backwards or shuffled."""
    shuffled = np.random.default_rng(0).permutation(len(rows))
    rows = {"forwards": rows, "backwards": rows[::-1], "shuffled": [rows[i] for i in shuffled]}
    return dc.Graph.from_edges([row[:2] for row in rows[order]], [row[2] for row in rows[order]])


@pytest.mark.parametrize("order", ["forwards", "backwards", "shuffled"])
@pytest.mark.parametrize(
    ("rails", "rung", "densest"),
    [
        ([2, 3], 1, [0, 1]),
        ([2, 4], 1, [1]),
        ([2, 3, 2], 1, [0, 1, 2]),
        ([3, 2, 1], 1, [0, 1]),
        ([2000, 2002], 3, [0, 1]),
        ([1] * 6, 1, range(6)),
        ([1] * 20, 1, range(20)),
    ],
)
def test_the_densest_subgraph_of_a_long_grid_consists_of_entire_rails(rails, rung, densest, order):
    length = 1000
    best = dc.solve(renumbered(weighted_grid(length, rails, rung), order))
    weight = (length - 1) * sum(rails[k] for k in densest) + length * rung * (len(densest) - 1)
    assert set(best.nodes) == set(itertools.product(range(length), densest))
    assert best.fraction == Fraction(weight, length * len(densest))
    assert best.certificate.loads.max() == best.density


@pytest.mark.parametrize("use_bfs_routing", [True, False])
@pytest.mark.parametrize("seed", range(8))
def test_the_optimum_of_a_path_with_nearly_equal_weights_is_its_densest_subpath(
    seed, use_bfs_routing, monkeypatch
):
    if not use_bfs_routing:
        monkeypatch.setattr(flow, "route_in_bfs_order", lambda network, bfs: False)
    n, random = 1500, np.random.default_rng(seed)
    weights = 100 + random.integers(0, 2 + seed, n - 1) + seed % 2 * random.random(n - 1)
    before = np.r_[0, weights.cumsum()]
    optimum = max((before[k:] - before[:-k]).max() / (k + 1) for k in range(1, n))
    rows = [(v, v + 1, weight) for v, weight in enumerate(weights)]
    best = dc.solve(renumbered(rows, "shuffled"))
    assert best.density == pytest.approx(optimum, rel=1e-9)
    assert best.certificate.loads.max() <= optimum * (1 + 1e-9)


@settings(max_examples=200)
@given(cases())
def test_solving_the_source_side_separately_changes_no_answer(case):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(dinkelbach, "SMALL_SIDE", 1)
        patch.setattr(dinkelbach, "estimate_density", lambda core, at_tail: Fraction(0))
        best = dc.solve(case.graph)
    assert (best.fraction, set(best.nodes)) == case.optimum()
    assert highest_load(best.certificate, case.weights) == best.fraction
