"""Text to rows of cells, each row with the number of the line that it came from."""

import csv
import io
import re
import unicodedata
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import LineError
from ..weights import Flags, Ints

SPACES = " "


@dataclass(frozen=True)
class Cells:
    """Row r holds `values[starts[r]:starts[r] + widths[r]]`, trimmed, and is never empty."""

    values: pa.Array
    starts: Ints
    widths: Ints
    lines: Ints

    def __len__(self) -> int:
        return len(self.lines)

    def row(self, row: int) -> list[str]:
        return list(self.values.slice(int(self.starts[row]), int(self.widths[row])).to_pylist())

    def column(self, column: int) -> pa.Array:
        """One cell of each row; empty where the row is too short."""
        short = self.widths <= column
        return self.values.take(pa.array(self.starts + column, mask=short)).fill_null("")

    def is_filled(self, column: int) -> Flags:
        """For each row, whether it has anything in this column."""
        lengths = pc.binary_length(self.values).to_numpy()
        return np.asarray(
            (self.widths > column) & (lengths.take(self.starts + column, mode="clip") > 0)
        )

    def without_empty_margin(self) -> "Cells":
        """Drop the empty columns on the left, as in a sheet whose table starts at column B."""
        margin = 0
        while not self.is_filled(margin).any():
            margin += 1
        return Cells(self.values, self.starts + margin, self.widths - margin, self.lines)

    def select(self, rows: slice | Flags) -> "Cells":
        return Cells(self.values, self.starts[rows], self.widths[rows], self.lines[rows])

    @cached_property
    def head(self) -> list[list[str]]:
        """The first rows, which are enough to tell how the table is laid out."""
        return [self.row(row) for row in range(min(len(self), 200))]


def mask(flags: pa.Array) -> Flags:
    """Arrow's booleans as NumPy's."""
    return np.asarray(flags.to_numpy(zero_copy_only=False))


def split_cells(data: bytes, separator: str) -> Cells:
    """Split UTF-8 text at `separator`; `SPACES` stands for any run of spaces and tabs."""
    if b'"' in data:
        rows, lines = _split_quoted(data.decode(), separator)
    else:
        text = pc.split_pattern(pa.array([data], pa.large_string()), "\n").flatten()
        lines = np.arange(1, len(text) + 1)
        if separator == SPACES:
            rows = pc.ascii_split_whitespace(pc.utf8_trim_whitespace(text))
        else:
            rows = pc.split_pattern(text, separator)
    values = pc.utf8_trim_whitespace(rows.values)
    if not data.isascii():
        values = _composed(values)
    offsets = rows.offsets.to_numpy().astype(np.int64)
    starts, widths = offsets[:-1], np.diff(offsets)

    # A row ends at its last cell that holds anything.
    filled = pc.binary_length(values).to_numpy() > 0
    rows_left = np.flatnonzero(widths)
    while len(rows_left := rows_left[~filled[starts[rows_left] + widths[rows_left] - 1]]):
        widths[rows_left] -= 1
        rows_left = rows_left[widths[rows_left] > 0]
    return Cells(values, starts, widths, lines).select(widths > 0)


def _composed(values: pa.Array) -> pa.Array:
    """One spelling for an accented letter, whether it came as one character or as two."""
    marked = pc.match_substring_regex(values, r"[\p{Mn}\x{1160}-\x{11FF}]")
    composed = [unicodedata.normalize("NFC", value) for value in values.filter(marked).to_pylist()]
    return pc.replace_with_mask(values, marked, pa.array(composed, values.type))


def _split_quoted(text: str, separator: str) -> tuple[pa.Array, Ints]:
    if separator == SPACES:
        text = text.replace("\t", " ")
    # Spaces after a closing quote are padding, which the strict reader would refuse.
    if separator != SPACES and '" ' in text:
        between = re.escape(separator)
        text = re.sub(rf'(?m)(^|{between}) *("(?:[^"]|"")*+") *(?={between}|$)', r"\1\2", text)
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    values: list[str] = []
    offsets, lines = [0], [1]
    try:
        for row in reader:
            values += row
            offsets.append(len(values))
            lines.append(reader.line_num + 1)
    except csv.Error:
        raise LineError(
            lines[-1],
            "a quoted name is not closed where it should be. End it with a quote just before "
            'the separator, and write a quote inside it as "".',
        ) from None
    rows = pa.LargeListArray.from_arrays(offsets, pa.array(values, pa.large_string()))
    return rows, np.array(lines[:-1])
