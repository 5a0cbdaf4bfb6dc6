"""The students' ids, from any table that has a column of them. Every guess gives a note."""

import io
import re
from typing import NamedTuple

from ..errors import DensestError, count, quote, some_of
from ..io.cells import SPACES
from ..io.options import Reading
from ..io.read import open_content
from ..io.vertex_files import read_vertex_table

MOST_STUDENTS, LONGEST_ID = 5_000, 200
#: Titles of the column of ids, with the likeliest first. Case, spaces and signs are left out.
_TITLES = (
    r"(student|candidate|sis(user)?|orgdefined|university|matric\w*|reg\w*|roll|exam)"
    r"(ids?|no|nr|num|number|nummer|code)|idnumber|matrikel\w*|matricul\w*|sid",
    r"(user|net|login|person|learner|u|uu)?ids?|identifi\w+",
    r"(user|login|account)(name)?s?",
    r"(student)?e?mail(address)?(es|s)?",
    r"(student|pupil|learner|candidate|participant)s?|(student|full)?names?|roster",
)
_OTHER_TITLES = r"(first|last|given|family|sur)names?|group|section|class|year|grade|no|nr|number"


class Roster(NamedTuple):
    students: list[str]
    notes: list[str]


def read_roster(data: bytes, name: str) -> Roster:
    try:
        return _roster(_rows(data, name))
    except DensestError as error:
        cause = re.sub(r"^Cannot read .* as a table of vertices\. ", "", str(error))
        raise DensestError(f"Cannot read {quote(name)} as a roster. {cause}") from None


def _rows(data: bytes, name: str) -> list[list[str]]:
    columns = read_vertex_table(data, name).columns
    rows = [[str(cell or "") for cell in row] for row in zip(*columns, strict=True)]
    if len(columns) > 1 and _is_list_of_names(data, name, rows):
        return [[" ".join(filter(None, row))] for row in rows]
    return rows


def _is_list_of_names(data: bytes, name: str, rows: list[list[str]]) -> bool:
    """Whether its spaces are inside names, such as Ann Lee, and not between columns."""
    if data.lstrip()[:1] in b"[{":
        return False
    if open_content(io.BytesIO(data), name, Reading("edges")).grid().dialect.separator != SPACES:
        return False
    return not any(
        all(_looks_like_id(row[at]) for row in rows[1:]) for at in range(len(rows[0]))
    ) or (_rank(" ".join(rows[0])) < len(_TITLES))


def _roster(rows: list[list[str]]) -> Roster:
    # Lines of one cell above a wider table only introduce it.
    wide = next((at for at, row in enumerate(rows[:6]) if sum(map(bool, row)) > 1), 0)
    first, *rest = rows[wide if _has_titles(rows[wide], rows[wide + 1 :]) else 0 :]
    titled = _has_titles(first, rest)
    body = rest if titled else [first, *rest]
    if not body:
        raise DensestError("It has a row of titles, and no student below it.")

    def merit(at: int) -> tuple[int, ...]:
        cells = [row[at] for row in body if row[at]]
        is_sparse = len(cells) < 0.8 * len(body) - 2 or not cells
        counts_rows = len(cells) > 1 and cells in (_numbers(0, len(cells)), _numbers(1, len(cells)))
        rank = _rank(first[at]) if titled else 0
        return is_sparse, rank, counts_rows, -len({*cells}), not all(map(_looks_like_id, cells))

    at = min(range(len(first)), key=merit)
    column = f"the column {quote(first[at])}" if titled and first[at] else f"column {at + 1}"
    students: dict[str, list[str]] = {}
    for row in body:
        if row[at] and students.setdefault(row[at], row) != row:
            raise DensestError(f"Two different rows have {quote(row[at])} in {column}.")
    if not 0 < len(students) <= MOST_STUDENTS:
        raise DensestError(f"It has {len(students):,} ids, and must have 1 to {MOST_STUDENTS:,}.")
    if len(longest := max(students, key=len)) > LONGEST_ID:
        raise DensestError(f"{quote(longest)} is too long for an id.")
    blank = sum(not row[at] for row in body)
    notes = [
        f"Read {count(len(students), 'student')} from {column}: "
        f"{some_of([*map(quote, students)][:4], 3)}."
    ]
    if not titled:
        notes.append("The first row was read as a student. If it is a title, change it to 'id'.")
    if blank:
        notes.append(f"Skipped {count(blank, 'row')} with no id.")
    if repeats := len(body) - blank - len(students):
        notes.append(f"Skipped {count(repeats, 'repeated row')}.")
    return Roster([*students], notes)


def _has_titles(first: list[str], rest: list[list[str]]) -> bool:
    if any(
        _rank(cell) < len(_TITLES) or re.fullmatch(_OTHER_TITLES, _plain(cell)) for cell in first
    ):
        return True
    # A word above nothing but ids.
    return (
        len(rest) > 1
        and not any(map(_looks_like_id, first))
        and any(all(_looks_like_id(row[at]) for row in rest) for at in range(len(first)))
    )


def _rank(title: str) -> int:
    ranks = (at for at, pattern in enumerate(_TITLES) if re.fullmatch(pattern, _plain(title)))
    return len(_TITLES) if _looks_like_id(title) else next(ranks, len(_TITLES))


def _plain(title: str) -> str:
    return re.sub(r"[\W_]", "", title.lower())


def _looks_like_id(cell: str) -> bool:
    return bool(re.search(r"[\d@]", cell))


def _numbers(first: int, many: int) -> list[str]:
    return [str(first + at) for at in range(many)]
