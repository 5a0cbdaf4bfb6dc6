import bz2
import contextlib
import gzip
import io
import lzma
import tarfile
import tracemalloc
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st

import densest_core as dc
from densest_core.io import limits

from ..support import read

EDGES = b"a b\nb c\n"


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


def test_a_file_that_expands_too_much_is_refused_without_being_kept():
    swelling = gzip.compress(b"a b\n" * 2**20) * 300
    tracemalloc.start()
    with pytest.raises(dc.DensestError, match="unpacks to more than"):
        read(swelling)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 2**26


def test_limits_on_unpacking(monkeypatch):
    nested = EDGES
    for _ in range(limits.MAX_LAYERS + 1):
        nested = gzip.compress(nested)
    with pytest.raises(dc.DensestError, match="more than 4 nested layers"):
        read(nested)
    monkeypatch.setattr(limits, "MAX_UNPACKED_BYTES", 7)
    with pytest.raises(dc.DensestError, match="unpacks to more than"):
        read(PACKED["gzip"])


@given(st.sampled_from([tarred({"g": EDGES}), *PACKED.values()]), st.data())
def test_damage_raises_only_our_own_errors(content, data):
    damaged = bytearray(content)
    for _ in range(data.draw(st.integers(1, 3))):
        damaged[data.draw(st.integers(0, min(len(content), 600) - 1))] = data.draw(
            st.integers(0, 255)
        )
    with contextlib.suppress(dc.DensestError):
        assert read(bytes(damaged)).node_count > 0
