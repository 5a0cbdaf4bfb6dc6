"""A second table, with a row for each vertex, and matching its rows to the graph's vertices."""

import io
import json
import re
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import DensestError, count, quote, some_of
from ..graph import Names, name_array
from .attributes import joined, typed, unused_title
from .formats.objects import as_name
from .records import tidy
from .rows import EdgeRows
from .tables.grid import Grid
from .tables.readings.titles import is_key
from .text import Text

_POINTED = re.compile(r"-?\d+\.0+")


@dataclass(frozen=True)
class VertexTable:
    name: str  # for notes, such as "the sheet 'Nodes'"
    columns: list[list[Any]]  # each begins with its title, unless the table turns out to have none
    surely_titled: bool = False
    as_values: Callable[[list[Any]], Names] = typed


def from_grid(grid: Grid, name: str) -> VertexTable:
    chunks = list(grid.rows_after(0))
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
        # R gives its row names no title, and no empty cell either.
        for column, title in zip(columns, ["", *first.row(0)], strict=True):
            column[0] = title
    return VertexTable(name, columns)


def from_sheet(data: bytes, title: str) -> VertexTable:
    return from_grid(Grid(Text(io.BytesIO(data)), None, "", True), f"the sheet {quote(title)}")


def from_objects(value: Any, name: str) -> VertexTable:
    """JSON: a list of objects, or an object with an entry for each vertex."""
    if isinstance(value, dict) and isinstance(value.get("nodes"), list):
        value = value["nodes"]
    if isinstance(value, dict):
        items = value.items()
        value = [{"id": k} | (v if isinstance(v, dict) else {"value": v}) for k, v in items]
    if not isinstance(value, list) or not all(isinstance(item, dict) for item in value):
        raise DensestError(f"It holds {quote(json.dumps(value), 30)}, and no list of objects.")
    titles = dict.fromkeys(key for item in value for key in item)
    cells = [[key, *(as_name(item.get(key)) or "" for item in value)] for key in titles]
    return VertexTable(name, [[*map(tidy, column)] for column in cells], True)


def from_frame(source: Any) -> VertexTable:
    """A DataFrame or a Series, whose values stay as they are."""
    labels, columns = columns_of(source if source.ndim == 2 else source.to_frame(), True)
    cells = [
        [label, *column.astype(object).where(column.notna(), None).tolist()]
        for label, column in zip(labels, columns, strict=True)
    ]
    return VertexTable("the DataFrame", cells, True, name_array)


def columns_of(frame: Any, whole_index: bool) -> tuple[list[Hashable], list[Any]]:
    """The index comes first, unless it only numbers the rows."""
    index = frame.index
    numbers = index.name is None and index.dtype.kind in "iu"
    levels = range(index.nlevels if whole_index or not numbers else 0)
    columns = [index.get_level_values(level).to_series() for level in levels]
    columns += [frame.iloc[:, at] for at in range(frame.shape[1])]
    return [*(index.names[level] for level in levels), *frame.columns], columns


@dataclass(frozen=True)
class _Match:
    column: int
    vertices: list[int]  # for each row, the first too; or -1
    how: str

    @property
    def size(self) -> int:
        return len({*self.vertices[1:]} - {-1})


def with_table(rows: EdgeRows, table: VertexTable) -> EdgeRows:
    """The same rows, with the table's other columns as attributes of their vertices."""
    titles = [tidy(_key(column[0])) for column in table.columns]
    matches = [match for match in _matches(rows, table, titles) if match.size]
    if not matches:
        some = some_of([quote(str(name)) for name in rows.names[:4]], 3)
        raise DensestError(
            f"No row of {table.name} names a vertex of the graph. "
            f"One of its columns must hold their names, such as {some}."
        )
    # A column of ages or of row numbers matches some numbered vertices by chance.
    most = max(match.size for match in matches)
    keys = [m for m in matches if is_key(titles[m.column], rows.side_titles) and m.size >= most / 3]
    match = max(keys or matches, key=lambda m: (m.size, bool(titles[m.column])))
    titled = table.surely_titled or (match.vertices[0] < 0 and _is_header(table, match.column))

    vertices, row_of = np.array(match.vertices[titled:]), np.full(len(rows.names), -1)
    found = np.flatnonzero(vertices >= 0)[::-1]  # so that the first of repeated rows stays
    row_of[vertices[found]] = found
    attributes: dict[str, Names] = {}
    for at, column in enumerate(table.columns):
        if at != match.column and (titles[at] or not titled or not _counts_rows(column[1:])):
            title = (titled and titles[at]) or f"column {at + 1}"
            values = np.append(table.as_values(column[titled:]), name_array([None]))
            attributes[unused_title(title, list(attributes))] = values[row_of]

    key = quote(titles[match.column]) if titled and titles[match.column] else match.column + 1
    notes = [f"Matched column {key} of {table.name} to {match.how}."]
    cells = table.columns[match.column][titled:]
    if strays := [quote(_key(cells[at])) for at in np.flatnonzero(vertices < 0)[:6]]:
        rows_of = count(len(vertices) - len(found), "row")
        notes.append(f"{rows_of} of it matched no vertex: {some_of(strays, 5)}.")
    if repeats := len(found) - int((row_of >= 0).sum()):
        notes.append(f"{count(repeats, 'row')} named a vertex again; its first row counts.")
    meant = True if rows.sides is None else np.isin(rows.sides, rows.sides[row_of >= 0])
    if len(lacking := rows.names[(row_of < 0) & meant]):
        some = some_of([quote(str(name)) for name in lacking[:6]], 5)
        notes.append(f"It has no row for {count(len(lacking), 'vertex', 'vertices')}: {some}.")
    both = joined(rows.attributes, attributes)
    return replace(rows, attributes=both, notes=(*rows.notes, *notes))


def _matches(rows: EdgeRows, table: VertexTable, titles: list[str]) -> Iterator[_Match]:
    """Each column against the vertices' names, their ids in the file, and each side's own names."""
    names = [_key(name) for name in rows.names.tolist()]
    ways = {"the vertices' names": {name: vertex for vertex, name in enumerate(names)}}
    if rows.ids is not None:
        ways["the vertices' ids"] = {_key(key): vertex for vertex, key in enumerate(rows.ids)}
    sides = {}
    for side in rows.side_titles if rows.sides is not None else ():
        marked = ((v, name) for v, name in enumerate(names) if name.startswith(f"{side} "))
        sides[side] = {name[len(side) + 1 :]: vertex for vertex, name in marked}
    for at, column in enumerate(table.columns):
        cells = [_key(cell) for cell in column]
        named = [side for side in sides if side.casefold() == titles[at].casefold()]
        own = {f"the vertices marked {quote(side)}": sides[side] for side in named or sides}
        for how, numbers in (ways | own).items():
            yield _Match(at, [numbers.get(cell, -1) for cell in cells], how)


def _key(value: object) -> str:
    """A table with a gap writes the id 7 as 7.0."""
    text = "" if value is None else str(value)
    return text.partition(".")[0] if text.endswith("0") and _POINTED.fullmatch(text) else text


def _is_header(table: VertexTable, key: int) -> bool:
    """A first row that names no vertex is the header, unless it is plainly like the rest."""
    first = table.columns[key][0]
    if first.isdecimal() and not all(c[0] == str(at) for at, c in enumerate(table.columns)):
        return False
    others = [column for at, column in enumerate(table.columns) if at != key]
    return not first or is_key(first, ()) or not all(c[0] in c[1:] for c in others)


def _counts_rows(cells: Sequence[Any]) -> bool:
    return any([*map(str, cells)] == [*map(str, range(n, n + len(cells)))] for n in (0, 1))
