import csv
import io
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc
from densest_core.io import text as text_module
from densest_core.io.read import read_rows

from ..support import attempt, read

CLEAN = "Source,Target,Weight\nJosé,Ann Lee,1.5\nAnn Lee,#tag,2\n#tag,José,3\n"
EDGES = {("José", "Ann Lee"): 1.5, ("Ann Lee", "#tag"): 2, ("#tag", "José"): 3}


def weighted_edges(graph):
    return dict(zip(graph.edges, graph.weights.tolist(), strict=True))


SAVED_AS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-be"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "decomposed accents": CLEAN.replace("é", unicodedata.normalize("NFD", "é"), 1),
    "no-break space": CLEAN.replace(" ", "\xa0", 1),
    "CR": CLEAN.replace("\n", "\r"),
    "tabs": CLEAN.replace(",", "\t"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "sep line": "sep=|\n" + CLEAN.replace(",", "|"),
    "padding": CLEAN.replace(",", " , "),
    "quotes": CLEAN.replace("Ann Lee", ' "Ann Lee" '),
    "title and empty rows": "My graph, 2024\n\n" + CLEAN.replace("\n", "\n,,\n"),
    "two header rows": "Ends,Ends,Values\n" + CLEAN,
    "empty margins": "".join(f",{line},,\n" for line in CLEAN.splitlines()),
    "comments": "# made today\n" + CLEAN + "# the end\n",
    "repeated header": CLEAN + "Source,Target,Weight\n",
    "other order": "Id,WEIGHT,to,from\n1,1.5,Ann Lee,José\n2,2,#tag,Ann Lee\n3,3,José,#tag\n",
    "unknown header": CLEAN.replace("Source,Target", "author,cited"),
    "no header": CLEAN.split("\n", 1)[1],
    "spaces": 'José   "Ann Lee" 1.5\n"Ann Lee"\t#tag 2\n"#tag" José 3',
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_files_as_people_save_them_give_the_same_graph(way):
    assert weighted_edges(read(SAVED_AS[way], directed=True, weight="weight")) == EDGES


def test_names_stay_text():
    g = read("from,to\nNA,null\n007,7\n7,123456789012345678901234567890\n")
    assert g.nodes == ["NA", "null", "007", "7", "123456789012345678901234567890"]


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("u v\nv w\n", 2),
        ("source,target\nsource,a\na,target\n", 2),
        ("a b NA\nc d 1\nd e 2\n", 3),
        ("cat dog\nparent child\ndog fish\n", 3),
        ("source,target\n#1,2\n1,2\n2,3\n", 3),
        ("node1,node2\nnode3,node4\n", 2),
        ("gene1,gene2\nTP53,MDM2\n", 1),
        ("left right\n1 2\n", 1),
        ("#FromNodeId\tToNodeId\n1\t2\n#2\t3\n3 4\n", 2),
        ("1 2 # first\n2 3\n", 2),
        ("a b {}\nb c {'weight': 2}\n", 2),
        ("a b\nb c 2\nc d\n", 3),
        ("a b 1,5\nb c 2,5\n", 2),
        ("1 2\n2 3\n3 1\n", 3),
        ("a b", 1),
        ("v1 v2", 1),
        ("a1 a2\nb1 b2\n", 2),
        ("V1,V2\nAnn,Bo\n", 1),
    ],
)
def test_what_counts_as_an_edge(text, edges):
    assert read(text).edge_count == edges


@pytest.mark.parametrize(
    "text",
    [
        "id,node1,node2\n1,a,b\n2,b,c\n",
        "time,destination_ip,source_ip\n1,b,a\n2,c,b\n",
        "Id,StartNode,EndNode\n1,a,b\n2,b,c\n",
        "start_time,end_time,start_station,end_station\n1,2,a,b\n3,4,b,c\n",
        "start,end,ip_src,ip_dst\n1,2,a,b\n3,4,b,c\n",
        "name1,name2,from,to\na,b,1990,1995\nb,c,1991,1999\n",
        "a b {'weight': 4, 'kind': 'x'}\nb c {'weight': 1, 'kind': 'y'}\n",
        "a,b,x;y\nb,c,x;z\n",
        "a|b|x,y\nb|c|x,z\n",
        "a b x,y\nb c x,z\n",
        "a -> b\nb -> c\n",
    ],
)
def test_the_right_columns_become_the_endpoints(text):
    assert read(text, directed=True).edges == [("a", "b"), ("b", "c")]


def test_a_first_line_of_counts_declares_isolated_vertices():
    g = read("5 2\n0 1\n1 2\n")
    assert (g.nodes, g.edge_count) == (["0", "1", "2", "3", "4"], 2)
    assert any("read as the counts" in note for note in g.notes)
    assert read("source target\n5 2\n0 1\n1 2\n").edge_count == 3


def test_konect_numbers_each_side_of_a_bipartite_graph_from_one():
    assert read("% bip unweighted\n1 1\n1 2\n").nodes == ["left 1", "right 1", "right 2"]


def test_edges_listed_once_each_way_are_not_doubled():
    assert read("a b 2\nb a 2\nb c 1\nc b 1\n", weight=3).weights.tolist() == [2, 1]
    assert read("a b 2\nb a 3\n", weight=3).weights.tolist() == [5]
    assert read("a b 2\nb a 2\nb c 1\n", weight=3).weights.tolist() == [4, 1]


def test_an_edge_declared_undirected_is_two_arcs():
    mixed = "Source,Target,Type\na,b,Undirected\nb,c,Directed\n"
    assert read(mixed, directed=True).edges == [("a", "b"), ("b", "a"), ("b", "c")]
    assert read("% sym\n1 2\n2 2\n", directed=True).edge_count == 3
    assert read("1 2\n", directed=True).edge_count == 1


def test_the_switch_takes_precedence_over_what_the_file_declares():
    assert read_rows(b"% sym\n1 2\n").graph(True, rows_are_arcs=True).edge_count == 1
    assert read_rows(b"1 2\n").graph(True, rows_are_arcs=False).edge_count == 2


def test_the_notes_say_what_was_dropped_merged_and_unused():
    notes = " ".join(read("from,to,km\nOslo,Oslo,0\nOslo,oslo,1\nOslo,oslo,2\n").notes)
    for fact in ("commas", "header", "1 self-loop", "1 repeated edge", "'km'", "'Oslo' and 'oslo'"):
        assert fact in notes


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "empty"),
        (b" \n\n", "empty"),
        (b"# only a comment\n", "The file has no edges: from line 1"),
        (b"source,target\n", "Line 1: .*no edges"),
        (b"a b\nb c\n\x00\x01\x02", "Line 3: .*not a text file"),
        (b"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "Line 2: .*not a text file"),
        ("é b\n".encode() + b"c \xff\n", "Line 2: .*not valid UTF-8"),
        (b"# note\na b\n\nc\nd e\n", "Line 4: 'c' has a missing endpoint"),
        (b"a,b\r\n,c\r\nd,e\r\n", "Line 2: .*missing endpoint"),
        (b"a b\nb c\nNew York Boston\n", "Line 3: .*3 fields"),
        (b"source,target\na,b\nLee, Ann,b\n", "Line 3: .*double quotes"),
        (b'a,b\n"b,c\nc,d\n', "Line 2: a quoted name"),
        (b'a,b\n"b,c\nc",d\n', "Line 2: a quoted name"),
        ("\u2003\n".encode(), "The file has no edges: from line 1"),
        (b"(1, 2)\n(2, 3\n", "Line 2: .*cut off"),
        (b"Ann Lee E1\nAnn Lee E2\nBo Ray E1\nBo Ray E2\n", "Line 1: .*a name with a space"),
        (b"<!DOCTYPE html>\n<html>Not found</html>", "HTML"),
    ],
)
def test_refusals_name_the_line(content, message):
    with pytest.raises(dc.DensestError, match=message):
        read(content)


@pytest.mark.parametrize(
    ("weight", "message"),
    [
        ("-1", "negative"),
        ("", "empty"),
        ("nan", "not a number"),
        ("1,200", "decimal comma or a thousands separator"),
    ],
)
def test_a_bad_weight_matters_only_when_weights_are_in_use(weight, message):
    text = f"from\tto\tw\na\tb\t1\nb\tc\t{weight}\n"
    assert read(text).edge_count == 2
    with pytest.raises(dc.DensestError, match=f"Line 3: .*{message}"):
        read(text, weight="w")


def test_a_missing_column_or_file_is_named(tmp_path):
    with pytest.raises(dc.DensestError, match=r"no weight column 'cost'.*'Weight'"):
        read(CLEAN, weight="cost")
    with pytest.raises(dc.DensestError, match=r"absent\.csv.*No such file"):
        dc.read_graph(tmp_path / "absent.csv")
    with pytest.raises(dc.DensestError, match="binary mode"):
        dc.read_graph(io.StringIO("a b"))


NAME = st.from_regex(r"[a-cé中0-9]([a-c ,;'\"#]{0,3}[a-c0-9])?", fullmatch=True)


@given(st.lists(st.tuples(NAME, NAME), min_size=1, max_size=8), st.sampled_from(",;\t"))
def test_what_the_csv_module_writes_reads_back(pairs, separator):
    text = io.StringIO()
    csv.writer(text, delimiter=separator).writerows([("source", "target"), *pairs])
    assert set(read(text.getvalue(), directed=True).edges) == set(pairs)


@settings(max_examples=400)
@given(st.binary(max_size=40) | st.text('ab12 ,;\t\n\r"#%.{}-é', max_size=40))
def test_any_bytes_give_a_graph_or_our_own_error(content):
    try:
        assert attempt(content, directed=True).edge_count > 0
        assert attempt(content, directed=True, weight=3).weights.min() >= 0
    except dc.DensestError:
        pass


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("size", [150, 151, 152, 153])
def test_where_the_chunks_end_does_not_matter(way, size, monkeypatch):
    content = SAVED_AS[way].encode() if isinstance(SAVED_AS[way], str) else SAVED_AS[way]
    line_end = "\n".encode(
        "utf-16-be" if "no mark" in way else "utf-16-le" if "16" in way else "ascii"
    )
    once = content + line_end
    rows = [row for row in once.split(line_end) if b"5" in row]
    content = once + (rows[0] + line_end) * 40 if way != "CR" else content * 40
    whole = read(content, directed=True, weight="weight")
    monkeypatch.setattr(text_module, "CHUNK_BYTES", size)
    chunked = read(content, directed=True, weight="weight")
    assert (weighted_edges(chunked), chunked.notes) == (weighted_edges(whole), whole.notes)


def test_quoted_line_breaks_and_line_numbers_cross_chunks(monkeypatch):
    monkeypatch.setattr(text_module, "CHUNK_BYTES", 64)
    content = "from,to,note\r\n" + "".join(
        f'v{v},w{v},"one\r\ntwo\r\nthree"\r\n' for v in range(50)
    )
    assert read(content).edges == [(f"v{v}", f"w{v}") for v in range(50)]
    with pytest.raises(dc.DensestError, match="Line 152: 'alone'"):
        read(content + "alone")


def test_many_names_short_and_long_keep_their_order(monkeypatch):
    monkeypatch.setattr(text_module, "CHUNK_BYTES", 1000)
    names = [f"{'x' * (v % 20)}n{v}" for v in range(5000)]
    g = read("".join(f"{name} {names[v // 2]}\n" for v, name in enumerate(names)))
    assert (g.nodes, g.edge_count) == (names, 4999)


@pytest.mark.parametrize("separator", " \t,;")
def test_networkx_dictionaries_give_weights_with_any_separator(separator):
    text = "a|b|{'kind': 'x', 'weight': 4}\nb|c|{'weight': np.float64(0.5)}\n"
    g = read(text.replace("|", separator), weight="weight")
    assert weighted_edges(g) == {("a", "b"): 4, ("b", "c"): 0.5}
    assert read("a,{}\n").nodes == ["a", "{}"]


def test_u_and_v_beside_a_number_are_vertices():
    assert weighted_edges(read("u,v,0.5\nx,y,2\n", weight=3)) == {("u", "v"): 0.5, ("x", "y"): 2}
    assert read("u,v,w\nx,y,2\n").edges == [("x", "y")]
