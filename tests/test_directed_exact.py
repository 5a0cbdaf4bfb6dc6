import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc
from densest_core.algorithms.directed import lp as directed_lp
from densest_core.algorithms.directed import search as directed_exact
from densest_core.algorithms.directed import spectral
from densest_core.algorithms.directed.ratios import simplest_between

from .support import WILD, cases


@settings(max_examples=200)
@given(cases(directed=True))
def test_exact_equals_brute_force(case):
    best = dc.solve(case.graph)
    assert math.sqrt(case.squared_density(best.hubs, best.authorities)) == case.directed_optimum()
    assert best.weight == float(case.inside(best.hubs, best.authorities))
    assert (best.method, best.optimal, best.upper_bound) == ("exact", True, best.density)


@settings(max_examples=60)
@given(cases(directed=True))
def test_the_best_lp_over_all_ratios_equals_exact(case):
    by_lp, best = dc.solve(case.graph, "lp", epsilon=0), dc.solve(case.graph)
    assert by_lp.squared_units == best.squared_units
    assert by_lp.weight == float(case.inside(by_lp.hubs, by_lp.authorities))
    assert by_lp.optimal


@settings(max_examples=60)
@given(cases(weights=[WILD], directed=True))
def test_weights_from_1e_minus_12_to_1e12_agree_within_the_tolerance(case):
    best, optimum = dc.solve(case.graph), case.directed_optimum()
    assert best.density == pytest.approx(optimum, rel=1e-9, abs=0)
    assert best.optimal
    assert optimum <= best.upper_bound * (1 + 1e-15)
    assert dc.solve(case.graph, "lp", epsilon=0).density == pytest.approx(optimum, rel=1e-9, abs=0)


@settings(max_examples=60)
@given(cases(directed=True), st.data())
def test_lemmas_5_and_6(case, data):
    c = Fraction(data.draw(st.integers(1, case.n)), data.draw(st.integers(1, case.n)))
    program = directed_lp.solve_program(case.graph, c)
    assert case.directed_optimum(c) - 1e-9 <= program.value <= program.pair.density + 1e-9
    assert program.dual @ [c**0.5, c**-0.5] == pytest.approx(program.value)


@settings(max_examples=40)
@given(cases(directed=True), st.sampled_from([0.5, 3]))
def test_the_lp_on_a_grid_bounds_pairs_of_every_ratio(case, epsilon):
    best, optimum = dc.solve(case.graph, "lp", epsilon=epsilon), case.directed_optimum()
    assert optimum / (1 + epsilon) - 1e-9 <= best.density
    assert optimum <= best.upper_bound * (1 + 1e-15)


@pytest.mark.parametrize("seed", range(6))
def test_exact_equals_the_lp_beyond_the_reach_of_brute_force(seed):
    random = np.random.default_rng(seed)
    arcs = (random.random((45, 2)) ** [1, 2] * 14).astype(int)
    g = dc.Graph.from_edges(arcs, random.integers(1, 9, 45) if seed % 2 else None, directed=True)
    assert dc.solve(g).squared_units == dc.solve(g, "lp", epsilon=0).squared_units


def test_blocks_of_nearly_equal_density_at_very_different_ratios():
    shapes = [(1, 143), (2, 71), (5, 28), (12, 12), (11, 13), (29, 5), (48, 3), (142, 1)]
    arcs = [((k, "s", s), (k, "t", t)) for k in shapes for s in range(k[0]) for t in range(k[1])]
    best = dc.solve(dc.Graph.from_edges(arcs, directed=True))
    assert (best.weight, len(best.hubs), len(best.authorities)) == (145, 29, 5)


@given(cases())
def test_a_symmetric_digraph_is_at_least_twice_as_dense(case):
    both_ways = dc.Graph.from_networkx(case.graph.to_networkx().to_directed())
    undirected = dc.solve(case.graph.to_networkx())
    assert dc.solve(both_ways).squared_units >= (2 * undirected.fraction) ** 2


def test_a_star_shows_that_it_can_be_far_more():
    star = nx.star_graph(400)
    assert dc.solve(star).density < 1
    assert dc.solve(star.to_directed()).density == 20


def test_integer_weights_too_large_for_64_bits_are_solved_within_the_tolerance_and_say_so():
    arcs = [(hub, "centre") for hub in range(600)] + [("x", "y")]
    g = dc.Graph.from_edges(arcs, [10**13 + hub**2 for hub in range(601)], directed=True)
    best = dc.solve(g)
    assert (g.exact, len(best.hubs), best.authorities) == (True, 600, ["centre"])
    assert best.density <= best.upper_bound <= best.density * (1 + 1e-9)


def test_the_search_reports_progress_and_needs_few_ratios():
    done = []
    g = dc.Graph.from_networkx(nx.scale_free_graph(2000, seed=1))
    _, probes = directed_exact.search(g, done.append)
    assert len(done) == len(probes) - 1 < 60
    assert done == sorted(done)
    assert 0 <= done[0] < done[-1] <= 1


def test_past_its_limit_the_lp_sweep_points_to_exact():
    with pytest.raises(dc.DensestError, match="method exact"):
        dc.solve(nx.cycle_graph(300, nx.DiGraph), "lp", epsilon=0)


@given(st.lists(st.fractions(Fraction(1, 12), 12, max_denominator=12), min_size=2, unique=True))
def test_the_simplest_fraction_is_the_first_that_a_scan_finds(ends):
    low, high = sorted(ends[:2])
    scan = (Fraction(math.floor(low * t) + 1, t) for t in range(1, 200))
    assert simplest_between(low, high) == next(c for c in scan if c < high)


@pytest.mark.parametrize("n", [60, 600])
def test_hits_agrees_with_networkx(n):
    G = nx.gnm_random_graph(n, 5 * n, seed=1, directed=True)
    found, (hubs, authorities) = spectral.hits(dc.Graph.from_networkx(G)), nx.hits(G)
    assert found.hub_scores == pytest.approx(list(hubs.values()), abs=1e-7)
    assert found.authority_scores == pytest.approx(list(authorities.values()), abs=1e-7)
    assert found.singular_value == pytest.approx(np.linalg.norm(nx.to_numpy_array(G), 2))


@given(cases(directed=True))
def test_the_top_singular_value_bounds_the_optimum(case):
    assert dc.solve(case.graph).density <= spectral.hits(case.graph).singular_value * (1 + 1e-12)


@pytest.mark.parametrize("shuffled", [False, True])
def test_a_long_caterpillar_with_arcs_both_ways(shuffled):
    """The best pair is the spine without its ends, and all of the neighbours of that."""
    spine = 1500
    edges = np.array([*nx.path_graph(spine).edges, *((v, spine + v) for v in range(spine))])
    arcs = np.vstack([edges, edges[:, ::-1]])
    if shuffled:
        random = np.random.default_rng(0)
        arcs = random.permutation(2 * spine)[random.permutation(arcs)]
    best = dc.solve(dc.Graph.from_edges(arcs, directed=True))
    assert best.squared_units == Fraction((3 * (spine - 2)) ** 2, (spine - 2) * (2 * spine - 2))
    assert best.optimal
