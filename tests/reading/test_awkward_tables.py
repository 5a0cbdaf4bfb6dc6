"""The files in tests/tables, each against the graph that expected.tsv gives for it."""

import csv
import shlex
import warnings

import pytest

import densest_core as dc
from densest_core.datasets.samples import catalogue
from densest_core.io.options import Reading
from densest_core.io.read import read_rows

from ..support import TABLES, attempt, read

with (TABLES / "expected.tsv").open(encoding="utf-8") as table:
    ROWS = {row["file"]: row for row in csv.DictReader(table, delimiter="\t")}
NOT_EDGE_TABLES = ("matrix", "incidence", "typed", "python", "neo4j")
STREAMED = [
    name
    for name in ROWS
    if name.endswith((".csv", ".tsv", ".txt", ".dat", ".parquet"))
    and not name.startswith(NOT_EDGE_TABLES)
]


def options(name):
    words = shlex.split(ROWS[name]["options"])
    return {
        flag[2:].replace("-", "_"): {"yes": True, "no": False}.get(value, value)
        for flag, value in zip(words[::2], words[1::2], strict=True)
    }


def is_right(graph, name):
    row, found = ROWS[name], (graph.node_count, graph.edge_count, dc.solve(graph).density)
    return found == (int(row["nodes"]), int(row["edges"]), pytest.approx(float(row["density"])))


@pytest.mark.parametrize("named", [True, False], ids=["with its name", "by content alone"])
@pytest.mark.parametrize("name", ROWS)
def test_with_its_options_each_file_is_right_and_in_no_doubt(name, named):
    content = (TABLES / name).read_bytes()
    assert is_right(read(content, name=name if named else "", **options(name)), name)


@pytest.mark.parametrize("name", [name for name in ROWS if ROWS[name]["must"] == "ask"])
def test_without_them_it_is_right_or_a_doubt_names_them(name):
    graph = attempt((TABLES / name).read_bytes())
    assert is_right(graph, name) or ROWS[name]["options"] in " ".join(graph.doubts)


@pytest.mark.parametrize("name", STREAMED)
def test_a_stream_reads_and_doubts_as_loading_does(name):
    with warnings.catch_warnings(record=True, action="always") as caught:
        graph, streamed = dc.read_graph(TABLES / name), dc.stream(TABLES / name)
    assert streamed.doubts == graph.doubts
    assert [str(warning.message) for warning in caught] == 2 * graph.doubts
    assert {(w.category, w.filename) for w in caught} <= {(dc.DensestWarning, __file__)}
    inside = [edge for edge in graph.edges if set(edge) <= set(streamed.nodes)]
    assert streamed.weight == len(inside) > 0


@pytest.mark.parametrize("key", catalogue())
def test_no_sample_is_in_doubt(key):
    rows = read_rows(catalogue()[key].path.read_bytes(), "", Reading())
    assert rows.doubts_with(None) == []
