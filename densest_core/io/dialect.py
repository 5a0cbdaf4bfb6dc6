"""What a text table's first lines say about it: the separator, the comments, the direction."""

import csv
import re
from collections import Counter
from dataclasses import dataclass

from ..errors import LineError
from .cells import SPACES

SEPARATORS = {"\t": "tabs", ";": "semicolons", ",": "commas", "|": "bars", SPACES: "spaces"}
_COMMENT = r"(?:[#%]|//)"
#: Between commas, "#tag" can be a name. A mark with a space after it is always a comment.
_PLAIN_COMMENT = rf"{_COMMENT}(?:[ \t#%=*-]|$)"
_SAMPLE_BYTES = 1 << 16


@dataclass(frozen=True)
class Dialect:
    separator: str
    comment: bytes  # a pattern for the start of a comment line
    preamble: list[str]  # the comments above the first row

    @property
    def declares_directed(self) -> bool | None:
        """What a KONECT or SNAP comment says about direction, if anything."""
        for line in self.preamble:
            if word := re.match(r"(?i)[#%]\s*(sym|bip|undirected|asym|directed)\b", line):
                return word[1].lower() in ("asym", "directed")
        return None

    @property
    def declares_bipartite(self) -> bool:
        return any(re.match(r"%\s*bip\b", line) for line in self.preamble)


def detect_dialect(data: bytes) -> Dialect:
    """Choose the separator that splits the first lines most evenly."""
    lines = [line.strip(" ") for line in data[:_SAMPLE_BYTES].decode(errors="ignore").split("\n")]
    lines = [line for line in lines[: -1 if len(data) > _SAMPLE_BYTES else None] if line.strip()]
    rows = [line for line in lines if not re.match(_COMMENT, line)]
    preamble = lines[: lines.index(rows[0])] if rows else lines
    rows = (rows or [line for line in lines if not re.match(_PLAIN_COMMENT, line)])[:200]

    if declared := re.fullmatch(r'(?i)"?sep=(.)"?[,;\t]*', lines[0] if lines else ""):
        separator = declared[1]
    else:
        shares = {separator: _evenness(rows, separator) for separator in SEPARATORS}
        # Names hold spaces far more often than they hold the other separators.
        shares[SPACES] *= 0.45 if max(shares[s] for s in "\t;,|") > 0.5 else 1
        separator = max(shares, key=lambda separator: shares[separator])
        if separator == "," and all(
            re.fullmatch(r"[^\s,]+\s+[^\s,]+\s+\d+(,\d+)?", r) for r in rows
        ):
            separator = SPACES  # the commas are decimal ones
        if separator == "\t" and all(re.fullmatch(r"[\d.\s]+", row) for row in rows[1:] or rows):
            numbers_only = len(rows) > 1 and not re.search(r"(?m)^\t|\t\t", "\n".join(rows))
            if numbers_only and " " not in rows[0].strip(" \t0123456789."):
                separator = SPACES  # lists of numbers mix tabs and spaces freely
        if not shares[separator]:
            separator = SPACES

    numeric = all(re.match(r"\d", row) for row in rows[1:]) and len(rows) > 1
    if separator == SPACES or numeric:
        comment = _COMMENT
    else:
        comment = rf"{_PLAIN_COMMENT}|{_COMMENT}[^{re.escape(separator)}\n]*$"
    return Dialect(separator, comment.encode(), preamble)


def blank_comments(data: bytes, dialect: Dialect) -> tuple[bytes, int]:
    """Empty the comment lines, so that the rest keep their numbers. Returns how many they were."""
    data = re.sub(rb'(?i)\A\s*?"?sep=.*', lambda line: b"\n" * line[0].count(b"\n"), data)
    if dialect.separator == SPACES and b"{" in data:
        # networkx ends each edge with a dictionary of its attributes.
        data = re.sub(rb"(?m) \{(?:.*'weight': ([^,}\n]+))?.*\}$", rb" \1", data)
    last_mark = max(data.rfind(mark) for mark in (b"#", b"%", b"//"))
    if last_mark < 0:
        return data, 0
    end = data.find(b"\n", last_mark) % (len(data) + 1)
    head, comments = re.subn(rb"(?m)^ *(?:" + dialect.comment + rb").*", b"", data[:end])
    if dialect.separator == SPACES:
        head = re.sub(rb"[ \t]# .*", b"", head) if b'"' not in head else head
    return head + data[end:], comments


def _evenness(rows: list[str], separator: str) -> float:
    """The share of rows that this separator splits, counting most those of the usual width."""
    widths = []
    for row in rows:
        try:
            text = row.replace("\t", " ") if separator == SPACES else row
            widths.append(len(next(csv.reader([text], delimiter=separator, skipinitialspace=True))))
        except csv.Error:
            widths.append(1)
    split = Counter(width for width in widths if width > 1)
    return (split.total() + max(split.values())) / (2 * len(rows)) if split else 0.0


_OTHER_FORMATS = [
    (rb"<(\?xml|graphml|gexf|!DOCTYPE|html)", "XML or HTML"),
    (rb'\{\s*("|\})|\[\s*[\[{]', "JSON"),
    (rb"(?i:%+MatrixMarket)", "Matrix Market"),
    (rb"(%.*\n\s*+)*+\*(?i:vertices|network)", "Pajek"),
    (rb"((//|#).*+\s*+|/\*(?s:.*?)\*/\s*+)*+(strict\s+)?(di)?graph\b[^\n{]*\s*\{", "DOT"),
    (rb"(c\b.*+\s*+)*+p (edge|col|sp) \d", "DIMACS"),
]


def refuse_other_formats(data: bytes, name: str) -> None:
    """Stop at a graph format that would otherwise be misread as an edge list."""
    start = data[:_SAMPLE_BYTES].lstrip()
    found = [kind for pattern, kind in _OTHER_FORMATS if re.match(pattern, start)]
    found += [kind for end, kind in ((".sif", "SIF"), (".graph", "METIS")) if name.endswith(end)]
    if found:
        fault = f"this looks like {found[0]}, which Densest does not read."
        raise LineError(1, f"{fault} Save the graph as an edge list or as CSV.")
