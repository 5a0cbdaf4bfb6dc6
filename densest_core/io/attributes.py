"""Vertex attributes read from a file, as columns of values."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ..graph import Attributes, Names, name_array

_INTEGER = re.compile(r"-?(0|[1-9]\d{0,17})")
_DECIMAL = re.compile(r"(?i)-?(((0|[1-9]\d{0,14})(\.\d*)?|\.\d+)(e[-+]?\d{1,3})?|inf(inity)?)")
_FLAGS = {"true": True, "false": False}
#: These mark missing values only in numeric or boolean columns. In text, NA may be Namibia.
_MISSING_MARKERS = {"na", "n/a", "nan", "null", "none", "#n/a"}


def typed(cells: Iterable[str | None], is_text: bool = False) -> Names:
    """Parse a column as numbers or booleans if every cell is one. Empty cells become None.

    >>> typed(["1", "", "NA"]).tolist(), typed(["1", "2.5"]).tolist(), typed(["007", "1"]).tolist()
    ([1, None, None], [1.0, 2.5], ['007', '1'])
    """
    listed = list(cells)
    texts = {cell for cell in set(listed) if cell}
    known = {cell for cell in texts if cell.lower() not in _MISSING_MARKERS and not is_text}
    values: Mapping[str | None, Any] = {cell: cell for cell in texts}
    if known and all(map(_INTEGER.fullmatch, known)):
        values = {cell: int(cell) for cell in known}
    elif known and all(map(_DECIMAL.fullmatch, known)):
        numbers: Mapping[str | None, Any] = {cell: float(cell) for cell in known}
        # Keep the text if parsing would merge distinct values, such as versions 1.1 and 1.10.
        if len({*numbers.values()}) == len({cell.removesuffix(".0") for cell in known}):
            values = numbers
    elif known and all(cell.lower() in _FLAGS for cell in known):
        values = {cell: _FLAGS[cell.lower()] for cell in known}
    return name_array(map(values.get, listed))


def joined(first: Attributes, second: Attributes) -> Attributes:
    """Merge two sets of columns. If a name clashes, number the second unless it is a duplicate."""
    both = dict(first)
    for header, values in second.items():
        if header not in both or both[header].tolist() != values.tolist():
            both[unique_column_name(header, list(both))] = values
    return both


def unique_column_name(header: str, taken: Sequence[str]) -> str:
    """The given column name, with a number appended if the name is already taken.

    >>> unique_column_name("age", ["name"]), unique_column_name("age", ["age", "age 2"])
    ('age', 'age 3')
    """
    headers = (header, *(f"{header} {number}" for number in range(2, len(taken) + 2)))
    return next(one for one in headers if one not in taken)
