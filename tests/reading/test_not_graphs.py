"""Tables that are not graphs, and graphs that are misleading without their weights."""

import io
import itertools
import json
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import densest_core as dc

from ..support import attempt, read
from .test_kinds import NAMES, NUMBERS, lines

RNG = np.random.default_rng(0)
ROWS = 60


def words(prefix, kinds=ROWS):
    return [f"{prefix}{at % kinds}x" for at in RNG.permutation(ROWS)]


def integers(low, high):
    return RNG.integers(low, high, ROWS)


NOT_GRAPHS = {
    "a survey": {f"q{at}": integers(1, 6) for at in (1, 2, 3)},
    "a survey in words": {
        t: RNG.choice(["no", "rarely", "often", "always"], ROWS) for t in ("tea", "jam", "egg")
    },
    "passengers": {"siblings": integers(0, 4), "parents": integers(0, 4), "fare": integers(5, 90)},
    "orders": {"order_id": range(ROWS), "customer_id": integers(500, 520), "sum": integers(5, 90)},
    "a panel": {"land": words("l", 6), "indicator": words("i", 10), "figure": integers(0, 999)},
    "addresses": {"line1": words("street"), "line2": words("town", 9), "zip": integers(100, 999)},
    "marks": {"pupil": words("p"), "test1": integers(40, 99), "test2": integers(40, 99)},
    "wind": {
        "time": range(ROWS),
        "u": RNG.normal(size=ROWS).round(2),
        "v": RNG.normal(size=ROWS).round(2),
    },
    "reigns": {"king": words("k", 50), "from": integers(1800, 1850), "to": integers(1850, 1900)},
    "intervals": {
        "chrom": words("chr", 3),
        "start": integers(0, 10**6),
        "end": integers(10**6, 10**7),
    },
}


@pytest.mark.parametrize("columns", NOT_GRAPHS.values(), ids=NOT_GRAPHS)
def test_a_table_with_no_evidence_of_endpoints_gives_a_warning_that_lists_its_columns(columns):
    frame = pd.DataFrame(columns)
    for content in (
        frame.to_csv(index=False),
        frame.to_csv(sep="\t"),
        frame.to_parquet(),
        frame.to_json(orient="records"),
    ):
        doubt = attempt(content).doubts[0]
        assert "may not be a graph" in doubt
        assert all(repr(title) in doubt for title in columns)
    source, target, _ = columns
    named = attempt(frame.to_csv(), source=source, target=target)
    assert "may not be a graph" not in " ".join(named.doubts)


def test_choosing_the_weights_leaves_two_columns_and_no_warning():
    content = pd.DataFrame(
        {"bee": words("b", 9), "rose": words("r", 20), "visits": integers(1, 9)}
    ).to_csv(index=False)
    assert attempt(content).doubts
    assert read(content, weight="visits").edges == attempt(content).edges


@pytest.mark.parametrize(
    "header", ["tea,jam,egg", "user\tfilm\tstars\twhen", "time from whom", "from,to", "node1 node2"]
)
def test_a_header_with_no_rows_is_refused(header):
    with pytest.raises(dc.DensestError, match="a header with no rows"):
        read(header + "\n")
    assert attempt(header, header=False).edge_count == 1


@pytest.mark.parametrize("name", ["a.csv", "a.gml", "a.graphml", "a.parquet", "a.sif"])
def test_a_pointer_is_refused_whatever_it_is_called(name):
    with pytest.raises(dc.DensestError, match="Git LFS"):
        read("version https://git-lfs.github.com/spec/v1\r\noid sha256:ab\r\nsize 5\r\n", name=name)


ALL_PAIRS = [(f"v{u}", f"v{v}", 1 + u * v % 7) for u, v in itertools.combinations(range(10), 2)]
COMPLETE = nx.Graph([(u, v, {"overlap": w}) for u, v, w in ALL_PAIRS])
NEARLY_COMPLETE = {
    "a table": lines(ALL_PAIRS[3:], top="from,to,overlap\n"),
    "both ways": lines(
        [*ALL_PAIRS, *((v, u, w) for u, v, w in ALL_PAIRS)], top="from,to,overlap\n"
    ),
    "bipartite": lines(
        [(f"u{u}", f"f{v}", u + v + 1) for u, v in np.ndindex(5, 6)], top="user,film,overlap\n"
    ),
    "JSON": json.dumps(
        [dict(zip(("from", "to", "overlap"), row, strict=True)) for row in ALL_PAIRS]
    ),
    "GML": "\n".join(nx.generate_gml(COMPLETE)),
    "Parquet": nx.to_pandas_edgelist(COMPLETE).to_parquet(),
}


@pytest.mark.parametrize("content", NEARLY_COMPLETE.values(), ids=NEARLY_COMPLETE)
def test_a_nearly_complete_graph_names_its_unused_column(content):
    (doubt,) = attempt(content).doubts
    assert "Almost every pair" in doubt
    assert "weight='overlap'" in doubt
    confirmed = read(content, format=doubt.split("format='")[1].split("'")[0])
    assert confirmed.edges == read(content, weight="overlap").edges


def test_a_stream_and_an_array_give_that_warning_too():
    with pytest.warns(dc.DensestWarning, match="Almost every pair.*'overlap'"):
        dc.stream(io.BytesIO(NEARLY_COMPLETE["a table"].encode()))
    square = abs(np.corrcoef(RNG.random((9, 20))))
    with pytest.warns(dc.DensestWarning, match="Almost every pair.*weight=True"):
        dc.solve(square)
    with warnings.catch_warnings(action="error"):
        assert dc.solve(square, weight=False).density == 4


@pytest.mark.parametrize(
    "content",
    [
        lines([row[:2] for row in ALL_PAIRS]),
        pd.DataFrame([row[:2] for row in ALL_PAIRS]).to_csv(),
        lines([(u, v, 1) for u, v, _ in ALL_PAIRS]),
        lines(ALL_PAIRS, top="from,to,year\n"),
        lines(ALL_PAIRS[::2] * 4),
    ],
    ids=["no numbers", "an index", "equal weights", "a time", "repeats"],
)
def test_there_is_no_such_warning_if_weights_would_not_help(content):
    assert read(content).node_count == 10


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("changed", [["Valjean"], ["Myriel", "Cosette", "Javert"]])
def test_a_square_matrix_with_almost_the_same_labels(changed, directed):
    frame = nx.to_pandas_adjacency((nx.DiGraph if directed else nx.Graph)(NAMES))
    content = frame.rename(columns={name: f"M. {name}" for name in changed}).to_csv()
    graph = attempt(content, directed=directed)
    assert all(
        f"'{name}'" in graph.doubts[0] and f"'M. {name}'" in graph.doubts[0] for name in changed
    )
    assert graph.node_count == 77 + directed * len(changed)
    assert read(content, directed=directed, two_sided=False).edges == graph.edges


@pytest.mark.parametrize("counts", ["36 78", "33 78", "34 77", "35 80"])
@pytest.mark.parametrize("name", [int, "n{}".format, lambda v: 10**9 + 7 * v])
def test_counts_that_are_slightly_wrong_are_not_an_edge(counts, name):
    graph = read(lines([(name(u), name(v)) for u, v in NUMBERS], " ", f"{counts}\n"))
    assert (graph.edge_count, dc.solve(graph).density) == (78, 2.625)


@pytest.mark.parametrize(
    ("notes", "separator"),
    [("A novel's characters\nCounted by Knuth\n", " "), ("Title,Novel,\nAuthor,Knuth,1993\n", ",")],
)
def test_notes_that_split_as_the_rows_do_give_a_warning_that_offers_skip(notes, separator):
    content = notes + lines([("source", "target", "weight"), *((*e, 1) for e in NAMES)], separator)
    assert "--skip 2" in attempt(content).doubts[0]
    assert read(content, skip=2).edge_count == len(NAMES)
