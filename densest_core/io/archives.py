"""Compressed files and archives, recognised by their first bytes."""

import bz2
import gzip
import io
import lzma
import re
import shutil
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from ..errors import DensestError, quote
from ..graph.notes import routine
from . import limits

_SINGLE_PASS_BYTES = 2**25
_COMPRESSED: list[tuple[bytes, str, Callable[[IO[bytes]], Any]]] = [
    (rb"\x1f\x8b", "gzip", gzip.open),
    (rb"BZh\d(1AY&SY|\x17rE8P)", "bzip2", bz2.open),
    (rb"\xfd7zXZ\x00", "xz", lzma.open),
]
_DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError),
    *(struct.error, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
_NOT_A_GRAPH = r"(?i)(.*/)?(\.|__MACOSX/|readme|licen[cs]e|meta\.|ent\.)|.*\.(md|html?|pdf|png)$"
_SURELY_A_GRAPH = (
    r"(?i)(.*/)?out\.|.*edges"
    r"|.*\.(gml|graphml|gexf|net|paj|sif|dot|dl|gdf|lgl|g6|mtx|edgelist|adjlist)$"
)


class Unpacked(NamedTuple):
    stream: IO[bytes]  # seekable
    name: str
    notes: list[str]


def unpack(stream: IO[bytes], name: str, in_memory: bool) -> Unpacked:
    """Remove each layer of compression or archiving, and return the graph file inside.

    If `in_memory` is false, the stream decompresses the data again on every read. No size limit
    then applies, and the caller must wrap its reads in `reporting_damage`.
    """
    layers: list[str] = []
    with reporting_damage():
        packed = stream.seek(0, io.SEEK_END)
        while kind := _kind(stream):
            if len(layers) == limits.MAX_LAYERS:
                raise DensestError(
                    f"The file has more than {len(layers)} nested layers of compression or "
                    "archiving. Unpack it first."
                )
            stream, name = _open(kind, stream, name)
            stream = _read_within_limit(stream, packed) if in_memory else stream
            layers.append(kind)
    inner = f", and read the file {quote(name)}" if {"zip", "tar"} & set(layers) else ""
    notes = [routine(f"Unpacked {' and '.join(layers)}{inner}.")] if layers else []
    return Unpacked(stream, name, notes)


def unpacked_limit(packed: int) -> int:
    return min(
        max(limits.FREE_UNPACKED_BYTES, limits.MAX_GROWTH * packed), limits.MAX_UNPACKED_BYTES
    )


def check_unpacked(size: int, packed: int) -> None:
    if size > (limit := unpacked_limit(packed)):
        raise DensestError(
            f"The file unpacks to more than {limit >> 20:,} MiB, which is the limit for a "
            "compressed file of this size. Unpack it first, or use the streaming method "
            "('stream')."
        )


@contextmanager
def reporting_damage() -> Iterator[None]:
    try:
        yield
    except DensestError:
        raise
    except _DAMAGE as error:
        raise DensestError(
            f"The file is cut off, damaged or password-protected ({error}). Download it again, or "
            "save a copy without a password."
        ) from None


def is_npz(stream: IO[bytes]) -> bool:
    """Whether it is a zip archive of NumPy arrays, which together hold one graph."""
    stream.seek(0)
    with reporting_damage():
        names = zipfile.ZipFile(stream).namelist() if stream.read(4) == b"PK\x03\x04" else []
    return bool(names) and all(name.endswith(".npy") for name in names)


def _kind(stream: IO[bytes]) -> str | None:
    stream.seek(0)
    start = stream.read(512)
    stream.seek(0)
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        parts = zipfile.ZipFile(stream).namelist()
        if "mimetype" in parts and "content.xml" in parts:
            raise DensestError(
                "This is an OpenDocument file, which Densest does not read. Save the sheet as "
                "xlsx or CSV."
            )
        return None if "[Content_Types].xml" in parts or is_npz(stream) else "zip"
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        raise DensestError(
            "This Office file is in an old format (such as .xls) or is password-protected. Save "
            "the sheet as xlsx or CSV, without a password."
        )
    if start[257:263] in (b"ustar\x00", b"ustar ") and b"\0" in start[:257]:
        return "tar"
    return next((kind for mark, kind, _ in _COMPRESSED if re.match(mark, start)), None)


def _open(kind: str, packed: IO[bytes], name: str) -> tuple[IO[bytes], str]:
    # None of these objects opens a file of its own, so the caller need not close them one by one.
    if kind == "zip":
        archive = zipfile.ZipFile(packed)
        name = _choose([entry.filename for entry in archive.infolist() if not entry.is_dir()])
        return archive.open(name), name
    if kind == "tar":
        bundle = tarfile.TarFile(fileobj=packed)
        name = _choose([entry.name for entry in bundle if entry.isfile()])
        return bundle.extractfile(name) or io.BytesIO(), name
    opener = next(opener for _, known, opener in _COMPRESSED if known == kind)
    return opener(packed), PurePosixPath(name).stem


def _choose(names: list[str]) -> str:
    candidates = [name for name in names if not re.match(_NOT_A_GRAPH, name.removeprefix("./"))]
    candidates = [name for name in candidates if re.match(_SURELY_A_GRAPH, name)] or candidates
    # SuiteSparse archives hold auxiliary files such as g_coord.mtx beside the graph, g.mtx.
    stem = min(candidates, key=len, default="").removesuffix(".mtx")
    candidates = [name for name in candidates if not re.match(rf"{re.escape(stem)}_.*\.mtx$", name)]
    if len(candidates) == 1:
        return candidates[0]
    if not candidates:
        raise DensestError("The archive contains no graph file.")
    some = ", ".join(map(quote, candidates[:5]))
    raise DensestError(
        f"The archive contains several files ({some}). Unpack it, and choose one of them."
    )


def _read_within_limit(stream: IO[bytes], packed: int) -> IO[bytes]:
    """Decompress into memory, within the size limit.

    Large content is measured in a first pass and stored in a second, so that rejecting a
    decompression bomb takes little memory.
    """
    with stream:
        kept, size = io.BytesIO(), 0
        while chunk := stream.read(2**22):
            check_unpacked(size := size + len(chunk), packed)
            if size <= _SINGLE_PASS_BYTES:
                kept.write(chunk)
        if size > _SINGLE_PASS_BYTES:
            stream.seek(kept.tell())
            shutil.copyfileobj(stream, kept)
    return kept
