"""Writing edges as text that reads back as the same graph."""

from collections.abc import Iterable
from pathlib import Path

import pyarrow as pa
import pyarrow.compute as pc

from ..weights import Ints
from .cells import buffers
from .files import writing

SUFFIXES = (".txt", ".edges")


def write_edges(path: Path, names: pa.Array, chunks: Iterable[Ints]) -> None:
    """Write (m, 2) arrays of positions in `names`, as rows separated by a tab."""
    # The header settles the separator and the first row. An edge just like it would be skipped.
    taken = pc.any(pc.is_in(names, pa.array(["source", "target"], names.type))).as_py()
    with writing(path) as file:
        file.write(b"# undirected\n" + (b"Source\tTarget\n" if taken else b"source\ttarget\n"))
        for ends in chunks:
            tails, heads = (_quoted(names.take(side).cast(pa.string())) for side in ends.T)
            text, offsets = buffers(pc.binary_join_element_wise(tails, "\t", heads, "\n", ""))
            file.write(text[: offsets[-1]].data)


def _quoted(names: pa.Array) -> pa.Array:
    awkward = pc.match_substring_regex(names, r'^[#%/]|["\t,;|]')
    if not pc.any(awkward).as_py():
        return names
    quoted = pc.binary_join_element_wise('"', pc.replace_substring(names, '"', '""'), '"', "")
    return pc.if_else(awkward, quoted, names)
