"""Is a table's last row an edge, or the totals of the rows above?"""

import numpy as np

from ...arrow import strings
from ...numbers import is_number
from ..evidence import Values, is_mark
from ..grid import Grid
from .layout import EdgeLayout
from .titles import is_total


def may_be_total_row(row: list[str], layout: EdgeLayout) -> bool:
    return any(map(is_total, row[: max(layout.ends) + 1])) or _lacks_an_end(row, layout)


def is_total_row(row: list[str], grid: Grid, layout: EdgeLayout) -> bool:
    """Whether the last row holds totals.

    It does if it is labelled Total and is not a complete edge. If only one of those holds, it
    usually must also have a number that is the sum of the column above.
    """
    named = [at for at, cell in enumerate(row[: max(layout.ends) + 1]) if is_total(cell)]
    numbers = [Values(strings([cell])) for cell in row[:20]]
    totals = {at: cell.numbers[0] for at, cell in enumerate(numbers) if cell.is_numeric}
    sample = grid.sample(layout.first_edge)
    above = {cell for end in layout.ends for cell in sample[end].cells[:-1].to_pylist()}
    if named:
        others = [end for end in layout.ends if end not in named]
        words = [row[end] for end in layout.ends if end < len(row) and not is_number(row[end])]
        if above.intersection(words) and not _lacks_an_end(row, layout):
            return False
        if (
            not others
            or _lacks_an_end(row, layout)
            or any(row[end].lower() == "all" for end in others)
        ):
            return True
        if any(end in totals and sample[end].is_text for end in others):
            return True  # as in: Total 123
    elif any(row[end] and row[end] in above for end in layout.ends if end < len(row)):
        return False  # an edge with a missing endpoint; its weight may equal the sum by chance
    sums, rows = dict.fromkeys(totals.keys() - layout.ends, 0.0), -1
    for body in grid.rows_after(layout.first_edge):
        rows += len(body)
        for at in sums:
            sums[at] += float(np.nansum(Values(body.column(at)).numbers))
    # The sums include the last row, hence the factor 2. The tolerance allows for rounded values.
    adds_up = any(totals[at] and np.isclose(sums[at], 2 * totals[at], rtol=0.002) for at in sums)
    numbered = bool(named) and all(sample[end].is_numeric for end in layout.ends)
    return rows > 1 and (adds_up or numbered)


def _lacks_an_end(row: list[str], layout: EdgeLayout) -> bool:
    return any(end >= len(row) or not row[end] or is_mark(row[end]) for end in layout.ends)
