"""The one path from a file to a graph, for the library, the command line and the app."""

from dataclasses import replace

from ..graph import Graph
from .archives import unpack
from .dialect import refuse_other_formats
from .files import Source, read_bytes
from .gml import is_gml, read_gml
from .rows import EdgeRows
from .table import read_table
from .text import GUESSED_ENCODING, to_utf8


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
    data, name, notes = unpack(data, name)
    data, encoding = to_utf8(data)
    if encoding == GUESSED_ENCODING:
        notes.append(f"The encoding, {encoding}, is a guess. If names look wrong, save as UTF-8.")
    if is_gml(data):
        rows = read_gml(data)
    else:
        refuse_other_formats(data, name.lower())
        rows = read_table(data, encoding)
    return replace(rows, notes=(*notes, *rows.notes))
