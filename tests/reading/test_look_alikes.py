"""Files of one kind that are easily taken for another."""

import json
import random

import networkx as nx
import pandas as pd
import pytest

from ..support import attempt, read
from .test_kinds import KARATE, NAMES, NUMBERS, has_edges, lines
from .writers import as_xlsx

KITE = [("a", "b"), ("a", "c"), ("b", "c"), ("c", "d")]
LISTS = {"a": ["b", "c"], "b": ["c"], "c": ["d"], "d": []}


@pytest.mark.parametrize("separator", [",", " ", "\t"])
@pytest.mark.parametrize("lowest", [3_000_000, 447_700_900_000])
def test_large_ids_in_the_first_row_are_not_counts(lowest, separator):
    edges = [(lowest + 7 * u, lowest + 7 * v) for u, v in NUMBERS]
    assert has_edges(read(lines(edges, separator)), edges)


@pytest.mark.parametrize("rows", [5, 30, 3000])
@pytest.mark.parametrize(
    "titles", ["id,parent,size", "id,reports_to,level", "ID,Boss,Office", "id,reply_to,author"]
)
def test_an_id_that_another_column_refers_to_is_an_endpoint(titles, rows):
    rng = random.Random(rows)
    table = [(at, rng.randrange(1, at), rng.randrange(1, 60)) for at in range(2, rows + 2)]
    assert has_edges(attempt(lines(table, top=f"{titles}\n")), [row[:2] for row in table])


def test_an_id_beside_two_named_endpoints_is_not():
    table = [(at, *edge) for at, edge in enumerate(NUMBERS)]
    assert has_edges(attempt(lines(table, top="id,employee_id,manager_id\n")), NUMBERS)


TIMES = {
    "months": lambda at: f"{['Jan', 'Mar', 'Oct'][at % 3]}-{10 + at}",
    "quarters": lambda at: f"{2000 + at}Q{at % 4 + 1}",
    "weeks": lambda at: f"2020-W{10 + at}",
    "years": lambda at: 1990 + at,
    "a sheet's days": lambda at: 43_831 + at,
    "milliseconds": lambda at: 1_600_000_000_000 + 60_000 * at,
    "compact dates": lambda at: 20200101 + at,
}


@pytest.mark.parametrize("edges", [NAMES, NUMBERS, NUMBERS[:4]], ids=["names", "numbers", "few"])
@pytest.mark.parametrize("ends", ["sender,receiver", "lender,borrower"])
@pytest.mark.parametrize("time", TIMES.values(), ids=TIMES)
def test_from_and_to_may_be_times(time, ends, edges):
    table = [(time(at % 9), time(at % 9 + at % 5), *edge) for at, edge in enumerate(edges)]
    assert has_edges(read(lines(table, top=f"from,to,{ends}\n")), edges)


@pytest.mark.parametrize("kinds", [3, 34])
def test_columns_about_from_and_to_do_not_replace_them(kinds):
    table = [(u, v, f"team {u % kinds}", f"team {v % kinds}") for u, v in NUMBERS]
    assert has_edges(read(lines(table, top="from,to,from_team,to_team\n")), NUMBERS)


KITES = {
    "items": repr(list(LISTS.items())),
    "a printed view": repr(LISTS.items()),
    "a line of JSON each": "\n".join(
        json.dumps({"id": vertex, "name": "x", "friends": ends}) for vertex, ends in LISTS.items()
    ),
    "printed in a loop": "".join(f"{vertex} {ends}\n" for vertex, ends in LISTS.items()),
    "keyed by edges": repr(dict.fromkeys(KITE, 2)),
    "V and E": repr({"V": list(LISTS), "E": KITE}),
    "on one line": "a: b, c; b: c; c: d",
    "below a title": "Graph:\na: b, c\nb: c\nc: d\n",
    "below a header": "node: neighbours\na: b, c\nb: c\nc: d\n",
    "bullets": "- a: b, c\n- b: c\n- c: d\n",
    "full stops": "a: b, c.\nb: c.\nc: d.",
    "a remark": "a: b, c  # the hub\nb: c\nc: d\n",
    "and": "a: b and c\nb: c\nc: d\n",
    "NodeXL": as_xlsx(
        Other=[["Source", "Target"], ["x", "y"]], Edges=[["Vertex 1", "Vertex 2"], *KITE]
    ),
    "a comment of two words": lines(KITE, top="# user data\n"),
}


@pytest.mark.parametrize("way", KITES)
def test_only_names_become_vertices(way):
    assert has_edges(read(KITES[way]), KITE)


@pytest.mark.parametrize("form", ["{} -> {}: {}", "{} -> {}, {}", "{} {}: {}"])
def test_a_number_after_each_typed_edge_is_its_weight(form):
    text = "\n".join(form.format(*edge, at) for at, edge in enumerate(KITE, 5))
    graph = read(text, weight="weight")
    assert (graph.edges, graph.weights.tolist()) == (KITE, [5, 6, 7, 8])


def test_two_numbers_after_a_vertex_are_its_neighbours():
    assert has_edges(read("a: 1, 2\nb: 2, 3\n"), [("a", 1), ("a", 2), ("b", 2), ("b", 3)])


@pytest.mark.parametrize("arrow", ["-", "--", "->"])
def test_a_typed_cycle_is_not_a_list_of_neighbours(arrow):
    assert has_edges(read(lines(["ab", "bc", "ca"], f" {arrow} ")), ["ab", "bc", "ca"])


@pytest.mark.parametrize("dash", ["-", "–"])
def test_full_names_around_a_dash_stay_whole(dash):
    edges = [(f"Dr {u}", f"Dr {v}") for u, v in KITE]
    assert has_edges(read(lines(edges, f" {dash} ")), edges)


@pytest.mark.parametrize("mark", ["->", " - "])
def test_names_in_a_table_may_hold_arrows(mark):
    edges = [(f"p{mark}{u}", f"p{mark}{v}") for u, v in KITE]
    assert has_edges(read(lines(edges)), edges)


def test_a_matrix_whose_columns_are_only_numbered_is_matched_by_order():
    order = random.Random(0).sample(list(KARATE), 34)
    frame = pd.DataFrame(nx.to_numpy_array(KARATE, order, weight=None, dtype=int), index=order)
    assert has_edges(read(frame.to_csv()), NUMBERS)


@pytest.mark.parametrize("row", ["1,#REF!,4", "Overall,All,78", "Total (all),All,78"])
def test_a_sheets_own_words_are_not_vertices(row):
    table = lines([(*edge, 1) for edge in NUMBERS], top="From,To,Count\n")
    assert has_edges(read(table + row), NUMBERS)


def test_a_last_edge_to_na_is_not_a_total_even_if_it_adds_up():
    assert attempt("from,to,w\nNA,US,1\nUS,DE,1\nDE,NA,2\n").edge_count == 3


def test_years_in_comments_are_not_vertices_of_lgl():
    assert has_edges(read("# 2019\n1 2\n2 3\n# 2020\n1 3\n3 4\n"), [(1, 2), (2, 3), (1, 3), (3, 4)])


@pytest.mark.parametrize(
    "text", ["2,is_a,1\n0,likes,1\n0,is_a,3\n0,likes,2\n", "0,1\n89,10\n24,89\n89,16\n10,24\n"]
)
def test_too_few_rows_to_be_sure_of_give_a_warning(text):
    assert attempt(text).doubts


def test_gdf_types_may_hold_commas_and_its_names_quotes():
    nodes = "nodedef>name VARCHAR(32),x DECIMAL(5,2),label VARCHAR\n1,1.0,'O''Neil'\n2,1.0,b\n"
    assert read(f"{nodes}edgedef>node1 VARCHAR,node2 VARCHAR\n1,2\n").edges == [("O'Neil", "b")]
