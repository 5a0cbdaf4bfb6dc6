"""Is a table's last row an edge, or the totals of the rows above?"""

import numpy as np

from ...arrow import strings
from ...numbers import is_number
from ..evidence import Values, is_missing_marker
from ..grid import Grid
from .column_names import is_total
from .layout import EdgeLayout


def may_be_total_row(row: list[str], layout: EdgeLayout) -> bool:
    return any(map(is_total, row[: max(layout.endpoints) + 1])) or _lacks_an_endpoint(row, layout)


def is_total_row(row: list[str], grid: Grid, layout: EdgeLayout) -> bool:
    """Whether the last row holds totals.

    It does if it is labelled Total and is not a complete edge. If only one of those holds, it
    usually must also have a number that is the sum of the column above.
    """
    named = [at for at, cell in enumerate(row[: max(layout.endpoints) + 1]) if is_total(cell)]
    numbers = [Values(strings([cell])) for cell in row[:20]]
    totals = {at: cell.numbers[0] for at, cell in enumerate(numbers) if cell.is_numeric}
    sample = grid.sample(layout.first_edge)
    above = {
        cell for endpoint in layout.endpoints for cell in sample[endpoint].cells[:-1].to_pylist()
    }
    if named:
        others = [endpoint for endpoint in layout.endpoints if endpoint not in named]
        words = [
            row[endpoint]
            for endpoint in layout.endpoints
            if endpoint < len(row) and not is_number(row[endpoint])
        ]
        if above.intersection(words) and not _lacks_an_endpoint(row, layout):
            return False
        if (
            not others
            or _lacks_an_endpoint(row, layout)
            or any(row[endpoint].lower() == "all" for endpoint in others)
        ):
            return True
        if any(endpoint in totals and sample[endpoint].is_text for endpoint in others):
            return True  # as in: Total 123
    elif any(
        row[endpoint] and row[endpoint] in above
        for endpoint in layout.endpoints
        if endpoint < len(row)
    ):
        return False  # an edge with a missing endpoint; its weight may equal the sum by chance
    sums, rows = dict.fromkeys(totals.keys() - layout.endpoints, 0.0), -1
    for body in grid.rows_after(layout.first_edge):
        rows += len(body)
        for at in sums:
            sums[at] += float(np.nansum(Values(body.column(at)).numbers))
    # The sums include the last row, hence the factor 2. The tolerance allows for rounded values.
    adds_up = any(totals[at] and np.isclose(sums[at], 2 * totals[at], rtol=0.002) for at in sums)
    numbered = bool(named) and all(sample[endpoint].is_numeric for endpoint in layout.endpoints)
    return rows > 1 and (adds_up or numbered)


def _lacks_an_endpoint(row: list[str], layout: EdgeLayout) -> bool:
    return any(
        endpoint >= len(row) or not row[endpoint] or is_missing_marker(row[endpoint])
        for endpoint in layout.endpoints
    )
