"""Neighbours as people type them: "A: B, C" or "A -> B, C", with any weight in brackets."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import LineError, quote
from ..numbers import is_number
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import Format, Start
from .tokens import numbered_lines

_ARROW = r"<?-{1,2}>|=>|→|↔|(?<=\s)--(?=\s|$)"
_QUOTED = r""""[^"]*+"|'[^']*+'(?!\w)"""
#: A colon with no space after it may be part of a name, so it counts only as a last resort.
_MARKS = re.compile(rf"{_ARROW}|:(?=[\s\[{{]|$)"), re.compile(r":(?=[^:]*+$)")
_NUMBER = r"[-\d.][-\d.eE]{0,40}"
_WEIGHED = re.compile(rf"(.+?) ?(?:\((?:w(?:eight)? ?[=:] ?)?({_NUMBER})\)|[:=] ?({_NUMBER}))")
_NOBODY = {"", "-", "none", "null", "nil", "∅", "(none)"}
_COMMENTS = ("#", "//", "%")


class _Line(NamedTuple):
    vertex: str
    mark: str
    rest: str


def read(data: bytes, reading: Reading) -> EdgeRows:
    lines: dict[int, _Line] = {}
    for number, text in numbered_lines(data, _COMMENTS):
        if (line := _split(text)) is None:
            fault = f"{quote(text)} is not a vertex and its neighbours, such as: A: B, C"
            raise LineError(number, fault)
        lines[number] = line
    vertices = {line.vertex for line in lines.values()}
    # With no comma anywhere, spaces separate, unless names are seen to hold them.
    spaced = not any(
        " " in line.vertex or re.search("[,;] *.", line.rest) for line in lines.values()
    )
    records, pairs = Records(), set()
    for number, line in lines.items():
        records.labels.setdefault(line.vertex, "")
        for name, values in _neighbours(line.rest, spaced, vertices):
            records.labels.setdefault(name, "")
            records.edge(line.vertex, name, number, None, values)
            pairs.add((line.vertex, name))
    # A -> B -> C is a path to some. It is A's linked list only if each list is answered.
    chains = [number for number, line in lines.items() if _is_chain(line.rest)]
    if chains and any((v, u) not in pairs for u, v in pairs):
        fault = "a chain of arrows may be a path, or one vertex's neighbours."
        raise LineError(chains[0], f"{fault} Write one arrow to a line, as in: A -> B, C")
    return records.rows(FORMAT.title)


def _split(text: str) -> _Line | None:
    """A word on its own is a vertex with no neighbours."""
    quoted = re.match(_QUOTED, text)
    start = quoted.end() if quoted else 0
    mark = _MARKS[0].search(text, start) or _MARKS[1].search(text, start)
    vertex = text[: mark.start()].strip() if mark else text
    if not vertex or re.search(r'[\t,;{"]' if mark else r'[\s,;{"]', vertex[start:]):
        return None
    return _Line(_unquoted(vertex), mark[0], text[mark.end() :]) if mark else _Line(vertex, "", "")


def _neighbours(rest: str, spaced: bool, known: set[str]) -> Iterator[tuple[str, dict[str, str]]]:
    rest = re.sub(rf"\(\s*+([^(),]++),\s*+({_NUMBER})\s*+\)", r"\1(\2)", rest.strip(",; \t"))
    rest = re.sub(r"^[\[{](.*)[\]}]$|^\(([^()]*)\)$", r"\1\2", re.sub(_ARROW, ",", rest))
    between = r",;\s" if spaced else r",;\t"
    item = rf" *+((?:{_QUOTED})?(?:\([^()]*+\)| (?=\()|: |[^{between}])*+)"
    for piece in map(str.strip, re.findall(item, rest)):
        if piece not in known and (weighed := _WEIGHED.fullmatch(piece)):
            yield _unquoted(weighed[1]), {"weight": weighed[2] or weighed[3]}
        elif piece in known or piece.lower() not in _NOBODY:
            yield _unquoted(piece), {}


def _is_chain(rest: str) -> bool:
    return sum(piece.strip().lower() not in _NOBODY for piece in re.split(_ARROW, rest)) > 1


def _unquoted(name: str) -> str:
    return name[1:-1] if re.fullmatch(_QUOTED, name) else name


def resembles(start: Start) -> bool:
    rows = [text[:2000] for _, text in numbered_lines(start.text, _COMMENTS)]
    if not rows or _split(rows[0]) is None or _is_a_table([row.split() for row in rows]):
        return False
    lines = [line for line in map(_split, rows) if line is not None]
    marked = [line for line in lines if line.mark]
    if len(lines) < len(rows) or len(marked) < len(rows) / 2:
        return False
    vertices = {line.vertex for line in lines}
    listed = {
        name
        for line in marked
        for way in (True, False)
        for name, _ in _neighbours(line.rest, way, vertices)
    }
    tight = any(line.mark == ":" and line.rest[:1].strip(" \t[{") for line in lines)
    # "Star Wars: IV,Ford" and "GO:1,TP53" are rows of a table, which all have as many separators.
    separators = {len(re.findall(r"\t|[,;|](?! )", line.rest.strip())) for line in lines}
    sizes = {len(re.split(r"[\s,;|]+", line.rest)) for line in lines}
    if vertices & listed and (not tight or len(sizes) > 1 or sizes == {1} or _is_closed(lines)):
        return True
    if tight:
        return len(separators) > 2 and len(vertices) == len(lines)
    return bool(listed) and (separators == {0} or len(separators) > 1)


def _is_closed(lines: list[_Line]) -> bool:
    listed = {name for line in lines for name in re.split(r"[\s,;]+", line.rest.strip())}
    return listed <= {line.vertex for line in lines}


def _is_a_table(rows: list[list[str]]) -> bool:
    """Whether each line is one edge, with spaces round its arrow and perhaps a weight after it."""
    for row in rows:
        if len(row) < 3 or not re.fullmatch(f"{_ARROW}|--", row[1]) or re.search(r"[,;\[]", row[2]):
            return False
    further = {cell for row in rows for cell in row[3:]}
    if any(re.fullmatch(_ARROW, cell) for cell in further):
        return False
    if len({len(row) for row in rows}) == 1:
        return all(map(is_number, further)) or not further & {row[0] for row in rows}
    lists = len({row[0] for row in rows}) == len(rows) and is_number(rows[0][0])
    return all(map(is_number, further)) and not lists


FORMAT = Format("typed lists of neighbours", read, resembles=resembles)
