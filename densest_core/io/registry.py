"""The list of readable formats, and detection of a file's format.

A new format is a module in `formats/` that defines `FORMAT`, and its name in `_MODULES`.
"""

import re
from importlib import import_module
from typing import IO

from ..errors import DensestError, LineError, quote
from .archives import is_npz
from .formats.format import XML_PROLOG, Format, Start
from .options import Reading

#: Each name is also a value of the option `format`. If two formats fit a file, the first wins.
_MODULES = (
    "xlsx",
    "parquet",
    "npy",
    "npz",
    "mat",
    "graphml",
    "gexf",
    "graph6",
    "json",
    "mtx",
    "pajek",
    "gml",
    "dot",
    "dimacs",
    "dl",
    "gdf",
    "neo4j",
    "python",
    "metis",
    "multiline",
    "lgl",
    "typed",
    "sif",
)
FORMATS: dict[str, Format] = {
    # The shapes that a table can have. `tables.readings` chooses among them.
    "edges": Format("an edge list"),
    "matrix": Format("an adjacency matrix"),
    "adjlist": Format("an adjacency list"),
    **{name: import_module(f".formats.{name}", __package__).FORMAT for name in _MODULES},
}
_NOT_READ = {
    XML_PROLOG
    + rb"(?i:<!DOCTYPE|<html)|<\?xml|<\w[^<>\n]*+>\s*<\w": "HTML or an unknown XML format",
    rb"(?i:\*node data|\*tie data)": "VNA",
    rb'\(tlp\s+"': "Tulip",
    rb"LEDA\.GRAPH": "LEDA",
    rb"%PDF-": "a PDF",
}
_N_TRIPLES = rb"(?:#.*+\s*+)*+(?:<\w+:[^\s<>]*+>|_:\S++)\s++<\w+:[^\s<>]*+>\s.*\.[ \t]*\n"
_SAMPLE_LINES = 300


def given_format(reading: Reading) -> Format | None:
    if reading.format is not None and reading.format not in FORMATS:
        known = ", ".join(FORMATS)
        raise DensestError(f"Unknown format {quote(reading.format)}. Choose from: {known}.")
    return None if reading.format is None else FORMATS[reading.format]


def detect_binary(stream: IO[bytes]) -> Format | None:
    """The format of a file that is not text."""
    if is_npz(stream):
        return FORMATS["npz"]
    stream.seek(0)
    start = stream.read(16)
    return next((f for f in FORMATS.values() if f.is_binary and f.has_signature(start)), None)


def first_lines(chunk: bytes, is_last: bool, suffix: str) -> Start:
    *lines, rest = chunk.split(b"\n", _SAMPLE_LINES)
    return Start(b"\n".join([*lines, b""]), is_last and not rest.strip(), suffix)


def detect_text(chunk: bytes, start: Start, reading: Reading) -> Format | None:
    """The format of a text file, or None for a table.

    The format's signature is tried first, then the file's extension, and then heuristics.
    """
    content, readers = chunk.lstrip(), [found for found in FORMATS.values() if found.read]
    if marked := next((found for found in readers if found.has_signature(content)), None):
        return marked
    # An option that applies only to tables rules out the formats that are detected by heuristics.
    for_a_table = {"header", "separator", "source", "target"} & reading.given.keys()
    readers = [found for found in readers if not (found.resembles and for_a_table - {*found.takes})]
    if named := next((found for found in readers if start.suffix in found.suffixes), None):
        return named
    if re.match(_N_TRIPLES, content):
        if reading.names_ends:
            return None
        fault = "this looks like RDF in N-Triples. To join each subject to its object, set format"
        raise LineError(1, f"{fault} to edges, source to 1 and target to 3.")
    for signature, kind in _NOT_READ.items():
        if re.match(signature, content):
            fault = f"this looks like {kind}, which Densest does not read."
            raise LineError(1, f"{fault} Save the graph as CSV, GraphML or GEXF.")
    return next((found for found in readers if found.resembles and found.resembles(start)), None)
