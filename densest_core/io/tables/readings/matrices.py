"""The ways in which a table could be a matrix, and the clues for each."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ....errors import LineError
from ....graph.lazy import cached_property
from ...numbers import is_number
from ...options import Reading
from ...rows import ROUNDING
from ..evidence import is_date
from ..grid import Grid
from ..matrix import Matrix, entry_value, is_entry
from ..matrix_labels import AS_EDGES, normalise_label
from . import column_names
from .header import MAX_HEADER_SEARCH_ROWS, Rows
from .scoring import CLEAR_LEAD, Candidate, Clue, clue

#: The clues are computed from at most this many of a matrix's columns.
_CORNER = 50
MAY_BE_MEASUREMENTS = "A table of measurements, with one row per item, looks the same as a matrix."


class Layouts:
    """The ways in which a table could be a matrix: with labels above it, beside it, or neither."""

    def __init__(self, grid: Grid, reading: Reading) -> None:
        self.grid, self.reading, self.forced = grid, reading, reading.format == "matrix"
        rows = grid.first.head
        widest = max(map(len, rows[:MAX_HEADER_SEARCH_ROWS]))
        top = next(at for at, row in enumerate(rows) if len(row) > 1 or widest == 1)
        if widest > 2 and len(rows[top]) == 2 and rows[top][0] and len(rows) > top + 1:
            top += len(rows[top + 1]) > 3  # skip a title line or the matrix's size
        self.top, self.first, self.below = top, rows[top], rows[top + 1 :]

    @cached_property
    def height(self) -> int:
        """The number of rows from `top` on. Counting stops once there are too many for a square."""
        height, most = len(self.grid.first) - self.top, len(self.first) + 3
        if height <= most:
            height = 0
            for body in self.grid.rows_after(self.top):
                if (height := height + len(body)) > most:
                    break
        return height

    def options(self) -> Iterator[Candidate[Matrix]]:
        bare = self.forced or len(self.first) > 2  # two columns with no header are edges
        if bare and (self.reading.header is not True or not self.below):
            yield from self._without_header()
        if self.reading.header is not False and self.below:
            yield from self._with_header()

    def _without_header(self) -> Iterator[Candidate[Matrix]]:
        rows, width, top = [self.first, *self.below], len(self.first), self.top
        even = self.forced or all(len(row) == width for row in rows[:20])
        labels = [row[0] for row in rows]
        named = not all(map(is_entry, labels))
        if even and not named and (self.forced or _all_entries(rows)):
            matrix = Matrix(top, top, self._labels_in_comment(width), False)
            yield self._option(matrix, rows, width)
        may_be_labels = named or self.height == width - 1 or _counts(labels)
        fits = may_be_labels and _distinct(labels) and _all_entries(rows, 1)
        if even and (fits or (self.forced and named)):
            matrix = Matrix(top, top, self._labels_in_comment(width - 1, labels), True)
            yield self._option(matrix, rows, width - 1)

    def _with_header(self) -> Iterator[Candidate[Matrix]]:
        first, below, top = self.first, self.below, self.top
        # R omits the top left cell, whereas other programs fill it or leave it empty.
        columns = first if len(first) == len(below[0]) - 1 else first[1:]
        corner = None if columns is first else first[0]
        width = _width_without_text_columns(columns, below)
        if _labels_match(corner, columns[:width], [row[: width + 1] for row in below]):
            matrix = Matrix(top, top + 1, columns[:width], True, tuple(columns[width:]), corner)
            yield self._option(
                matrix, below, width, *_matching_clues(corner, columns, below), matched=True
            )
            return
        self._refuse_labels_on_the_right()

        labels, worded = [row[0] for row in below], not _all_entries([first])
        insist = self.forced and (worded or not first[0] or bool(self.reading.header))
        named = not all(map(is_entry, labels))
        # A pivot table has a word in its top left cell, and often only numbers as labels.
        pivot = worded and all(map(is_number, columns))
        if named or not corner or pivot or (worded and column_names.is_known(corner)):
            fits = (worded or not corner) and _distinct(labels) and _all_entries(below, 1)
            if insist or fits:
                clues = [clue("matrix.empty_corner")] if named and not corner else []
                matrix = Matrix(top, top + 1, columns, True, (), corner)
                yield self._option(matrix, below, len(columns), *clues)
        if corner and not named and not pivot:
            has_header = worded or _counts(first) or self.height == len(first) + 1
            if insist or (has_header and _distinct(first) and _all_entries(below)):
                yield self._option(Matrix(top, top + 1, first, False), below, len(first))

    def _option(
        self, matrix: Matrix, rows: Rows, width: int, *about_labels: Clue, matched: bool = False
    ) -> Candidate[Matrix]:
        has_header = matrix.first_row > matrix.top
        height = self.height - has_header
        entries = [row[matrix.labelled : matrix.labelled + min(width, _CORNER)] for row in rows]
        clues = [*about_labels, *_entry_clues(entries, height, width)]
        named = matrix.labelled and not is_entry(rows[0][0]) and not is_date(rows[0][0])
        if named and width > 2 and len(rows) > 1:
            clues.append(clue("matrix.named_rows"))
        # A non-square, non-binary table is clearly a matrix only if its labels match, or if it has
        # an empty top left cell and many zeros. Otherwise cap its score, so that choosing it gives
        # a warning.
        is_sparse = np.mean([not entry_value(cell) for row in entries for cell in row] or 1) > 0.3
        is_clear = height == width or matched or _binary(entries) or (about_labels and is_sparse)
        if not is_clear:
            most = clue("edges.usual").points + CLEAR_LEAD - 1
            clues.append(
                Clue(min(most - sum(found.points for found in clues), 0), MAY_BE_MEASUREMENTS)
            )
        title = "labels in the first row" if has_header else "entries in the first row"
        return Candidate(matrix, title, {"format": "matrix", "header": has_header}, clues)

    def _labels_in_comment(self, width: int, labels: list[str] | None = None) -> list[str] | None:
        for _, row in self.grid.comment_rows():
            row = row[1:] if len(row) == width + 1 and (labels or not row[0]) else row
            if len(row) == width and _distinct(row) and not column_names.is_prose(row):
                return row
        return None

    def _refuse_labels_on_the_right(self) -> None:
        first, below = self.first, self.below
        worded = (
            len(first) > 3 and not is_entry(below[0][-1]) and not column_names.named_pairs(first)
        )
        if worded and _labels_match(first[-1], first[-2::-1], [row[::-1] for row in below]):
            fault = "this looks like a matrix with its row labels on the right. Move them to"
            raise LineError(int(self.grid.first.lines[self.top]), f"{fault} column 1. {AS_EDGES}")


def _entry_clues(entries: Rows, height: int, width: int) -> Iterator[Clue]:
    """The clues that a block of numbers is a matrix."""
    if width < 3 or height < 2:
        return
    block = np.zeros((len(entries), min(width, _CORNER)))
    for at, row in enumerate(entries):
        block[at, : len(row)] = list(map(entry_value, row))
    if _binary(entries):
        yield clue("matrix.binary")
        yield clue("matrix.large_binary", strength=height > 2 or width > 3)
    if width > 5:
        yield clue("matrix.wide")
    if width > 3 and np.mean(block == 0) > 0.3:
        yield clue("matrix.sparse")
    if height == width:
        corner = block[: min(block.shape), : min(block.shape)]
        symmetric = np.allclose(corner, corner.T, ROUNDING * (corner % 1).any(), 0)
        zero_diagonal = not corner.diagonal().any()
        yield clue("matrix.square")
        yield clue("matrix.large_square", strength=width > 5)
        if symmetric:
            yield clue("matrix.symmetric")
            yield clue("matrix.large_symmetric", strength=width > 3)
        if zero_diagonal:
            yield clue("matrix.zero_diagonal")
            yield clue("matrix.long_zero_diagonal", strength=width > 3)
            yield clue("matrix.small_simple_graph", strength=width == 3 and symmetric)


def _matching_clues(corner: str | None, columns: list[str], below: Rows) -> Iterator[Clue]:
    is_numbered = bool(corner) and all(map(is_number, columns))
    if not (is_numbered and is_number(corner or "")):
        yield clue("matrix.same_numbers" if is_numbered else "matrix.same_labels")
        return
    yield clue("matrix.mirrored_row")
    labels = np.array([entry_value(cell) for cell in columns])
    if (np.diff(labels) > 0).all():
        yield clue("matrix.rising_labels")
    entries = [entry_value(cell) for row in below for cell in row[1:_CORNER]]
    if np.median(labels) > max(entries, default=np.inf):
        yield clue("matrix.large_labels")
    if len(columns) > 3 and (labels == np.arange(len(labels)) + labels[0]).all():
        yield clue("matrix.consecutive_labels")


def _labels_match(corner: str | None, columns: list[str], rows: Rows) -> bool:
    """Whether the row labels match the column labels. `rows` may be only the first few."""
    labels, entries = [row[0] for row in rows], [c for row in rows[:20] for c in row[1:_CORNER]]
    if len(labels) > 4 * len(columns):
        return False
    own, others = (Counter(normalise_label(label) for label in side) for side in (labels, columns))
    shared = (own & others).total()
    # A row of totals or a misspelt label must not turn a matrix into edges.
    mostly = all(labels) and shared >= max(3, 0.75 * len(labels))
    if not (shared == len(labels) or mostly) or len(labels) < min(len(columns), 2):
        return False
    if sum(not is_entry(cell) for cell in entries) > 0.3 * len(entries):
        return False
    if not all(map(is_entry, columns)) or (corner == "" and not all(map(is_number, columns))):
        return corner == "" or len(columns) > 1
    # Numbered labels look like edges with further columns, so they must match exactly.
    labels = labels[:-1] if column_names.is_total(labels[-1]) or labels[-1] == "All" else labels
    if corner == "":
        return {*labels} <= {*columns} and _distinct(labels)
    enough = len(labels) > 2 + is_number(corner or "")
    are_integers = not is_number(corner or "") or all(
        entry_value(label) % 1 == 0 for label in labels
    )
    return enough and are_integers and labels == columns[: len(labels)] and _distinct(labels)


def _width_without_text_columns(columns: list[str], rows: Rows) -> int:
    """The number of columns, excluding trailing text columns whose names are not row labels."""
    width, labels = len(columns), {row[0].casefold() for row in rows}
    while width > 2 and columns[width - 1].casefold() not in labels:
        cells = [row[width] for row in rows if len(row) > width and row[width]]
        if not cells or any(map(is_entry, cells)):
            break
        width -= 1
    return width


def _all_entries(rows: Rows, skip: int = 0) -> bool:
    return all(map(is_entry, {cell for row in rows for cell in row[skip : skip + _CORNER]}))


def _binary(entries: Rows) -> bool:
    return {*map(entry_value, {cell for row in entries for cell in row})} <= {0, 1}


def _distinct(cells: list[str]) -> bool:
    return len({*cells}) == len(cells)


def _counts(cells: list[str]) -> bool:
    return len(cells) > 2 and all(map(is_number, cells)) and column_names.are_default(cells)
