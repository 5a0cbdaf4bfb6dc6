"""Is the graph bipartite, so that one name in both endpoint columns is two different vertices?"""

import numpy as np
import pyarrow as pa

from ....errors import quote
from ....graph.weights import Ints
from ...arrow import pick
from ..evidence import Values
from . import column_names
from .scoring import Candidate, Clue, Doubt, clue, weigh


def is_bipartite_table(
    endpoints: tuple[str, str], names: pa.Array, uses: Ints, loops: int, doubts: list[Doubt]
) -> bool:
    """Whether an edge list is bipartite. `uses` counts each name's rows in each column."""
    both, unnamed = np.flatnonzero(uses.all(axis=0)), column_names.are_uninformative(*endpoints)
    if not len(both):
        return not unnamed  # the graph is the same either way
    tails, heads = (Values(pick(names, uses[endpoint] > 0)) for endpoint in (0, 1))
    numbers, rows = tails.is_integer and heads.is_integer, int(uses[0].sum())
    one, two = [], []
    if unnamed:
        one.append(clue("one_kind.unnamed_columns"))
    elif column_names.same_kind(*endpoints) is False:
        two.append(clue("bipartite.two_kinds"))
        if not numbers and len(both) > max(min(tails.size, heads.size) / 2, 2):
            one.append(clue("one_kind.mostly_shared"))
    else:
        one.append(clue("one_kind.shared_numbers" if numbers else "one_kind.shared_words"))
    if numbers and loops and rows >= 8 and _are_numbered_apart(tails, heads):
        two.append(clue("bipartite.numbered_apart"))
        two.append(clue("bipartite.many_rows_apart", strength=rows >= 200 and unnamed))

    name = quote(names[int(both[0])].as_py())
    columns = (
        "in both endpoint columns"
        if unnamed
        else f"in both {quote(endpoints[0])} and {quote(endpoints[1])}"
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


def is_bipartite_matrix(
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
    named = all(side and not column_names.are_default(side) for side in labels)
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


def is_bipartite_numbered_matrix(has_loops: bool, doubts: list[Doubt]) -> bool:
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
        Candidate(False, "one kind of vertex", {"two_sided": False}, one),
        Candidate(True, "two kinds of vertex", {"two_sided": True}, two),
    ]
    return weigh(question, options, doubts)
