"""Every entry of the table of methods, so that a new one is tested as soon as it is listed."""

from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc
from densest_core.algorithms.methods import METHODS

from .support import cases

ENTRIES = [(name, problem) for name, method in METHODS.items() for problem in method.solvers]
VALUES = {"epsilon": 0.5, "rounds": 2, "time_limit": 5, "ties": [1]}


@pytest.mark.parametrize(("name", "problem"), ENTRIES)
@settings(max_examples=15)
@given(data=st.data())
def test_an_answer_is_counted_rightly_and_its_bound_holds(name, problem, data):
    case = data.draw(cases(weights=(None,), directed=problem == "directed"))
    k = data.draw(st.integers(1, case.n)) if problem == "k" else None
    found = dc.solve(case.graph, name, k=k)
    if problem == "directed":
        inside, optimum = case.inside(found.hubs, found.authorities), case.directed_optimum()
    else:
        sets = [nodes for nodes in case.subsets() if k in (None, len(nodes))]
        inside, optimum = case.inside(found.nodes), max(map(case.density, sets))
    assert (found.method, Fraction(found.weight)) == (name, inside)
    assert found.density - 1e-9 <= optimum <= found.upper_bound + 1e-9


@pytest.mark.parametrize(("name", "problem"), ENTRIES)
def test_a_method_takes_the_options_that_it_lists_and_no_others(name, problem):
    G, taken = nx.path_graph(3, nx.DiGraph if problem == "directed" else nx.Graph), set()
    for option, value in VALUES.items():
        try:
            dc.solve(G, name, k=2 if problem == "k" else None, **{option: value})
        except dc.DensestError:
            continue
        taken.add(option)
    assert taken == set(METHODS[name].solvers[problem].options)
