"""Matching the rows of a table of vertices to a graph's vertices."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..errors import DensestError, count, quote, some_of
from ..graph import Names, name_array
from ..graph.lazy import cached_property
from ..graph.notes import routine
from .attributes import joined, typed, unique_column_name
from .records import tidy
from .rows import EdgeRows
from .tables.readings.column_names import is_key, suggests_endpoint, words
from .tables.readings.scoring import Doubt
from .vertex_table import VertexTable

_INTEGER_WITH_POINT = re.compile(r"-?\d+\.0+")


@dataclass(frozen=True)
class _Match:
    """A candidate join between one column and one way of identifying the vertices."""

    column: int
    header: str
    cells: list[str]  # including the first, which may be the header
    how: str
    numbers: dict[str, int]

    @cached_property
    def vertices(self) -> list[int]:
        return [self.numbers.get(cell, -1) for cell in self.cells]

    @cached_property
    def size(self) -> int:
        return len({*self.vertices[1:]} - {-1})

    @cached_property
    def is_distinct(self) -> bool:
        filled = [*filter(None, self.cells[1:])]
        return len(set(filled)) >= 0.9 * len(filled)

    @cached_property
    def is_row_index(self) -> bool:
        return not self.header and _are_row_numbers(self.cells[1:])

    def __str__(self) -> str:
        column = f"column {quote(self.header) if self.header else self.column + 1}"
        return f"{'the row index' if self.is_row_index else column} to {self.how}"


def with_table(rows: EdgeRows, table: VertexTable) -> EdgeRows:
    """The same rows, with the table's other columns as attributes of their vertices."""
    readings = [(one, [*_matches(rows, one)]) for one in (table, table.transposed) if one]
    table, matches = max(readings, key=lambda pair: max((m.size for m in pair[1]), default=0))
    if not matches:
        some = some_of([quote(str(name)) for name in rows.names[:4]], 3)
        raise DensestError(
            f"No row of {table.name} names a vertex of the graph. One of its columns must contain "
            f"vertex names, such as {some}."
        )
    match, doubts = _choose(matches, table)
    has_header = table.has_definite_header or (
        match.vertices[0] < 0 and _is_header(table, match.column)
    )

    vertices, row_of = np.array(match.vertices[has_header:]), np.full(len(rows.names), -1)
    found = np.flatnonzero(vertices >= 0)[::-1]  # reversed, so a vertex's first row wins
    row_of[vertices[found]] = found
    attributes: dict[str, Names] = {}
    for at, column in enumerate(table.columns):
        header = tidy(_key(column[0])) if has_header else ""
        if at != match.column and (header or not has_header or not _are_row_numbers(column[1:])):
            values = np.append(table.as_values(column[has_header:]), name_array([None]))
            name = unique_column_name(header or f"column {at + 1}", [*attributes])
            attributes[name] = values[row_of]

    notes = [f"In {table.name}, matched {match if has_header else replace(match, header='')}."]
    if strays := [quote(match.cells[at + has_header]) for at in np.flatnonzero(vertices < 0)[:6]]:
        rows_of = count(len(vertices) - len(found), "row")
        notes.append(f"{rows_of} of that table matched no vertex: {some_of(strays, 5)}.")
    if repeats := len(found) - int((row_of >= 0).sum()):
        notes.append(
            f"{count(repeats, 'row')} of that table repeated a vertex; only the first row for "
            "each vertex was used."
        )
    meant = True if rows.sides is None else np.isin(rows.sides, rows.sides[row_of >= 0])
    if len(lacking := rows.names[(row_of < 0) & meant]):
        some = some_of([quote(str(name)) for name in lacking[:6]], 5)
        notes.append(
            f"That table has no row for {count(len(lacking), 'vertex', 'vertices')}: {some}."
        )
    if len(notes) == 1:  # otherwise it must be shown, because the others refer to it
        notes = [routine(notes[0])]
    both, told = joined(rows.attributes, attributes), (*rows.notes, *notes)
    return replace(rows, attributes=both, notes=told, doubts=(*rows.doubts, *doubts))


def _matches(rows: EdgeRows, table: VertexTable) -> Iterator[_Match]:
    """Try each column against the vertices' names, their ids, and the names on each side."""
    key: Callable[[object], str] = _key
    names = [*map(key, rows.names.tolist())]
    if table.as_values is not typed and len({*names}) < len(names):  # 1 and "1" are both vertices
        key, names = repr, [*map(repr, rows.names.tolist())]
    ways = {"the vertices' names": {name: vertex for vertex, name in enumerate(names)}}
    if rows.ids is not None:
        ways["the vertices' ids"] = {key(own): vertex for vertex, own in enumerate(rows.ids)}
    sides = {}
    for side in rows.side_titles if rows.sides is not None else ():
        marked = ((v, name) for v, name in enumerate(names) if name.startswith(f"{side} "))
        sides[side] = {name[len(side) + 1 :]: vertex for vertex, name in marked}
    for at, column in enumerate(table.columns):
        cells = [_key(column[0]), *map(key, column[1:])]
        named = [side for side in sides if {*words(side)} - {"id"} == {*words(cells[0])} - {"id"}]
        own = {f"the vertices on the side {quote(side)}": sides[side] for side in named or sides}
        for how, numbers in (ways | own).items():
            if (match := _Match(at, tidy(cells[0]), cells, how, numbers)).size:
                yield match


def _choose(matches: list[_Match], table: VertexTable) -> tuple[_Match, list[Doubt]]:
    """Choose the best match, with a warning if a conflicting one is nearly as good.

    The number of matched vertices is not enough to decide, because a column of ages, ranks or row
    numbers matches numbered vertices by chance.
    """
    most = max(match.size for match in matches)
    has_vertex_column = any(
        suggests_endpoint(match.header) and match.is_distinct for match in matches
    )

    def priority(match: _Match) -> int:
        if match.size < most * (0.3 if match.is_distinct else 0.7):
            return 0
        if match.column == table.key or match.header.lower() == "id":
            return 4
        if is_key(match.header):
            return 3
        names_most_rows = match.is_distinct and match.size >= 0.6 * (len(match.cells) - 1)
        # Row numbers may be the vertex ids, unless another column's name suggests vertices.
        return 2 if names_most_rows and not (match.is_row_index and has_vertex_column) else 1

    best, *others = sorted(matches, key=lambda m: (-priority(m), -m.size, len(m.numbers)))
    for rival in others:
        close = priority(rival) == priority(best) and rival.size >= 0.7 * best.size
        if close and any(
            -1 != a != b != -1 for a, b in zip(best.vertices, rival.vertices, strict=True)
        ):
            cause = f"In {table.name}, Densest matched {best}, but matching {rival} fits too."
            remedy = (
                "To choose, rename the correct column or index to 'id' or, in a bipartite graph, "
                "to the name of its side."
            )
            return best, [Doubt(f"{cause} {remedy}", ())]
    return best, []


def _key(value: object) -> str:
    """The text to match on. 7.0 becomes 7, since one missing value turns a column into floats."""
    text = "" if value is None else str(value)
    return (
        text.partition(".")[0]
        if text.endswith("0") and _INTEGER_WITH_POINT.fullmatch(text)
        else text
    )


def _is_header(table: VertexTable, key: int) -> bool:
    """A first row that names no vertex is the header, unless it is plainly like the rest."""
    first = table.columns[key][0]
    if first.isdecimal() and not all(c[0] == str(at) for at, c in enumerate(table.columns)):
        return False
    others = [column for at, column in enumerate(table.columns) if at != key]
    return not first or is_key(first) or not all(c[0] in c[1:] for c in others)


def _are_row_numbers(cells: Sequence[Any]) -> bool:
    return any([*map(str, cells)] == [*map(str, range(n, n + len(cells)))] for n in (0, 1))
