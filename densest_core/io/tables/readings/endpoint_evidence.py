"""Is there positive evidence that a table's likeliest two columns are endpoints at all?"""

from ....errors import quote, some_of
from . import column_names
from .endpoint_clues import ENOUGH_ROWS, Columns, Endpoints

_MANY_COLUMNS = 6
_SHARED = 0.2  # the smallest fraction of values that two endpoint columns should share
#: A rating scale has at most this many distinct words, or this many distinct numbers.
_SCALE_WORDS, _SCALE_NUMBERS = 7, 100


def not_a_graph(names: list[str]) -> str:
    listed = some_of([quote(name, 30) if name else str(at) for at, name in enumerate(names, 1)], 12)
    return (
        "The table may not be a graph: it could be a list of vertices or other items. Its "
        f"columns are {listed}."
    )


def objection(columns: Columns, endpoints: Endpoints) -> str | None:
    """A reason to doubt that even the best pair of columns holds endpoints, or None."""
    pair, names = columns.sample.pair(*endpoints), [columns.headers[at] for at in endpoints]
    is_indexed = any(columns.headers) and not columns.headers[0] and 0 not in endpoints
    if columns.width - is_indexed > 2 and not _are_identified(columns, endpoints):
        return "Neither the column names nor shared values identify two columns as the endpoints."
    if endpoints in columns.named or all(map(column_names.suggests_endpoint, names)):
        return None
    if columns.numeric >= _MANY_COLUMNS and not (pair.tails.is_text and pair.heads.is_text):
        return "The table has many numeric columns."
    for at, name in zip(endpoints, names, strict=True):
        if column_names.is_surely_weight(name) and columns.sample[at].is_numeric:
            return f"The name of column {at + 1} suggests that it holds weights."
    fractions = columns.rows > 2 and pair.tails.holds_fractions and pair.heads.holds_fractions
    if fractions and ((columns.rows >= 20 and pair.loops_by_chance) or pair.overlap < _SHARED):
        return (
            "The two most likely endpoint columns contain non-integer numbers, which are rarely "
            "vertex names."
        )
    return None


def _are_identified(columns: Columns, endpoints: Endpoints) -> bool:
    pair, names = columns.sample.pair(*endpoints), [columns.headers[at] for at in endpoints]
    tails, heads, is_tiny = pair.tails, pair.heads, columns.rows < ENOUGH_ROWS
    is_series = column_names.begin_a_series(columns.headers, *endpoints)
    is_named = endpoints in columns.named_endpoint_pairs and not is_series
    is_link = endpoints in columns.keys_and_references and column_names.is_row_reference(names[1])
    if columns.bipartite is not None or columns.has_arrows or is_link:
        return True
    if is_tiny and (is_named or pair.shared or not any(names)):
        return True
    # The names from and to, start and end, u and v, or x1 and x2 are also given to measurements.
    is_period = column_names.may_be_interval(*names) and tails.holds_years and heads.holds_years
    is_measure = tails.holds_fractions and heads.holds_fractions and pair.overlap < 0.5
    if is_measure or (is_period and (tails.numbers <= heads.numbers).all()):
        return False
    is_start = column_names.words(names[0]) == ("start",)
    are_vertices = all(map(column_names.suggests_endpoint, names)) and not is_series
    has_key = not is_tiny and (tails.never_repeats or heads.never_repeats or pair.is_one_to_one)
    if not is_start and (
        (is_named and not column_names.are_numbered_pair(*names)) or (are_vertices and not has_key)
    ):
        return True
    # Ratings on one scale share their values too, but are equal as often as chance predicts.
    is_text = tails.is_text and heads.is_text
    is_scale = (
        pair.names <= (_SCALE_WORDS if is_text else _SCALE_NUMBERS) and pair.chance_loops >= 2
    )
    if (is_scale and pair.loops_by_chance) or pair.loops > columns.rows / 2 or pair.names <= 2:
        return False
    if is_text:
        return pair.containment >= _SHARED
    may_be_ids = (
        are_vertices
        or column_names.are_uninformative(*names)
        or all(map(column_names.is_index, names))
    )
    is_simple = is_named and not pair.loops and (pair.chance_loops >= 2 or pair.is_ordered)
    return (may_be_ids or is_simple) and pair.overlap >= _SHARED
