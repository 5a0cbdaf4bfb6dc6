"""Tolerating stray quotes in the fields after the endpoints, if the caller named both columns."""

import re

from ..cells import SPACES
from ..options import Reading
from .dialect import split_row

_HEADER_LINES = 30


def fields_in_use(start: bytes, separator: str, reading: Reading) -> int:
    """The number of fields up to the last endpoint column if both were named, and otherwise 0."""
    wanted = [str(endpoint).strip().casefold() for endpoint in (reading.source, reading.target)]
    for line in start.split(b"\n", _HEADER_LINES)[:_HEADER_LINES] if reading.names_ends else ():
        row = [cell.strip("#% ").casefold() for cell in split_row(line.decode(), separator)]
        if all(endpoint in row or endpoint.isdecimal() for endpoint in wanted):
            last = max(
                int(endpoint) if endpoint.isdecimal() else row.index(endpoint) + 1
                for endpoint in wanted
            )
            return min(last, len(start))
    return 0


def drop_stray_quotes(data: bytes, separator: str, used: int, is_last: bool) -> bytes:
    """After the first `used` fields of a row, drop any quotes that do not enclose whole fields.

    Unless `is_last` is true, a quote that is open at the end of `data` may close in the next chunk.
    """
    marks, gap = (r" \t", r"[ \t]++") if separator == SPACES else (re.escape(separator),) * 2
    close = rf'" *?(?=[{marks}\n])' + ("" if is_last else r"|\Z")
    field = rf'(?> *+"(?:[^"]++|"")*+(?:{close})|(?! *+")[^{marks}\n]*+)'
    row = rf"(?m)^( *+(?:{field}{gap}){{{used}}})(?=(.*))((?:{field}{gap})*+{field}$)?"
    pieces, done, pattern = [], 0, re.compile(row.encode())
    while found := pattern.search(data, done):
        start, line, fields = found.groups()
        below = [_outline(text) for text in (fields or b"").split(b"\n")[1:] if text]
        # Two stray quotes can enclose whole rows. The enclosed lines then start like this row.
        if fields is None or (below and all(text.startswith(_outline(start)) for text in below)):
            pieces += [data[done : found.end(1)], line.replace(b'"', b"")]
            done = found.end(2)
        else:
            pieces.append(data[done : found.end()])
            done = found.end()
    return b"".join([*pieces, data[done:]])


def _outline(text: bytes) -> bytes:
    return re.sub(rb"[A-Za-z\x80-\xff]+", b"a", re.sub(rb"\d+", b"0", text[:200]))
