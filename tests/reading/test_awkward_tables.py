"""The files in tests/tables and tests/more-tables, each against its row of expected.tsv."""

import csv
import re
import shlex
import warnings

import pytest

import densest_core as dc
from densest_core.datasets.samples import catalogue
from densest_core.io.options import Reading
from densest_core.io.read import read_rows

from ..support import MORE_TABLES, TABLES, attempt, read


def rows_of(folder):
    with (folder / "expected.tsv").open(encoding="utf-8") as table:
        return {
            row["file"]: row | {"path": folder / row["file"]}
            for row in csv.DictReader(table, delimiter="\t")
        }


ROWS = rows_of(TABLES) | rows_of(MORE_TABLES)
GRAPHS = [name for name in ROWS if ROWS[name]["must"] != "flag"]
#: What the warning or error must say, for files that are not read correctly without options.
CAUSES = {
    "vertex-table-counts.csv": "may not be a graph.*'user_followers_count'.*'Profile'",
    "roster.csv": "may not be a graph.*'LastName', 'FirstName', 'Sex', 'Room'",
    "gene-table.tsv": "may not be a graph.*'acc', 'Symbol', 'logFC', 'adjPVal'",
    "feature-table.csv": "may not be a graph.*'DC', 'CC'.*measurements",
    "header-only.csv": "a header with no rows",
    "lfs-pointer.csv": "Git LFS",
    "matrix-one-label-differs.csv": "almost the same.*'United States'.*'USA'",
    "all-pairs-zero-counts.csv": "Almost every pair.*'total_grooming'",
    "correlations.csv": "Almost every pair.*'weight'.*negative",
    "two-ids-of-one-thing.tsv": "identify two columns as the endpoints",
    "notes-above-header.csv": "are notes, set skip",
    "notes-and-trailing-semicolons.csv": "are notes, set skip",
    "time-ends-subject.txt": "9 fields.*set source and target",
    "triples.nt": "N-Triples.*source to 1 and target to 3",
}
NOT_EDGE_TABLES = ("matrix", "incidence", "typed", "python", "neo4j", "stray", "trailing")
STREAMED = [
    name
    for name in GRAPHS
    if name not in CAUSES
    and name.endswith((".csv", ".tsv", ".txt", ".dat", ".parquet"))
    and not name.startswith(NOT_EDGE_TABLES)
]


def options(name):
    words = shlex.split(ROWS[name]["options"])
    return {
        flag[2:].replace("-", "_"): int(value) if flag == "--skip" else value
        for flag, value in zip(words[::2], words[1::2], strict=True)
    }


def is_right(graph, name):
    row, found = ROWS[name], (graph.node_count, graph.edge_count, dc.solve(graph).density)
    return found == (int(row["nodes"]), int(row["edges"]), pytest.approx(float(row["density"])))


@pytest.mark.parametrize("named", [True, False], ids=["with its name", "by content alone"])
@pytest.mark.parametrize("name", GRAPHS)
def test_with_its_options_each_file_is_right_and_gives_no_warning(name, named):
    content = ROWS[name]["path"].read_bytes()
    assert is_right(read(content, name=name if named else "", **options(name)), name)


@pytest.mark.parametrize("name", [name for name in ROWS if ROWS[name]["must"] != "read"])
def test_without_them_it_is_right_or_a_message_names_the_cause(name):
    try:
        graph = attempt(ROWS[name]["path"].read_bytes(), name)
        message = " ".join(graph.doubts)
    except dc.DensestError as error:
        graph, message = None, str(error)
    if name in CAUSES:
        assert re.search(CAUSES[name], message)
    else:
        assert is_right(graph, name) or ROWS[name]["options"] in message


@pytest.mark.parametrize("name", STREAMED)
def test_a_stream_reads_and_warns_as_loading_does(name):
    with warnings.catch_warnings(record=True, action="always") as caught:
        graph, streamed = dc.read_graph(ROWS[name]["path"]), dc.stream(ROWS[name]["path"])
    assert streamed.doubts == graph.doubts
    assert [str(warning.message) for warning in caught] == 2 * graph.doubts
    assert {(w.category, w.filename) for w in caught} <= {(dc.DensestWarning, __file__)}
    inside = [edge for edge in graph.edges if set(edge) <= set(streamed.nodes)]
    assert streamed.weight == len(inside) > 0


@pytest.mark.parametrize("key", catalogue())
def test_no_sample_gives_a_warning(key):
    rows = read_rows(catalogue()[key].path.read_bytes(), "", Reading())
    assert rows.doubts_with(None) == []
