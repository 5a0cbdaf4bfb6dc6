"""Keeping a spreadsheet from running a name as a formula, in a way that can be undone.

A name that starts like a formula gets an apostrophe, and so does one that starts with apostrophes
before that. Reading takes one off.
"""

import re

import pyarrow as pa
import pyarrow.compute as pc

_GUARDED = re.compile(rb"'[=+@-]")


def guard(names: pa.Array) -> pa.Array:
    return pc.replace_substring_regex(names, r"^('*[=+@-])", r"'\1", max_replacements=1)


def unguard(cells: pa.Array, data: bytes) -> pa.Array:
    """`data` is the text that the cells came from, in which a guard is quicker to rule out."""
    if b"'" not in data or not _GUARDED.search(data):
        return cells
    return pc.replace_substring_regex(cells, r"^'('*[=+@-])", r"\1", max_replacements=1)
