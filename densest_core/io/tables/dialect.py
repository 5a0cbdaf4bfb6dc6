"""Detecting a text table's separator, comment syntax and direction from its first lines."""

import csv
import re
from collections import Counter
from dataclasses import dataclass

from ..cells import SPACES

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces"}
_COMMENT = r"(?:[#%]|//)"
#: In a comma-separated file, "#tag" can be a name. A marker followed by a space is a comment.
_PLAIN_COMMENT = rf"{_COMMENT}(?:[ \t#%=*-]|$)"
_SAMPLE_BYTES = 1 << 16


@dataclass(frozen=True)
class Dialect:
    separator: str
    comment: bytes  # a pattern for the start of a comment line
    preamble: list[str]  # the comments above the first row
    double_colons: bool = False  # whether "::" stands for the separator, as in MovieLens

    @staticmethod
    def declares(comment: str) -> re.Match[str] | None:
        return re.match(r"(?i)[#%]\s*(sym|bip|undirected|asym|directed)\b", comment)

    @property
    def declares_directed(self) -> bool | None:
        """What a KONECT or SNAP comment says about direction, if anything."""
        for line in self.preamble:
            if word := self.declares(line):
                return word[1].lower() in ("asym", "directed")
        return None

    @property
    def declares_bipartite(self) -> bool:
        return any(re.match(r"%\s*bip\b", line) for line in self.preamble)


def detect_dialect(data: bytes, separator: str | None) -> Dialect:
    """Unless it is given, choose the separator that splits the first lines most evenly."""
    sample = data[: data.find(b"\n", _SAMPLE_BYTES) + 1 or None].decode()
    if '"' in sample:  # a line break inside a quoted cell does not end the row
        sample = re.sub(
            _quoted_cell("".join(SEPARATORS)), lambda cell: cell[0].replace("\n", " "), sample
        )
    lines = [line.strip(" ") for line in sample.split("\n", 1000)[:1000] if line.strip()]
    rows = [line for line in lines if not re.match(_COMMENT, line)]
    preamble = lines[: lines.index(rows[0])] if rows else lines
    rows = (rows or [line for line in lines if not re.match(_PLAIN_COMMENT, line)])[:200]

    if not separator and rows and all(re.match(r"\d+::\d+(::|$)", row) for row in rows):
        return Dialect("\t", _COMMENT.encode(), preamble, double_colons=True)
    declared = re.fullmatch(r'(?i)"?sep=([\t -!#-~])"?[,;\t]*', lines[0] if lines else "")
    separator = separator or (declared[1] if declared else _guess_separator(rows))
    numeric = all(re.match(r"\d", row) for row in rows)
    if separator == SPACES or numeric:
        comment = _COMMENT
    else:
        comment = rf"{_PLAIN_COMMENT}|{_COMMENT}[^{re.escape(separator)}\n]*$"
    return Dialect(separator, comment.encode(), preamble)


def _quoted_cell(separators: str) -> str:
    """A pattern that matches a quoted cell, including one that the end of the text cuts off."""
    marks = re.escape(separators)
    return rf'(?<![^{marks}\n]) *+"(?:[^"]++|"")*+(?:"(?= *+[{marks}\n])|\Z)'


def blank_decoration(data: bytes) -> bytes:
    """Blank out Excel's "sep=;" line at the top of a file, and a row of dashes below a header."""
    top = re.sub(rb'(?i)\A *"?sep=.*', b"", data[:_SAMPLE_BYTES])
    rule = rb"\A((?:.*+\n){1,3}?)(?=[-=+:| \t]*?(?:---|===))[-=+:| \t]++(?=\n)"
    return re.sub(rule, rb"\1", top) + data[_SAMPLE_BYTES:]


def blank_comments(data: bytes, dialect: Dialect) -> tuple[bytes, int]:
    """Blank out comment lines, which preserves line numbers. Also returns how many there were."""
    if dialect.double_colons:
        data = data.replace(b"::", b"\t")
    if b"{" in data:
        data = _keep_only_weights(data, dialect.separator)
    last_mark = max(data.rfind(mark) for mark in (b"#", b"%", b"/"))
    if last_mark < 0:
        return data, 0
    end = data.index(b"\n", last_mark)
    comment = rb"(?m)^ *(?:" + dialect.comment + rb").*"
    head, comments = re.subn(comment, b"", data[:end])
    if comments and b'"' in data[:end]:  # a line inside a quoted cell is not a comment
        pattern = re.compile(comment + b"|(" + _quoted_cell(dialect.separator).encode() + b")")
        comments = sum(not quoted for quoted in pattern.findall(data, 0, end))
        head = pattern.sub(rb"\1", data[:end])
    return head + data[end:], comments


def _keep_only_weights(data: bytes, separator: str) -> bytes:
    """Replace the attribute dictionary that networkx writes after each edge with its weight."""
    if separator == SPACES:
        endpoints = r"(?>(.*? )\{)(?=.*\}$)"
    else:  # here a name can hold braces too, so only a third cell is taken for a dictionary
        mark = re.escape(separator)
        endpoints = rf"""((?:[^{mark}"\n]*+{mark}){{2}})\{{(?=(?:'[^{{}}\n]*+)?\}}$)"""
    weight = r"(?:.*'weight': (?:np\.\w+\()?([^,)}\n]+))?"
    return re.sub(f"(?m)^{endpoints}{weight}.*".encode(), rb"\1\2", data)


def _guess_separator(rows: list[str]) -> str:
    # These rows are separated by spaces even if they hold commas or tabs: rows of numbers, rows
    # with a decimal comma in the weight, and rows that end in a networkx attribute dictionary.
    spaced = r"[\d.]++([ \t]++[\d.]++)++( # .*)?|[^\s,]+ +[^\s,]+ +\d+(,\d+)?|(?>[^\t]+? \{).*\}"
    if all(re.fullmatch(spaced, row) and "\t\t" not in row for row in rows):
        return SPACES
    present = {SPACES, *"".join(rows)}
    tables = {
        separator: [split_row(row, separator) for row in rows] if separator in present else []
        for separator in SEPARATORS
    }
    evenness = {separator: _evenness(table) for separator, table in tables.items()}
    # Spaces are the last resort, because names contain them far more often than other separators.
    others = max(evenness[separator] for separator in SEPARATORS if separator != SPACES)
    if not any(evenness.values()) and all(re.fullmatch(r"\w+-\w+", row) for row in rows):
        pairs = [row.split("-") for row in rows]  # edges such as A-B, or just hyphenated names
        return "-" if len({name for pair in pairs for name in pair}) <= len(rows) + 1 else SPACES
    if others <= 0.5:
        return max(reversed(SEPARATORS), key=evenness.__getitem__)
    rivals = [separator for separator in SEPARATORS if evenness[separator] >= others]
    if "\t" in rivals:
        return "\t"
    # If several separators fit, choose the one that puts the most names in both endpoint columns.
    return max(rivals, key=lambda separator: _recurring_names(tables[separator]))


def split_row(row: str, separator: str) -> list[str]:
    text = row.replace("\t", " ") if separator == SPACES else row
    try:
        return next(csv.reader([text], delimiter=separator, skipinitialspace=True), [])
    except csv.Error:
        return []


def _evenness(table: list[list[str]]) -> float:
    """Score a separator from 0 to 1, by how many rows it splits and how many have equal widths."""
    split = Counter(len(row) for row in table if len(row) > 1)
    return (split.total() + max(split.values())) / (2 * len(table)) if split else 0.0


def _recurring_names(table: list[list[str]]) -> int:
    tails, heads = ({row[end].strip() for row in table if len(row) > 1} for end in (0, 1))
    return len(tails & heads)
