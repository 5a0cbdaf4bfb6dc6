"""Cytoscape's SIF: a vertex, a kind of interaction, and any number of other vertices."""

import re

from ...errors import LineError, count, quote
from ..numbers import is_number
from ..records import Records
from ..rows import EdgeRows
from ..tables.header import named_ends

_COMMENT = re.compile(r"#(\s|[^\t]*$)")
_USUAL_KINDS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp", "interacts", "interacts with"}


def read(data: bytes) -> EdgeRows:
    records, kinds = Records(), set[str]()
    rows = _rows(data)
    if rows and named_ends(rows[0][1], [row for _, row in rows[1:200]]) == (0, 2):
        records.notes.append(f"Line {rows.pop(0)[0]} is a header.")
    for line, (source, *rest) in rows:
        if len(rest) == 1:
            fault = f"{quote(source)} has an interaction, {quote(rest[0])}, but no other end."
            raise LineError(line, f"{fault} Add one; for a plain edge list, set format to edges.")
        records.labels.setdefault(source, "")
        kinds.update(rest[:1])
        for target in rest[1:]:
            records.labels.setdefault(target, "")
            records.edge(source, target, line, None, {})
    records.notes.append(
        f"Column 2 holds {count(len(kinds), 'kind')} of interaction, and all count alike. "
        "If it holds vertices, set format to edges."
    )
    return records.rows("SIF")


def resembles(start: bytes) -> bool:
    """Whether column 2 holds a few words that name no vertex, with vertices on both sides."""
    rows = [row for _, row in _rows(start) if len(row) > 1]
    if not rows or any(len(row) == 2 for row in rows) or named_ends(rows[0], rows[1:]):
        return False
    sources, kinds = {row[0] for row in rows}, {row[1] for row in rows}
    targets = {name for row in rows for name in row[2:]}
    if kinds & (sources | targets) or not all(kind[:1].isalpha() for kind in kinds):
        return False
    separated = any(mark in name for name in sources | kinds for mark in ",;|")
    recur = bool(sources & targets) and not all(map(is_number, targets))
    return kinds <= _USUAL_KINDS or (
        recur and not separated and len(kinds) <= max(len(rows) / 4, 1)
    )


def _rows(data: bytes) -> list[tuple[int, list[str]]]:
    # As in Cytoscape: with a tab anywhere, only tabs separate, and names can hold spaces.
    separator = "\t" if b"\t" in data else None
    lines = enumerate(data.decode(errors="ignore").split("\n"), 1)
    split = ((line, text.split(separator)) for line, text in lines if not _COMMENT.match(text))
    rows = ((line, [cell.strip() for cell in cells if cell.strip()]) for line, cells in split)
    return [(line, row) for line, row in rows if row]
