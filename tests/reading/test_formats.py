"""Irregularities that occur in real files of each format."""

import io
import zipfile

import pytest

import densest_core as dc

from ..support import read
from .writers import as_xlsx

GML = """Creator "us" comment "and
" graph [ directed 1  # a comment
  node [ id 1 label "Zoë &amp; [co]" graphics [ id 9 label "box" ] ]
  node [ id 2 label "twin" ] node [ id 3 label "twin" ] node [ id 4 ]
  edge [ source 1 target 2 value 1.5 ]
  edge [ source 1 target 2 value 2 ]
  edge [ source 3 target 1 value 1 ]
]"""
GRAPHML = """<graphml><key id="w" for="edge" attr.name="weight"><default>4</default></key>
<graph edgedefault="undirected">
<node id="a"><graph edgedefault="directed"><node id="b"/><edge source="a" target="b"/></graph>\
</node>
<edge source="b" target="c" directed="true"><data key="w">2</data></edge><node id="c"/>
</graph></graphml>"""
PATH = {("a", "b"): 4, ("b", "c"): 2}


def arcs(content, **options):
    g = read(content, directed=True, **{"weight": "weight", **options})
    return dict(zip(g.edges, g.weights.tolist(), strict=True))


def test_gml_with_labels_repeats_and_nested_blocks():
    assert read(GML).nodes == ["Zoë & [co]", "twin (2)", "twin (3)", "4"]
    expected = {("Zoë & [co]", "twin (2)"): 3.5, ("twin (3)", "Zoë & [co]"): 1}
    assert arcs(GML, weight="value") == expected
    assert read(GML.replace("directed 1", ""), directed=True).edge_count == 4


@pytest.mark.parametrize(
    "content",
    [
        GRAPHML,
        GRAPHML.encode("utf-16"),
        '<gexf><graph defaultedgetype="directed"><edges><edge source="a" target="b" weight="3"/>'
        '<edge source="a" target="b"/><edge source="b" target="c" weight="2"/>'
        "</edges></graph></gexf>",
        '*Vertices 3\n1 a\n2 "b" 0.1 0.2\n3 c box\n*Arcs :1 "x"\n1 2 4\n*Arcs :2 "y"\n2 3 2 c Red',
        '*vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Matrix\n0 4 0\n0 0 2\n0 0 0\n'
        "*Partition p\n*Vertices 3\n1",
        "digraph { edge [weight=4] subgraph cluster_1 { a:n -> b } /* x */ b -> {c} [weight=2] }",
        'strict digraph "G" { rankdir=LR; 1 [label="a"]; 1 -> b [weight=4]; 1 -> b\n'
        "b -> 3 [weight=2, color=red]; 3 [label=<<b>c</b>>] }",
        '[{"from": "a", "to": "b", "weight": 4}, {"From": "b", "To": "c", "weight": "2"}]',
        '{"source": "a", "target": "b", "weight": 4}\n{"source": "b", "target": "c", "weight": 2}',
        '[["a", "b", 4], ["b", "c", {"weight": 2}]]',
        '{"graph": {"nodes": {"1": {"label": "a"}, "b": {}, "c": {}}, "edges": [{"source": 1, '
        '"target": "b", "weight": 4}, {"source": "b", "target": "c", "weight": 2}]}}',
        '{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": '
        '[{"source": 0, "target": 1, "weight": 4}, {"source": 1, "target": 2, "weight": 2}]}',
        ",c,b,a\na,,4,\nb,2,-,0\nc,,,\n",
        '"a" "b" "c"\n"a" 0 4 0\n"b" 0 0 2\n"c" 0 0 0\n',
        "My matrix\n\nname;a;b;c\na;0;4,0;0\nb;0;0;2,0\nc;0;0;0\n",
        "a,b,c,d\n0,4,0,0\n0,0,2,0\n0,0,0,0\n0,0,0,0\n",
        as_xlsx(
            Nodes=[["Id", "Label"], ["a", "x"]],
            Data=[
                ["A title"],
                [],
                [None, "to", "from", "weight"],
                [None, "b", "a", 4.0],
                [None, "c", "b", 2],
            ],
        ),
    ],
    ids=lambda content: repr(content[:10]),  # a workbook has the time of day after that
)
def test_one_graph_in_many_spellings(content):
    assert arcs(content) == PATH


@pytest.mark.parametrize(
    ("layout", "entries"),
    [("coordinate", "2 2 2\n1 2 0 3\n2 1 0 0"), ("array", "2 2\n0 0\n0 0\n0 3\n0 0")],
)
def test_a_complex_entry_is_an_edge_unless_both_its_parts_are_zero(layout, entries):
    g = read(f"%%MatrixMarket matrix {layout} complex general\n{entries}", directed=True)
    assert g.edges == [("1", "2")]


def test_a_repeat_in_a_strict_dot_graph_changes_the_attributes_that_it_names():
    text = "strict graph { a -- b [weight=1, len=7]; edge [len=9]; b -- a [weight=5] }"
    assert read(text, weight="weight").weights.tolist() == [5]
    assert read(text, weight="len").weights.tolist() == [7]
    assert read(text.removeprefix("strict"), weight="weight").weights.tolist() == [6]


def test_each_piece_of_a_dot_string_is_unescaped():
    assert read(r'graph { "x" + "\"y" -- b }').nodes == ['x"y', "b"]


def test_a_weight_that_only_a_default_gives_is_offered():
    assert set(arcs(GRAPHML.replace('<data key="w">2</data>', "")).values()) == {4}


@pytest.mark.parametrize(("weight", "expected"), [("weight", 7), ("cost", 7), ("capacity", 4)])
def test_the_numbers_of_a_minimum_cost_flow_can_be_weights(weight, expected):
    assert arcs("p min 2 1\nn 1 3\nn 2 -3\na 1 2 0 4 7\n", weight=weight) == {("1", "2"): expected}


def test_pajek_with_no_vertex_lines_or_with_stray_quotes():
    assert read("*Vertices 3\n*Edges\n1 2\n").nodes == ["1", "2", "3"]
    lines = '1 "Bob "the" Builder" 0.1 0.2 ic "Red"\n2 "O"Neil"\n3 "open\n4 "12" Single"'
    names = ['Bob "the" Builder', 'O"Neil', "open", '12" Single']
    assert read(f"*Vertices 4\n{lines}\n*Arcslist\n1 2 3\n").nodes == names


def test_xml_in_the_encoding_that_it_declares():
    text = '<?xml version="1.0" encoding="windows-1251"?><graphml><node id="Юля"/></graphml>'
    assert read(text.encode("cp1251")).nodes == read(text.encode()).nodes == ["Юля"]


def test_vertices_with_no_edges_are_kept():
    assert read("a pp b c\nd\n").nodes == ["a", "b", "c", "d"]
    assert read("% c\n4 1 010\n9\n% c\n9 4\n9\n9 2\n").edges == [("2", "4")]
    assert read("3 1\n\n3\n2\n").nodes == ["1", "2", "3"]


def test_a_matrix_that_is_not_square_is_bipartite():
    g = read("%%MatrixMarket matrix coordinate real general\n1 2 2\n1 1 5\n1 2 0\n")
    assert (g.nodes, g.edges) == (["row 1", "column 1", "column 2"], [("row 1", "column 1")])
    g = read("who,E1,E2,E3\nAnn,1,0,1\nBo,0,1,0\n", directed=True)
    assert g.edges == [("Ann", "E1"), ("Ann", "E3"), ("Bo", "E2")]


def test_a_square_of_numbers_says_which_way_it_went():
    as_matrix, as_edges = read("0 1 1\n1 0 0\n1 0 0\n"), read("1 2 5\n2 3 7\n3 1 2\n")
    assert (as_matrix.edges, as_edges.edge_count) == ([("1", "2"), ("1", "3")], 3)
    assert "adjacency matrix" in as_matrix.notes[0]
    assert any("square table of numbers was read as edges" in note for note in as_edges.notes)


def test_a_wide_matrix_is_read_across_chunks():
    n = 900
    rows = (",".join("1" if (j - i) % n == 1 else "0.000" for j in range(n)) for i in range(n))
    g = read("\n".join(rows))
    assert (g.node_count, g.edge_count) == (n, n)


def test_a_bad_weight_matters_only_when_weights_are_in_use():
    content = GRAPHML.replace(">2<", ">heavy<")
    assert read(content).edge_count == 2
    with pytest.raises(dc.DensestError, match=r"Line 4: the weight 'heavy'"):
        arcs(content)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (GML.replace("source 3", "source 7"), "Line 7: .*'7', is not the id of any node"),
        (GML.replace("source 3", ""), "Line 7: this edge has no source"),
        (GML.replace("id 4", "id 3"), "Line 4: a second node"),
        (GML.replace("value 1 ]\n]", "value 1"), "Line 7: .*never closed"),
        (GML.replace("value 2 ", "").replace("value", "weight"), "Line 6: .*is empty"),
        (GRAPHML[:-15], "Line 5: .*cut off"),
        (GRAPHML.replace(' target="c"', ""), "Line 4: this edge has no target"),
        (
            '<!DOCTYPE graphml [\n<!ENTITY e "x">]><graphml><node id="&e;"/></graphml>',
            "Line 2: .*entity 'e'",
        ),
        ('<!DOCTYPE gexf SYSTEM "absent.dtd"><gexf>&e;</gexf>', "entity 'e'"),
        ("<graphml>" + "<a>" * 200, "nested more than 100"),
        ("graph [" + " a [" * 200, "nested more than 100"),
        ("graph {" + "{" * 200, "nested more than 100"),
        ("[" * 100_000, "nested"),
        ("graph {\na -- b\nb -- \n}", "Line 4: DOT expects a name, but found '}'"),
        ("graph {\na -- b", "Line 2: .*cut off"),
        ('{"links": [{"source": 1, "target": 2},\n{"source": 1', "Line 2: .*cut off"),
        ('{"links": [{"source": 1, "target": 2}, {"source": 1}]}', "Edge 2: .*no target"),
        ('{"name": "a package"}', "holds no graph"),
        ("*Vertices 2\n*Arcs\n1 2\n1 3", "Line 4: .*'3', is not the id of any node"),
        ("*Vertices 2\n*Arcs\n1 2 -1", "Line 3: .*negative"),
        ("*Vertices 9000000000\n*Arcs\n1 2", "Line 1: the file declares 9,000,000,000"),
        ("p edge 9000000000 1\ne 1 2", "Line 1: the file declares 9,000,000,000"),
        ("p edge 5 3\ne 1 2", "Line 1: .*cut off"),
        ("p edge 2 1\ne 1", "Line 2: an endpoint is missing"),
        (
            "%%MatrixMarket matrix coordinate real general\n9000000000 9 0",
            "Line 2: the file declares",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 1\n1 3 1",
            "Line 3: '3' is not a vertex",
        ),
        (",a,b,c\na,0,1,1\nb,1,0,0\n", "Line 3: .*no row for 'c'"),
        (",a,b\na,0,1\nb,one,0\n", "Line 3: the entry 'one'"),
        ("Id,Label\n1,Ann\n2,Bo\n", "Line 1: .*a table of vertices"),
        (as_xlsx(Sheet=[["from", "to"], ["a", "b"], [], ["c"]]), "Line 4: .*missing endpoint"),
        (b"\x80\x04\x95\x05\x00\x00\x00\x00\x00\x00\x00]\x94.", "not a text file|not UTF"),
    ],
    ids=lambda value: value[:25] if isinstance(value, str) else "bytes",  # these can hold the time
)
def test_refusals_name_the_place_and_the_cause(content, message):
    with pytest.raises(dc.DensestError, match=message):
        arcs(content)


def test_entities_in_a_workbook_are_refused():
    book, changed = zipfile.ZipFile(io.BytesIO(as_xlsx(Sheet=[["a", "b"]]))), io.BytesIO()
    with zipfile.ZipFile(changed, "w") as copy:
        for name in book.namelist():
            start = b'<!DOCTYPE a [<!ENTITY e "x">]>' * name.endswith("sheet1.xml")
            copy.writestr(name, start + book.read(name))
    with pytest.raises(dc.DensestError, match="does not expand XML entities"):
        read(changed.getvalue())


def test_names_as_igraph_writes_them():
    dot = 'graph { 0 [name=Ann]; 1 [name="x" label=Bo]; 1 -- 0 }'
    assert read(dot).nodes == ["Ann", "Bo"]
    pajek = '*Vertices 2\n1 "say &#34;hi&#34;"\n2 "R&notes"\n*Edges\n1 2\n'
    assert read(pajek).nodes == ['say "hi"', "R&notes"]


def test_an_endpoint_finds_its_node_despite_padding_unless_two_fit():
    text = '{"nodes": ["a", "b"], "links": [{"source": "a", "target": " b "}]}'
    assert read(text).edges == [("a", "b")]
    with pytest.raises(dc.DensestError, match="not the id of any node"):
        read(text.replace('"b"]', '"b", "b "]'))


@pytest.mark.parametrize("above", ["// exported today", "/* a\nb */", "```json"])
def test_json_below_a_comment_is_refused_as_json(above):
    with pytest.raises(dc.DensestError, match=r"Line 1: .*JSON does not allow comments"):
        read(above + '\n{\n "links": [{"source": "a", "target": "b"}]\n}')


def test_a_symmetric_matrix_must_be_square():
    with pytest.raises(dc.DensestError, match=r"Line 2: .*must be square"):
        read("%%MatrixMarket matrix array real symmetric\n3 2\n" + "1\n" * 6)


def test_a_count_of_edges_beyond_64_bits_is_refused():
    with pytest.raises(dc.DensestError, match="Line 1: it declares"):
        read(f"2 {10**30}\n2\n1\n", format="metis")


@pytest.mark.parametrize("neighbours", ["true", '["b"]'])
def test_json_adjacency_of_another_shape_is_refused_and_not_dropped(neighbours):
    with pytest.raises(dc.DensestError, match="must hold lists"):
        read(f'{{"nodes": ["a", "b"], "adjacency": [{neighbours}, []]}}')
