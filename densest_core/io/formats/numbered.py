"""What the formats share whose vertices are numbered from 1: Matrix Market, DIMACS and METIS."""

import re
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ...errors import LineError, count, quote
from ...graph import Names
from ...graph.weights import Ints
from ..cells import SPACES, Cells, mask, split_cells, unclosed_quote
from ..numbers import parse_weights
from ..rows import Column


def split_rows(data: bytes, comment: bytes) -> Cells:
    """The rows of a file, less the lines that start with the pattern `comment`."""
    data = re.sub(rb"(?m)^[ \t]*" + comment + rb".*", b"", data)
    rows, stopped, line = split_cells(data, SPACES, 1)
    if stopped < len(data):
        raise unclosed_quote(line)
    return rows


def counts(row: list[str], line: int, how_many: range, shape: str) -> list[int]:
    """The whole numbers of a line that should look like `shape`."""
    if len(row) not in how_many or not all(re.fullmatch(r"[0-9]{1,100}", cell) for cell in row):
        raise LineError(line, f"{quote(' '.join(row))} stands where the file needs: {shape}")
    return list(map(int, row))


def check_complete(declared: int, found: int, noun: str, line: int) -> None:
    if found != declared:
        mend = "Is the file cut off?" if found < declared else "Correct the count."
        follow = f"1 {noun} follows" if found == 1 else f"{count(found, noun)} follow"
        raise LineError(line, f"it declares {declared:,}, but {follow}. {mend}")


def vertex_numbers(cells: pa.Array, lines: Ints, n: int) -> Ints:
    """Numbers from 1 to n, as positions from 0."""
    whole = pc.and_(pc.ascii_is_decimal(cells), pc.less(pc.binary_length(cells), 18))
    numbers = pc.cast(pc.if_else(whole, cells, "0"), pa.int64()).to_numpy()
    if (bad := ~mask(whole) | (numbers < 1) | (numbers > n)).any():
        cell = cells[int(bad.argmax())].as_py()
        fault = f"{quote(cell)} is not a vertex from 1 to {n:,}" if cell else "an end is missing"
        raise LineError(int(lines[bad.argmax()]), f"{fault}. Mend or delete the line.")
    return np.asarray(numbers - 1, np.int32)


def numbered_names(n: int, prefix: str = "", first: int = 1) -> Names:
    numbers = pc.cast(pa.array(np.arange(first, first + n)), pa.string())
    return np.asarray(pc.binary_join_element_wise(prefix, numbers, "").to_numpy(False))


def weight_column(
    cells: pa.Array, lines: Ints, title: str = "weight", number: int = 3
) -> dict[str, Column]:
    return {title: Column(number, True, partial(parse_weights, cells, lines, title, " "))}
