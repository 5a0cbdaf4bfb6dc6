"""Are the two ends of an edge one kind of vertex, or two kinds that may share names?"""

import numpy as np
import pyarrow as pa

from ....errors import quote
from ....weights import Ints
from ..evidence import Values
from . import titles
from .scale import Clue, Doubt, Option, weigh

#: Titles that say no more than having none does.
_PLAIN = (["i", "j"], ["a", "b"])


def are_untitled(ends: tuple[str, str] | None) -> bool:
    if ends is None or not all(ends) or [title.lower() for title in ends] in _PLAIN:
        return True
    return all(titles.is_default(title) for title in ends)


def find_sides(
    ends: tuple[str, str] | None, names: pa.Array, uses: Ints, loops: int, doubts: list[Doubt]
) -> bool:
    """Whether a table of edges is two-sided. `uses` counts each name's rows at each end."""
    both = np.flatnonzero(uses.all(axis=0))
    untitled = are_untitled(ends)
    if not len(both):
        return not untitled  # the graph is the same either way
    tails, heads = (Values(names.filter(uses[end] > 0)) for end in (0, 1))
    numbers = tails.is_whole and heads.is_whole
    one, two = [], []
    if untitled or ends is None:
        one.append(Clue(4))
    elif titles.same_kind(*ends) is False:
        two.append(Clue(6, "Their titles name two kinds of thing."))
        if not numbers and len(both) > max(min(tails.size, heads.size) / 2, 2):
            one.append(Clue(7, "Most of the names in one are in the other too."))
    elif not numbers:
        one.append(Clue(6))
    else:
        one.append(Clue(1, "Their titles do not say which."))
    if numbers and loops and _numbered_apart(tails, heads, int(uses[0].sum())):
        why = "Each is numbered from the start, they end at different numbers, and some rows have "
        two.append(Clue(3, f"{why}the same number in both."))

    name = quote(names[int(both[0])].as_py())
    columns = "both ends" if untitled or not ends else f"both {quote(ends[0])} and {quote(ends[1])}"
    question = f"Names such as {name} are in {columns}, and may be one vertex or two."
    return _weigh(question, one, two, doubts)


def _numbered_apart(tails: Values, heads: Values, rows: int) -> bool:
    low, high = sorted(values.numbers.max() for values in (tails, heads))
    smaller = tails if tails.numbers.max() == low else heads
    starts = all(values.numbers.min() <= 0.1 * high + 1 for values in (tails, heads))
    return rows >= 8 and smaller.fills_range() and starts and high >= 1.2 * low + 1


def find_matrix_sides(
    labels: tuple[list[str] | None, list[str] | None],
    shape: tuple[int, int],
    entries: tuple[Ints, Ints],
    doubts: list[Doubt],
) -> bool:
    """Whether a matrix's rows and columns are different vertices, where their labels do not match.

    The first row and the first column are one vertex otherwise, and so on down the diagonal.
    """
    if shape[0] != shape[1]:
        return True
    rows, columns = entries
    loops, n = int(np.count_nonzero(rows == columns)), shape[0]
    symmetric = is_symmetric(rows, columns, n)
    named = [side for side in labels if side and not titles.are_default(side)]
    one = [Clue(3 if len(named) < 2 else 0)]
    two = [
        Clue(
            0 if len(named) < 2 else 6,
            "Its rows and columns have different labels." if len(named) == 2 else "",
        )
    ]
    if symmetric and (n > 3 or len(named) < 2):
        one.append(Clue(4 if n < 6 or loops else 6, "It is symmetric."))
    if not loops and len(rows) >= 2.5 * n:
        one.append(Clue(1, "Its diagonal is empty."))
    if not symmetric and n > 4 and max(len(rows) / n / 2, 2) <= loops < n:
        two.append(Clue(2, "It is not symmetric, and its diagonal is as full as the rest."))
    question = "The rows and the columns of this square may be the same vertices, or two kinds."
    return _weigh(question, one, two, doubts)


def find_numbered_sides(loops: int, chance_loops: float, doubts: list[Doubt]) -> bool:
    """Likewise, where they are labelled with numbers and only some of those match."""
    two = [Clue(2, "Some entries would join a number to itself.")] if loops else []
    one = (
        [] if loops else [Clue(1 if chance_loops < 4 else 2, "No entry joins a number to itself.")]
    )
    question = "Some rows and columns have the same numbers, and may be the same vertices."
    return _weigh(question, one, two, doubts)


def is_symmetric(rows: Ints, columns: Ints, n: int) -> bool:
    """Whether the first n rows and columns have their entries in mirrored places."""
    inside = (rows < n) & (columns < n)
    u, v = rows[inside].astype(np.int64), columns[inside].astype(np.int64)
    return np.array_equal(u * n + v, np.sort(v * n + u))


def _weigh(question: str, one: list[Clue], two: list[Clue], doubts: list[Doubt]) -> bool:
    options = [
        Option(False, "one kind of vertex", {"two_sided": False}, one),
        Option(True, "two kinds of vertex", {"two_sided": True}, two),
    ]
    return weigh(question, options, doubts)
