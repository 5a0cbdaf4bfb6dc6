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
class _Heading:
    sizes: dict[str, int] = field(default_factory=dict)
    format: str = "fullmatrix"
    diagonal: bool = True
    labels: dict[str, list[str]] = field(default_factory=dict)  # by "row", "col" or "mat"
    embedded: set[str] = field(default_factory=set)

    @property
    def two_sided(self) -> bool:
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
    heading, start = _heading(text)
    line = text.count("\n", 0, start) + 1
    words = [(word.strip('"'), line + at - 1) for word, at in tokens(_WORD, text[start:])]
    height, width, matrices = heading.size("row"), heading.size("col"), heading.sizes.get("nm", 1)
    check_declared(max(height, width), len(words), 1)
    if "list" in heading.format:
        end = next((at for at, (word, _) in enumerate(words) if word == "!"), len(words))
        edges = _listed(heading, words[:end])
        matrices = max(matrices, 1 + (end < len(words) - 1))
    else:
        edges = _matrix(heading, words, matrices, line)
    return _rows(heading, list(edges), matrices)


def _heading(text: str) -> tuple[_Heading, int]:
    """Parse the header. Also returns the offset at which the data begins."""
    heading, whose, start = _Heading(), list[str](), 0
    for phrase in _PHRASE.finditer(text):
        if phrase.lastgroup is None and phrase[0].startswith('"'):
            continue
        if whose and phrase["size"] and "=" not in phrase[0]:  # a label such as N, before 12
            continue
        for side in whose:
            heading.labels[side] = [
                word.strip('"') for word in _WORD.findall(text, start, phrase.start())
            ]
        whose, start = [], phrase.end()
        if phrase["data"]:
            if not heading.size("row") or not heading.size("col"):
                raise DensestError("The DL file gives no size, such as n = 5, before its data.")
            return heading, start
        if phrase["size"]:
            heading.sizes[phrase["size"].lower()] = int(phrase["number"])
        elif phrase["format"]:
            heading.format = _FORMATS.get(phrase["format"].lower(), phrase["format"].lower())
            if heading.format not in _FORMATS.values():
                fault = f"Densest does not read the DL format {quote(phrase['format'])}."
                raise DensestError(f"{fault} Export the data as a full matrix or an edge list.")
        elif phrase["diagonal"]:
            heading.diagonal = phrase["diagonal"].lower() == "present"
        else:
            sides = (
                [phrase["whose"].lower()[:3].replace("lev", "mat")]
                if phrase["whose"]
                else ["row", "col"]
            )
            heading.embedded.update(sides if phrase["embedded"] else [])
            whose = [] if phrase["embedded"] else sides
    raise DensestError("The DL file has no line 'data:'. Is it cut off?")


_Edge = tuple[int, int, int, str | None]  # its row, its column, its line and any weight


def _matrix(heading: _Heading, words: Words, matrices: int, line: int) -> Iterator[_Edge]:
    """The entries of the first matrix. Rows may run over several lines."""
    height, width = heading.size("row"), heading.size("col")
    full = height * width if heading.format == "fullmatrix" else height * (height + 1) // 2
    size = full - (0 if heading.diagonal else height)
    size += height * ("row" in heading.embedded) + width * ("col" in heading.embedded)
    words = [pair for pair in words if pair[0] != "!"]
    # Later matrices may or may not repeat the labels.
    if len(words) < size or (len(words) > size and matrices == 1):
        mend = (
            "Is the file cut off?"
            if len(words) < size
            else "Correct the size, or set nm to the number of matrices."
        )
        raise LineError(
            line, f"the matrix needs {size:,} values, but {len(words):,} follow. {mend}"
        )
    stream = iter(words)
    if "col" in heading.embedded:
        heading.labels["col"] = [next(stream)[0] for _ in range(width)]
    labels = []
    for row in range(height):
        if "row" in heading.embedded:
            labels.append(next(stream)[0])
        halves = {"lowerhalf": range(row + 1), "upperhalf": range(row, width)}
        for column in halves.get(heading.format, range(width)):
            if heading.diagonal or column != row:
                value, at = next(stream)
                if not is_number(value) and value.lower() not in (".", "na"):
                    raise LineError(
                        at, f"the entry {quote(value)} is not a number. Write 0 for no edge."
                    )
                if is_number(value) and re.match(r"[^eE]*[1-9]", value):
                    yield row, column, at, value
    if labels:
        heading.labels["row"] = labels


def _listed(heading: _Heading, words: Words) -> Iterator[_Edge]:
    sides = ("row", "col") if heading.two_sided else ("row", "row")
    numbers = {
        side: {label.casefold(): at for at, label in enumerate(heading.labels.setdefault(side, []))}
        for side in sides
    }

    def vertex(word: str, side: str, line: int) -> int:
        known, n = numbers[side], heading.size(side)
        if side in heading.embedded or not word.isdecimal():
            if word.casefold() not in known:
                known[word.casefold()] = len(heading.labels[side])
                heading.labels[side].append(word)
            number = known[word.casefold()]
        else:
            number = int(word[:19]) - 1
        if not 0 <= number < n:
            raise LineError(line, f"{quote(word)} is not among the {n:,} declared vertices.")
        return number

    for line, group in groupby(words, lambda pair: pair[1]):
        source, *targets = (word for word, _ in group)
        tail, weight = vertex(source, sides[0], line), None
        if heading.format.startswith("edge"):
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


def _rows(heading: _Heading, edges: list[_Edge], matrices: int) -> EdgeRows:
    records, two_sided, height = Records(), heading.two_sided, heading.size("row")
    records.defaults["weight"] = "1"
    for side, word in (("row", "row "), ("col", "column ")) if two_sided else (("row", ""),):
        labels = heading.labels.get(side) or ([] if two_sided else heading.labels.get("col", []))
        for at in range(heading.size(side)):
            records.labels[f"{word}{at + 1}"] = labels[at] if at < len(labels) else ""
    keys, undirected = list(records.labels), True if "half" in heading.format else None
    for row, column, line, weight in edges:
        ends = keys[row], keys[column + height * two_sided]
        records.edge(*ends, line, undirected, {} if weight is None else {"weight": weight})
    if matrices > 1:
        name = "".join(f", {quote(label)}," for label in heading.labels.get("mat", [])[:1])
        records.notes.append(
            f"The file holds {count(matrices, 'matrix', 'matrices')}; the first{name} was read."
        )
    rows = records.rows(FORMAT.title)
    return rows.split_at(height) if two_sided else rows


FORMAT = Format(
    "UCINET's DL", read, mark=rb"(?i:dl[\s,]+(n[rcm]?(\s*=\s*|[ \t]+(?=\d+\s+[a-z]))\d|format\s*=))"
)
