"""The fast versions against the papers' pseudocode, under the same order of ties."""

import re
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc
from densest_core import textbook
from densest_core.algorithms import lp
from densest_core.results import densest_position

from .support import ROOT, cases


@st.composite
def graphs(draw, directed=False):
    """With self-loops and isolated vertices, and in an order that is not the names'."""
    n, seed = draw(st.integers(1, 16)), draw(st.integers(0, 10**6))
    G = nx.empty_graph(draw(st.permutations(range(n))), nx.DiGraph if directed else nx.Graph)
    G.add_edges_from(nx.gnp_random_graph(n, draw(st.floats(0, 1)), seed, directed).edges)
    G.add_edges_from((v, v) for v in draw(st.lists(st.integers(0, n - 1), max_size=2)))
    return G


@given(graphs())
def test_greedy(G):
    assert textbook.greedy(G) == set(dc.solve(G, "greedy", ties=list(G)).nodes)


@given(graphs(), st.data())
def test_greedy_k(G, data):
    k = data.draw(st.integers(1, len(G)))
    assert textbook.greedy_k(G, k) == set(dc.solve(G, "greedy", k=k, ties=list(G)).nodes)


@given(graphs(directed=True), st.sampled_from([1, 2, 1 / 3, 0.1, 2.5, Fraction(3, 7), 1.1**5]))
def test_directed_greedy(G, c):
    best = dc.peel(G, ties=list(G), c=c).best
    assert textbook.directed_greedy(G, c) == (set(best.hubs), set(best.authorities))


@given(graphs(), st.sampled_from([0.01, 0.1, 0.5, 1, 3]))
def test_streaming(G, epsilon):
    assert textbook.streaming(G, epsilon) == set(dc.solve(G, "stream", epsilon=epsilon).nodes)


@given(graphs(), st.data())
def test_round_lp(G, data):
    heights = np.array([data.draw(st.integers(0, 4)) for _ in G])
    y, graph = heights / max(heights.sum(), 1), dc.Graph.from_networkx(G)
    sets = lp.level_sets(graph.tails, graph.heads, graph.edge_units, y)
    level = sets.levels[densest_position(graph, sets.units, sets.sizes)]
    assert textbook.round_lp(G, dict(zip(G, y, strict=True))) == set(graph.names[y >= level])


@given(cases(weights=(None,)), st.data())
def test_they_meet_the_papers_guarantees(case, data):
    G, (optimum, _) = case.graph.to_networkx(), case.optimum()
    assert 2 * case.density(textbook.greedy(G)) >= optimum
    assert Fraction(5, 2) * case.density(textbook.streaming(G, 0.5)) >= optimum
    heights = [data.draw(st.integers(1, 4)) for _ in G]
    y = {v: Fraction(heights[v], sum(heights)) for v in G}
    assert case.density(textbook.round_lp(G, y)) >= sum(min(y[u], y[v]) for u, v in G.edges)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: textbook.greedy(nx.DiGraph([(1, 2)])), "for undirected graphs"),
        (lambda: textbook.directed_greedy(nx.path_graph(2), 1), "needs a directed graph"),
        (lambda: textbook.greedy_k(nx.path_graph(2), 3), "from 1 to 2"),
        (lambda: textbook.streaming(nx.path_graph(2), -1), "greater than 0"),
    ],
)
def test_bad_arguments_are_refused(call, message):
    with pytest.raises(dc.DensestError, match=message):
        call()


def test_it_stays_short_enough_to_read():
    source = (ROOT / "densest_core" / "textbook.py").read_text("utf-8")
    without_docstrings = re.sub(r'(?s) *""".*?"""\n', "", source)
    assert len(without_docstrings.splitlines()) < 120
