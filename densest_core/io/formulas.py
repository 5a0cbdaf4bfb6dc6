"""Reversible escaping of names that a spreadsheet would run as formulas (CSV injection).

Writing puts an apostrophe before a name that starts with =, +, @ or -, even if the name already has
apostrophes before that character. Reading removes one apostrophe from such a name.
"""

import re

import pyarrow as pa
import pyarrow.compute as pc

_GUARDED = re.compile(rb"'[=+@-]")


def guard(names: pa.Array) -> pa.Array:
    return pc.replace_substring_regex(names, r"^('*[=+@-])", r"'\1", max_replacements=1)


def unguard(cells: pa.Array, data: bytes) -> pa.Array:
    """Undo `guard`. `data` is the cells' source text, which is faster to search for escapes."""
    if b"'" not in data or not _GUARDED.search(data):
        return cells
    return pc.replace_substring_regex(cells, r"^'('*[=+@-])", r"\1", max_replacements=1)
