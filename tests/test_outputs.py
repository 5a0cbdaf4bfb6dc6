"""The files that `solve --output` writes."""

import csv
import io
import itertools
from xml.etree.ElementTree import fromstring

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc
from densest_core.export.answers import OUTPUTS, Answer

from .support import AWKWARD_NAMES, FIXTURES, read, same_edges

NAMES = [
    *AWKWARD_NAMES,
    "'=2",
    "-3",
    "@x",
    "'plain",
    "source",
    "target",
    "# a",
    'q"t',
    "é\t中",
    "7",
]
GRAPH_FILES = [".txt", ".graphml", ".gexf"]


def saved(solution, suffix):
    return OUTPUTS[suffix].make(Answer(solution, "a graph"))


@pytest.mark.parametrize("suffix", GRAPH_FILES)
@settings(max_examples=80)
@given(data=st.data())
def test_a_graph_file_reads_back_as_the_answer(suffix, data):
    directed, weight = data.draw(st.booleans()), data.draw(st.sampled_from([None, "weight"]))
    names = data.draw(st.lists(st.sampled_from(NAMES), min_size=1, max_size=6, unique=True))
    G = nx.empty_graph(names, nx.DiGraph if directed else nx.Graph)
    for pair in (itertools.permutations if directed else itertools.combinations)(names, 2):
        if data.draw(st.booleans()):
            G.add_edge(*pair, weight=data.draw(st.sampled_from([0, 1, 0.1, 1 / 3, 1e-20])))
    k = None if directed else data.draw(st.integers(1, len(names)))  # may keep isolated vertices
    best = dc.solve(dc.Graph.from_networkx(G, weight), "greedy", k=k)

    tails, heads = (best.hubs, best.authorities) if directed else (best.nodes, best.nodes)
    inside = [(u, v, w) for u, v, w in G.edges(data="weight") if u in tails and v in heads]
    if not tails and not heads:
        return
    back = read(saved(best, suffix), directed=directed, weight=weight if inside else None)
    assert set(back.nodes) == {*tails, *heads}
    expected = inside if weight else [(u, v, None) for u, v, _ in inside]
    assert same_edges(back.to_networkx().edges(data="weight"), expected, directed)


def test_the_table_of_vertices_agrees_with_the_run():
    g = dc.read_graph("sample_graphs/karate.csv")
    best, trace = dc.solve(g), dc.peel(g)
    rows = list(csv.DictReader(io.StringIO(saved(best, ".csv").decode("utf-8-sig"))))
    assert [row["vertex"] for row in rows if row["member"] == "1"] == best.nodes
    in_order = sorted(rows, key=lambda row: int(row["removal_step"]))
    assert [row["vertex"] for row in in_order] == trace.order
    assert [int(row["load"]) for row in in_order] == trace.degrees.tolist()
    assert sum(float(row["certificate_load"]) for row in rows) == pytest.approx(g.edge_count)


def test_a_directed_table_charges_every_arc_once():
    g = dc.read_graph("sample_graphs/small-web.csv", directed=True)
    best = dc.solve(g)
    rows = list(csv.DictReader(io.StringIO(saved(best, ".csv").decode("utf-8-sig"))))
    assert {row["vertex"] for row in rows if row["authority"] == "1"} == set(best.authorities)
    assert sum(int(row["out_load"]) + int(row["in_load"]) for row in rows) == g.edge_count


@pytest.mark.parametrize(("suffix", "separator"), [(".csv", ","), (".txt", "\t")])
def test_no_cell_starts_like_a_formula(suffix, separator):
    best = dc.solve(dc.Graph.from_edges(itertools.combinations(NAMES, 2)))
    rows = csv.reader(io.StringIO(saved(best, suffix).decode("utf-8-sig")), delimiter=separator)
    cells = {cell for row in rows for cell in row}
    assert {"'=1+1", "''=2", "'-3", "'@x", "'plain"} <= cells
    assert not any(cell.startswith(tuple("=+-@")) for cell in cells)


@pytest.mark.parametrize(
    ("suffix", "other"), [(".graphml", nx.read_graphml), (".gexf", nx.read_gexf)]
)
def test_other_tools_find_the_attributes(suffix, other):
    best = dc.solve(
        dc.Graph.from_edges([("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("x", "y")])
    )
    nodes = other(io.BytesIO(saved(best, suffix))).nodes.values()
    found = {node["label"]: (node["member"], node["load"]) for node in nodes}
    assert set(found) == set("abcd")
    assert found["d"] == (True, 1)


def test_graphml_and_gexf_keep_to_their_schemas():
    best = dc.solve(dc.Graph.from_edges([("True", "b")]))
    texts = [data.text for data in fromstring(saved(best, ".graphml")).iterfind(".//{*}node/*")]
    assert (texts.count("true"), texts.count("True")) == (2, 1)
    gexf = fromstring(saved(best, ".gexf"))
    assert set(gexf.find("{*}graph").attrib) == {"defaultedgetype", "mode"}
    assert gexf.findtext("{*}meta/{*}description") == "Densest subgraph, version 1"


@pytest.mark.parametrize("suffix", GRAPH_FILES)
def test_graph_files_of_version_1_still_open(suffix):
    g = dc.read_graph(FIXTURES / f"answer-v1{suffix}", weight="weight")
    assert sorted(g.nodes) == ["=1+1", "Ann Lee", "Zoë", "lone, one"]
    assert sorted(g.weights.tolist()) == [0.5, 2]


def test_the_table_of_vertices_keeps_the_columns_of_version_1():
    best = dc.solve(dc.read_graph(FIXTURES / "towns.csv"))
    stored = (FIXTURES / "vertices-v1.csv").read_bytes().splitlines()
    for old, new in zip(stored, saved(best, ".csv").splitlines(), strict=True):
        assert new.startswith(old)


def test_an_edge_list_from_a_later_version_says_so():
    with pytest.raises(dc.DensestError, match="newer Densest"):
        read("# Densest edge list, version 2\nsource\ttarget\na\tb\n")


def test_an_edge_from_source_to_target_is_not_taken_for_the_header():
    best = dc.solve([("source", "target")])
    assert read(saved(best, ".txt")).edges == [("source", "target")]
