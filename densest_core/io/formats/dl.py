"""UCINET's DL format: a header, then a full or triangular matrix, an edge list or node lists."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby

from ...errors import DensestError, LineError, count, quote
from ..limits import check_declared
from ..numbers import is_number
from ..options import Reading
from ..records import Records
from ..rows import EdgeRows
from .format import Format
from .tokens import tokens

_WORD = re.compile(r'"[^"\n]*+"|[^\s,]+')
_PHRASE = re.compile(
    r"""(?ix) "[^"\n]*+" | (?<![^\s,]) (?:
      (?P<size>n[rcm]?) (?:\s*=\s*|[ \t]+) (?P<number>\d{1,18})
    | format [\s=]+ (?P<format>[a-z]+[12]?b?)
    | diagonal [\s=]+ (?P<diagonal>absent|present)
    | (?P<whose>row|col|column|matrix|level)? [ \t]* labels
      (?: [\s:=]+ (?P<embedded>embed\w*) :? | \s*: )
    | (?P<data>data) \s* : )"""
)
_FORMATS = {"fm": "fullmatrix", "uh": "upperhalf", "lh": "lowerhalf"} | {
    f"{short}{mode}": f"{name}{mode}"
    for short, name in (("el", "edgelist"), ("nl", "nodelist"))
    for mode in ("", "1", "2")
}
Words = list[tuple[str, int]]  # each with its line


@dataclass
class _Header:
    sizes: dict[str, int] = field(default_factory=dict)
    format: str = "fullmatrix"
    diagonal: bool = True
    labels: dict[str, list[str]] = field(default_factory=dict)  # by "row", "col" or "mat"
    embedded: set[str] = field(default_factory=set)

    @property
    def bipartite(self) -> bool:
        if self.format.endswith("2") or self.size("row") != self.size("col"):
            return True
        rows, columns = (self.labels.get(side) for side in ("row", "col"))
        return bool(
            rows and columns and not {*map(str.casefold, rows)} & {*map(str.casefold, columns)}
        )

    def size(self, side: str) -> int:
        return self.sizes.get(f"n{side[0]}", self.sizes.get("n", 0))


def read(data: bytes, reading: Reading) -> EdgeRows:
    text = data.decode()
    header, start = _parse_header(text)
    line = text.count("\n", 0, start) + 1
    words = [(word.strip('"'), line + at - 1) for word, at in tokens(_WORD, text[start:])]
    height, width, matrices = header.size("row"), header.size("col"), header.sizes.get("nm", 1)
    check_declared(max(height, width), len(words), 1)
    if "list" in header.format:
        end = next((at for at, (word, _) in enumerate(words) if word == "!"), len(words))
        edges = _listed(header, words[:end])
        matrices = max(matrices, 1 + (end < len(words) - 1))
    else:
        edges = _matrix(header, words, matrices, line)
    return _rows(header, list(edges), matrices)


def _parse_header(text: str) -> tuple[_Header, int]:
    """Parse the header. Also returns the offset at which the data begins."""
    header, whose, start = _Header(), list[str](), 0
    for phrase in _PHRASE.finditer(text):
        if phrase.lastgroup is None and phrase[0].startswith('"'):
            continue
        if whose and phrase["size"] and "=" not in phrase[0]:  # a label such as N, before 12
            continue
        for side in whose:
            header.labels[side] = [
                word.strip('"') for word in _WORD.findall(text, start, phrase.start())
            ]
        whose, start = [], phrase.end()
        if phrase["data"]:
            if not header.size("row") or not header.size("col"):
                raise DensestError("The DL file gives no size, such as n = 5, before its data.")
            return header, start
        if phrase["size"]:
            header.sizes[phrase["size"].lower()] = int(phrase["number"])
        elif phrase["format"]:
            header.format = _FORMATS.get(phrase["format"].lower(), phrase["format"].lower())
            if header.format not in _FORMATS.values():
                fault = f"Densest does not read the DL format {quote(phrase['format'])}."
                raise DensestError(f"{fault} Export the data as a full matrix or an edge list.")
        elif phrase["diagonal"]:
            header.diagonal = phrase["diagonal"].lower() == "present"
        else:
            sides = (
                [phrase["whose"].lower()[:3].replace("lev", "mat")]
                if phrase["whose"]
                else ["row", "col"]
            )
            header.embedded.update(sides if phrase["embedded"] else [])
            whose = [] if phrase["embedded"] else sides
    raise DensestError("The DL file has no line 'data:'. Is it cut off?")


_Edge = tuple[int, int, int, str | None]  # its row, its column, its line and any weight


def _matrix(header: _Header, words: Words, matrices: int, line: int) -> Iterator[_Edge]:
    """The entries of the first matrix. Rows may run over several lines."""
    height, width = header.size("row"), header.size("col")
    full = height * width if header.format == "fullmatrix" else height * (height + 1) // 2
    size = full - (0 if header.diagonal else height)
    size += height * ("row" in header.embedded) + width * ("col" in header.embedded)
    words = [pair for pair in words if pair[0] != "!"]
    # Later matrices may or may not repeat the labels.
    if len(words) < size or (len(words) > size and matrices == 1):
        remedy = (
            "Is the file cut off?"
            if len(words) < size
            else "Correct the size, or set nm to the number of matrices."
        )
        raise LineError(
            line, f"the matrix needs {size:,} values, but {len(words):,} follow. {remedy}"
        )
    stream = iter(words)
    if "col" in header.embedded:
        header.labels["col"] = [next(stream)[0] for _ in range(width)]
    labels = []
    for row in range(height):
        if "row" in header.embedded:
            labels.append(next(stream)[0])
        halves = {"lowerhalf": range(row + 1), "upperhalf": range(row, width)}
        for column in halves.get(header.format, range(width)):
            if header.diagonal or column != row:
                value, at = next(stream)
                if not is_number(value) and value.lower() not in (".", "na"):
                    raise LineError(
                        at, f"the entry {quote(value)} is not a number. Write 0 for no edge."
                    )
                if is_number(value) and re.match(r"[^eE]*[1-9]", value):
                    yield row, column, at, value
    if labels:
        header.labels["row"] = labels


def _listed(header: _Header, words: Words) -> Iterator[_Edge]:
    sides = ("row", "col") if header.bipartite else ("row", "row")
    numbers = {
        side: {label.casefold(): at for at, label in enumerate(header.labels.setdefault(side, []))}
        for side in sides
    }

    def vertex(word: str, side: str, line: int) -> int:
        known, n = numbers[side], header.size(side)
        if side in header.embedded or not word.isdecimal():
            if word.casefold() not in known:
                known[word.casefold()] = len(header.labels[side])
                header.labels[side].append(word)
            number = known[word.casefold()]
        else:
            number = int(word[:19]) - 1
        if not 0 <= number < n:
            raise LineError(line, f"{quote(word)} is not among the {n:,} declared vertices.")
        return number

    for line, group in groupby(words, lambda pair: pair[1]):
        source, *targets = (word for word, _ in group)
        tail, weight = vertex(source, sides[0], line), None
        if header.format.startswith("edge"):
            if len(targets) > 2:
                raise LineError(
                    line,
                    "it has too many fields. A line of a DL edge list holds two endpoints and at "
                    "most one value.",
                )
            targets, weight = targets[:1], next(iter(targets[1:]), None)
        for head in [vertex(target, sides[1], line) for target in targets]:
            if weight is None or re.match(r"[^eE]*[1-9]", weight):
                yield tail, head, line, weight


def _rows(header: _Header, edges: list[_Edge], matrices: int) -> EdgeRows:
    records, bipartite, height = Records(), header.bipartite, header.size("row")
    records.defaults["weight"] = "1"
    for side, word in (("row", "row "), ("col", "column ")) if bipartite else (("row", ""),):
        labels = header.labels.get(side) or ([] if bipartite else header.labels.get("col", []))
        for at in range(header.size(side)):
            records.labels[f"{word}{at + 1}"] = labels[at] if at < len(labels) else ""
    keys, undirected = list(records.labels), True if "half" in header.format else None
    for row, column, line, weight in edges:
        endpoints = keys[row], keys[column + height * bipartite]
        records.edge(*endpoints, line, undirected, {} if weight is None else {"weight": weight})
    if matrices > 1:
        name = "".join(f", {quote(label)}," for label in header.labels.get("mat", [])[:1])
        records.notes.append(
            f"The file holds {count(matrices, 'matrix', 'matrices')}; the first{name} was read."
        )
    rows = records.rows(FORMAT.title)
    return rows.split_at(height) if bipartite else rows


FORMAT = Format(
    "UCINET's DL",
    read,
    signature=rb"(?i:dl[\s,]+(n[rcm]?(\s*=\s*|[ \t]+(?=\d+\s+[a-z]))\d|format\s*=))",
)
