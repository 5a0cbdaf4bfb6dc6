"""Opening a table of vertices. Most graphs have none, so it is imported only when needed."""

import io
from os import PathLike
from typing import Any

from ..errors import DensestError, quote
from .files import read_bytes
from .formats import json, pajek
from .matching import with_table
from .options import Reading
from .read import open_content
from .rows import EdgeRows
from .vertex_table import VertexTable, from_grid, from_objects, from_pajek, from_sheet, from_typed


def with_vertices(rows: EdgeRows, source: Any) -> EdgeRows:
    """`source` is a path, an open file, a DataFrame or an Arrow table."""
    if hasattr(source, "iloc") or hasattr(source, "__arrow_c_stream__"):
        from .typed_data.series import typed_table

        return with_table(rows, from_typed(typed_table(source, True), "the DataFrame"))
    if not isinstance(source, str | PathLike) and not hasattr(source, "read"):
        raise DensestError(f"vertices must be a file or a DataFrame, not {type(source).__name__}.")
    return with_table(rows, read_vertex_table(*read_bytes(source)))


def read_vertex_table(data: bytes, name: str) -> VertexTable:
    title = quote(name) if name else "the table of vertices"
    if not data.strip():
        raise DensestError(f"Cannot read {title} as a table of vertices. It is empty.")
    try:
        content = open_content(io.BytesIO(data), name, Reading("edges"))
        if content.vertices:
            return from_sheet(*content.vertices)
        if content.table:
            return from_typed(content.table, title)
        start = next(content.text.chunks())[0].lstrip()
        if (is_json := json.FORMAT.has_signature(start)) or pajek.FORMAT.has_signature(start):
            text = b"".join(chunk for chunk, _ in content.text.chunks()).decode()
            return from_objects(json.parse(text), title) if is_json else from_pajek(text, title)
        return from_grid(content.grid(), title)
    except (DensestError, RecursionError) as error:
        raise DensestError(f"Cannot read {title} as a table of vertices. {error}") from None
