from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc

from .support import WILD, cases, trap


@given(cases(), st.booleans(), st.randoms())
def test_each_removed_vertex_had_the_lowest_degree(case, with_ties, random):
    ties = random.sample(range(case.n), case.n) if with_ties else None
    trace = dc.peel(case.graph, ties)
    left = set(range(case.n))
    for step, vertex in enumerate(trace.order):
        degrees = {v: case.degree(v, left) for v in left}
        assert degrees[vertex] == min(degrees.values())
        assert trace.degrees[step] == float(degrees[vertex])
        assert trace.densities[step] == float(case.density(left))
        if ties:
            assert vertex == next(v for v in ties if degrees.get(v) == degrees[vertex])
        left.remove(vertex)
    assert not left
    assert trace.densities[case.n :].tolist() == [0]


@given(cases())
def test_every_edge_is_charged_once_to_the_endpoint_removed_first(case):
    graph = case.graph
    trace = dc.peel(graph)
    assert sorted(graph.edges) == sorted(case.weights)
    loads = Counter()
    for edge, end in zip(graph.edges, trace.charged_to, strict=True):
        assert end == min(edge, key=trace.order.index)
        loads[end] += case.weights[edge]
    assert [float(loads[vertex]) for vertex in trace.order] == trace.degrees.tolist()


@given(cases())
def test_the_chain_of_bounds(case):
    trace = dc.peel(case.graph)
    best, (optimum, _) = trace.best, case.optimum()
    assert best.fraction == case.density(best.nodes)
    assert best.weight == float(case.inside(best.nodes))
    assert best.upper_bound == max(trace.degrees)
    assert best.density <= float(optimum) <= best.upper_bound <= 2 * best.density
    assert best.optimal == (best.upper_bound == best.density)


@given(cases(weights=[WILD]))
def test_the_chain_holds_with_weights_of_very_different_sizes(case):
    best, optimum = dc.peel(case.graph).best, float(case.optimum()[0])
    assert best.density == pytest.approx(float(case.density(best.nodes)), rel=1e-12, abs=0)
    assert optimum <= best.upper_bound * (1 + 1e-9)
    assert best.upper_bound <= 2 * best.density * (1 + 1e-9)


@given(cases())
def test_the_earliest_densest_step_wins(case):
    trace = dc.peel(case.graph)
    densities = [case.density(trace.order[step:]) for step in range(case.n)]
    assert trace.best_step == densities.index(max(densities))
    assert set(trace.best.nodes) == set(trace.order[trace.best_step :])


def test_densities_that_round_to_one_float_are_still_told_apart():
    # 16 vertices hold 16k + 5, a density of k + 5/16; 15 of them hold 15k + 5, or k + 1/3.
    k = 2**48
    weights = [k] * 10 + [k + 1] * 5 + [k]
    g = dc.Graph.from_edges([*nx.cycle_graph(15).edges, (0, "leaf")], weights)
    trace = dc.peel(g)
    assert trace.densities[0] == trace.densities[1]
    assert trace.best.fraction == k + Fraction(1, 3)


@pytest.mark.parametrize("seed", range(3))
def test_the_running_maximum_of_degrees_gives_the_core_numbers(seed):
    G = nx.powerlaw_cluster_graph(400, 4, 0.6, seed=seed)
    trace, core, cores = dc.peel(G), 0, {}
    for vertex, degree in zip(trace.order, trace.degrees, strict=True):
        cores[vertex] = core = max(core, degree)
    assert cores == nx.core_number(G)


def test_the_trap():
    assert dc.solve(trap(4, 40, 20, 6), method="greedy").fraction == Fraction(460, 164)


def test_vertices_left_out_of_ties_follow_those_named():
    assert dc.peel(nx.empty_graph(4), ties=[2]).order == [2, 0, 1, 3]


@pytest.mark.parametrize("n", [0, 1, 3])
def test_a_graph_with_no_edges_has_density_zero(n):
    best = dc.peel(nx.empty_graph(n)).best
    assert (best.density, best.upper_bound, best.optimal, len(best.nodes)) == (0, 0, True, n)
