"""What students paste, and the formats of other programs for networks."""

import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import densest_core as dc

from ..support import attempt, read
from .test_kinds import KARATE, NAMES, NOVEL, has_edges, size

PATH = {("a", "b"): 4, ("b", "c"): 2}


@pytest.mark.parametrize("G", [KARATE, NOVEL], ids=["numbers", "names"])
@pytest.mark.parametrize("between", [", ", ",", " "])
@pytest.mark.parametrize(
    "line", ["{}: {}", "{} -> {}", "{}->{}", "{}:{}", "{}: [{}]", "{} → {}", "{}\t{}", "{} {}"]
)
def test_lists_of_neighbours_whole_or_with_each_edge_once(G, between, line):
    once = {v: [u for tail, u in G.edges if tail == v] for v in G}
    for lists in (G.adj, once):
        text = "".join(line.format(v, between.join(map(str, lists[v]))) + "\n" for v in G)
        assert has_edges(read(text), G.edges)


PASTED = {
    "assigned, with sets": "graph = {\n"
    + "".join(f"  {v!r}: {set(NOVEL[v])},  # x\n" for v in NOVEL)
    + "}",
    "G.adj": repr(NOVEL.adj),
    "a tuple to a line": "\n".join(map(str, NAMES)),
    "a set of edges": str(set(NAMES)),
    "with weights": f"edges = {list(NOVEL.edges(data='weight'))}",
    "pairs with weights": str({v: [(u, 3) for u in NOVEL[v]] for v in NOVEL}),
    "JSON with a last comma": json.dumps(nx.to_dict_of_lists(NOVEL))[:-1] + ",}",
    "columns": str(nx.to_pandas_edgelist(NOVEL).to_dict("list")),
    "neighbours in one cell": "node,neighbors\n"
    + "".join(f'{v},"{",".join(NOVEL[v])}"\n' for v in NOVEL),
    "LGL": "".join(f"# {u}\n" + "".join(f"{v}\n" for v in NOVEL[u]) for u in NOVEL),
    **{
        f"pandas {way} {table.__name__}": table(NOVEL).to_json(orient=way)
        for way in ("columns", "records", "split", "table", "index")
        for table in (nx.to_pandas_edgelist, nx.to_pandas_adjacency)
    },
    "Parquet matrix": nx.to_pandas_adjacency(NOVEL).to_parquet(),
}


@pytest.mark.parametrize("way", PASTED)
def test_the_same_graph_as_programs_print_it(way):
    assert has_edges(read(PASTED[way]), NAMES)


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("A: B, C", [("A", "B"), ("A", "C")]),
        ("A: B\nB: C\n", [("A", "B"), ("B", "C")]),
        ("Ann Lee: Bo Ray, Cy\n", [("Ann Lee", "Bo Ray"), ("Ann Lee", "Cy")]),
        ("0 -> 1 -> 2 -> None\n1 -> 0\n2 -> 0\n", [(0, 1), (0, 2)]),
        ("A-B\nB-C\n", [("A", "B"), ("B", "C")]),
        ("{A: [B, C]}", [("A", "B"), ("A", "C")]),
        ("[(np.int64(1), np.int64(2))]", [(1, 2)]),
        (str(np.array([[0, 1], [1, 2]])), [(0, 1), (1, 2)]),
        (str(nx.grid_2d_graph(1, 2).edges), [("(0, 0)", "(0, 1)")]),
        ("GO:1,GO:2\nGO:2,GO:3", [("GO:1", "GO:2"), ("GO:2", "GO:3")]),
        ("Star Wars: IV,Ford\nAlien: 2,Ford\n", [("Star Wars: IV", "Ford"), ("Alien: 2", "Ford")]),
        ("a:80 b\nb:80 a\n", [("a:80", "b"), ("b:80", "a")]),
    ],
    ids=repr,
)
def test_small_pastes(text, edges):
    assert has_edges(read(text), edges)


@pytest.mark.parametrize(
    "content",
    [
        "a: b (4)\nb: c(2)\n",
        "{'a': {'b': 4}, 'b': {'c': 2}}",
        "# a\nb 4\n# b\nc 2\n",
        "nodedef>name VARCHAR,label VARCHAR\n1,'a'\n2,\"b\"\n3,c\n"
        "edgedef>node1 VARCHAR,node2 VARCHAR,weight DOUBLE default 2\n1,2,4\n2,3,\n",
        "dl n=3 format=edgelist1\nlabels embedded:\ndata:\na b 4\nb c 2\n",
        'DL\nN = 3\nFORMAT = LOWERHALF DIAGONAL ABSENT\nLABELS:\n"a" b,\nc\nDATA:\n4\n0 2\n',
        "dl n=3 labels embedded\ndata:\na b c\na 0 4 0\nb 0 0\n2\nc 0 0 0\n",
        '"_id","_labels","name","_start","_end","_type","weight"\n"0",":P","a",,,,\n"1",":P","b",,,,\n'
        '"2",":P","c",,,,\n,,,"0","1","KNOWS",4\n,,,"1","2","KNOWS",2\n',
        pd.DataFrame(
            {"weight": [4, 2, 1], "from": ["a", "b", "c"], "to": ["b", "c", None]}
        ).to_parquet(),
    ],
    ids=lambda content: repr(content[:20]),
)
def test_one_weighted_graph_in_many_formats(content):
    graph = read(content, weight="weight")
    assert dict(zip(graph.edges, graph.weights.tolist(), strict=True)) == PATH


@pytest.mark.parametrize(
    ("content", "note"),
    [
        (
            "dl n=2 nm=2\nmatrix labels:\nlike hate\ndata:\n0 1\n1 0\n0 0\n0 0\n",
            "the first, 'like',",
        ),
        ("dl n=2 format=nodelist1\ndata:\n1 2\n!\n2 2\n", "2 matrices; the first"),
        (
            "*Network a\n*Vertices 2\n*Edges\n1 2\n*Network b\n*Vertices 5\n",
            "2 networks; the first",
        ),
        (">>graph6<<A_\nBw\n", "2 graphs; the first"),
    ],
)
def test_of_several_graphs_the_first_is_read_and_a_note_says_so(content, note):
    graph = read(content)
    assert (size(graph), note in " ".join(graph.notes)) == ((2, 1), True)


@pytest.mark.parametrize("n", [2, 28, 60, 63, 200])
@pytest.mark.parametrize("write", [nx.to_graph6_bytes, nx.to_sparse6_bytes])
def test_graph6_by_content_alone(n, write):
    G = nx.gnp_random_graph(n, 0.6, seed=1)
    graph = read(write(G, header=False))
    assert (graph.nodes, sorted(graph.edges)) == (
        list(map(str, G)),
        sorted((str(u), str(v)) for u, v in G.edges),
    )


def test_lines_that_may_be_lgl_or_comments_give_a_warning():
    content = "# 100\n1 5\n2 6\n# 200\n1 6\n2 5\n"
    assert "format='edges'" in attempt(content).doubts[0]
    assert size(read(content, format="edges")) == (4, 4)
    assert size(read("# 1\n1 2\n1 3\n# 2\n2 3\n")) == (3, 3)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a -> b -> c\nc -> d\n", "Line 1: .*may be a path"),
        ("{'a': ['b'],\n'a': ['c']}", "Line 2: the key 'a' appears twice"),
        ("[(1, 2), (2, 3), ...]", "cut off"),
        ("[(1, 2), __import__('os').getcwd()]", "Line 1: .*expects a comma"),
        ("*Vertices 3\n*Matrix\n0 1 0\n1 0 1\n", "Line 2: .*9 values, but 6 follow.*cut off"),
        ("dl n=3\ndata:\n0 1 0\n1 0 1\n", "9 values, but 6 follow.*cut off"),
        ("dl n=2 format=edgelist1\ndata:\n1 3\n", "Line 3: '3' is not among the 2"),
        ("dl n=9000000000 format=edgelist1\ndata:\n1 3\n", "the file declares"),
        (">>graph6<<H|V|", "Line 1: .*cut off"),
        (">>sparse6<<:~~~~~~~~", "the file declares"),
        ("nodedef>name\na\nedgedef>node1,node2\na,b,c\n", "Line 4: .*does not match"),
        ("a 2\nb {}\n", "Line 1: .*cut off"),
        (PASTED["Parquet matrix"][:-50], "not a valid Parquet table"),
    ],
    ids=lambda value: repr(value[:25]),
)
def test_refusals_name_the_cause(content, message):
    with pytest.raises(dc.DensestError, match=message):
        read(content)
