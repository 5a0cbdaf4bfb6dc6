"""graph6 and sparse6, which pack a graph into one line. Vertices are numbered from 0."""

import math

import numpy as np

from ...errors import DensestError, LineError, count
from ...graph.notes import routine
from ..limits import check_declared
from ..options import Reading
from ..rows import EdgeRows
from .format import Format, Start
from .numbered import numbered_names
from .tokens import numbered_lines

_FIRST_CODE = 63  # each byte holds six bits, plus this


def read(data: bytes, reading: Reading) -> EdgeRows:
    (line, text), *others = numbered_lines(data)
    code = text.encode().removeprefix(b">>graph6<<").removeprefix(b">>sparse6<<")
    sparse = code.startswith(b":")
    if (found := _size(code[sparse:])) is None:
        raise LineError(
            line, "this is not valid graph6, which uses only the characters from ? to ~."
        )
    n, body = found
    check_declared(n, 6 * len(body), line)
    if sparse:
        import networkx as nx

        tails, heads = np.array(nx.from_sparse6_bytes(code).edges(), np.int32).reshape(-1, 2).T
    elif len(body) != _length(n):
        fault = f"{n:,} vertices need {_length(n):,} characters, but the line has {len(body):,}."
        raise LineError(line, f"{fault} Is it cut off?")
    else:
        # The bits are the upper triangle of the matrix, a column at a time.
        bits = np.unpackbits(np.frombuffer(body, np.uint8)[:, None] - _FIRST_CODE, axis=1)[:, 2:]
        places = np.flatnonzero(bits.ravel()[: math.comb(n, 2)])
        column_starts = np.cumsum(np.arange(n)) - np.arange(n)
        heads = (np.searchsorted(column_starts, places, "right") - 1).astype(np.int32)
        tails = (places - column_starts[heads]).astype(np.int32)
    if not n:
        raise DensestError("The file declares a graph with no vertices.")
    notes = [routine(f"Read as {'sparse6' if sparse else 'graph6'}.")]
    if others:
        notes.append(f"The file holds {count(len(others) + 1, 'graph')}; the first was read.")
    return EdgeRows(
        numbered_names(n, first=0), tails, heads, {}, np.ones(len(tails), bool), tuple(notes)
    )


def _size(code: bytes) -> tuple[int, bytes] | None:
    """The number of vertices, and what follows it."""
    if not code or min(code) < _FIRST_CODE or max(code) > ord("~"):
        return None
    start, end = (2, 8) if code.startswith(b"~~") else (1, 4) if code.startswith(b"~") else (0, 1)
    if len(code) < end:
        return None
    return sum(byte - _FIRST_CODE << 6 * at for at, byte in enumerate(code[start:end][::-1])), code[
        end:
    ]


def _length(n: int) -> int:
    return -(-math.comb(n, 2) // 6)


def resembles(start: Start) -> bool:
    codes = start.text.split()
    if not codes or len(codes) != len([*numbered_lines(start.text)]):
        return False
    sizes = [_size(code.removeprefix(b":")) for code in codes]
    return all(
        size is not None and size[0] > 1 and (code[:1] == b":" or len(size[1]) == _length(size[0]))
        for code, size in zip(codes, sizes, strict=True)
    )


FORMAT = Format(
    "graph6",
    read,
    # With 28 or 60 vertices, it begins as JSON does.
    signature=rb">>(graph|sparse)6<<|\[[?-~]{63}\n|\{[?-~]{295}\n",
    suffixes=("g6", "s6", "graph6"),
    resembles=resembles,
)
