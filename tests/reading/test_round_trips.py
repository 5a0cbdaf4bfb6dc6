"""Random graphs in every format, read back by content alone; and the same files, damaged."""

import contextlib
import gzip
import itertools

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import densest_core as dc

from ..support import attempt, same_edges
from .writers import NUMBERED, WITHOUT_ISOLATED, WRITERS

NAMES = ["NA", "null", "007", "7", "Ann Lee", "é中", "#tag", "a<b>&c", 'say "hi" now', "x,y;z"]


@st.composite
def graphs(draw, directed):
    G = nx.DiGraph() if directed else nx.Graph()
    G.add_nodes_from(draw(st.lists(st.sampled_from(NAMES), min_size=2, max_size=7, unique=True)))
    pairs = list(itertools.product(G, repeat=2) if directed else itertools.combinations(G, 2))
    for pair in draw(st.lists(st.sampled_from(pairs), min_size=1, unique=True)):
        G.add_edge(*pair, weight=draw(st.sampled_from([1, 2, 0.25, 1234.5])))
    return G


@pytest.mark.parametrize("kind", WRITERS)
@settings(max_examples=40)
@given(data=st.data())
def test_a_random_graph_reads_back(kind, data):
    directed = kind != "metis" and data.draw(st.booleans())
    G = data.draw(graphs(directed))
    content = WRITERS[kind](G)
    content = gzip.compress(content) if data.draw(st.booleans()) else content
    back = attempt(content, directed=directed, weight=None if kind == "sif" else "weight")
    assert [doubt for doubt in back.doubts if "may mark a missing value" not in doubt] == []
    if kind in NUMBERED:
        G = nx.relabel_nodes(G, {name: str(number) for number, name in enumerate(G, 1)})
    if kind in WITHOUT_ISOLATED:
        G.remove_nodes_from(list(nx.isolates(G)))
    assert set(back.nodes) == set(G)
    edges = (graph.edges(data=kind != "sif") for graph in (back.to_networkx(), G))
    assert same_edges(*edges, directed)


PIECES = [b"", b"\n", b" ", b'"', b"0", b"-1", b"99999999999999999999", b"\xff", b"\xe2\x80\x83"]
PIECES += [bytes([byte]) for byte in b"{}[]<>,;:*%&x"]


@pytest.mark.parametrize("kind", WRITERS)
@pytest.mark.slow
@settings(max_examples=120)
@given(data=st.data())
def test_a_damaged_file_raises_only_our_own_errors(kind, data):
    G = nx.Graph([("a", "b", {"weight": 1}), ("b", "c", {"weight": 2.5})])
    content = bytearray(WRITERS[kind](G))
    for _ in range(data.draw(st.integers(1, 3))):
        at, length = (
            int(data.draw(st.integers(0, 999)) / 999 * len(content)),
            data.draw(st.sampled_from([0, 1, 9999])),
        )
        content[at : at + length] = data.draw(st.sampled_from(PIECES))
    with contextlib.suppress(dc.DensestError):
        assert attempt(bytes(content)).node_count > 0
        assert (attempt(bytes(content), directed=True, weight="weight").weights >= 0).all()
