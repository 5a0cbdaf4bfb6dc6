"""DataFrames and matrices in, and DataFrames and pictures out."""

import itertools
from html import unescape

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from scipy import sparse

import densest_core as dc

from .support import AWKWARD_NAMES, ROOT, WHOLE, attempt, cases, same_edges

KARATE = nx.karate_club_graph()
EDGES, ADJACENCY = nx.to_pandas_edgelist(KARATE), nx.to_pandas_adjacency(KARATE)


def weighted(graph):
    return [(u, v, w) for (u, v), w in zip(graph.edges, graph.weights.tolist(), strict=True)]


@pytest.mark.parametrize(
    ("frame", "options"),
    [
        (EDGES, {"weight": "weight"}),
        (EDGES.iloc[::-1, ::-1], {"weight": "weight"}),
        (EDGES.set_index(["source", "target"]), {"weight": "weight"}),
        (EDGES.astype({"source": "category", "target": "Int64"}), {"weight": True}),
        (EDGES.astype(float).reindex(range(80)), {"weight": "weight"}),
        (EDGES.set_axis(range(3), axis=1), {"weight": 2}),
        (
            EDGES.set_axis([*"xyz"], axis=1),
            {"source": "y", "target": "x", "weight": "z", "two_sided": False},
        ),
        (EDGES.convert_dtypes(dtype_backend="pyarrow").assign(q=0.5), {"weight": "weight"}),
        (EDGES.assign(q=pd.array([None] * 78, "Float64")), {"weight": "weight"}),
        (EDGES.set_axis([f"e{at}" for at in range(78)]), {"weight": "weight"}),
        (pd.concat({"old": EDGES}), {"weight": "weight"}),
        (EDGES.groupby(["source", "target"])["weight"].sum(), {"weight": "weight"}),
        (EDGES.pivot(index="source", columns="target", values="weight"), {"weight": "weight"}),
        (ADJACENCY, {"weight": "weight"}),
        (ADJACENCY.iloc[::-1].astype(object), {"weight": "weight"}),
        (ADJACENCY.astype(pd.SparseDtype(float, 0)), {"weight": True}),
    ],
)
def test_a_frame_gives_the_graph_with_its_own_values_as_names(frame, options):
    graph = dc.Graph.from_pandas(frame, **options)
    assert same_edges(weighted(graph), list(KARATE.edges(data="weight")), False)
    assert {type(name) for name in graph.nodes} == {int}


def test_a_frame_is_read_as_its_file_would_be():
    ratings = pd.DataFrame(
        {"when": ["2020-01-01"] * 4, "userId": [1, 2, 3, 2], "movieId": [2, 1, 1, 2]}
    )
    graph, file = dc.Graph.from_pandas(ratings), attempt(ratings.to_csv(index=False))
    assert (graph.edges, graph.sides.tolist()) == (file.edges, file.sides.tolist())
    assert dc.Graph.from_pandas(ratings, two_sided=False).node_count == 3
    with pytest.warns(dc.DensestWarning, match="one vertex, or two vertices"):
        dc.Graph.from_pandas(ratings.set_axis(["when", "bee", "rose"], axis=1))


def test_small_squares_and_crosstabs():
    def edges(frame):
        return sorted(dc.Graph.from_pandas(frame).edges)

    assert edges(pd.DataFrame([[1, 2, 0], [2, 1, 3], [0, 3, 1]])) == [(0, 1), (1, 2)]
    assert edges(pd.DataFrame([[1, 2, 7], [2, 3, 7], [3, 4, 9]])) == [(1, 2), (2, 3), (3, 4)]
    seen = pd.DataFrame({"user": [1, 1, 2, 2, 3, 3], "movie": [1, 2, 2, 3, 1, 3]})
    assert edges(pd.crosstab(seen["user"], seen["movie"])) == edges(seen)
    days = pd.date_range("2020-01-01", periods=3)
    assert edges(pd.DataFrame({"source": days[:2], "target": days[1:]}))[0] == (days[0], days[1])


def test_awkward_names_and_gaps_in_a_frame():
    names = ["NA", "#1", 'a "b"\tc', "007", "7", "", *AWKWARD_NAMES]
    frame = pd.DataFrame({"from": [*names, None], "to": [*names[1:], "NA", "7"]})
    graph = dc.Graph.from_pandas(frame, directed=True)
    assert set(graph.nodes) == {*names} - {""}
    assert graph.edge_count == len(names) - 2


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dc.Graph.from_pandas([(1, 2)]), "not list"),
        (lambda: dc.Graph.from_pandas(EDGES[["source"]]), "a column for each end"),
        (lambda: dc.Graph.from_pandas(EDGES[:0]), "a row for each edge"),
        (lambda: dc.Graph.from_pandas(EDGES, source="who"), "'who'"),
        (lambda: dc.Graph.from_pandas(EDGES, weight="km"), "no weight column 'km'"),
        (lambda: dc.solve(EDGES.assign(weight=-1), weight="weight"), "Row 1: .*negative"),
        (lambda: dc.solve(sparse.csr_array([[0, -1], [0, 0]]), weight=True), r"\(0, 1\) is -1"),
        (lambda: dc.solve(sparse.eye_array(2), weight="weight"), "True or False"),
        (lambda: dc.Graph.from_scipy([[0, 1]]), "a matrix of real numbers"),
        (lambda: dc.Graph.from_scipy(np.full((2, 2), np.nan)), "NaN"),
        (lambda: dc.solve(dc.Graph.from_pandas(EDGES), weight="weight"), "when you create"),
        (lambda: dc.Graph.from_pandas(EDGES, EDGES["source"]), "label, not its values"),
        (lambda: dc.Graph.from_pandas(EDGES, vertices={1: 2}), "a file or a DataFrame"),
        (lambda: dc.solve(pd.DataFrame({"source": [1], "target": [[2, 3]]})), "a row of its own"),
        (lambda: dc.peel(KARATE, weight=["weight"]), "the name of an edge attribute"),
        (lambda: dc.peel(KARATE, weight="km"), "'km'"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(dc.DensestError, match=message):
        call()


@settings(max_examples=40)
@given(cases([WHOLE]), cases([WHOLE], directed=True))
def test_a_sparse_matrix_gives_the_graph_that_it_was_made_from(case, arcs):
    for one in (case, arcs):
        matrix = nx.to_scipy_sparse_array(one.graph.to_networkx(), format="coo")
        expected = [(u, v, w) for (u, v), w in one.weights.items() if w]
        for given_as in (matrix, sparse.csc_matrix(matrix), matrix.toarray()):
            graph = dc.Graph.from_scipy(given_as, True, one.directed)
            assert graph.nodes == list(range(one.n))
            assert same_edges(weighted(graph), expected, one.directed)


def test_a_matrix_that_is_not_square_has_two_sides():
    best = dc.solve(sparse.csr_array([[1, 1, 1, 0], [1, 1, 0, 0]]))
    assert (best.weight, best.linked_share) == (5, 5 / 6)
    assert "5 vertices, 5 edges (sides: 2 row, 3 column)" in best._repr_html_()


@pytest.mark.parametrize("given_as", [KARATE, EDGES, nx.to_scipy_sparse_array(KARATE)], ids=type)
def test_every_solver_takes_weights_and_says_when_they_go_unused(given_as):
    weight = True if sparse.issparse(given_as) else "weight"
    graph = dc.Graph.from_networkx(KARATE, "weight")
    for answer in (
        dc.solve,
        lambda g, **options: dc.peel(g, **options).best,
        lambda g, **options: dc.groups(g, **options)[0],
        lambda g, **options: dc.layers(g, **options)[0],
        lambda g, **options: dc.around(g, [0], **options),
    ):
        found = answer(given_as, weight=weight)
        assert found.density == answer(graph).density
        assert "Not used" not in " ".join(found.notes)
        assert "Not used: 'weight'" in answer(given_as).notes[0]


@given(cases(), cases(directed=True))
def test_the_share_of_pairs_that_are_linked(case, arcs):
    for one in (case, arcs):
        best = dc.solve(one.graph)
        if one.directed:
            pairs = [(u, v) for u in best.hubs for v in best.authorities if u != v]
        else:
            pairs = list(itertools.combinations(best.nodes, 2))
        linked = sum(pair in one.weights for pair in pairs)
        assert best.linked_share == (linked / len(pairs) if pairs else None)


def test_results_as_frames():
    best, trace = dc.solve(KARATE), dc.peel(KARATE)
    members = best.to_pandas().set_index("vertex")
    assert members["club"].to_dict() == {v: KARATE.nodes[v]["club"] for v in best.nodes}
    assert members["degree_inside"].to_dict() == dict(KARATE.subgraph(best.nodes).degree)
    steps = trace.to_pandas()
    assert steps["vertex"].tolist() == trace.order
    assert steps.loc[steps["density"].idxmax(), "step"] == trace.best_step
    pair = dc.solve(nx.DiGraph([("a", "b"), ("a", "c")])).to_pandas()
    assert pair[["hub", "authority"]].sum().tolist() == [1, 2]
    assert set(dc.peel(KARATE.to_directed()).to_pandas()["side"]) == {"hub", "authority"}
    assert dc.layers(KARATE)[1].to_pandas()["vertex"].tolist() == [24, 25]
    assert repr(best) == "<Solution by exact: 16 vertices, density 2.625, optimal>"


def test_names_stay_text_in_a_summary():
    html = dc.solve(nx.complete_graph(AWKWARD_NAMES))._repr_html_()
    assert "<img" not in html
    assert ", ".join(AWKWARD_NAMES) in unescape(html)


@pytest.mark.slow
def test_the_example_notebook_runs():
    import nbformat
    from nbclient import NotebookClient

    notebook = nbformat.read(ROOT / "docs" / "example.ipynb", 4)
    NotebookClient(notebook, resources={"metadata": {"path": ROOT / "docs"}}).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert {output.output_type for output in outputs} == {"execute_result"}
    pages = [output.data.get("text/html", "") for output in outputs]
    assert any("42/16 = 2.625" in page and "By club" in page for page in pages)
    assert any(page.startswith("<iframe") for page in pages)
