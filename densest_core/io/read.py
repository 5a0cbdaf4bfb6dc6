"""The one path from a file to a graph, for the library, the command line and the app."""

import io
from dataclasses import replace

from ..graph import Graph
from .archives import unpack
from .files import Source, read_bytes
from .gml import is_gml, read_gml
from .rows import EdgeRows
from .table import Table
from .table_rows import read_table
from .text import Text


def read_graph(path: Source, directed: bool = False, weight: str | int | None = None) -> Graph:
    """Read a graph from a path or a binary file object. `notes` on it say what was read.

    `weight` is the name of a column, or its number counting from 1.

    >>> import io
    >>> g = read_graph(io.BytesIO(b"from,to,km\\nOslo,Bergen,463\\n"), weight="km")
    >>> g.edges, g.weights.tolist()
    ([('Oslo', 'Bergen')], [463.0])
    """
    return read_rows(*read_bytes(path)).graph(directed, weight)


def read_rows(data: bytes, name: str = "") -> EdgeRows:
    """Read a file's content, without yet choosing a direction or weights."""
    stream, name, notes = unpack(io.BytesIO(data), name, in_memory=True)
    text = Text(stream)
    if is_gml(next(text.chunks())[0]):
        rows = read_gml(b"".join(chunk for chunk, _ in text.chunks()))
    else:
        rows = read_table(Table(text, name))
    return replace(rows, notes=(*notes, *rows.notes, *text.notes))
