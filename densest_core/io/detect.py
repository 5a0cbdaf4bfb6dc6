"""Telling a file's format from its first lines, with its name to settle what they cannot."""

import re

from ..errors import LineError
from .formats import metis, sif

_SAMPLE_LINES = 300
_XML_PROLOG = rb"(?:<\?(?s:.*?)\?>\s*+|<!--(?s:.*?)-->\s*+|<!DOCTYPE[^>\[]*+>\s*+)*+"
_MARKS = {
    "graphml": _XML_PROLOG + rb"(?i:<(\w+:)?graphml\b|<!DOCTYPE\s+graphml)",
    "gexf": _XML_PROLOG + rb"(?i:<(\w+:)?gexf\b|<!DOCTYPE\s+gexf)",
    # JSON has no comments or fences, but its own reader says best what is wrong with them.
    "json": rb'(?:(?://|```).*+\s*+|/\*(?s:.*?)\*/\s*+)++[\[\s]*+\{\s*"[^"\n]*+"\s*:|'
    rb'\{\s*("|\})|\[\s*[\[{]|\[\s*("[^"\n]*"|\d+)\s*,.*\]\s*(\n|$)',
    "mtx": rb"(?i:%+\s*MatrixMarket)",
    "pajek": rb"(%.*+\s*+)*+\*(?i:vertices|network)\b",
    "gml": rb'(?:#.*+\s*+|[A-Za-z]\w*+\s++(?:"[^"]*+"|[\d.]++)\s*+)*+graph\s*\[',
    "dot": rb"((//|#).*+\s*+|/\*(?s:.*?)\*/\s*+)*+(?i:(strict\s+)?(di)?graph)\b"
    rb'\s*+("[^"]*+"|[^\s{,;]*+)\s*+(//.*+\s*+|/\*(?s:.*?)\*/\s*+)*+\{(?!\}\n\S)',
    "dimacs": rb"(c(?![a-z]).*+\s*+)*+p[ \t]+[a-z]+[ \t]+\d+[ \t]+\d+[ \t]*\n",
}
_NOT_READ = {
    _XML_PROLOG
    + rb"(?i:<!DOCTYPE|<html)|<\?xml|<\w[^<>\n]*+>\s*<\w": "XML or HTML of another kind",
    rb"\([^\s,()]+, ?[^\s,()]+[,)]|\[\(|\['[^']*',": "a list of Python tuples",
    rb"(?i:nodedef>)": "GDF",
    rb"(?i:dl\s+n\s*=|dl\s*\n\s*n\s*=)": "UCINET's DL",
    rb"(?i:\*node data|\*tie data)": "VNA",
    rb'\(tlp\s+"': "Tulip",
    rb"LEDA\.GRAPH": "LEDA",
    rb"%PDF-": "a PDF",
}
#: Names that are trusted, so that a damaged file gets the message of its own format.
_SUFFIXES = {"graphml": "graphml", "gexf": "gexf", "cyjs": "json", "sif": "sif", "metis": "metis"}


def detect_format(start: bytes, whole: bool, name: str) -> str | None:
    """A key of `FORMATS`, or None for a table. `start` holds the file's first whole lines."""
    suffix = name.lower().rpartition(".")[2] if "." in name else ""
    content = start.lstrip()
    for kind, mark in _MARKS.items():
        if re.match(mark, content):
            return kind
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    for mark, kind in _NOT_READ.items():
        if re.match(mark, content):
            fault = f"this looks like {kind}, which Densest does not read."
            raise LineError(1, f"{fault} Save the graph as CSV, GraphML or GEXF.")

    *lines, rest = start.split(b"\n", _SAMPLE_LINES)
    sample, whole = b"\n".join([*lines, b""]), whole and not rest.strip()
    if suffix == "mtx" and re.match(rb"(%.*+\s*+)*+(\d+)\s+\2\s+\d+\s*\n", content):
        return "mtx"
    if metis.resembles(sample, whole, named=suffix == "graph"):
        return "metis"
    return "sif" if sif.resembles(sample) else None
