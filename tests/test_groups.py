"""The ranked groups, components, and the facts about one vertex."""

import csv
import io

import networkx as nx
import pytest
from hypothesis import given

import densest_core as dc
from densest_core.algorithms.greedy import core_numbers
from densest_core.export.graph_files import groups_csv
from densest_core.views import vertex

from .support import cases, read


@given(cases())
def test_each_group_is_the_largest_densest_set_of_what_is_left(case):
    left = set(range(case.n))
    for group in dc.groups(case.graph, 9):
        best = max(
            (s for s in case.subsets() if s <= left), key=lambda s: (case.density(s), len(s))
        )
        assert (set(group.nodes), group.fraction) == (best, case.density(best))
        assert group.weight == float(case.inside(best)) > 0
        parts = nx.connected_components(case.graph.to_networkx().subgraph(best))
        assert sorted(map(sorted, group.components)) == sorted(map(sorted, parts))
        left -= best
    assert case.inside(left) == 0


def test_an_answer_with_several_components_lists_them_largest_first():
    graph = read("a b\nb c\nc a\np q\nq r\nr s\ns p\nx y")
    assert dc.solve(graph).components == [["p", "q", "r", "s"], ["a", "b", "c"]]
    assert dc.stream(io.BytesIO(b"a b\n")).components is None
    assert dc.solve(read("a b", directed=True)).components is None


def test_groups_refuse_what_they_cannot_do():
    with pytest.raises(dc.DensestError, match="undirected"):
        dc.groups(nx.DiGraph([(0, 1)]))
    with pytest.raises(dc.DensestError, match="count must be"):
        dc.groups(nx.path_graph(3), 0)


def test_the_table_of_members_keeps_formulas_as_text():
    table = groups_csv(dc.groups(read("=1+1,b\nb,c\nc,=1+1\nx,y\n", header=False)))
    assert list(csv.reader(io.StringIO(table.decode("utf-8-sig")))) == [
        ["vertex", "group", "component"],
        *([name, "1", "1"] for name in ("'=1+1", "b", "c")),
        *([name, "2", "1"] for name in "xy"),
    ]


@given(cases())
def test_core_numbers_are_networkxs_whatever_the_weights(case):
    expected = nx.core_number(case.graph.to_networkx())
    assert core_numbers(case.graph).tolist() == [expected[v] for v in range(case.n)]


@pytest.mark.parametrize(
    ("query", "names"),
    [
        ("ann", ["ann", "Ann", "Joanna", "Anne"]),
        (" ÉM", ["Émile"]),
        (".*", []),
        ("Ann", ["Ann", "ann", "Joanna", "Anne"]),
    ],
)
def test_search_puts_an_exact_match_first(query, names):
    graph = read("Anne,Joanna\nJoanna,Ann\nJoanna,ann\nAnn,Émile\n", header=False)
    found, total = vertex.search(graph, query)
    assert (graph.names[found].tolist(), total) == (names, len(names))
