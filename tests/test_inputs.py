"""What the solvers take in place of a Graph, and the subgraphs that results give back."""

import io
import subprocess
import sys

import networkx as nx
import numpy as np
import pandas as pd
import pyarrow as pa
import pytest

import densest_core as dc

KARATE = nx.karate_club_graph()
PAIRS, TRIPLES = list(KARATE.edges), list(KARATE.edges(data="weight"))
FRAME = nx.to_pandas_edgelist(KARATE)


class ArrowStream:
    """A table that offers only the C stream interface, as one from polars does."""

    def __arrow_c_stream__(self, requested_schema=None):
        return pa.Table.from_pandas(FRAME).__arrow_c_stream__(requested_schema)


class IgraphSequence(list):
    def attributes(self):
        return [*self[0]]

    def __getitem__(self, key):
        return [item[key] for item in self] if isinstance(key, str) else super().__getitem__(key)


class IgraphEdge(dict):
    attributes = dict.copy


class Igraph:
    """The part of igraph's interface that is used. igraph is GPL, and is no dependency of ours."""

    def __init__(self, G):
        self.is_directed, self.vcount, self.get_edgelist = (
            G.is_directed,
            G.__len__,
            lambda: [*G.edges],
        )
        self.vs = IgraphSequence(data for _, data in G.nodes(data=True))
        self.es = [IgraphEdge(data) for _, _, data in G.edges(data=True)]


WITHOUT_DIRECTION = {
    "DataFrame": FRAME,
    "Arrow": pa.Table.from_pandas(FRAME),
    "Arrow's stream": ArrowStream(),
    "dense": np.triu(nx.to_numpy_array(KARATE)),
    "sparse": nx.to_scipy_sparse_array(nx.DiGraph(PAIRS), range(34))
    * nx.to_scipy_sparse_array(KARATE),
    "triples": TRIPLES,
}
INPUTS = WITHOUT_DIRECTION | {"igraph": Igraph(KARATE), "networkx": KARATE}


@pytest.mark.parametrize("g", INPUTS.values(), ids=INPUTS)
def test_every_input_gives_the_known_optima(g):
    assert dc.solve(g, weight=False).density == dc.layers(g, weight=False)[0].density == 42 / 16
    assert dc.solve(g, weight=True).density == dc.groups(g, weight=True)[0].density == 127 / 14


@pytest.mark.parametrize(
    "g", [PAIRS, iter(PAIRS), set(PAIRS), KARATE.edges, nx.MultiGraph(KARATE).edges]
)
def test_pairs_have_no_weights(g):
    assert dc.solve(g).density == 42 / 16


@pytest.mark.parametrize("triples", [TRIPLES, iter(TRIPLES), np.array(TRIPLES, float)])
def test_triples_have_their_weights(triples):
    graph = dc.Graph.from_edges(triples)
    assert nx.utils.edges_equal(graph.to_networkx().edges(data="weight"), TRIPLES)
    assert {type(name) for name in graph.nodes} == {int}


@pytest.mark.parametrize("g", WITHOUT_DIRECTION.values(), ids=WITHOUT_DIRECTION)
def test_directed_is_for_inputs_with_no_direction(g):
    expected = dc.solve(nx.DiGraph(PAIRS))
    found = dc.solve(g, weight=False, directed=True)
    assert (found.density, {*found.hubs}) == (expected.density, {*expected.hubs})
    assert set(dc.peel(g, directed=True).sides) == {"hub", "authority"}


def test_igraphs_names_attributes_and_direction_are_kept():
    G = nx.DiGraph([(0, 1), (0, 2)])
    nx.set_node_attributes(G, {v: {"name": "abc"[v], "age": v} for v in G})
    best = dc.solve(Igraph(G), directed=True)
    assert (best.hubs, best.to_networkx().nodes["c"]) == (["a"], {"age": 2})
    G.nodes[2]["name"] = "a"
    assert dc.solve(Igraph(G)).authorities == [1, 2]


@pytest.mark.slow
def test_neither_igraph_nor_polars_is_imported():
    code = "import sys, densest_core as dc; dc.solve([(1, 2)])\n"
    code += "print({'igraph', 'polars'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: dc.solve(np.array(PAIRS)), r"\(78, 2\) is not a square matrix.*from_edges"),
        (lambda: dc.solve(KARATE, directed=True), "is undirected already"),
        (lambda: dc.peel(nx.DiGraph(PAIRS), directed=False), "is directed already"),
        (lambda: dc.solve(PAIRS, directed="yes"), "True or False"),
        (lambda: dc.solve(PAIRS, weight=True), "as a triple"),
        (lambda: dc.solve([[0, 1, 1], [1, 0, 1], [1, 1, 0]]), "symmetric matrix"),
        (lambda: dc.solve({"ab": ["c"]}), "not dict"),
        (lambda: dc.solve(pa.chunked_array([[1]])), "an Arrow table"),
        (lambda: dc.Graph.from_edges(KARATE.edges(data=True)), "Edge 0 .* not a triple"),
        (lambda: dc.Graph.from_edges([(1, 2, 3), (1, 2)]), "Edge 1 .* not a triple"),
        (lambda: dc.Graph.from_edges(TRIPLES, [1] * 78), "Leave out weights"),
        (lambda: dc.stream(io.BytesIO(b"a b\n")).to_networkx(), "keeps no edges"),
    ],
)
def test_bad_input_names_its_cause(call, message):
    with pytest.raises(dc.DensestError, match=message):
        call()


@pytest.mark.parametrize(
    "result",
    [
        dc.solve,
        lambda g: dc.peel(g).best,
        lambda g: dc.groups(g)[0],
        lambda g: dc.layers(g)[0],
        lambda g: dc.around(g, 1),
    ],
)
def test_a_result_repeats_the_notes_on_how_its_input_was_read(result):
    rows = [(1, 2), (2, 1), (2, 3), (3, 3)]
    frame = pd.DataFrame([*rows, (3, None)], columns=["source", "target"])
    assert result(frame).notes == dc.Graph.from_pandas(frame).notes
    assert "Skipped 1 row" in " ".join(result(frame).notes)
    for g in (frame, rows, nx.MultiGraph(rows)):
        assert {"Dropped 1 self-loop.", "Merged 1 repeated edge (either way round)."} <= {
            *result(g).notes
        }


def test_a_result_gives_its_subgraph():
    results = [dc.solve(KARATE, weight="weight"), dc.around(KARATE, 5, weight="weight")]
    results += [*dc.groups(KARATE, weight="weight"), *dc.layers(KARATE, weight="weight")]
    for result in results:
        found, expected = result.to_networkx(), KARATE.subgraph(result.nodes).copy()
        assert dict(found.nodes(data=True)) == dict(expected.nodes(data=True))
        assert found.adj == expected.adj
    assert dc.solve(KARATE, "stream").to_networkx().size() == dc.solve(KARATE, "stream").weight


def test_a_directed_result_gives_the_arcs_that_it_counts():
    arcs = [(hub, authority) for hub in "abc" for authority in "xyz"]
    found = dc.solve([*arcs, ("x", "a")], directed=True).to_networkx()
    assert (found.is_directed(), sorted(found.edges)) == (True, arcs)


def test_the_keys_of_a_multigraph_give_a_warning_when_read_as_weights():
    with pytest.warns(dc.DensestWarning, match="multigraph"):
        dc.solve(list(nx.MultiGraph([*PAIRS, *PAIRS[:5]]).edges))
