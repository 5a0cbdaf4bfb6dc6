import bz2
import contextlib
import gzip
import io
import lzma
import tarfile
import zipfile

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc
from densest_core.io import archives

from .support import read

EDGES = b"a b\nb c\n"
GML = """Creator "us" comment "and
" graph [ directed 1  # a comment
  node [ id 1 label "Zoë &amp; [co]" graphics [ id 9 label "box" ] ]
  node [ id 2 label "twin" ] node [ id 3 label "twin" ] node [ id 4 ]
  edge [ source 1 target 2 value 1.5 ]
  edge [ source 1 target 2 value 2 ]
  edge [ source 3 target 1 value 1 ]
]"""


def zipped(files):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(zipfile.ZipInfo(name), content)
    return packed.getvalue()


def tarred(files):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as archive:
        for name, content in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(content)
            archive.addfile(entry, io.BytesIO(content))
    return packed.getvalue()


PACKED = {
    "gzip": gzip.compress(EDGES, mtime=0),
    "bzip2": bz2.compress(EDGES),
    "xz": lzma.compress(EDGES),
    "zip": zipped({"README.txt": b"Hello", "__MACOSX/._g": b"\0", "g.txt": EDGES}),
    "tar": bz2.compress(tarred({"./g/meta.g": b"x: y", "./g/out.g": EDGES, "./g/about": b"z"})),
}


@pytest.mark.parametrize("kind", PACKED)
def test_packed_files_are_recognised_by_content(kind):
    g = read(PACKED[kind])
    assert g.edges == [("a", "b"), ("b", "c")]
    assert kind in g.notes[0]


@pytest.mark.parametrize("kind", PACKED)
def test_a_cut_off_archive_says_so(kind):
    with pytest.raises(dc.DensestError, match="cut off"):
        read(PACKED[kind][:-8])


def test_an_archive_of_several_graphs_is_not_guessed_at():
    with pytest.raises(dc.DensestError, match=r"several files \('a.csv', 'b.csv'\)"):
        read(zipped({"a.csv": EDGES, "b.csv": EDGES}))


def test_limits_on_unpacking(monkeypatch):
    nested = EDGES
    for _ in range(archives.MAX_LAYERS + 1):
        nested = gzip.compress(nested)
    with pytest.raises(dc.DensestError, match="packed more than"):
        read(nested)
    monkeypatch.setattr(archives, "MAX_UNPACKED_BYTES", 7)
    with pytest.raises(dc.DensestError, match="unpacks to more than"):
        read(PACKED["gzip"])


def test_gml_with_labels_repeats_and_nested_blocks():
    g = read(GML, directed=True, weight="value")
    assert g.nodes == ["Zoë & [co]", "twin (2)", "twin (3)", "4"]
    assert g.edges == [("Zoë & [co]", "twin (2)"), ("twin (3)", "Zoë & [co]")]
    assert g.weights.tolist() == [3.5, 1]
    assert read(GML.replace("directed 1", ""), directed=True).edge_count == 4


def test_gml_that_networkx_wrote():
    G = nx.relabel_nodes(nx.les_miserables_graph(), {"Valjean": 'Jean "é" 中'})
    back = read("\n".join(nx.generate_gml(G)), weight="weight").to_networkx()
    assert nx.utils.graphs_equal(G, back)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("source 3", "source 7", "Line 7: .*'7', is no node's id"),
        ("source 3", "", "Line 7: this edge has no source"),
        ("id 4", "id 3", "Line 4: a second node"),
        ("value 1 ]\n]", "value 1", "Line 7: .*never closed"),
        ("value 2 ", "", "Line 6: .*is empty"),
    ],
)
def test_gml_faults_name_their_line(old, new, message):
    with pytest.raises(dc.DensestError, match=message):
        read(GML.replace(old, new), weight="value")


@given(st.sampled_from([GML.encode(), tarred({"g": EDGES}), *PACKED.values()]), st.data())
def test_damage_raises_only_our_own_errors(content, data):
    damaged = bytearray(content)
    for _ in range(data.draw(st.integers(1, 3))):
        damaged[data.draw(st.integers(0, min(len(content), 600) - 1))] = data.draw(
            st.integers(0, 255)
        )
    with contextlib.suppress(dc.DensestError):
        assert read(bytes(damaged)).node_count > 0
