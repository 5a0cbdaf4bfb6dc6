"""Splitting text into rows of cells, and recording the line number of each row."""

import unicodedata
from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import LineError
from ..graph.compiled import at, kernel
from ..graph.compiled.operations import store_word
from ..graph.lazy import cached_property
from ..graph.weights import Bytes, Flags, Ints
from .arrow import buffers, from_numpy, string, string_array, strings
from .eight_bytes import bytes_before, word_at
from .formulas import unguard

SPACES = " "
#: Values of `Cells.kinds`: the cell was quoted, or is the first of a row's trailing empty cells.
_QUOTED, _TRAILING = 1, 2
_TAB, _NEWLINE, _SPACE, _QUOTE, _HASH = b'\t\n "#'
_EMPTY = string("")


@dataclass(frozen=True)
class Cells:
    """Row r holds `values[starts[r]:starts[r] + widths[r]]`, trimmed, and is never empty."""

    values: pa.Array
    starts: Ints
    widths: Ints
    lines: Ints
    kinds: Bytes  # for each cell: _QUOTED, _TRAILING or 0
    has_gaps: bool = True  # if false, no cell is empty

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, row: int) -> list[str]:
        return list(self.values.slice(int(self.starts[row]), int(self.widths[row])).to_pylist())

    def column(self, column: int) -> pa.Array:
        """The cells of one column, with an empty string for each row that is too short."""
        short = self.widths <= column
        return self.values.take(from_numpy(self.starts + column, short)).fill_null(_EMPTY)

    def is_filled(self, column: int) -> Flags:
        """For each row, whether its cell in this column is non-empty."""
        if not self.has_gaps:
            return self.widths > column
        filled = np.empty(len(self), bool)
        _find_filled(buffers(self.values)[1], self.starts, self.widths, column, filled)
        return filled

    def places(self, skip: int = 0, most: int | None = None) -> tuple[Ints, Ints]:
        """The row and column of each cell, among up to `most` columns after the first `skip`."""
        sizes = np.clip(self.widths - skip, 0, most)
        rows = np.repeat(np.arange(len(self)), sizes)
        return rows, np.arange(len(rows)) - np.repeat(np.cumsum(sizes) - sizes, sizes)

    def is_quoted(self, column: int) -> Flags:
        cells = self.starts + np.minimum(column, self.widths)
        return np.asarray((self.widths > column) & (self.kinds[cells] == _QUOTED))

    def has_cell(self, column: int) -> Flags:
        """For each row, whether it has a cell in this column, even an empty one."""
        return np.asarray(
            (self.widths > column) | (self.kinds[self.starts + self.widths] == _TRAILING)
        )

    def may_hold(self, cell: str) -> bool:
        """A fast test for the presence of a cell. It has false positives but no false negatives."""
        text, offsets = buffers(self.values)
        return cell.encode() in text[: offsets[-1]].tobytes()

    def without_margin(self, columns: int) -> "Cells":
        """Drop columns on the left, as in a sheet whose table starts at column B."""
        return replace(self, starts=self.starts + columns, widths=self.widths - columns)

    def select(self, rows: slice | Flags | Ints) -> "Cells":
        starts, widths, lines = self.starts[rows], self.widths[rows], self.lines[rows]
        return replace(self, starts=starts, widths=widths, lines=lines)

    @cached_property
    def head(self) -> list[list[str]]:
        """The first 200 rows as Python strings, which are enough to infer the table's layout."""
        starts, widths = self.starts[:200].tolist(), self.widths[:200].tolist()
        cells = self.values[: starts[-1] + widths[-1]].to_pylist() if starts else []
        return [cells[start : start + width] for start, width in zip(starts, widths, strict=True)]


def split_cells(data: bytes, separator: str, line: int) -> tuple[Cells, int, int]:
    """Split complete lines of UTF-8 into cells, with double quotes as in CSV.

    `line` is the number of the first line. The separator `SPACES` stands for any run of spaces and
    tabs. Returns the cells, and the byte offset and line number at which splitting stopped. It
    stops before the end of `data` if a quoted cell is still open there.
    """
    # Allocate no more than is needed, so that the allocator reuses memory and avoids page faults.
    source = np.frombuffer(data, np.uint8)
    most_rows = np.count_nonzero(source == _NEWLINE) + 1
    most_cells = most_rows + np.count_nonzero(source == ord(separator)) + 1
    if separator == SPACES and b"\t" in data:
        most_cells += np.count_nonzero(source == _TAB)
    text, rows = np.empty(len(data) + 8, np.uint8), np.empty((3, most_rows), np.int32)
    offsets, kinds = np.empty(most_cells, np.int32), np.zeros(most_cells, np.uint8)
    found = _split(source, ord(separator), text, offsets, rows, kinds)
    cell_count, row_count, stopped, lines_done, sound = found
    if not sound:
        raise unclosed_quote(line + lines_done)
    values = string_array(text, offsets[: cell_count + 1])
    starts, widths, lines = rows[:, :row_count]
    if not data.isascii():
        values = _composed(pc.utf8_trim_whitespace(values))
        # The kernel trims only ASCII whitespace, so drop rows that held only Unicode whitespace.
        filled = np.r_[0, np.cumsum(np.diff(buffers(values)[1]) > 0)]
        starts, widths, lines = rows[:, :row_count][:, filled[starts + widths] > filled[starts]]
    offsets = buffers(values)[1]
    about = kinds[: cell_count + 1], bool((offsets[1:] == offsets[:-1]).any())
    cells = Cells(unguard(values, data), starts, widths, lines + np.int64(line), *about)
    return cells, stopped, line + lines_done


def unclosed_quote(line: int) -> LineError:
    return LineError(
        line,
        "a quoted name has a missing or misplaced closing quote. Put the closing quote just "
        'before the separator, and write any quote inside the name as "".',
    )


def _composed(values: pa.Array) -> pa.Array:
    """Normalise to NFC, so that composed and decomposed accented letters compare equal."""
    marked = pc.match_substring_regex(values, r"[\p{Mn}\x{1160}-\x{11FF}]")
    composed = [unicodedata.normalize("NFC", value) for value in values.filter(marked).to_pylist()]
    return pc.replace_with_mask(values, marked, strings(composed, values.type))


@kernel
def _split(
    data: Bytes, separator: int, text: Bytes, offsets: Ints, rows: Ints, kinds: Bytes
) -> tuple[int, int, int, int, bool]:
    """Copy each cell to `text`, and record each row's first cell, width and line.

    `data` ends with a newline. That terminates every inner loop except the one inside quotes, so
    only that loop needs a bounds check.
    """
    spaces = separator == _SPACE
    padding = _SPACE if separator == _TAB else _TAB  # what is trimmed, besides spaces
    also_ends = _TAB if spaces else _NEWLINE
    here = size = cells = row_count = line = offsets[0] = 0
    while here < len(data):
        row_at, row_line, first, width = here, line, cells, 0
        while True:
            while data[at(here)] == _SPACE or data[at(here)] == padding:
                here += 1
            begin, byte = size, data[at(here)]
            if byte == _QUOTE:
                kinds[at(cells)] = _QUOTED
                while True:
                    here += 1
                    if here == len(data):
                        return first, row_count, row_at, row_line, True
                    if data[at(here)] == _QUOTE:
                        here += 1
                        if data[at(here)] != _QUOTE:
                            break
                    line += data[at(here)] == _NEWLINE
                    text[at(size)] = data[at(here)]
                    size += size > begin or data[at(here)] != _SPACE
                while not spaces and (data[at(here)] == _SPACE or data[at(here)] == padding):
                    here += 1
                byte = data[at(here)]
                if (byte != separator) & (byte != _NEWLINE) & (byte != also_ends):
                    return first, row_count, row_at, row_line, False
            elif spaces and byte == _HASH and data[at(here + 1)] == _SPACE:
                while data[at(here)] != _NEWLINE:  # a comment after an edge
                    here += 1
            else:
                taken = 8
                while taken == 8:
                    word = word_at(data, here)
                    store_word(text, size, word)
                    taken = bytes_before(word, separator, _NEWLINE, also_ends)
                    size, here = size + taken, here + taken
            while size > begin and text[at(size - 1)] <= _SPACE:
                size -= 1
            cells, here = cells + 1, here + 1
            offsets[at(cells)] = size
            if size > begin:
                width = cells - first  # a row ends at its last non-empty cell
            if data[at(here - 1)] == _NEWLINE:
                break
        line += 1
        if width:
            rows[0, at(row_count)], rows[1, at(row_count)] = first, width
            rows[2, at(row_count)] = row_line
            row_count += 1
            if first + width < cells and not spaces:
                kinds[at(first + width)] = _TRAILING
    return cells, row_count, here, line, True


@kernel
def _find_filled(offsets: Ints, starts: Ints, widths: Ints, column: int, filled: Flags) -> None:
    for row in range(len(starts)):
        cell = starts[row] + column
        filled[row] = widths[row] > column and offsets[at(cell + 1)] > offsets[at(cell)]
