import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc

from .support import cases

SLACK = 1 + 1e-12


def ratios(case):
    return st.builds(Fraction, st.integers(1, case.n), st.integers(1, case.n))


@given(cases(directed=True), st.data())
def test_each_step_follows_the_papers_rule(case, data):
    c = data.draw(ratios(case))
    trace = dc.peel(case.graph, data.draw(st.none() | st.permutations(range(case.n))), c=float(c))
    hubs, authorities = set(range(case.n)), set(range(case.n))
    for step, (vertex, side) in enumerate(zip(trace.order, trace.sides, strict=True)):
        assert trace.densities[step] ** 2 == pytest.approx(case.squared_density(hubs, authorities))
        out = {v: case.inside({v}, authorities) for v in hubs}
        into = {v: case.inside(hubs, {v}) for v in authorities}
        assert (side == "hub") == (c * min(out.values()) <= min(into.values()))
        assert trace.spared[step] / trace.graph.scale == float(
            min((into if side == "hub" else out).values())
        )
        degrees, members = (out, hubs) if side == "hub" else (into, authorities)
        assert trace.degrees[step] == float(degrees[vertex]) == float(min(degrees.values()))
        members.remove(vertex)
    assert not (hubs and authorities)


@settings(max_examples=80)
@given(cases(directed=True), st.data())
def test_lemmas_7_8_and_9(case, data):
    c, graph = data.draw(ratios(case)), case.graph
    trace = dc.peel(graph, c=c)
    out, into = Counter({None: 0}), Counter({None: 0})
    for (u, v), to_tail in zip(graph.edges, trace.charged_to_tail, strict=True):
        (out if to_tail else into)[u if to_tail else v] += case.weights[u, v]
    gamma, delta = float(max(out.values())), float(max(into.values()))
    assert trace.most_charged == (gamma, delta)
    best, at_this_ratio, root = trace.best, case.directed_optimum(c), math.sqrt(c)
    assert at_this_ratio <= (root * gamma + delta / root) * SLACK
    assert max(root * gamma, delta / root) <= best.density * SLACK
    assert at_this_ratio <= 2 * best.density * SLACK
    assert case.directed_optimum() <= best.upper_bound


@settings(max_examples=80)
@given(cases(directed=True), st.sampled_from([0, 0.1, 1, 50]))
def test_the_sweep_bounds_pairs_of_every_ratio(case, epsilon):
    best, optimum = dc.solve(case.graph, "greedy", epsilon=epsilon), case.directed_optimum()
    assert best.weight == float(case.inside(best.hubs, best.authorities))
    assert best.density**2 == pytest.approx(case.squared_density(best.hubs, best.authorities))
    assert best.density / SLACK <= optimum <= best.upper_bound * SLACK
    assert best.upper_bound <= (2 + epsilon) * best.density * SLACK
    assert best.nodes is None


def test_a_star_is_found_at_the_far_end_of_the_grid():
    G = nx.DiGraph([(leaf, "centre") for leaf in range(100)])
    G.add_edges_from(nx.complete_graph("abcdefgh", nx.DiGraph).edges)
    best = dc.solve(G, "greedy")
    assert (best.density, len(best.hubs), best.authorities) == (10, 100, ["centre"])


def test_a_directed_graph_with_no_vertices():
    assert dc.solve(nx.DiGraph(), "greedy").density == 0
