"""Vertex attributes, from graph files as real programs write them and from a second table."""

import csv
import io
import json

import networkx as nx
import pandas as pd
import pytest

import densest_core as dc
from densest_core import datasets
from densest_core.datasets import share_links

from ..support import AWKWARD_NAMES, MORE_TABLES, attempt, read

PEOPLE = {
    "Ann": {"Party": "left", "age": 31, "height": 1.62},
    "Bo, B": {"Party": "NA", "age": 45},
    "Zoë": {"Party": "left", "age": -2, "height": 1.8},
}
G = nx.Graph([("Ann", "Bo, B"), ("Bo, B", "Zoë")])
nx.set_node_attributes(G, PEOPLE)
EDGES = nx.to_pandas_edgelist(G).to_csv(index=False)
NODES = pd.DataFrame.from_dict(PEOPLE, orient="index")


def about(graph):
    return dict(graph.to_networkx().nodes(data=True))


def written(write, *arguments, **options):
    write(*arguments, file := io.BytesIO(), **options)
    return file.getvalue()


def table(text):
    return io.BytesIO(text.encode() if isinstance(text, str) else text)


@pytest.mark.parametrize(
    "content",
    [
        written(nx.write_gml, G),
        written(nx.write_graphml, G),
        written(nx.write_gexf, G),
        json.dumps(nx.node_link_data(G, **({} if nx.__version__ < "3.4" else {"edges": "links"}))),
        json.dumps(nx.cytoscape_data(G)).replace('"value"', '"id"'),
        "nodedef>name VARCHAR,label VARCHAR,Party VARCHAR default left,age INT,height DOUBLE\n"
        "a,Ann,,31,1.62\nb,'Bo, B',NA,45,\nc,Zoë,left,-2,1.8\nedgedef>node1,node2\na,b\nb,c\n",
    ],
    ids=["gml", "graphml", "gexf", "node-link", "cytoscape", "gdf"],
)
def test_a_graph_file_keeps_them(content):
    assert about(read(content)) == PEOPLE


def test_networkx_keeps_them_and_a_plain_graph_has_none():
    assert about(dc.Graph.from_networkx(G)) == PEOPLE
    assert read(EDGES).attributes == read(written(nx.write_gml, nx.path_graph(3))).attributes == {}


def test_pajek_partitions_and_vectors():
    network = '*Network n\n*Vertices 3\n1 "a"\n2 "b"\n3 "c"\n*Edges\n1 2\n'
    more = "*Partition Camp.clu\n*Vertices 3\n1\n2\n1\n*Vector Size\n*Vertices 2\n0.5\n1\n"
    graph = read(network + more)
    assert about(graph) == {"a": {"Camp": 1}, "b": {"Camp": 2}, "c": {"Camp": 1}}
    apart = read(network, vertices=table("*Vertices 3\n1\n2\n1\n"))
    assert apart.attributes["partition"].tolist() == [1, 2, 1]
    assert "were not used: vector." in " ".join(graph.notes)


@pytest.mark.parametrize(
    "vertices",
    [
        NODES.to_csv(),
        NODES.rename_axis("name").reset_index().to_csv(),
        NODES.rename_axis("who").reset_index().iloc[::-1, ::-1].to_csv(sep=";", index=False),
        NODES.to_csv(sep="\t").encode("utf-16"),
        NODES.to_csv(quoting=csv.QUOTE_NONNUMERIC, index_label=False),
        written(NODES.to_excel),
        written(NODES.to_parquet),
        NODES.rename_axis("id").reset_index().to_json(orient="records"),
        NODES.to_json(orient="index"),
        NODES.to_json(),
        "Members\nas of May\n\n" + NODES.rename_axis("name").to_csv(),
        NODES,
        NODES.rename_axis("name").reset_index(),
    ],
    ids=lambda _: "",
)
def test_a_second_table_gives_them(vertices):
    given = vertices if isinstance(vertices, pd.DataFrame) else table(vertices)
    found = about(read(EDGES, vertices=given))
    for values in found.values():
        values.pop("column 1", None)
    assert found == PEOPLE


def test_a_workbooks_sheet_of_nodes_is_found():
    with pd.ExcelWriter(file := io.BytesIO()) as book:
        NODES.rename_axis("Id").to_excel(book, sheet_name="People")
        nx.to_pandas_edgelist(G).to_excel(book, sheet_name="Links", index=False)
    assert about(read(file.getvalue())) == PEOPLE
    assert about(read(EDGES, vertices=table(file.getvalue()))) == PEOPLE


def test_rows_that_match_nothing_and_vertices_with_no_row_are_reported():
    graph = read(EDGES, vertices=table("name,team\nAnn,red\nAnne,blue\nAnn,green\nZoë,red\n"))
    assert graph.attributes["team"].tolist() == ["red", None, "red"]
    for note in (
        "1 row of that table matched no vertex: 'Anne'",
        "no row for 1 vertex: 'Bo, B'",
        "1 row of that table repeated a vertex",
    ):
        assert note in " ".join(graph.notes)
    with pytest.raises(dc.DensestError, match=r"No row of .* names a vertex.*'Ann'"):
        read(EDGES, vertices=table("name,team\nX,red\n"))
    with pytest.raises(dc.DensestError, match="as a table of vertices"):
        read(EDGES, vertices=table(""))


@pytest.mark.parametrize(
    "vertices",
    [
        ",rank,id,team\n0,1,2,c\n1,2,0,a\n2,0,1,b\n",
        "id,team\n2.0,c\n0.0,a\n1.0,b\n,d\n",
        "2 c\n0 a\n1 b\n",
        "person,class_id,team\n2,0,c\n0,1,a\n1,1,b\n",
        ",person,team\n0,2,c\n1,1,b\n2,77,x\n3,0,a\n",
    ],
)
def test_numbered_vertices_are_matched_by_their_own_column(vertices):
    graph = read("source,target\n0,1\n1,2\n", vertices=table(vertices))
    assert [*graph.attributes.values()][-1].tolist() == ["a", "b", "c"]


def test_two_ways_to_match_that_fit_alike_give_a_warning():
    edges, ratings = "source,target\n1,2\n2,3\n", "userId,movieId\n1,2\n2,1\n3,1\n2,2\n"
    assert "'player'" in attempt(edges, vertices=table("rank,player\n1,3\n2,1\n3,2\n")).doubts[0]
    assert "'userId'" in attempt(ratings, vertices=table("id,title\n1,Up\n2,Ran\n")).doubts[0]
    frame = pd.DataFrame({"rank": [1, 2, 3], "player": [3, 1, 2]}).set_index("player")
    assert read(edges, vertices=frame).attributes["rank"].tolist() == [2, 3, 1]


def test_values_are_not_altered():
    H = nx.path_graph(3)
    columns = {"version": ["1", "2", "3"], "p": [1e-120, float("inf"), 0.5], "n": [2**53 + 1, 5]}
    for title, values in columns.items():
        nx.set_node_attributes(H, dict(enumerate(values)), title)
    members = dc.solve(read(written(nx.write_graphml, H))).to_pandas()
    assert {title: members[title].dropna().tolist() for title in columns} == columns
    versions = read(EDGES, vertices=table("id,v\nAnn,1.1\nZoë,1.10\n")).attributes["v"]
    assert versions.tolist() == ["1.1", None, "1.10"]
    with pytest.raises(dc.DensestError, match="Line 2: it has more fields"):
        read(EDGES, vertices=table("name,title,age\nAnn,Smith, Jr,30\nZoë,Dr,31\n"))


def test_a_table_may_use_a_files_ids_or_one_sides_names():
    gml = 'graph [ node [ id 7 label "x" ] node [ id 9 label "y" ] edge [ source 7 target 9 ] ]'
    assert about(read(gml, vertices=table("id,k\n9,b\n7,a\n"))) == {
        "x": {"k": "a"},
        "y": {"k": "b"},
    }
    films = table("movie_id,title\n1,Up\n2,Ran\n")
    graph = read("userId,movieId\n1,2\n2,1\n3,1\n2,2\n", vertices=films)
    assert {name: values["title"] for name, values in about(graph).items() if values} == {
        "movieId 1": "Up",
        "movieId 2": "Ran",
    }


@pytest.mark.parametrize(
    "text",
    [
        "id,party\n1,D\n2,R\n3,D\n4,R\n",
        NODES.rename_axis("name").to_csv(),
        "username,followers,country\nann,10,NO\nbo,250,SE\ncy,3,NO\n",
        "id,first_name,last_name\n1,Ann,Lee\n2,Bo,Ek\n3,Cy,Ng\n",
        "movieId,title,genres\n1,Up,A|B\n2,Ran,A\n3,Big,C\n",
        '[{"id": "a", "name": "Ann"}, {"id": "b", "name": "Bo"}]',
    ],
)
def test_a_table_of_vertices_alone_asks_for_the_edges(text):
    with pytest.raises(dc.DensestError, match=r"of vertices.*edges"):
        read(text)


def test_where_each_row_could_be_a_vertex_or_an_edge_that_is_said():
    clubs = "name,club\nAnn,chess\nBo,golf\nCy,chess\n"
    assert "If the rows describe vertices" in attempt(clubs).doubts[0]
    assert attempt("name,advisor,year\nann,X,2001\nbo,X,2002\ncy,Y,2002\n").edge_count == 3
    assert attempt("id,retweet_of\n1,100\n2,100\n3,101\n").edge_count == 3
    assert read(clubs, source=1, target=2).edge_count == 3
    assert read("id,name,manager_id\n1,a,2\n2,b,3\n3,c,1\n4,d,1\n").edge_count == 4


def test_the_command_shows_and_saves_them_as_text(densest, tmp_path):
    titles = ["label", "member", "start", AWKWARD_NAMES[3]]
    ring = nx.cycle_graph("abcdefgh")
    frame = pd.DataFrame({title: [*AWKWARD_NAMES] * 2 for title in titles}, [*ring]).assign(debt=-1)
    frame.to_csv(nodes := tmp_path / "nodes.csv")
    nx.write_edgelist(ring, edges := tmp_path / "edges.txt", data=False)
    run = densest("solve", edges, "--vertices", nodes, "--output", tmp_path / "a.csv")
    assert f"By label, {AWKWARD_NAMES[0]}: 2 (25%; 25% of the graph)" in run.out
    assert "Edge density 28.6% (8 of 28 possible edges)" in run.out
    rows = csv.DictReader((tmp_path / "a.csv").read_text("utf-8-sig").splitlines())
    row = next(row for row in rows if row["vertex"] == "d")
    assert (row["'=1+1"], row["member 2"], row["debt"]) == ("'=1+1", "'=1+1", "-1")
    for suffix, load in (("graphml", nx.read_graphml), ("gexf", nx.read_gexf)):
        densest("solve", edges, "--vertices", nodes, "--output", path := tmp_path / f"a.{suffix}")
        values = load(path).nodes["1"]
        assert (values["label"], values["label 2"], values["debt"]) == ("b", AWKWARD_NAMES[1], -1)
    before = nodes.read_bytes()
    assert densest("solve", edges, "--vertices", nodes, "--output", nodes).status == 2
    assert nodes.read_bytes() == before
    assert densest("solve", edges, "--vertices", nodes, "--method", "stream").status == 2


def test_a_link_carries_the_table():
    nodes = datasets.Upload(NODES.to_csv().encode(), "nodes.csv")
    sent = datasets.from_upload(datasets.Upload(EDGES.encode(), "edges.csv", vertices=nodes))
    opened = share_links.open_graph(dict([share_links.graph_parameter(sent)]))
    assert about(opened.rows.graph(False)) == PEOPLE


def test_a_banner_above_the_header_of_a_sheet_of_vertices_is_skipped():
    graph = dc.read_graph(MORE_TABLES / "nodexl-two-row-header.xlsx")
    assert [*graph.attributes] == ["Color", "Shape", "Degree", "Team"]
    assert graph.attributes["Degree"][0] == 4
