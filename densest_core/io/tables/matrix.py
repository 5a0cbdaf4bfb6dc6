"""A table as an adjacency matrix: an entry other than 0 is an arc from its row to its column."""

from collections import Counter
from functools import partial
from typing import NamedTuple

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...errors import LineError, quote
from ...weights import Ints
from ..cells import Cells, mask
from ..numbers import NUMBER_LIKE, is_number, is_zero, parse_weights
from ..options import Reading
from ..records import distinct_names
from ..rows import Column, EdgeRows
from .grid import Grid
from .header import MAX_TITLE_ROWS, MISSING, named_ends

_AS_EDGES = "For one edge to a row, set format to edges."
_NO_ENTRY, _TICKS = sorted({"", "false", *MISSING}), ["x", "true"]
_WORDS = {*_NO_ENTRY, *_TICKS}
_TOTALS = {"total", "totals", "grand total", "sum", "all"}


class Matrix(NamedTuple):
    first_row: int  # of entries
    columns: list[str] | None  # their labels
    labelled: bool  # whether each row starts with a label
    remarks: tuple[str, ...] = ()  # the titles of any columns of text on the right


def find_matrix(grid: Grid, reading: Reading) -> tuple[Matrix | None, list[str]]:
    """How the matrix is laid out, or None and any note on why the table is not taken for one."""
    forced, rows = reading.format == "matrix", grid.first.head
    if forced:
        reading.refuse("an adjacency matrix", "source", "target")
    elif reading.format or reading.source or reading.target or reading.header == "counts":
        return None, []
    widest = max(map(len, rows[:MAX_TITLE_ROWS]))
    top = next(at for at, row in enumerate(rows) if len(row) > 1 or widest == 1)
    if widest > 2 and len(rows[top]) == 2 and rows[top][0] and len(rows) > top + 1:
        top += len(rows[top + 1]) > 3  # a title with a separator in it, or the matrix's size
    first, below = rows[top], rows[top + 1 :]

    if reading.header is not False and below:
        # R leaves out the corner, and other programs fill it or leave it empty.
        columns = first if len(first) == len(below[0]) - 1 else first[1:]
        width = _before_remarks(columns, below)
        entries = [row[: width + 1] for row in below]
        if _labels_match(None if columns is first else first[0], columns[:width], entries):
            return Matrix(top + 1, columns[:width], True, tuple(columns[width:])), []
        if _has_two_sides(first, columns, below):
            return Matrix(top + 1, columns, True), []
        if not forced and any(named_ends(row, rows[at + 1 :]) for at, row in enumerate(rows[:10])):
            return None, []
        worded = len(first) > 3 and not _is_entry(below[0][-1])
        if worded and _labels_match(first[-1], first[-2::-1], [row[::-1] for row in below]):
            fault = "this looks like a matrix with its rows' labels on the right. Move them to"
            raise LineError(int(grid.first.lines[top]), f"{fault} column 1. {_AS_EDGES}")
        if not first[0] or reading.header or not all(map(_is_entry, first)):
            labelled = not first[0] or not all(_is_entry(row[0]) for row in below)
            if forced or (not labelled and _is_square(below, len(first), grid, top + 1)):
                return Matrix(top + 1, columns if labelled else first, labelled), []
    if forced:
        return Matrix(top, None, not all(_is_entry(row[0]) for row in rows[top:])), []
    if _is_square(rows[top:], len(first), grid, top):
        return Matrix(top, None, False), []
    square = len(rows) > 1 and all(len(row) == len(rows) for row in rows)
    if square and all(is_number(cell) for row in rows for cell in row):
        return None, ["This square of numbers was read as edges. If not, set format to matrix."]
    named_rows = len(first) > 3 and below and not any(is_number(row[0]) for row in below)
    if named_rows and all(_is_entry(cell) for row in below[:20] for cell in row[1:50]):
        return None, ["These rows of numbers were read as edges. If not, set format to matrix."]
    return None, []


def _before_remarks(columns: list[str], rows: list[list[str]]) -> int:
    """How many columns are left without those on the right that hold only text and label no row."""
    width, labels = len(columns), {row[0].casefold() for row in rows}
    while width > 2 and columns[width - 1].casefold() not in labels:
        cells = [row[width] for row in rows if len(row) > width and row[width]]
        if not cells or any(is_number(cell) or cell.lower() in _WORDS for cell in cells):
            break
        width -= 1
    return width


def _labels_match(corner: str | None, columns: list[str], rows: list[list[str]]) -> bool:
    """Whether the rows are labelled as the columns are. They may be only the first few."""
    labels, entries = [row[0] for row in rows], [cell for row in rows[:20] for cell in row[1:50]]
    shared = (Counter(map(str.casefold, labels)) & Counter(map(str.casefold, columns))).total()
    # A row of totals or a misspelt label must not turn a matrix into edges.
    mostly = all(labels) and shared >= max(3, 0.75 * len(labels))
    if not (shared == len(labels) or mostly) or len(labels) < min(len(columns), 2):
        return False
    if sum(is_number(cell) or cell.lower() in _WORDS for cell in entries) < 0.7 * len(entries):
        return False
    if corner == "" or (len(columns) > 1 and not all(map(is_number, columns))):
        return True
    # Numbered labels look like edges with further columns, so they must be in order too.
    labels = labels[:-1] if labels[-1].lower() in _TOTALS else labels
    return labels == columns[: len(labels)] and len(labels) > 2 + is_number(corner or "")


def _has_two_sides(first: list[str], columns: list[str], rows: list[list[str]]) -> bool:
    """Whether it is like a table of who attended what: named rows, and only ticks or counts."""
    labels, entries = {row[0] for row in rows}, {cell for row in rows for cell in row[1:]}
    if len(columns) < 3 or len(labels) < max(len(rows), 2) or all(map(_is_entry, labels)):
        return False
    counted = not first[0] and all(map(_is_entry, entries)) and not named_ends(first, [])
    return (counted or entries <= {"", "0", "1", "x"}) and not all(map(is_number, columns))


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.lower() in _NO_ENTRY


def _is_square(rows: list[list[str]], width: int, grid: Grid, skip: int) -> bool:
    """Whether unlabelled numbers are likelier a matrix than edges with further columns."""
    if width < 3 or any(len(row) != width or not all(map(_is_entry, row)) for row in rows[:20]):
        return False
    height = 0
    for body in grid.rows_after(skip):
        if (height := height + len(body)) > width:
            break
    size = range(min(len(rows), 20))
    if height != width:
        return False
    binary = all(cell in ("0", "1") for row in rows[:20] for cell in row)
    symmetric = all(rows[i][j] == rows[j][i] for i in size for j in size)
    hollow = all(not rows[i][i].strip("0.") for i in size)
    return width > 5 or binary or (symmetric and hollow) or (width > 3 and (symmetric or hollow))


def read_matrix(grid: Grid, matrix: Matrix) -> EdgeRows:
    skip, labels, parts = int(matrix.labelled), list[str](), []
    width = (
        len(matrix.columns or [])
        or max(map(len, grid.first.head[matrix.first_row :]), default=0) - skip
    )
    height, last_line = 0, int(grid.first.lines[0])
    for body in grid.rows_after(matrix.first_row):
        if len(body):
            rows, columns, values = _entries(body, skip, width, len(matrix.remarks))
            parts.append((rows + height, columns, values, body.lines[rows]))
            labels += body.column(0).to_pylist() if skip else []
            height, last_line = height + len(body), int(body.lines[-1])
    if not height or (not skip and height != width):
        fault = f"the matrix ends with {height:,} rows for {width:,} columns. Is it cut off?"
        raise LineError(last_line, f"{fault} {_AS_EDGES}")

    notes = [*grid.notes("an adjacency matrix"), _AS_EDGES]
    column_labels = matrix.columns or (labels if height == width else None)
    column_labels = column_labels or [str(column + 1) for column in range(width)]
    labels = labels or column_labels
    rows, columns, lines = (np.concatenate([part[at] for part in parts]) for at in (0, 1, 3))
    cells = pa.concat_arrays([part[2] for part in parts])
    if matrix.remarks:
        notes.append(f"Skipped the text in {', '.join(map(quote, matrix.remarks[:8]))}.")
    total_row = _ends_with_totals(labels, rows, columns, cells)
    total_column = _ends_with_totals(column_labels, columns, rows, cells)
    if total_row or total_column:
        notes += [f"Skipped the row of totals, {quote(labels[-1])}."] * total_row
        notes += [f"Skipped the column of totals, {quote(column_labels[-1])}."] * total_column
        labels = labels[: len(labels) - total_row]
        column_labels = column_labels[: len(column_labels) - total_column]
        kept = (rows < len(labels)) & (columns < len(column_labels))
        rows, columns, lines, cells = rows[kept], columns[kept], lines[kept], cells.filter(kept)
    if (respelt := _spelt_as(labels, column_labels)) != column_labels:
        notes.append("Columns were matched to rows whose labels differ only in case.")
        column_labels = respelt
    if labels != column_labels and Counter(labels) < Counter(column_labels):
        absent = quote(next(iter(Counter(column_labels) - Counter(labels))))
        raise LineError(last_line, f"the matrix ends with no row for {absent}. Is it cut off?")
    keys, row_vertex, column_vertex = _vertices(labels, column_labels)
    if len(keys) > max(len(labels), len(column_labels)):
        notes.append("Rows and columns with different labels are different vertices.")
    ids = [str(vertex + 1) for vertex in range(len(keys))]
    names = distinct_names(ids, [key or "(unnamed)" for key in keys], notes)

    weights = partial(parse_weights, cells, lines, "weight", grid.dialect.separator)
    offered = {"weight": Column(None, True, weights)}
    return EdgeRows(names, row_vertex[rows], column_vertex[columns], offered, None, tuple(notes))


def _ends_with_totals(labels: list[str], own: Ints, across: Ints, cells: pa.Array) -> bool:
    """Whether the last row, or column, is called Total or the like, and is the others' sum."""
    if len(labels) < 3 or labels[-1].lower() not in _TOTALS or not len(cells):
        return False
    try:
        values = pc.cast(pc.replace_substring(cells, ",", "."), pa.float64()).to_numpy()
    except pa.ArrowInvalid:  # with thousands separators, the title has to be enough
        return True
    last = own == len(labels) - 1
    totals, sums = (np.bincount(across, np.where(side, values, 0)) for side in (last, ~last))
    return bool(np.allclose(totals, sums, rtol=0.02))  # a sheet rounds what it shows


def _spelt_as(labels: list[str], columns: list[str]) -> list[str]:
    """The columns' labels in the rows' case, unless case tells some vertices apart."""
    spellings = {label.casefold(): label for label in labels}
    if any(len({*map(str.casefold, side)}) < len({*side}) for side in (labels, columns)):
        return columns
    # Rows a, b and columns A, B, C, D are two kinds of thing.
    if spellings.keys() != {*map(str.casefold, columns)}:
        return columns
    return [spellings[column.casefold()] for column in columns]


def _entries(body: Cells, skip: int, width: int, remarks: int) -> tuple[Ints, Ints, pa.Array]:
    """The row, column and text of each entry that is an arc."""
    sizes = body.widths - skip
    if (long := sizes > width + remarks).any():
        row = int(long.argmax())
        fault = f"it has {sizes[row]:,} entries where the matrix has {width:,} columns."
        raise LineError(int(body.lines[row]), f"{fault} {_AS_EDGES}")
    sizes = np.minimum(sizes, width)
    rows = np.repeat(np.arange(len(body)), sizes)
    columns = np.arange(len(rows)) - np.repeat(np.cumsum(sizes) - sizes, sizes)
    values = body.values.take(body.starts[rows] + skip + columns)
    arcs = ~mask(pc.is_in(values, pa.array(["0", ""])))  # most of a large matrix, quickly
    rows, columns, values = rows[arcs], columns[arcs], values.filter(arcs)
    lower = pc.utf8_lower(values)
    arcs = ~(is_zero(values) | mask(pc.is_in(lower, pa.array(_NO_ENTRY))))
    ticks = mask(pc.is_in(lower, pa.array(_TICKS)))
    if (bad := arcs & ~ticks & ~mask(pc.match_substring_regex(values, f"^{NUMBER_LIKE}$"))).any():
        fault = f"the entry {quote(values[int(bad.argmax())].as_py())} is not a number."
        raise LineError(int(body.lines[rows[bad.argmax()]]), f"{fault} Write 0 for no edge.")
    return rows[arcs], columns[arcs], pc.if_else(ticks, "1", values).filter(arcs)


def _vertices(*sides: list[str]) -> tuple[list[str], Ints, Ints]:
    """The labels of the vertices, and the vertex of each row and of each column.

    The second row with some label is the same vertex as the second column with it.
    """
    numbers: dict[tuple[str, int], int] = {}
    found = []
    for labels in sides:
        uses, vertices = Counter[str](), []
        for label in labels:
            uses[label] += 1
            vertices.append(numbers.setdefault((label, uses[label]), len(numbers)))
        found.append(np.array(vertices, np.int32))
    return [label for label, _ in numbers], found[0], found[1]
