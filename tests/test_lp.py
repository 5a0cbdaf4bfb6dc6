from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc
from densest_core.algorithms import lp

from .support import WILD, cases, trap


@given(cases())
def test_the_lp_equals_brute_force(case):
    best, (optimum, _) = dc.solve(case.graph, method="lp"), case.optimum()
    assert best.fraction == case.density(best.nodes) == optimum
    assert best.optimal
    assert float(optimum) <= best.upper_bound <= float(optimum) * (1 + 1e-9)


@given(cases(weights=[WILD]))
def test_weights_from_1e_minus_12_to_1e12_agree_within_the_tolerance(case):
    best = dc.solve(case.graph, method="lp")
    assert best.density == pytest.approx(float(case.optimum()[0]), rel=1e-9, abs=0)
    assert best.optimal


@given(cases(), st.data())
def test_lemma_2_some_threshold_is_as_dense_as_any_feasible_y(case, data):
    heights = data.draw(st.lists(st.integers(1, 4), min_size=case.n, max_size=case.n))
    y = [Fraction(height, sum(heights)) for height in heights]
    value = sum(w * min(y[u], y[v]) for (u, v), w in case.weights.items())
    graph = case.graph
    core = lp.part_to_solve(graph)
    sets = lp.level_sets(core.tails, core.heads, core.units, np.array(y, float)[core.vertices])
    densities = []
    for level, size, units in zip(*sets, strict=True):
        members = {v for v in range(case.n) if float(y[v]) >= level}
        assert (size, Fraction(int(units), graph.scale)) == (len(members), case.inside(members))
        densities.append(case.density(members))
    assert max(densities) >= value


@pytest.mark.parametrize(
    ("G", "weight", "optimum"),
    [
        (nx.karate_club_graph(), None, "21/8"),
        (nx.karate_club_graph(), "weight", "127/14"),
        (nx.les_miserables_graph(), None, "124/23"),
        (nx.les_miserables_graph(), "weight", "299/11"),
        (nx.florentine_families_graph(), None, "15/10"),
        (nx.davis_southern_women_graph(), None, "81/28"),
        (trap(4, 40, 20, 6), None, "160/44"),
        (nx.Graph(), None, "0"),
    ],
)
def test_known_optima(G, weight, optimum):
    assert dc.solve(dc.Graph.from_networkx(G, weight), method="lp").fraction == Fraction(optimum)


def test_a_larger_graph_is_cut_down_to_its_core_and_says_so():
    G = nx.disjoint_union(nx.karate_club_graph(), nx.path_graph(lp.MAX_EDGES + 5))
    best = dc.solve(G, method="lp")
    assert (best.fraction, best.optimal) == (Fraction(21, 8), True)
    assert max(best.nodes) < 34
    assert "core that contains the optimum" in best.notes[0]
    assert dc.solve(nx.petersen_graph(), method="lp").notes == ()


def test_past_its_limit_the_lp_points_to_exact():
    with pytest.raises(dc.DensestError, match=r"at most 30,000 edges.*method exact"):
        dc.solve(nx.cycle_graph(lp.MAX_EDGES + 1), method="lp")
