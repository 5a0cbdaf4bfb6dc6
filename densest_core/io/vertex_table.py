"""A table of vertex attributes, with one row per vertex, read from any supported source."""

import io
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from ..errors import DensestError, LineError, quote
from ..graph import Names, name_array
from .attributes import typed
from .formats.objects import as_name
from .records import tidy
from .tables.grid import Grid
from .tables.readings.column_names import MAX_COLUMNS_SEARCHED, is_key
from .text import Text

if TYPE_CHECKING:
    from .typed_data.table import TypedTable

_TITLE_LINES = 6


@dataclass(frozen=True)
class VertexTable:
    name: str  # for notes, such as "the sheet 'Nodes'"
    columns: list[list[Any]]  # each begins with its header, if the table has one
    has_definite_header: bool = False
    as_values: Callable[[list[Any]], Names] = typed
    key: int | None = None  # a column known to identify the vertices, such as a named index
    transposed: "VertexTable | None" = None  # the transpose, if that may be what is meant


def _heading_lines(grid: Grid) -> int:
    """Count the lines above the header: single-cell titles, or labels of groups of columns."""
    for at, row in enumerate(grid.first.head[:_TITLE_LINES]):
        is_banner = not row[0] and "" in row[1:]
        if sum(map(bool, row)) > 1 and not is_banner:
            return at if is_key(row[0]) and not any(map(str.isdigit, row[0])) else 0
    return 0


def from_grid(grid: Grid, name: str) -> VertexTable:
    chunks = [rows for rows in grid.rows_after(_heading_lines(grid)) if len(rows)]
    width = max(int(rows.widths.max()) for rows in chunks)
    columns = [
        [tidy(cell) for rows in chunks for cell in rows.column(at).to_pylist()]
        for at in range(width)
    ]
    first = chunks[0]
    if (
        len(first) > 1
        and first.widths[0] == width - 1
        and grid.quotes_text
        and first.widths[1] == width
    ):
        # R writes no header cell above its row names, so the header is one cell short.
        for column, header in zip(columns, ["", *first.row(0)], strict=True):
            column[0] = header
    elif (
        (long := first.widths > first.widths[0]).any()
        and first.widths[0] > 1
        and 2 * long.sum() < len(long)
    ):
        fault = (
            "it has more fields than the first row. Put double quotes around any value that "
            "contains the separator."
        )
        raise LineError(int(first.lines[long.argmax()]), fault)
    return VertexTable(name, columns)


def from_sheet(data: bytes, title: str) -> VertexTable:
    return from_grid(Grid(Text(io.BytesIO(data)), from_sheet=True), f"the sheet {quote(title)}")


def from_objects(value: Any, name: str) -> VertexTable:
    """JSON: a list of objects, or an object with an entry for each vertex or for each column."""
    transposed = None
    if isinstance(value, dict) and isinstance(value.get("nodes"), list):
        value = value["nodes"]
    if isinstance(value, dict):
        entries = {k: v if isinstance(v, dict) else {"value": v} for k, v in value.items()}
        rows: dict[str, dict[str, Any]] = {}
        for header, column in entries.items():
            for key, cell in column.items():
                rows.setdefault(key, {"": key})[header] = cell
        if len(entries) <= MAX_COLUMNS_SEARCHED:
            transposed = from_objects([*rows.values()], name)
        value = [{"": key} | entry for key, entry in entries.items()]
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise DensestError(f"Expected a list of objects, but found {quote(json.dumps(value), 30)}.")
    headers = dict.fromkeys(key for item in value for key in item)
    if transposed and len(headers) > MAX_COLUMNS_SEARCHED:
        return transposed
    cells = [[key, *(as_name(item.get(key)) or "" for item in value)] for key in headers]
    return VertexTable(
        name, [[*map(tidy, column)] for column in cells], True, transposed=transposed
    )


def from_pajek(text: str, name: str) -> VertexTable:
    """Read a Pajek partition or vector, which has one value per vertex in order of id."""
    values = " ".join(re.findall(r"(?m)^\s*([^*%\s].*)", text)).split()
    ids = [str(vertex + 1) for vertex in range(len(values))]
    return VertexTable(name, [["id", *ids], ["partition", *values]], True)


def from_typed(table: "TypedTable", name: str) -> VertexTable:
    cells, columns = [], table.read(range(len(table.labels)), table.height)
    for label, column in zip(table.labels, columns, strict=True):
        values = zip(column.tolist(), column.is_present(), strict=True)
        cells.append([label, *(value if is_there else None for value, is_there in values)])
    key = next((at for at in table.index if table.labels[at] is not None), None)
    if not table.index:  # pandas does not store a default index, which may number the vertices
        cells.insert(0, [None, *range(table.height)])
    return VertexTable(name, cells, True, name_array, key)
