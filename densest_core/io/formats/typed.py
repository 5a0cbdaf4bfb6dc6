"""Adjacency lists as people type them: "A: B, C" or "A -> B, C", with weights in brackets."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...errors import LineError, quote
from ...graph.notes import routine
from ..numbers import is_number
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from ..tables.readings import column_names
from .format import Format, Start
from .tokens import numbered_lines

_ARROW = r"<?-{1,2}>|=>|→|↔|(?<=\s)--(?=\s|$)"
_QUOTED = r""""[^"]*+"|'[^']*+'(?!\w)"""
#: A colon with no space after it may be part of a name, as may a dash, so those come last.
_DELIMITERS = (
    re.compile(rf"{_ARROW}|:(?=[\s\[{{]|$)"),
    re.compile(r":(?=[^:]*+$)"),
    re.compile(r"(?<= )[-–—](?= [^\d,;\t]++$)"),
)
_DASHES = ("-", "–", "—")
_PRINTED = re.compile(r"([^\s:,;]++) (\[[^\[\]]*+\]|\{[^{}:]*+\})")  # by print(v, neighbours)
_NUMBER = r"[-\d.][-\d.eE]{0,40}"
_WEIGHTED = re.compile(rf"(.+?) ?(?:\((?:w(?:eight)? ?[=:] ?)?({_NUMBER})\)|[:=] ?({_NUMBER}))")
_TRAILING_COMMENT = re.compile(r"\s(?:#|//)\s")
_NO_NEIGHBOURS = {"", "-", "none", "null", "nil", "∅", "(none)"}
_COMMENTS = ("#", "//", "%")


class _Line(NamedTuple):
    vertex: str
    mark: str
    rest: str
    number: int


def read(data: bytes, reading: Reading) -> EdgeRows:
    records, pairs, lines = Records(), set(), list[_Line]()
    for number, text in _statements(data):
        if (line := _split(text, number)) is None:
            fault = f"{quote(text)} is not a vertex and its neighbours, such as: A: B, C"
            raise LineError(number, fault)
        lines.append(line)
    if _is_a_title(lines):
        records.notes.append(routine(f"Line {lines.pop(0).number} was read as a title."))
    lines = _with_weights_in_brackets(lines)
    vertices = {line.vertex for line in lines}
    # If no line has a comma, spaces separate the neighbours, unless some names contain spaces.
    spaced = not any(
        " " in line.vertex or line.mark in _DASHES or re.search("[,;] *.", line.rest)
        for line in lines
    )
    and_joins = _and_joins(vertices)
    for line in lines:
        records.labels.setdefault(line.vertex, "")
        for name, values in _neighbours(line.rest, spaced, and_joins, vertices):
            records.labels.setdefault(name, "")
            records.edge(line.vertex, name, line.number, None, values)
            pairs.add((line.vertex, name))
    # A -> B -> C may be a path, or A's neighbours drawn as a linked list. Accept the second reading
    # only if every edge is then listed in both directions.
    chains = [line.number for line in lines if _is_chain(line.rest)]
    if chains and any((v, u) not in pairs for u, v in pairs):
        fault = "a chain of arrows may be a path, or one vertex's neighbours."
        raise LineError(chains[0], f"{fault} Write one arrow per line, as in: A -> B, C")
    return records.rows(FORMAT.title)


def _statements(data: bytes) -> list[tuple[int, str]]:
    """Each statement with its line number, without bullets, trailing comments or full stops."""
    found = []
    for number, text in numbered_lines(data, _COMMENTS):
        comment = _TRAILING_COMMENT.search(text, max(text.rfind('"'), text.rfind("'")) + 1)
        text = text[: comment.start() if comment else None].strip()
        pieces = text.rstrip(";").split(";")
        one_each = all(len(_DELIMITERS[0].findall(piece)) == 1 for piece in pieces)
        found += [(number, piece.strip()) for piece in (pieces if one_each else [text])]
    for decoration in (r"^[-*•] +", r"(?<=\S)\.$|(?<=:)$"):
        if len(found) > 1 and all(re.search(decoration, text) for _, text in found):
            found = [(number, re.sub(decoration, "", text)) for number, text in found]
    return found


def _split(text: str, number: int = 0) -> _Line | None:
    """Split a statement into a vertex and the rest. A single word is an isolated vertex."""
    quoted = re.match(_QUOTED, text)
    start = quoted.end() if quoted else 0
    if printed := _PRINTED.fullmatch(text):
        return _Line(_unquoted(printed[1]), " ", printed[2], number)
    mark = next(filter(None, (pattern.search(text, start) for pattern in _DELIMITERS)), None)
    vertex = text[: mark.start()].strip() if mark else text
    if not vertex or re.search(r'[\t,;{"]' if mark else r'[\s,;{"]', vertex[start:]):
        return None
    if not mark:
        return _Line(vertex, "", "", number)
    return _Line(_unquoted(vertex), mark[0], text[mark.end() :], number)


def _is_a_title(lines: list[_Line]) -> bool:
    """Whether the first line is a heading, such as "Graph:", whose words are in no other line."""
    words = re.findall(r"\w+", f"{lines[0].vertex} {lines[0].rest}") if len(lines) > 1 else []
    if not words or not all(
        column_names.is_known(word) or column_names.is_prose([word]) for word in words
    ):
        return False
    return not any(word in line.vertex + line.rest for line in lines[1:] for word in words)


def _with_weights_in_brackets(lines: list[_Line]) -> list[_Line]:
    """Rewrite lines as "a: b(3)" if they are all like "a b: 3", or all like "a -> b, 3"."""
    if all(len(line.vertex.split()) == 2 and is_number(line.rest.strip()) for line in lines):
        return [
            _Line(tail, line.mark, f"{head}({line.rest.strip()})", line.number)
            for line in lines
            for tail, head in [line.vertex.split()]
        ]
    rests = [re.fullmatch(rf"([^,;]+), *({_NUMBER})", line.rest) for line in lines]
    vertices = {line.vertex for line in lines}
    # Two numbers are two neighbours, unless a vertex has several lines.
    if len(vertices) < len(lines) or not any(is_number(rest[1].strip()) for rest in rests if rest):
        weighted = [f"{rest[1]}({rest[2]})" for rest in rests if rest]
        if len(weighted) == len(lines):
            return [line._replace(rest=rest) for line, rest in zip(lines, weighted, strict=True)]
    return lines


def _and_joins(vertices: set[str]) -> bool:
    """Whether "and" may stand between two neighbours, since no vertex has it in its name."""
    return not any(" and " in name for name in vertices)


def _neighbours(
    rest: str, spaced: bool, and_joins: bool, known: set[str]
) -> Iterator[tuple[str, dict[str, str]]]:
    rest = re.sub(rf"\(\s*+([^(),]++),\s*+({_NUMBER})\s*+\)", r"\1(\2)", rest.strip(",; \t"))
    rest = re.sub(r"^[\[{](.*)[\]}]$|^\(([^()]*)\)$", r"\1\2", re.sub(_ARROW, ",", rest))
    if and_joins:
        before, _, last = rest.rpartition(" and ")
        if spaced or known & {last, before.rpartition(",")[2].strip()}:
            rest = f"{before},{last}"
    between = r",;\s" if spaced else r",;\t"
    item = rf" *+((?:{_QUOTED})?(?:\([^()]*+\)| (?=\()|: |[^{between}])*+)"
    for piece in map(str.strip, re.findall(item, rest)):
        if piece not in known and (weighted := _WEIGHTED.fullmatch(piece)):
            yield _unquoted(weighted[1]), {"weight": weighted[2] or weighted[3]}
        elif piece in known or piece.lower() not in _NO_NEIGHBOURS:
            yield _unquoted(piece), {}


def _is_chain(rest: str) -> bool:
    return sum(piece.strip().lower() not in _NO_NEIGHBOURS for piece in re.split(_ARROW, rest)) > 1


def _unquoted(name: str) -> str:
    return name[1:-1] if re.fullmatch(_QUOTED, name) else name


def resembles(start: Start) -> bool:
    rows = [text[:2000] for _, text in _statements(start.text)]
    if not rows or _split(rows[0]) is None or _is_a_table([row.split() for row in rows]):
        return False
    lines = [line for line in map(_split, rows) if line is not None]
    marked = [line for line in lines if line.mark]
    if len(lines) < len(rows) or len(marked) < len(rows) / 2:
        return False
    vertices = {line.vertex for line in lines}
    and_joins = _and_joins(vertices)
    listed = {
        name
        for line in marked
        for way in (True, False)
        for name, _ in _neighbours(line.rest, way, and_joins, vertices)
    }
    tight = any(line.mark == ":" and line.rest[:1].strip(" \t[{") for line in lines)
    # "Star Wars: IV,Ford" and "GO:1,TP53" are rows of a table, which all have as many separators.
    separators = {len(re.findall(r"\t|[,;|](?! )", line.rest.strip())) for line in lines}
    sizes = {len(re.split(r"[\s,;|]+", line.rest)) for line in lines}
    if separators == {1} and all(re.search(rf"[,;|\t].*(?:{_ARROW})", line.rest) for line in lines):
        return False  # a table of names such as p->a
    if vertices & listed and (not tight or len(sizes) > 1 or sizes == {1} or _is_closed(lines)):
        return True
    if tight:
        return len(separators) > 2 and len(vertices) == len(lines)
    # In "10 11 Re: lunch", the colon belongs to free text after the fields of a table.
    words = [line.vertex.split() for line in marked if len(line.vertex.split()) > 2]
    if len(words) > len(marked) / 2 and len({row[-1] for row in words}) <= len(words) / 2:
        return False
    return bool(listed) and (separators == {0} or len(separators) > 1)


def _is_closed(lines: list[_Line]) -> bool:
    listed = {name for line in lines for name in re.split(r"[\s,;]+", line.rest.strip())}
    return listed <= {line.vertex for line in lines}


def _is_a_table(rows: list[list[str]]) -> bool:
    """Whether each line is one edge, with spaces around its arrow and perhaps a weight after it."""
    for row in rows:
        if (
            len(row) < 3
            or not re.fullmatch(f"{_ARROW}|--?", row[1])
            or re.search(r"[,;\[]|:$", row[2])
        ):
            return False
    further = {cell for row in rows for cell in row[3:]}
    if any(re.fullmatch(_ARROW, cell) for cell in further):
        return False
    if len({len(row) for row in rows}) == 1:
        return all(map(is_number, further)) or not further & {row[0] for row in rows}
    lists = len({row[0] for row in rows}) == len(rows) and is_number(rows[0][0])
    return all(map(is_number, further)) and not lists


FORMAT = Format("a plain-text list of neighbours", read, resembles=resembles)
