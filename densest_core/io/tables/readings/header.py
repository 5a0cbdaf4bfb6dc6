"""Is a table's first row an edge or a header?"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from ....errors import quote
from ...arrow import mask, pick, string, strings, to_numpy
from ...cells import SPACES
from ...numbers import is_number
from ...options import Reading
from ..evidence import Pair, is_date, is_missing_marker, pattern_of
from ..grid import Grid
from . import column_names
from .endpoint_clues import ARROWS
from .scoring import CLEAR_LEAD, Candidate, Choice, Clue, Doubt, clue, ranked, weigh

MAX_HEADER_SEARCH_ROWS = 10
#: With fewer rows than this, a name's absence from them is not evidence.
_ENOUGH_ROWS = 5
Rows = list[list[str]]


@dataclass(frozen=True)
class Header:
    row: int | None = None  # None if there is no header row; a comment may still name the columns
    columns: list[str] | None = None

    @property
    def first_edge(self) -> int:
        return 0 if self.row is None else self.row + 1


def find_header(grid: Grid, reading: Reading, doubts: list[Doubt]) -> Header:
    rows, none = grid.first.head, Header(None, _header_in_comment(grid))
    if reading.header in (False, "counts"):
        return none
    # A Densest edge list always has a header, whatever the rows below it look like.
    if grid.is_densest_file:
        return Header(0, rows[0])
    if wanted := _requested_columns(reading):
        for at, row in enumerate(rows[:MAX_HEADER_SEARCH_ROWS]):
            if wanted <= {cell.casefold() for cell in row}:
                return Header(at, _realigned_header(grid, at) or row)
    is_open = not reading.given.keys() & {"format", "source", "target"}
    headers = ranked(
        Candidate(
            header, "a header in the first row", {"header": True}, _clues(grid, header, is_open)
        )
        for header in _candidates(grid)
    )
    if reading.header is None and (doubt := _doubt_about_notes(grid, headers)):
        doubts.append(doubt)
    if not headers:
        return none
    if reading.header:  # use the comment above as the header only if the row is clearly an edge
        return none if none.columns and headers[0].points < -CLEAR_LEAD else headers[0].answer
    edge = Candidate(none, "an edge in the first row", {"header": False})
    at = headers[0].answer.first_edge - 1
    shown = quote(grid.dialect.separator.join(rows[at]))
    question = f"Line {grid.first.lines[at]}, {shown}, may be a header or an edge."
    return weigh(question, [edge, headers[0]], doubts)


def _doubt_about_notes(grid: Grid, headers: list[Candidate[Header]]) -> Doubt | None:
    """Warn if a later row looks like the real header.

    Lines of notes above a table are read as edges if they happen to have as many fields as the
    table, and then so is the header below them.
    """
    top = max((option.answer.first_edge for option in headers), default=0)
    rows = grid.first.head
    for at in range(top, min(len(rows), 3 * MAX_HEADER_SEARCH_ROWS)):
        cells = {*map(str.lower, rows[at])}
        is_header = {"source", "target"} <= cells or ({"from", "to"} < cells and len(cells) > 2)
        if is_header and rows[at] not in rows[:at] and not any(map(is_number, cells)):
            line, has_header = int(grid.first.lines[at]), bool(headers) and headers[0].points > 0
            cause = f"Line {line} looks like a header, so the lines above it may be notes."
            skip = Choice("the lines above it ignored", {"skip": line - 1})
            return Doubt(cause, (Choice("every line included", {"header": has_header}), skip))
    return None


def _requested_columns(reading: Reading) -> set[str]:
    given = [
        str(endpoint).strip()
        for endpoint in (reading.source, reading.target)
        if endpoint is not None
    ]
    return {endpoint.casefold() for endpoint in given if endpoint and not endpoint.isdecimal()}


def _candidates(grid: Grid) -> Iterator[Header]:
    """Each row that could be the header. Skipping the rows above it must lose no edge."""
    rows = grid.first.head
    for at, row in enumerate(rows[:MAX_HEADER_SEARCH_ROWS]):
        above = [other for other in rows[:at] if len(other) > 1]
        if len(row) > 1 and (not above or _are_title_lines(above, row, rows[at + 1 :])):
            yield Header(at, _realigned_header(grid, at) or row)


def _are_title_lines(above: Rows, header: list[str], below: Rows) -> bool:
    edge_like = [row for row in above if len(row) == len(header)]
    if (endpoints := column_names.named_endpoints(header, below)) is None:
        # Without known endpoint names, a header must be text above numbers, and as wide as the
        # table.
        if len(edge_like) > 1 or any(is_number(cell) for row in above for cell in row[:3]):
            return False
        if edge_like and not _text_over_numbers(header[:2], below):
            return False
        return _text_over_numbers(header, below) and len(header) == usual_width(below)
    # A row that labels groups of columns has empty or repeated cells, unlike an edge.
    edge_like = [
        row for row in edge_like if _may_be_an_edge(*(row[endpoint] for endpoint in endpoints))
    ]
    if not column_names.are_definite_endpoints(*(header[endpoint] for endpoint in endpoints)):
        return not edge_like
    return len(edge_like) <= 1 and not any(is_number(cell) for row in edge_like for cell in row[:3])


def _may_be_an_edge(tail: str, head: str) -> bool:
    return bool(tail and head) and tail != head


def _realigned_header(grid: Grid, at: int) -> list[str] | None:
    """The realigned header if it lacks a cell above the row names, as R writes it, or else None."""
    row, *below = grid.first.head[at:]
    numbered = row == [str(column) for column in range(len(row))]  # pandas does too, with spaces
    if (
        not below
        or usual_width(below) != len(row) + 1
        or (any(map(is_number, row)) and not numbered)
    ):
        return None
    ends_empty = grid.first.has_cell(len(row))[at] and not grid.first.has_cell(len(row) + 1)[at + 1]
    if ends_empty:  # the header is not short: its last column is just unnamed
        return None
    sample = grid.sample(at + 1)
    if not sample[0].never_repeats or (numbered and below[0][0] != "0"):
        return None
    # A weighted tree with no header for its weights also begins with a column like row numbers.
    tree = len(row) == 2 and sample.pair(0, 1).overlap >= sample.pair(1, 2).overlap
    index = sample[0].looks_like_row_numbers and (
        not sample[1].is_integer or (len(below) > 7 and not tree)
    )
    quoted = grid.first.is_quoted(0)[at : at + 2].all() and grid.first.is_quoted(1)[at]
    return ["", *row] if index or (quoted and (sample[0].is_integer or len(below) > 7)) else None


def _clues(grid: Grid, header: Header, may_be_alone: bool) -> Iterator[Clue]:
    """The clues for and against a row being the header."""
    written, *below = grid.first.head[header.first_edge - 1 :]
    row = (header.columns or [])[: column_names.MAX_COLUMNS_SEARCHED]
    below = [other[: len(row)] for other in below if other != written]
    yield clue("header.usually_absent")
    if header.columns != written:
        yield clue("header.row_names")
    if column_names.named_endpoints(written[: len(row)], below):
        yield clue("header.names_endpoints")
    numbered = row[1:] if not row[0] else row
    if len(numbered) > 1 and numbered == [str(at) for at in range(len(numbered))]:
        yield _pandas_clue(grid, header)
        return

    if is_number(row[0]) or is_number(row[1]) or any(map(is_date, row[:2])):
        yield clue("header.numbers")
    if _text_over_numbers(row, below) or (not row[0] and _has_index(grid, header)):
        yield clue("header.words_over_numbers")
    names = {cell for other in below for cell in other[:2]}
    recurring = [
        cell
        for at, cell in enumerate(row)
        if cell and not is_number(cell) and (cell in names or cell in _column(below, at))
    ]
    if recurring:
        yield clue("header.recurs", quote(recurring[0]), len(recurring[:3]))
    known = [column_names.is_known(cell) for cell in row if cell]
    enough = len(below) >= _ENOUGH_ROWS
    if len(row) > 2 and column_names.are_default(numbered) and not any(map(is_number, row)):
        if pattern_of(numbered[0]) not in map(pattern_of, names):
            yield clue("header.numbered_names")
    elif all(known):
        yield clue("header.known_words")
        yield clue(
            "header.known_words_only_here", strength=not any(map(column_names.is_known, names))
        )
    elif any(known) and enough and not recurring:
        yield clue("header.one_known_word")
    has_values = any(is_number(cell) or is_date(cell) or cell in ARROWS for cell in row)
    if len(grid.first) == 1 and may_be_alone and not has_values:
        is_wide = len(row) > 2 and (any(known) or grid.dialect.separator != SPACES)
        if is_wide or (column_names.named_pairs(row) and len(row[0]) > 2):
            yield clue("header.only_row")
    if enough and not recurring and not any(map(is_number, row[:2])):
        yield from _unique_word_clues(grid, header, row, below)


def _unique_word_clues(grid: Grid, header: Header, row: list[str], below: Rows) -> Iterator[Clue]:
    """Clues for a row whose words do not recur, which is either a header or an isolated edge."""
    alike, unlike, categories = [], [], []
    for at, cell in enumerate(row):
        cells = _column(below, at)
        if not cell or not cells or is_number(cells[0]):
            continue
        pattern, patterns = pattern_of(cell), Counter(map(pattern_of, cells))
        coded = "word" not in patterns and len(patterns) < 0.3 * len(cells)
        numbered = cell.isalpha() and all(any(map(str.isdigit, other)) for other in cells)
        alike.append(pattern != "word" and pattern in patterns)
        in_other_case = all(other[0].isupper() != cell[0].isupper() for other in cells)
        unlike.append(in_other_case or (pattern not in patterns and (coded or numbered)))
        # Sorted vertex names repeat too, but each in a single run, unlike categories.
        runs = sum(1 for _ in groupby(cells))
        if len(row) > 2 and len({*cells}) <= len(cells) / 4 and not len({*cells}) == runs > 1:
            categories.append(cell)
    if all(alike) or not _has_unique_words(grid, header):
        return
    yield clue("header.appears_once")
    if all(unlike):
        yield clue("header.other_spelling")
    if categories and len(below) > 7:
        yield clue("header.over_categories", quote(categories[0]))


def _has_unique_words(grid: Grid, header: Header) -> bool:
    """Whether this row's words occur in no other row, and that is unusual for the table.

    It is unusual if few other rows consist only of unique names, or if this row's words have a
    different format from the names below.
    """
    sample, row = grid.sample(header.first_edge, large=True), header.columns or []
    texts = [at for at in range(min(len(row), 6)) if sample[at].is_text]
    if not texts:
        return False
    copies = np.all([mask(pc.equal(sample[at].cells, string(row[at]))) for at in texts], axis=0)
    cells = [pick(sample[at].cells, ~copies) for at in texts]
    names = pa.concat_arrays([strings([row[at] for at in texts], cells[0].type), *cells])
    codes = to_numpy(names.dictionary_encode().indices)
    once = np.bincount(codes)[codes] == 1
    unique_rows = once[len(texts) :].reshape(len(texts), -1).all(axis=0)
    patterns_differ = all(
        pattern_of(row[at]) not in map(pattern_of, sample[at].examples) for at in texts
    )
    return bool(once[: len(texts)].all() and (unique_rows.mean() < 0.2 or patterns_differ))


def _pandas_clue(grid: Grid, header: Header) -> Clue:
    """The clue for a first row of 0, 1, 2: pandas' default header, but also a common first edge."""
    row, sample = header.columns or [], grid.sample(header.first_edge)
    columns = [sample[at] for at in range(min(len(row), 6))]
    if not row[0] or any(values.is_text or values.holds_dates for values in columns):
        return clue("header.pandas_over_text")
    if sample.height <= 7 or not all(values.is_numeric for values in columns):
        far_above = sample.height > 2 and all(ids.within(10, np.inf) for ids in columns[:2])
        return clue("header.pandas_possible", strength=len(row) > 3 or far_above)
    endpoints, second = sample.pair(0, 1), grid.first.head[header.first_edge][:2]
    pointed = any(not any(map(str.isdecimal, values.examples)) for values in columns)
    if len(row) > 3 or pointed or all(values.within(10, np.inf) for values in columns[:2]):
        return clue("header.pandas_likely")
    if ((endpoints.tails.numbers == 0) & (endpoints.heads.numbers == 1)).any():
        # The edge (0, 1) occurs below, so as an edge this row might be the only duplicate.
        return clue("header.pandas_likely", strength=endpoints.edges == sample.height)
    out_of_place = (
        not {"0", "1", "2", "3"} & {*second}
        or (sample.height >= 30 and _is_unordered(endpoints))
        or (len(row) == 3 and (columns[2].looks_like_row_numbers or columns[2].within(3, np.inf)))
        or _starts_from_one(grid, header)
    )
    return clue("header.pandas_possible", strength=out_of_place)


def _is_unordered(endpoints: Pair) -> bool:
    """Whether the edges are neither sorted nor numbered in order of first appearance.

    Those are the usual reasons for an edge list to begin with the edge (0, 1).
    """
    for values in (endpoints.tails, endpoints.heads):
        if np.count_nonzero(np.diff(values.codes)) < 1.5 * values.size:
            return False
    lower = np.fmin(endpoints.tails.numbers, endpoints.heads.numbers)
    highest = np.fmax.accumulate(np.fmax(endpoints.tails.numbers, endpoints.heads.numbers))
    return bool((np.diff(lower) < 0).mean() > 0.2 and (np.diff(highest, prepend=1) > 4).any())


def _starts_from_one(grid: Grid, header: Header) -> bool:
    """Whether no other row has a vertex 0, in a graph too dense for it to be a likely leaf."""
    for large in (False, True):
        sample = grid.sample(header.first_edge, large)
        if not (sample[0].within(1, np.inf) and sample[1].within(1, np.inf)):
            return False
    return sample.height > 1.5 * sample.pair(0, 1).names


def _header_in_comment(grid: Grid) -> list[str] | None:
    """The column names in a comment above the table, as NumPy and SNAP write them."""
    width, separator = usual_width(grid.first.head), grid.dialect.separator
    if len(grid.first.head[0]) == 1:  # the comment describes that single value, not the columns
        return None
    for mark, row in grid.comment_rows():
        if len(row) != width or width < 2 or any(map(is_number, row[:2])):
            continue
        known = (
            0
            if column_names.is_weight(row[1]) and width == 2
            else sum(map(column_names.is_known, row))
        )
        # Any two-word comment fits a two-column table, so require more evidence that it is a
        # header.
        as_a_row = mark == separator != SPACES and (known or not any(" " in cell for cell in row))
        has_weight = any(map(column_names.is_weight, row[2:])) and not column_names.is_prose(row)
        if column_names.named_pairs(row) or known > max(width / 2, 1) or as_a_row or has_weight:
            return row
    return None


def _has_index(grid: Grid, header: Header) -> bool:
    first = grid.sample(header.first_edge)[0]
    return first.is_integer and first.never_repeats


def _text_over_numbers(row: list[str], below: Rows) -> bool:
    for at, header in enumerate(row[: column_names.MAX_COLUMNS_SEARCHED]):
        if header and not (is_number(header) or is_missing_marker(header) or is_date(header)):
            cells = _column(below, at)
            if sum(is_number(cell) or is_date(cell) for cell in cells) > 0.8 * len(cells):
                return True
    return False


def _column(rows: Rows, at: int) -> list[str]:
    return [row[at] for row in rows if len(row) > at and row[at] and not is_missing_marker(row[at])]


def usual_width(rows: Rows) -> int:
    widths = Counter(len(row) for row in rows if len(row) > 1)
    return max(widths, key=widths.__getitem__, default=2)
