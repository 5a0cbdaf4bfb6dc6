"""Is the graph bipartite, so that one name in both endpoint columns is two different vertices?"""

import numpy as np
import pyarrow as pa

from ....errors import quote
from ....graph.weights import Ints
from ...arrow import pick
from ..evidence import Values
from . import titles
from .scoring import Clue, Doubt, Option, clue, weigh


def find_sides(
    ends: tuple[str, str], names: pa.Array, uses: Ints, loops: int, doubts: list[Doubt]
) -> bool:
    """Whether an edge table is bipartite. `uses` counts each name's rows in each column."""
    both, untitled = np.flatnonzero(uses.all(axis=0)), titles.say_nothing(*ends)
    if not len(both):
        return not untitled  # the graph is the same either way
    tails, heads = (Values(pick(names, uses[end] > 0)) for end in (0, 1))
    numbers, rows = tails.is_whole and heads.is_whole, int(uses[0].sum())
    one, two = [], []
    if untitled:
        one.append(clue("one_kind.unnamed_columns"))
    elif titles.same_kind(*ends) is False:
        two.append(clue("bipartite.two_kinds"))
        if not numbers and len(both) > max(min(tails.size, heads.size) / 2, 2):
            one.append(clue("one_kind.mostly_shared"))
    else:
        one.append(clue("one_kind.shared_numbers" if numbers else "one_kind.shared_words"))
    if numbers and loops and rows >= 8 and _are_numbered_apart(tails, heads):
        two.append(clue("bipartite.numbered_apart"))
        two.append(clue("bipartite.many_rows_apart", strength=rows >= 200 and untitled))

    name = quote(names[int(both[0])].as_py())
    columns = (
        "in both endpoint columns" if untitled else f"in both {quote(ends[0])} and {quote(ends[1])}"
    )
    return _weigh(
        f"Names such as {name} appear {columns}. Each may be one vertex, or two vertices on "
        "opposite sides of a bipartite graph.",
        one,
        two,
        doubts,
    )


def _are_numbered_apart(*columns: Values) -> bool:
    fewer, more = sorted(columns, key=lambda values: np.nanmax(values.numbers))
    low, high = np.nanmax(fewer.numbers), np.nanmax(more.numbers)
    from_the_start = np.nanmin(more.numbers) <= 0.1 * high + 1
    return bool(fewer.fills_range() and from_the_start and high >= 1.2 * low + 1)


def find_matrix_sides(
    labels: tuple[list[str], list[str]],
    shape: tuple[int, int],
    entries: tuple[Ints, Ints],
    doubts: list[Doubt],
) -> bool:
    """Whether a matrix's rows and columns are different vertices, where their labels do not match.

    If they are not, row i and column i are the same vertex.
    """
    if shape[0] != shape[1]:
        return True
    rows, columns = entries
    loops, n = int(np.count_nonzero(rows == columns)), shape[0]
    symmetric = is_symmetric(rows, columns, n)
    named = all(side and not titles.are_default(side) for side in labels)
    one = [] if named else [clue("one_kind.unlabelled_square")]
    two = [clue("bipartite.different_labels")] if named else []
    if symmetric and (n > 3 or not named):
        one.append(clue("one_kind.symmetric"))
        one.append(clue("one_kind.large_symmetric", strength=n >= 6 and not loops))
    if not symmetric and n > 4 and max(len(rows) / n / 2, 2) <= loops < n:
        two.append(clue("bipartite.full_diagonal"))
    question = (
        "The rows and columns of this square matrix may be the same vertices, or the two sides "
        "of a bipartite graph."
    )
    return _weigh(question, one, two, doubts)


def find_numbered_sides(has_loops: bool, doubts: list[Doubt]) -> bool:
    """Whether a matrix is bipartite, if its numeric row and column labels only partly match."""
    two = [clue("bipartite.loops")] if has_loops else []
    question = (
        "Some rows and columns are labelled with the same numbers. They may be the same "
        "vertices, or lie on opposite sides of a bipartite graph."
    )
    return _weigh(question, [], two, doubts)


def is_symmetric(rows: Ints, columns: Ints, n: int) -> bool:
    """Whether the pattern of nonzero entries in the top left n × n block is symmetric."""
    inside = (rows < n) & (columns < n)
    u, v = rows[inside].astype(np.int64), columns[inside].astype(np.int64)
    return np.array_equal(u * n + v, np.sort(v * n + u))


def _weigh(question: str, one: list[Clue], two: list[Clue], doubts: list[Doubt]) -> bool:
    options = [
        Option(False, "one kind of vertex", {"two_sided": False}, one),
        Option(True, "two kinds of vertex", {"two_sided": True}, two),
    ]
    return weigh(question, options, doubts)
