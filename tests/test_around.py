"""The anchored densest subgraph, against its definition."""

import json
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc

from .support import DECIMAL, FIXTURES, WHOLE, WILD, cases, shared
from .test_kernels import HUGE


@given(cases((None, WHOLE, DECIMAL, WILD, HUGE)), st.data())
def test_it_equals_brute_force(case, data):
    named = data.draw(st.sets(st.integers(0, case.n - 1), min_size=1, max_size=3))
    near, everyone = named.union(*(e for e in case.weights if named & {*e})), set(range(case.n))

    def score(nodes):
        fees = sum(case.degree(vertex, everyone) for vertex in nodes - near)
        return Fraction(2 * case.inside(nodes) - fees, len(nodes))

    best = max((s for s in case.subsets() if named <= s), key=lambda s: (score(s), len(s)))
    group = dc.around(case.graph, named)
    for found in (group.score, float(score(set(group.nodes)))):
        assert found == pytest.approx(float(score(best)), rel=1e-9, abs=0)
    assert group.weight == pytest.approx(float(case.inside(set(group.nodes))), rel=1e-9, abs=0)
    assert named <= set(group.nodes)
    assert set(group.nodes) == best or not case.graph.exact
    assert ("no set scores" in str(group.notes)) == (score(best) == 0)


@pytest.mark.slow
def test_an_author_in_netscience():
    group = dc.around(dc.read_graph(shared("graphs/netscience.gml.zip")), "BARABASI, A")
    assert (group.score, len(group.nodes), group.weight, group.density) == (8, 13, 52, 4)


def test_a_single_name_needs_no_list_even_if_it_is_a_tuple():
    grid = nx.grid_2d_graph(3, 3)
    assert dc.around(grid, (0, 0)).nodes == dc.around(grid, [(0, 0)]).nodes


@pytest.mark.parametrize(
    ("names", "message"),
    [
        ([], "at least one"),
        (["cork"], "no vertex 'cork'.*'Cork'"),
        ([["Cork"]], "no vertex"),
        (None, "None"),
    ],
)
def test_an_unknown_name_is_reported(names, message):
    with pytest.raises(dc.DensestError, match=message):
        dc.around(dc.read_graph(FIXTURES / "towns.csv"), names)


def test_the_command(densest):
    towns = FIXTURES / "towns.csv"
    printed = json.loads(densest("around", towns, "Cork", "--json").out)
    assert printed == json.loads((FIXTURES / "around-v1.json").read_text())
    both = dc.around(dc.read_graph(towns, weight="trains"), ["Cork", "Åre"])
    assert (
        f"Score        {both.score:g}" in densest("around", towns, "Cork", "Åre", "--weight", 3).out
    )
    assert densest("around", towns, "Atlantis").status == 2
