"""Kinds of awkward table, each in spellings other than that of its file in tests/tables."""

import io
import json
import random

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import densest_core as dc
from densest_core.io import text as text_module

from ..support import attempt, read
from .writers import as_csv, as_xlsx

KARATE, NOVEL, WOMEN = (
    nx.karate_club_graph(),
    nx.les_miserables_graph(),
    nx.davis_southern_women_graph(),
)
NUMBERS, NAMES = list(KARATE.edges), list(NOVEL.edges)
SQUARE = nx.to_numpy_array(KARATE, weight=None, dtype=int)
RECTANGLE = nx.bipartite.biadjacency_matrix(
    WOMEN, WOMEN.graph["top"], WOMEN.graph["bottom"]
).toarray()
ATTENDED = [(row + 1, column + 1) for row, column in np.argwhere(RECTANGLE).tolist()]
WEIGHED = list(NOVEL.edges(data="weight"))
TOTAL = sum(weight for _, _, weight in WEIGHED)


def lines(rows, separator=",", top=""):
    return top + "".join(separator.join(map(str, row)) + "\n" for row in rows)


def savetxt(array, **options):
    np.savetxt(file := io.BytesIO(), array, **options)
    return file.getvalue()


def numbered(prefix, n, first=1):
    return [f"{prefix}{number}" for number in range(first, first + n)]


def has_edges(graph, edges):
    expected = nx.relabel_nodes(nx.Graph(edges), str)
    found = graph.to_networkx()
    return set(found) == set(expected) and nx.utils.edges_equal(found.edges, expected.edges)


def size(graph):
    return graph.node_count, graph.edge_count


SQUARES = {
    "savetxt": savetxt(SQUARE),
    "with loops": savetxt(SQUARE + np.eye(34), fmt="%d"),
    "upper half": savetxt(np.triu(SQUARE), fmt="%d", delimiter="\t"),
    "True and False": pd.DataFrame(SQUARE > 0).to_csv(index=False, header=False),
    "below its size": b"34\n" + savetxt(SQUARE, fmt="%d"),
    "R, unnamed": pd.DataFrame(SQUARE, numbered("", 34), numbered("V", 34)).to_csv(quoting=2),
    "R, write.table": pd.DataFrame(SQUARE, numbered("", 34, 500), numbered("X", 34, 500)).to_csv(
        quoting=2, sep="\t", index_label=False
    ),
    "R, dots": pd.DataFrame(SQUARE, numbered("van der-", 34), numbered("van.der.", 34)).to_csv(),
    "names above only": pd.DataFrame(SQUARE, columns=numbered("ann", 34, 7)).to_csv(),
    "labels in a comment": savetxt(
        SQUARE, fmt="%d", header="nodes: " + " ".join(numbered("", 34, 100))
    ),
    "JSON": json.dumps(SQUARE.tolist()),
    "JSON records": pd.DataFrame(SQUARE).to_json(orient="records"),
}


@pytest.mark.parametrize("way", SQUARES)
def test_the_karate_club_as_a_matrix(way):
    graph = read(SQUARES[way])
    assert (size(graph), dc.solve(graph).density, graph.sides) == ((34, 78), 42 / 16, None)


@pytest.mark.parametrize("n", [3, 4, 5, 6, 30, 400])
def test_a_bare_symmetric_matrix_of_any_size(n):
    assert size(read(savetxt(nx.to_numpy_array(nx.cycle_graph(n))))) == (n, n)
    distances = np.triu(np.random.default_rng(n).integers(1, 9000, (n, n)), 1)
    assert size(read(savetxt(distances + distances.T, fmt="%d"))) == (n, n * (n - 1) // 2)


@pytest.mark.parametrize("matrix", [RECTANGLE, RECTANGLE.T], ids=["tall", "wide"])
@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("index", [True, False])
def test_a_rectangle_is_bipartite(matrix, header, index):
    graph = read(pd.DataFrame(matrix).to_csv(index=index, header=header))
    assert (size(graph), np.bincount(graph.sides).tolist()) == ((32, 89), list(matrix.shape))


@pytest.mark.parametrize(
    "content", [savetxt(SQUARE[:20]), savetxt(SQUARE, fmt="%d")[:-300]], ids=["rows", "cells"]
)
def test_a_square_that_is_cut_off_is_not_a_rectangle(content):
    with pytest.raises(dc.DensestError, match="cut off"):
        read(content)


@pytest.mark.parametrize("header", [True, False])
@pytest.mark.parametrize("labelled", [True, False])
@pytest.mark.parametrize("scale", [1, 0.01])
def test_many_columns_of_numbers_are_never_quietly_edges(header, labelled, scale):
    frame = pd.DataFrame(np.random.default_rng(0).integers(0, 200, (500, 9)) * scale)
    frame = frame.assign(label=["a", "b"] * 250) if labelled else frame
    assert "format='matrix'" in attempt(frame.to_csv(index=False, header=header)).doubts[0]


def related(edges):
    choose = random.Random(0).choice
    return [(u, choose(["likes", "hates", "knows"]), v) for u, v in edges]


def spans(start, end):
    return [(start(at), end(at), *edge) for at, edge in enumerate(NAMES)]


ENDPOINTS = {
    "% header": (lines([(9, *e) for e in NUMBERS], " ", "% w from to\n"), NUMBERS),
    "# header below a comment": (
        lines([(at, *e) for at, e in enumerate(NAMES)], "\t", "# made today\n# id\tFoo\tBar\n"),
        NAMES,
    ),
    "seconds and classes": (
        lines(
            [
                (20 * (at // 3), u + 500, v + 500, "AB"[u % 2], "AB"[v % 2])
                for at, (u, v) in enumerate(NUMBERS * 3)
            ],
            "\t",
        ),
        [(u + 500, v + 500) for u, v in NUMBERS],
    ),
    "date and clock": (lines([("01/02/2020 10:00", *e) for e in NAMES], " "), NAMES),
    "fractions of a second": (lines([(at * 0.37, *e) for at, e in enumerate(NUMBERS)]), NUMBERS),
    "years from and to": (
        lines(spans(lambda at: 1990 + at % 9, lambda at: 2000 + at % 7), top="from,to,p,q\n"),
        NAMES,
    ),
    "dates 1 and 2": (
        lines(spans("{}.03.2020".format, "1.04.2020".format)[1:28], top="date1,date2,p,q\n"),
        NAMES[1:28],
    ),
    "relation": (lines(related(NAMES), "\t", "Drug\tEffect\tOther\n"), NAMES),
    "relation, no header": (lines(related(NUMBERS), ";"), NUMBERS),
    "types, no header": (
        lines([(u, "XY"[len(u) % 2], v, "XY"[len(v) % 2]) for u, v in NAMES], "\t"),
        NAMES,
    ),
    "row numbers": (
        lines([(at, *e) for at, e in enumerate(NAMES, 1)], top="Lfd,Geber,Nehmer\n"),
        NAMES,
    ),
    "R, numbers": (
        pd.DataFrame(NUMBERS, range(1, 79), ["X1", "X2"]).to_csv(sep=" ", index_label=False),
        NUMBERS,
    ),
    "titles in lower case": (lines(NAMES, top="quizzer,quizzed\n"), NAMES),
    "Markdown": (lines([("", *e, "") for e in NAMES], " | ", "| from | to |\n|---|---|\n"), NAMES),
    "NodeXL": (
        as_xlsx(
            Vertices=[["Vertex", "Color", "Shape"], *([v, "red", "disk"] for v in NOVEL)],
            Edges=[
                [None, None, "Visual Properties", None],
                ["Vertex 1", "Vertex 2", "Color", "Width"],
                *NAMES,
            ],
        ),
        NAMES,
    ),
    "JSON lines": (
        "".join(
            json.dumps({"id": at, "foo": u, "bar": v}) + "\n" for at, (u, v) in enumerate(NAMES)
        ),
        NAMES,
    ),
}


@pytest.mark.parametrize("way", ENDPOINTS)
def test_the_endpoints_are_found(way):
    assert has_edges(read(ENDPOINTS[way][0]), ENDPOINTS[way][1])


def test_sorted_rows_are_sampled_beyond_the_first_of_them():
    rng = np.random.default_rng(0)
    edges = np.unique(rng.integers(0, 3000, (60_000, 2)), axis=0)
    edges = edges[edges[:, 0] != edges[:, 1]]
    weighted = savetxt(np.c_[edges, rng.integers(0, 3000, len(edges))], fmt="%d")
    assert read(weighted, directed=True).edge_count == len(edges)


def test_a_first_edge_on_its_own_stays_an_edge_with_a_warning():
    graph = attempt(lines([("Tom", "Jerry"), *NAMES]))
    assert has_edges(graph, [("Tom", "Jerry"), *NAMES])
    assert "--header yes" in graph.doubts[0]
    assert size(read(lines([("Tom", "Jerry"), *NAMES]), header=True)) == (77, 254)


@pytest.mark.parametrize("name", ["weight", "column 3", 3, "km"])
def test_a_column_keeps_its_older_names_when_a_comment_names_it(name):
    assert read("# from to km\na b 5\n", weight=name).weights.tolist() == [5]


def test_a_sif_file_has_no_header_unless_one_is_added():
    assert size(read("node A\tpp\tnode B\nx\tpp\ty\n")) == (4, 2)
    assert size(read("node A\tbinds\tnode B\nx\tpp\ty\n", name="a.sif")) == (4, 2)
    assert size(read("source\tkind\ttarget\nx\tpp\ty\n", name="a.sif")) == (2, 1)


@pytest.mark.parametrize(
    "titles", ["customer_id,product_id", "Author ID,Paper ID", "userid,itemid", "# actor,film"]
)
def test_headers_of_two_kinds_split_the_numbers(titles):
    graph = read(lines(ATTENDED, top=f"{titles}\n"))
    first, second = titles.removeprefix("# ").split(",")
    assert has_edges(graph, [(f"{first} {u}", f"{second} {v}") for u, v in ATTENDED])
    assert graph.sides.tolist() == [int(name.startswith(second)) for name in graph.nodes]


@pytest.mark.parametrize(
    "titles", ["follower,followee", "employee_id,manager_id", "paper,cited_paper", "i,j"]
)
def test_headers_of_one_kind_do_not(titles):
    graph = read(lines(NUMBERS, top=f"{titles}\n"))
    assert (has_edges(graph, NUMBERS), graph.sides) == (True, None)


@pytest.mark.parametrize(
    "content", [lines(NUMBERS, top="foo,bar\n"), lines(ATTENDED), lines(ATTENDED, "::")], ids=repr
)
def test_overlapping_numbers_that_nothing_settles_give_a_warning(content):
    assert "--two-sided" in attempt(content).doubts[0]
    apart, together = (read(content, two_sided=answer) for answer in (True, False))
    assert apart.node_count > together.node_count


def test_sides_that_share_no_name_keep_their_names():
    graph = read("user,film\nAnn,Alien\nBo,Alien\n")
    assert (graph.nodes, graph.sides.tolist()) == (["Ann", "Alien", "Bo"], [0, 1, 0])


@pytest.mark.parametrize(
    "content",
    [
        "% bip unweighted\n1 1\n2 1\n",
        "*Vertices 3 2\n*Edges\n1 3\n2 3\n",
        "%%MatrixMarket matrix coordinate pattern general\n2 1 2\n1 1\n2 1\n",
        "dl nr=2 nc=1\ndata:\n1\n1\n",
        '{"userId": 1, "movieId": 1}\n{"userId": 2, "movieId": 1}\n',
    ],
    ids=["KONECT", "Pajek", "Matrix Market", "DL", "JSON lines"],
)
def test_bipartite_formats_keep_their_sides(content):
    graph = read(content)
    assert graph.sides[graph.tails].tolist() != graph.sides[graph.heads].tolist()
    assert (size(graph), sorted(graph.sides)) == ((3, 2), [0, 0, 1])


def test_a_square_can_be_told_to_be_bipartite():
    for content in (
        "0 1 1\n1 0 0\n1 0 0\n",
        "%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n",
    ):
        assert size(read(content, two_sided=True)) == (6, 4)


@pytest.mark.parametrize("mark", ["NA", "nan", "NULL", "\\N", "#N/A", "<NA>", ".", ""])
def test_rows_with_a_missing_endpoint_are_skipped_and_counted(mark):
    among_numbers = read(lines([*NUMBERS, (1, mark), (99, mark)], top="source,target\n"))
    quoted = [(f'"{u}"', f'"{v}"') for u, v in NAMES]
    among_quotes = read(lines([*quoted, ('"Myriel"', mark), ('"Zed"', mark)], ";", '"from";"to"\n'))
    assert has_edges(among_numbers, NUMBERS)
    assert has_edges(among_quotes, NAMES)
    assert all("Skipped 2 rows" in " ".join(g.notes) for g in (among_numbers, among_quotes))


def test_a_vertex_can_be_called_na():
    assert "NA" in read("from,to\nNA,ZA\nNA,BW\nZA,BW\nAO,ZM\nZM,ZW\nNA,AO\n").nodes
    assert read('"from","to"\n"a","NA"\n"b",NA\n').edges == [("a", "NA")]
    assert "NA" in read(lines([*NUMBERS, (1, "NA")]), missing=False).nodes


def test_na_among_bare_names_gives_a_warning():
    content = lines([*NAMES, ("Myriel", "NA"), ("Javert", "NA")])
    assert "--missing yes" in attempt(content).doubts[0]
    assert has_edges(read(content, missing=True), NAMES)


def test_empty_endpoints_that_may_repeat_the_name_above_are_refused():
    with pytest.raises(dc.DensestError, match=r"Line 3: .*the name above"):
        read("from,to\na,b\n,c\n,d\nb,c\n,d\n")


def test_integer_ids_are_one_vertex_however_they_are_spelt():
    assert has_edges(read(lines([(u, f"{v:e}") for u, v in NUMBERS], " ")), NUMBERS)
    with_a_gap = pd.DataFrame([*NUMBERS, (1, None)], columns=["source", "target"])
    assert has_edges(read(with_a_gap.to_csv(index=False)), NUMBERS)
    assert read("1.0 2.0\n2.0 3.0\n").nodes == ["1.0", "2.0", "3.0"]
    assert read("from,to\n1,1.0\n1.0,1.1\n").nodes == ["1", "1.0", "1.1"]


@pytest.mark.parametrize("top", ["", '"Var1","Var2","Freq"\n'])
def test_a_melted_matrix_gives_a_warning_until_its_weights_are_used(top):
    content = lines([(f"v{u}", f"v{v}", cell) for (u, v), cell in np.ndenumerate(SQUARE)], top=top)
    assert "--weight" in attempt(content).doubts[0]
    assert dc.solve(read(content, weight=3)).density == 42 / 16
    assert read(content, format="edges").edge_count == 34 * 33 // 2


@pytest.mark.parametrize(
    "last", ["Grand Total,,{}", ",,{}", "TOTAL,ALL,{}", "Yhteensä,,{}", "Sum:,254,{}", "Total,{}"]
)
def test_a_last_row_of_totals_is_skipped(last, monkeypatch):
    monkeypatch.setattr(text_module, "CHUNK_BYTES", 1000)
    graph = read(lines(WEIGHED, top="From,To,Count\n") + last.format(TOTAL), weight="Count")
    assert (has_edges(graph, NAMES), graph.weights.sum()) == (True, TOTAL)
    assert "Skipped line 256, which contains totals." in graph.notes


def test_a_last_edge_can_be_called_total():
    assert size(read(lines([*WEIGHED, ("Total", "Shell", 5)]))) == (79, 255)


@pytest.mark.parametrize("separator", ",;\t ")
def test_line_breaks_in_quoted_cells(separator):
    rows = [(f"{u}\r\nDept", f"{v}\r\nDept", "a\n# b\n\nc,d;e") for u, v in NAMES]
    graph = read(as_csv([("source", "target", "note"), *rows], separator))
    assert has_edges(graph, [(f"{u} Dept", f"{v} Dept") for u, v in NAMES])


@pytest.mark.parametrize("separator", " ,")
@pytest.mark.parametrize(
    "top", ["34\n", "78\n", "34\n78\n", "34 78\n", "34 34 78\n", "# n, m\n34\n\n78\n"]
)
def test_counts_at_the_top(top, separator):
    top = top if "#" in top else top.replace(" ", separator)
    assert has_edges(read(lines(NUMBERS, separator, top)), NUMBERS)


def test_counts_that_do_not_fit_are_refused_or_warned_about():
    with pytest.raises(dc.DensestError, match=r"Line 1: .*78 edges, but 50 rows.*cut off"):
        read(lines(NUMBERS[:50], " ", "34\n78\n"))
    assert "--header counts" in attempt(lines(NUMBERS[:70], " ", "34 78\n")).doubts[0]


def test_of_two_header_rows_the_lower_is_the_header():
    graph = read(lines(ATTENDED, top="Who,What\nuserId,movieId\n"))
    assert (size(graph), graph.nodes[0]) == ((32, 89), "userId 1")


def test_a_column_of_weights_is_not_quietly_an_endpoint():
    assert "suggests that it holds weights" in attempt("name,score\nAnn,4\nBo,7\nCy,4\n").doubts[0]


def test_endpoints_that_no_list_declares_are_tidied_as_a_tables_are():
    assert read('{"Zo\\u00eb": ["a "], "a": ["Zoe\\u0308"]}').edges == [("Zoë", "a")]
