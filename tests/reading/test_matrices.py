"""Adjacency matrices as they come out of a spreadsheet."""

import pytest

import densest_core as dc

from ..support import attempt, read

CLEAN = "name,a,b,c\na,0,2,3\nb,2,0,0\nc,3,0,0\n"
SAVED_AS = {
    "row of totals": CLEAN + "Total,5,2,3\n",
    "column of totals": ",a,b,c,All\na,0,2,3,5\nb,2,0,0,2\nc,3,0,0,3\nAll,5,2,3,10\n",
    "differ only in case": CLEAN.replace("name,a,b,c", "NAME,A,B,C"),
    "text in the columns named 'Remarks'": (
        "name,a,b,c,Remarks\na,0,2,3,checked\nb,2,0,0,\nc,3,0,0,ask Bo\n"
    ),
}


@pytest.mark.parametrize("note", SAVED_AS)
def test_what_surrounds_a_matrix_is_reported_and_leaves_the_graph_alone(note):
    g = read(SAVED_AS[note], weight="weight")
    assert (g.nodes, g.edges) == (["a", "b", "c"], [("a", "b"), ("a", "c")])
    assert g.weights.tolist() == [2, 3]
    assert note in " ".join(g.notes)


def test_a_vertex_can_be_called_total():
    assert read(CLEAN.replace("c", "Total")).nodes == ["a", "b", "Total"]


def test_case_can_tell_vertices_apart():
    assert read(CLEAN.replace("c", "A")).nodes == ["a", "b", "A"]


def test_labels_on_the_right_are_refused():
    with pytest.raises(dc.DensestError, match=r"Line 1: .*labels on the right"):
        read("a,b,c,name\n0,2,3,a\n2,0,0,b\n3,0,0,c\n")


def test_named_rows_of_numbers_that_are_read_as_edges_say_so():
    g = attempt("who,May,June,July\nAnn,4,2,0\nBo,3,0,7\n")
    assert any("set format to matrix" in note for note in g.notes)
    assert "format='matrix'" in g.doubts[0]


def test_a_row_with_no_label_is_refused():
    with pytest.raises(dc.DensestError, match="Line 2: "):
        read(CLEAN.replace("\n", "\n,-,-,-\n", 1))


def test_a_stray_row_does_not_separate_numbered_rows_from_the_columns_that_r_renamed():
    rows = [f"{v + 101}," + ",".join(str(int(u != v)) for u in range(5)) for v in range(5)]
    graph = read("\n".join([",X101,X102,X103,X104,X105", *rows, "end"]))
    assert (graph.edge_count, graph.sides) == (10, None)
