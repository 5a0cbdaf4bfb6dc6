"""Writing edges as text that reads back as the same graph. docs/formats.md describes the file."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote, unquote

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ..errors import DensestError
from ..graph.weights import Floats, Ints
from .arrow import buffers, from_numpy, pick, string, strings
from .formulas import guard

VERSION = 1
SUFFIXES = (".txt", ".tsv", ".edges")
#: An isolated vertex is named in a comment, which other programs skip. The name is
#: percent-encoded, so that no separator in it can start a cell.
_ISOLATED = re.compile(rb"(?m)^# vertex ([!-~]+)$")
_VERSION_LINE = r"# Densest edge list, version (\d{1,9})"


def is_densest_file(preamble: list[str]) -> bool:
    """Whether these opening comments mark the file as an edge list that Densest wrote."""
    marks = [mark for line in preamble if (mark := re.fullmatch(_VERSION_LINE, line.strip()))]
    if marks and int(marks[0][1]) > VERSION:
        raise DensestError(
            f"This edge list has format version {marks[0][1]}, which this version of Densest "
            "cannot read. Try a newer Densest."
        )
    return bool(marks)


def isolated_in(data: bytes) -> list[str]:
    return [unquote(name.decode()) for name in _ISOLATED.findall(data)]


def edge_lines(
    names: pa.Array,
    members: Ints,
    chunks: Iterable[tuple[Ints, Floats | None]],
    directed: bool = False,
    weighted: bool = False,
) -> Iterator[bytes]:
    """Yield the bytes of the edge list, a piece at a time.

    Each chunk is an (m, 2) array of indices into `names`, and its weights or None. Those of
    `members` that are in no edge are listed as isolated vertices.
    """
    # A header makes the separator and the first row unambiguous. Its words must not be vertex
    # names, because the reader skips any later row that repeats the header.
    plain = ("source", "target")
    while pc.any(pc.is_in(names, strings(plain, names.type))).as_py():
        plain = (f"{plain[0]}_", f"{plain[1]}_")
    header = "\t".join([*plain, "weight"] if weighted else plain)
    kind = "directed" if directed else "undirected"
    yield f"# Densest edge list, version {VERSION}\n# {kind}\n{header}\n".encode()
    joined = np.zeros(len(names), bool)
    for endpoints, weights in chunks:
        joined[endpoints] = True
        cells = [_quoted(guard(pick(names, side).cast(pa.string()))) for side in endpoints.T]
        cells += [] if weights is None else [from_numpy(weights).cast(pa.string())]
        rows = pc.binary_join_element_wise(*cells, string("\t"))
        rows = pc.binary_join_element_wise(rows, string(""), string("\n"))
        text, offsets = buffers(rows)
        yield text[: offsets[-1]].tobytes()
    for name in pick(names, members[~joined[members]]).to_pylist():
        yield f"# vertex {quote(name, safe='')}\n".encode()


def _quoted(names: pa.Array) -> pa.Array:
    awkward = pc.match_substring_regex(names, r'^[#%/]|["\t,;|]')
    if not pc.any(awkward).as_py():
        return names
    mark, doubled = string('"'), pc.replace_substring(names, '"', '""')
    quoted = pc.binary_join_element_wise(mark, doubled, mark, string(""))
    return pc.if_else(awkward, quoted, names)
