"""Arrays, adjacency frames, crosstabs and pivot tables."""

import io
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import sparse

import densest_core as dc

from ..support import read

KARATE = nx.karate_club_graph()
EDGES = nx.to_pandas_edgelist(KARATE)


@pytest.mark.parametrize("dtype", [bool, np.uint8, np.int64, np.float16, np.float32, np.float64])
@settings(max_examples=12)
@given(st.integers(5, 9), st.integers(0, 999), st.booleans())
def test_a_matrix_gives_the_graph_that_networkx_builds(dtype, n, seed, directed):
    rng = np.random.default_rng(seed)
    square = rng.integers(1, 9, (n, n)) * (rng.random((n, n)) < 0.4) + np.eye(n, k=1, dtype=int)
    square = (square if directed else np.triu(square, 1) + np.triu(square, 1).T).astype(dtype)
    G = nx.from_numpy_array(square, create_using=nx.DiGraph if directed else nx.Graph)
    np.save(file := io.BytesIO(), square)
    frame, wide = pd.DataFrame(square), square.astype(float)
    graphs = [dc.Graph.from_scipy(m, True, directed) for m in (square, sparse.csc_array(wide))]
    graphs += [dc.Graph.from_pandas(frame, weight=True, directed=directed)]
    graphs += [read(file.getvalue(), weight="weight", directed=directed)]
    labelled = pd.DataFrame(wide, [*"abcdefghi"[:n]], [*"abcdefghi"[:n]])
    graphs += [read(labelled.to_parquet(), weight="weight", directed=directed)]
    table = pa.Table.from_pandas(labelled.reset_index(names="vertex"), preserve_index=False)
    graphs += [dc.Graph.from_pandas(table, weight=True, directed=directed)]
    for graph in graphs:
        found = nx.convert_node_labels_to_integers(graph.to_networkx())
        assert nx.to_dict_of_dicts(found) == nx.to_dict_of_dicts(G)


def ways_to_give(square):
    labels = [f"g{at}" for at in range(len(square))]
    frame = pd.DataFrame(square, labels, labels)
    np.savetxt(bare := io.BytesIO(), square)
    return [
        dc.Graph.from_scipy(square, True),
        dc.Graph.from_scipy(sparse.csr_array(square), True),
        dc.Graph.from_pandas(frame, weight=True),
        read(frame.to_csv(), weight="weight"),
        read(bare.getvalue(), weight="weight"),
        read(frame.to_parquet(), weight="weight"),
    ]


@pytest.mark.parametrize("dtype", [np.float64, np.float32])
@pytest.mark.parametrize("stray", [0, 1e-17])
def test_a_matrix_that_is_symmetric_up_to_rounding_is_not_doubled(dtype, stray):
    square = abs(np.corrcoef(np.random.default_rng(0).random((12, 30)), dtype=dtype))
    square[0, 1], square[1, 0] = 0, stray
    assert (square != square.T).sum() > 2
    for graph in ways_to_give(square):
        assert graph.weights.sum() == pytest.approx(np.triu(square, 1).sum(), rel=1e-5)


@pytest.mark.parametrize("entry", [10**7 + 1, 3.5])
def test_a_matrix_that_is_not_symmetric_says_that_its_directions_were_added(entry):
    square = nx.to_numpy_array(nx.cycle_graph(6)) * 10**7
    square[0, 1] = entry
    for graph in ways_to_give(square):
        assert graph.weights.sum() == square.sum()
        assert "not symmetric" in " ".join(graph.notes)
    assert "were added to give one weight" in " ".join(dc.solve(square, weight=True).notes)


BOTH_WAYS = nx.to_pandas_edgelist(KARATE.to_directed())


@pytest.mark.parametrize(
    "edges", [EDGES, BOTH_WAYS, BOTH_WAYS.astype({"source": str, "target": str})]
)
@pytest.mark.parametrize(
    "tabulate",
    [
        lambda e: pd.crosstab(e.source, e.target, margins=True),
        lambda e: pd.crosstab(e.source, e.target, margins=True).sort_values("All", ascending=False),
        lambda e: pd.crosstab(e.source, e.target, margins=True).iloc[::-1, ::-1],
        lambda e: e.pivot_table(["weight"], "source", "target", margins=True, margins_name="Mean"),
        lambda e: pd.crosstab(e.source, e.target, margins=True, margins_name="everyone"),
        lambda e: pd.crosstab(e.source, e.target, margins=True, normalize="index"),
        lambda e: pd.crosstab(e.source, e.target, margins=True, normalize="columns"),
        lambda e: e.pivot_table("weight", "source", "target", "mean", margins=True),
        lambda e: e.pivot_table(
            "weight", "source", "target", "max", margins=True, margins_name="Total"
        ),
        lambda e: pd.crosstab(e.source, e.target, margins=True).rename_axis(
            index=None, columns=None
        ),
    ],
)
def test_the_margins_of_a_crosstab_are_not_vertices(tabulate, edges):
    with warnings.catch_warnings(action="ignore", category=dc.DensestWarning):
        best = dc.solve(dc.Graph.from_pandas(tabulate(edges), two_sided=False))
    assert (best.density, best.graph.node_count) == (2.625, 34)
    assert "of totals" in " ".join(best.graph.notes)


@pytest.mark.parametrize("name", ["All", "Total"])
def test_a_vertex_of_a_matrix_may_have_such_a_name(name):
    G = nx.relabel_nodes(nx.wheel_graph([5, 0, 1, 2, 3, 4]), {5: name})
    assert dc.Graph.from_pandas(nx.to_pandas_adjacency(G, [*range(5), name])).edge_count == 10


def test_a_matrix_from_read_csv_keeps_its_numbered_rows():
    text = nx.to_pandas_adjacency(KARATE).sample(frac=1, random_state=0).to_csv()
    frame = pd.read_csv(io.StringIO(text), index_col=0)
    assert nx.utils.edges_equal(dc.Graph.from_pandas(frame).edges, KARATE.edges)


@pytest.mark.parametrize("people", [["ann", "bo", "cy", "di"], [101, 102, 104, 107]])
def test_an_incidence_matrix_keeps_its_row_labels(people):
    frame = pd.DataFrame([[1, 0, 1], [0, 1, 1], [1, 1, 0], [0, 0, 1]], people, ["e1", "e2", "e3"])
    assert dc.Graph.from_pandas(frame).nodes == [*people, "e1", "e2", "e3"]


def test_a_supplier_called_total_stays_in_a_crosstab():
    buyers, suppliers = (
        pd.Series([*"aabbcc"], name="buyer"),
        ["BP", "Total", "Eni", "Total", "BP", "Total"],
    )
    assert (
        dc.Graph.from_pandas(pd.crosstab(buyers, pd.Series(suppliers, name="firm"))).edge_count == 6
    )


def test_a_stored_pivot_table_of_two_kinds_is_bipartite():
    ratings = pd.DataFrame(
        {"user": [1, 1, 2, 2, 3, 3], "movie": [1, 2, 2, 3, 1, 3], "stars": range(1, 7)}
    )
    graph = read(ratings.pivot(index="user", columns="movie", values="stars").to_parquet())
    assert (graph.node_count, graph.edge_count) == (6, 6)
