"""networkx's multiline adjacency list: a vertex and its degree, then each neighbour on a line."""

import re
from itertools import pairwise

from ...errors import LineError, quote
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import Format, Start
from .numbered import check_complete
from .tokens import numbered_lines

_VERTEX = re.compile(r"(.+)[ \t,;](\d{1,9})")
_NEIGHBOUR = re.compile(r"([^{]+)[ \t,;](\{.*\})")
_WEIGHT = re.compile(r"'weight': (?:np\.\w+\()?([^,)}]+)")


def read(data: bytes, reading: Reading) -> EdgeRows:
    records, vertex, degree, found, vertex_line = Records(), "", 0, 0, 1
    for line, text in numbered_lines(data, ("#",)):
        match = (_NEIGHBOUR if found < degree else _VERTEX).fullmatch(text)
        if match is None:
            needs = (
                "a neighbour and its attributes" if found < degree else "a vertex and its degree"
            )
            raise LineError(
                line, f"a multiline adjacency list expects {needs}, but found {quote(text)}."
            )
        records.labels.setdefault(match[1], "")
        if found < degree:
            weight, found = _WEIGHT.search(match[2]), found + 1
            records.edge(vertex, match[1], line, None, {"weight": weight[1]} if weight else {})
        else:
            vertex, degree, found, vertex_line = match[1], int(match[2]), 0, line
    check_complete(degree, found, "neighbour", vertex_line)
    return records.rows(FORMAT.title)


def resembles(start: Start) -> bool:
    lines = [text[:1000] for _, text in numbered_lines(start.text, ("#",))]
    for text, following in pairwise(lines):
        if not (vertex := _VERTEX.fullmatch(text)):
            return False
        if int(vertex[2]):
            # An edge with attributes has two names before them.
            neighbour = _NEIGHBOUR.fullmatch(following)
            names = [match[1] for line in lines if (match := _NEIGHBOUR.fullmatch(line))]
            return neighbour is not None and not all(re.search(r"[\s,;]", name) for name in names)
    return False


FORMAT = Format("a multiline adjacency list", read, resembles=resembles)
