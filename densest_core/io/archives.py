"""Compressed files and archives, recognised by their first bytes."""

import bz2
import gzip
import io
import lzma
import re
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from ..errors import DensestError, quote

MAX_UNPACKED_BYTES = 2**30
MAX_LAYERS = 4

_COMPRESSED: list[tuple[bytes, str, Callable[[IO[bytes]], Any]]] = [
    (rb"\x1f\x8b", "gzip", gzip.open),
    (rb"BZh\d(1AY&SY|\x17rE8P)", "bzip2", bz2.open),
    (rb"\xfd7zXZ\x00", "xz", lzma.open),
]
_DAMAGE = (
    *(OSError, EOFError, ValueError, RuntimeError, OverflowError),
    *(zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError),
)
_NOT_A_GRAPH = r"(?i)(.*/)?(\.|__MACOSX/|readme|licen[cs]e|meta\.|ent\.)|.*\.(md|html?|pdf|png)$"
_SURELY_A_GRAPH = r"(?i)(.*/)?out\.|.*(\.(gml|edges|edgelist)$|edges)"


class Unpacked(NamedTuple):
    stream: IO[bytes]  # which can be rewound
    name: str
    notes: list[str]


def unpack(stream: IO[bytes], name: str, in_memory: bool) -> Unpacked:
    """Find the graph file inside. If not `in_memory`, it is unpacked afresh each time it is read,
    so reading it needs `reporting_damage`, and no limit on its size.
    """
    layers: list[str] = []
    with reporting_damage():
        while kind := _kind(stream):
            if len(layers) == MAX_LAYERS:
                raise DensestError(f"The file is packed more than {MAX_LAYERS} times. Unpack it.")
            stream, name = _open(kind, stream, name)
            stream = _read_within_limit(stream) if in_memory else stream
            layers.append(kind)
    inner = f", and read {quote(name)}" if {"zip", "tar"} & set(layers) else ""
    return Unpacked(stream, name, [f"Unpacked {' and '.join(layers)}{inner}."] if layers else [])


@contextmanager
def reporting_damage() -> Iterator[None]:
    try:
        yield
    except DensestError:
        raise
    except _DAMAGE as error:
        raise DensestError(
            f"The file is cut off, damaged or locked ({error}). Download it again."
        ) from None


def _kind(stream: IO[bytes]) -> str | None:
    start = stream.read(512)
    stream.seek(0)
    if start.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        return "zip"
    if start[257:263] in (b"ustar\x00", b"ustar ") and b"\0" in start[:257]:
        return "tar"
    return next((kind for mark, kind, _ in _COMPRESSED if re.match(mark, start)), None)


def _open(kind: str, packed: IO[bytes], name: str) -> tuple[IO[bytes], str]:
    # None of these owns a file, so closing the outermost stream closes all that there is.
    if kind == "zip":
        archive = zipfile.ZipFile(packed)
        if "[Content_Types].xml" in archive.namelist():
            raise DensestError("This is an Office file. Save the sheet of edges as CSV.")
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
    if len(candidates) == 1:
        return candidates[0]
    if not candidates:
        raise DensestError("The archive holds no graph file.")
    some = ", ".join(map(quote, candidates[:5]))
    raise DensestError(f"The archive holds several files ({some}). Unpack it, and choose one.")


def _read_within_limit(stream: IO[bytes]) -> IO[bytes]:
    content = io.BytesIO()
    with stream:
        while chunk := stream.read(2**22):
            content.write(chunk)
            if content.tell() > MAX_UNPACKED_BYTES:
                limit = f"{MAX_UNPACKED_BYTES / 2**30:g} GiB"
                raise DensestError(f"The file unpacks to more than {limit}. Unpack it first.")
    content.seek(0)
    return content
