from collections import Counter
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given

import densest_core as dc

from .support import cases, trap


@given(cases())
def test_every_round_brackets_the_optimum(case):
    best, optimum = dc.solve(case.graph, "greedy++", rounds=6), float(case.optimum()[0])
    lower, upper = zip(*best.bounds, strict=True)
    assert len(lower) == 6
    assert list(lower) == sorted(lower)
    assert list(upper) == sorted(upper, reverse=True)
    assert lower[-1] <= optimum <= upper[-1]
    assert best.bounds[-1] == (best.density, best.upper_bound)
    assert best.fraction == case.density(best.nodes)
    greedy = dc.solve(case.graph, "greedy")
    assert best.bounds[0] == (greedy.density, greedy.upper_bound)


@given(cases())
def test_the_upper_bounds_match_a_plain_rewrite(case):
    first = dc.peel(case.graph).order
    loads, upper = Counter(), []
    for done in range(1, 5):
        left = list(range(case.n))
        for step in range(case.n):
            key = {v: loads[v] + case.degree(v, set(left)) for v in left}
            vertex = first[step] if done == 1 else min(left, key=key.get)
            loads[vertex] = key[vertex]
            left.remove(vertex)
        upper.append(min([float(Fraction(max(loads.values())) / done), *upper]))
    assert [high for _, high in dc.solve(case.graph, "greedy++", rounds=4).bounds] == upper


def test_more_rounds_escape_the_trap():
    best = dc.solve(trap(4, 40, 20, 6), "greedy++", rounds=200)
    assert best.fraction == Fraction(160, 44)
    assert best.upper_bound < 1.02 * best.density


@pytest.mark.parametrize("options", [{"method": "greedy++", "rounds": 0}, {"rounds": 3}])
def test_rounds_are_checked(options):
    with pytest.raises(dc.DensestError, match="rounds"):
        dc.solve(nx.path_graph(3), **options)
