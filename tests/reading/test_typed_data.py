"""Edges in DataFrames, Arrow tables and Parquet files, against what networkx builds from them."""

import datetime
import inspect
import io
import re
import uuid
import warnings
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyarrow import parquet

import densest_core as dc

from ..support import attempt, read

KARATE = nx.karate_club_graph()
EDGES = nx.to_pandas_edgelist(KARATE)
WORDS = ["NA", "Total", "All", "007", "7", "7.0", "a", "a ", "A", "#1", "'=1", 'x "y"', "nan", "é"]
DAY = datetime.datetime(2020, 1, 1)
#: For each kind of column: the value that names vertex v, and the dtype of pandas.
KINDS = {
    "int8": (int, "Int8"),
    "int64": (lambda v: v - 3, "Int64"),
    "19 digits": (lambda v: 13 * 10**17 + v, "Int64"),
    "uint64": (lambda v: 2**64 - 1 - v, "UInt64"),
    "categorical ids": (lambda v: 13 * 10**17 + v, "category"),
    "floats": (lambda v: v / 2, "float64"),
    "float32": (lambda v: v / 4, "float32"),
    "strings": (WORDS.__getitem__, "string"),
    "objects": (WORDS.__getitem__, object),
    "categorical strings": (WORDS.__getitem__, "category"),
    "Arrow strings": (WORDS.__getitem__, pd.ArrowDtype(pa.large_string())),
    "Arrow integers": (lambda v: 13 * 10**17 + v, pd.ArrowDtype(pa.int64())),
    "datetimes": (lambda v: DAY + datetime.timedelta(hours=12 * v), "datetime64[ms]"),
    "dates": (lambda v: DAY.date() + datetime.timedelta(v), object),
    "durations": (lambda v: datetime.timedelta(v), "timedelta64[s]"),
    "decimals": (lambda v: Decimal(v) / 4, object),
    "bytes": (lambda v: bytes([200 + v]), object),
}
ONLY_IN_PANDAS = {
    "mixed": ([1, 1.0, "1", True, 2.5, (1, 2), "a", 2**70, 2**70 + 1, b"1"].__getitem__, object),
    "UUIDs": (lambda v: uuid.UUID(int=v), object),
    "periods": (lambda v: pd.Period("2020-01") + v, "period[M]"),
}
VERTEX = st.integers(0, 9)
ROWS = st.lists(st.tuples(VERTEX, VERTEX | VERTEX | st.none(), st.integers(1, 9)), max_size=25)


def frame_of(rows, kind, other=None):
    kinds, rows = KINDS | ONLY_IN_PANDAS, [(0, 4, 1), *rows]
    columns = {}
    for at, title in enumerate(("source", "target")):
        name, dtype = kinds[other if at and other else kind]
        values = [None if row[at] is None else name(row[at]) for row in rows]
        columns[title] = pd.Series(values, dtype=object).astype(dtype)
    return pd.DataFrame(columns | {"weight": [row[2] for row in rows]})


def by_networkx(frame, directed):
    """With the documented rules: repeated rows add up, and only a directed graph has loops."""
    kind, whole = nx.MultiDiGraph if directed else nx.MultiGraph, frame.dropna().astype(object)
    rows = nx.from_pandas_edgelist(whole, edge_attr="weight", create_using=kind)
    G = nx.DiGraph() if directed else nx.Graph()
    G.add_nodes_from(rows)
    for u, v, weight in rows.edges(data="weight"):
        if directed or u != v:
            G.add_edge(u, v, weight=G.get_edge_data(u, v, {"weight": 0})["weight"] + weight)
    return G


def assert_same(graph, G, by_order=False):
    found = graph.to_networkx()
    assert len(found) == graph.node_count == len(G)
    if by_order:
        found = nx.relabel_nodes(found, dict(zip(found, G, strict=True)))
    if any("listed once each way" in note for note in graph.notes):
        nx.set_edge_attributes(
            found, {(u, v): 2 * w for u, v, w in found.edges(data="weight")}, "weight"
        )
    assert list(found) == list(G)
    assert nx.to_dict_of_dicts(found) == nx.to_dict_of_dicts(G)


def as_parquet(table):
    parquet.write_table(table, file := io.BytesIO(), row_group_size=7)
    return file.getvalue()


@pytest.mark.parametrize("kind", KINDS | ONLY_IN_PANDAS)
@settings(max_examples=12)
@given(ROWS, st.booleans(), st.sampled_from([(), ("source", "target")]))
def test_a_table_gives_the_graph_that_networkx_builds(kind, rows, directed, ends):
    frame = frame_of(rows, kind)
    G, options = by_networkx(frame, directed), {"weight": "weight", "directed": directed}
    assert_same(dc.Graph.from_pandas(frame, *ends, **options), G)
    if kind in KINDS:
        table = pa.Table.from_pandas(frame).replace_schema_metadata()
        assert_same(dc.Graph.from_pandas(table, *ends, **options), G)
        graph = read(
            as_parquet(table), **dict(zip(("source", "target"), ends, strict=False)), **options
        )
        assert {type(name) for name in graph.nodes} == {str}
        assert_same(graph, G, by_order=True)


@settings(max_examples=60)
@given(ROWS, st.sampled_from([*KINDS, "mixed"]), st.sampled_from([*KINDS, "mixed"]))
def test_columns_of_two_types_follow_pythons_equality(rows, kind, other):
    frame = frame_of(rows, kind, other)
    with warnings.catch_warnings(action="ignore", category=dc.DensestWarning):
        graph = dc.Graph.from_pandas(frame, "source", "target", "weight", directed=True)
    assert_same(graph, by_networkx(frame, True))


@pytest.mark.parametrize("ends", [(), ("s", "t")])
def test_a_last_row_called_total_is_an_edge(ends):
    rows = [("BP", "Shell", 1), ("Shell", "Eni", 2), ("Total", "Eni", 3)]
    frame = pd.DataFrame(rows, columns=[*"stw"])
    assert dc.Graph.from_pandas(frame, *ends, weight="w").weights.sum() == 6
    assert read(frame.to_parquet()).edge_count == read(frame.to_csv(index=False)).edge_count == 3


def test_the_index_of_a_table_of_vertices_competes_with_its_columns():
    people = pd.DataFrame({"rank": np.roll(range(34), 5), "age": np.arange(34) + 100})
    for vertices in (people, io.BytesIO(people.to_parquet())):
        with pytest.warns(dc.DensestWarning, match="the row index.*'rank'"):
            assert (
                dc.Graph.from_pandas(EDGES, vertices=vertices).to_networkx().nodes[3]["age"] == 103
            )
    for table, age in ((people.rename_axis("id"), 103), (people.set_index("rank"), 108)):
        for vertices in (table, pa.Table.from_pandas(table), io.BytesIO(table.to_parquet())):
            graph = dc.Graph.from_pandas(EDGES, vertices=vertices)
            assert graph.to_networkx().nodes[3]["age"] == age


def test_long_ids_in_a_table_of_vertices_stay_apart():
    ids = [13 * 10**17 + v for v in range(3)]
    people = pd.DataFrame(
        {"id": pd.Series([*ids, None], dtype=object).astype("category"), "team": [*"abcd"]}
    )
    graph = dc.Graph.from_pandas(
        pd.DataFrame({"source": ids[:2], "target": ids[1:]}), vertices=people
    )
    assert graph.attributes["team"].tolist() == [*"abc"]


@pytest.mark.parametrize(
    "frame",
    [
        pd.DataFrame({"citing": [1, 2, 4], "cited": [0, 0, 2]}).set_index("citing"),
        pd.DataFrame({"cited": [0, 0, 2]}, pd.RangeIndex(1, 4, name="citing")),
        pd.DataFrame({"citing": [1, 2, 4], "cited": [0, 0, 2], "n": 0.5}).set_index(
            ["citing", "cited"]
        ),
    ],
)
def test_an_index_is_the_first_column_wherever_it_is_stored(frame):
    arcs = dc.Graph.from_pandas(frame, directed=True).edges
    assert arcs[0] == (1, 0)
    assert dc.Graph.from_pandas(pa.Table.from_pandas(frame), directed=True).edges == arcs
    assert read(frame.to_parquet(), directed=True).edges == [(str(u), str(v)) for u, v in arcs]
    assert dc.stream(io.BytesIO(frame.to_parquet())).weight == 3


def test_the_columns_of_a_parquet_file_keep_their_numbers():
    frame = pd.DataFrame({"citing": ["a"], "cited": ["b"]}).set_index("citing")
    assert read(frame.to_parquet(), directed=True, source=2, target=1).edges == [("a", "b")]


@pytest.mark.parametrize("ends", [{}, {"source": "who", "target": "whom"}])
def test_unused_columns_of_any_type_do_no_harm(ends):
    frame = (
        EDGES.astype(str)
        .set_axis(["who", "whom", "weight"], axis=1)
        .assign(
            month=pd.period_range("2020-01", periods=78, freq="M"),
            blob=[bytes([255, 0, at]) for at in range(78)],
            span=pd.interval_range(0, 78),
            nothing=None,
        )
    )
    table = pa.Table.from_pandas(frame)
    keys = pa.array([uuid.UUID(int=at).bytes for at in range(78)], pa.binary(16))
    table = table.append_column("key", keys.cast(pa.uuid()) if hasattr(pa, "uuid") else keys)
    assert dc.solve(read(as_parquet(table), weight="weight", **ends)).density == 127 / 14
    assert dc.Graph.from_pandas(table, **ends).edge_count == 78
    assert dc.Graph.from_pandas(frame, **ends).edge_count == 78


def test_string_views_are_endpoints():
    table = pa.table({end: pa.array(map(str, EDGES[end]), pa.string_view()) for end in EDGES})
    assert dc.solve(table, weight="weight").density == 127 / 14
    if int(pa.__version__.partition(".")[0]) >= 21:  # which can write them
        assert dc.solve(read(as_parquet(table))).density == 2.625


def test_a_damaged_column_matters_only_if_it_is_used():
    data = bytearray(EDGES.assign(note="text").to_parquet())
    group = parquet.ParquetFile(io.BytesIO(data)).metadata.row_group(0)
    for column in map(group.column, (2, 3)):
        data[column.data_page_offset : column.data_page_offset + 12] = b"\xff" * 12
    assert read(bytes(data)).edge_count == 78
    with pytest.raises(dc.DensestError, match="not a valid Parquet table"):
        read(bytes(data), weight="weight")


def test_single_precision_weights_in_a_file_stay_exact():
    frame = pd.DataFrame({"source": [1], "target": [2], "weight": np.float32(0.1)})
    assert read(frame.to_parquet(), weight="weight").weights.tolist() == [0.1]


def test_missing_decides_about_empty_strings_and_missing_markers():
    frame = pd.DataFrame({"source": ["a", "", "", "NA", None], "target": [*"bcdbb"]})
    sizes = [dc.Graph.from_pandas(frame, missing=m).edge_count for m in (True, None, False, "yes")]
    assert sizes == [1, 2, 4, 1]


def test_text_in_cells_is_still_parsed():
    lists = pd.DataFrame({"node": [*"abcd"], "neighbours": ["b,c", "c,d", "d,a", "a"]})
    assert dc.Graph.from_pandas(lists, directed=True).edge_count == 7


RNG = np.random.default_rng(0)
AMBIGUOUS = {
    "not a graph": pd.DataFrame(
        {"town": [*"abcdefg"], "mayor": [*"hijklmn"], "size": range(10, 80, 10)}
    ),
    "numbered columns": pd.DataFrame(RNG.integers(0, 200, (300, 9))),
    "measurements": pd.DataFrame(RNG.random((8, 4)), [*"abcdefgh"], [*"wxyz"]),
    "two kinds": EDGES.set_axis(["bee", "rose", "weight"], axis=1),
    "nan": pd.DataFrame([*KARATE.edges, (1, "nan")], columns=["from", "to"]).astype(str),
    "zeros": EDGES.assign(weight=EDGES.weight % 2),
    "complete": pd.DataFrame(RNG.random((30, 8))).corr().abs(),
    "labels": nx.to_pandas_adjacency(nx.cycle_graph("abcdefgh")).rename(columns={"a": "z"}),
}


@pytest.mark.parametrize("frame", AMBIGUOUS.values(), ids=AMBIGUOUS)
def test_every_option_that_a_warning_offers_exists_and_settles_it(frame):
    with warnings.catch_warnings(action="ignore", category=dc.DensestWarning):
        graph = dc.Graph.from_pandas(frame)
        doubt = graph.doubts[0]
        offers = [
            eval(f"dict({o})") for o in re.findall(r"set (\w+=.*?) in Graph.from_pandas", doubt)
        ]
        assert offers
        assert "--" not in doubt
        for options in offers:
            assert options.keys() <= inspect.signature(dc.Graph.from_pandas).parameters.keys()
            assert doubt not in dc.Graph.from_pandas(frame, **options).doubts
        assert dc.Graph.from_pandas(frame, **offers[0]).edges == graph.edges


@pytest.mark.parametrize("frame", AMBIGUOUS.values(), ids=AMBIGUOUS)
def test_parquet_raises_the_warnings_that_the_frame_does(frame):
    with pytest.warns(dc.DensestWarning):
        assert (
            dc.Graph.from_pandas(frame).doubts[0][:30]
            == attempt(frame.rename(columns=str).to_parquet()).doubts[0][:30]
        )


def test_a_stored_index_of_row_ids_is_not_an_endpoint():
    orders = pd.DataFrame(
        {"customer": [*"aabb"], "store": [*"xyxy"]}, pd.Index([*"1234"], name="order_id")
    )
    assert read(orders.to_parquet()).nodes == [*"axyb"]


@pytest.mark.parametrize("respell", [str, " {}".format])
def test_columns_that_spell_the_same_names_differently_give_a_warning(respell):
    frame = EDGES.astype({"source": int if respell is str else str})
    with pytest.warns(dc.DensestWarning, match="different types or surrounding spaces"):
        assert dc.Graph.from_pandas(frame.assign(target=EDGES.target.map(respell))).node_count > 34


def test_attributes_follow_pythons_equality_too():
    frame = pd.DataFrame({"source": [1, "1"], "target": [2, 2]})
    graph = dc.Graph.from_pandas(frame, vertices=pd.DataFrame({"id": [1, "1"], "kind": [*"is"]}))
    assert dict(graph.to_networkx().nodes(data="kind")) == {1: "i", 2: None, "1": "s"}


def test_odd_labels_and_names():
    names = pd.DataFrame([["a\udc80", "b", 1]], dtype=object, columns=pd.array(["s", "t", None]))
    assert dc.Graph.from_pandas(names, "s", "t").nodes == ["a\udc80", "b"]
    with pytest.raises(dc.DensestError, match="not a number"):
        dc.solve(EDGES.assign(weight=pd.Timedelta(1, "s")), weight="weight")


def test_a_databases_null_marker_among_numbers_is_missing_unless_the_columns_are_named():
    frame = pd.DataFrame([*KARATE.edges, (1, "\\N")], columns=["from", "to"]).astype(str)
    assert [dc.Graph.from_pandas(frame, *ends).edge_count for ends in ((), ("from", "to"))] == [
        78,
        79,
    ]
