"""The one path from a file to a graph, for the library, the command line and the app."""

import os
from pathlib import Path
from typing import BinaryIO

from ..errors import DensestError, quote
from ..graph import Graph
from .dialect import refuse_other_formats
from .rows import EdgeRows
from .table import read_table
from .text import to_utf8

Source = str | os.PathLike[str] | BinaryIO


def read_graph(path: Source, directed: bool = False, weight: str | int | None = None) -> Graph:
    """Read a graph from a path or a binary file object. `notes` on it say what was read.

    `weight` is the name of a column, or its number counting from 1.

    >>> import io
    >>> g = read_graph(io.BytesIO(b"from,to,km\\nOslo,Bergen,463\\n"), weight="km")
    >>> g.edges, g.weights.tolist()
    ([('Oslo', 'Bergen')], [463.0])
    """
    return read_rows(*read_bytes(path)).graph(directed, weight)


def read_bytes(source: Source) -> tuple[bytes, str]:
    """The content of a file, and its name."""
    if isinstance(source, str | os.PathLike):
        try:
            return Path(source).read_bytes(), Path(source).name
        except (OSError, ValueError) as error:
            reason = getattr(error, "strerror", None) or error
            raise DensestError(f"Cannot read {quote(os.fspath(source), 200)}: {reason}.") from None
    data = source.read() if hasattr(source, "read") else None
    if not isinstance(data, bytes):
        raise DensestError('Give a path, or a file that is open in binary mode ("rb").')
    return data, str(getattr(source, "name", ""))


def read_rows(data: bytes, name: str = "") -> EdgeRows:
    """Read a file's content, without yet choosing a direction or weights."""
    data, encoding = to_utf8(data)
    refuse_other_formats(data, name.lower())
    return read_table(data, encoding)
