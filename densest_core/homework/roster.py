"""Reading student ids from any table that has a column of them. Each guess is reported."""

import re
from typing import NamedTuple

from ..errors import DensestError, count, quote, some_of
from .roster_rows import Rows, looks_like_id, rows_of

MAX_STUDENTS, MAX_ID_LENGTH = 5_000, 200
#: Patterns for the header of the column of ids, most likely first. They are matched against the
#: header in lower case, without spaces or punctuation.
_ID_HEADERS = (
    r"(student|candidate|sis(user)?|orgdefined|university|matric\w*|reg\w*|roll|exam)"
    r"(ids?|no|nr|num|number|nummer|code)|idnumber|matrikel\w*|matricul\w*",
    r"(user|net|login|person|learner|s|u|uu)?ids?|identifi\w+",
    r"(user|login|account)(name)?s?",
    r"(student)?e?mail(address)?(es|s)?",
    r"(student|pupil|learner|candidate|participant)s?|(student|full)?names?|roster",
)
_NAMES, _NO_HEADER = len(_ID_HEADERS) - 1, len(_ID_HEADERS)
_PART_OF_A_NAME = r"(first|last|given|family|sur|fore)names?"
_OTHER_HEADERS = rf"{_PART_OF_A_NAME}|group|section|class|year|grade|no|nr|number"
_NO_STUDENT = r"(?i)\W*$|# |(grand )?(total|count|sum|average|points possible)\b"
_TOP_LINES = 10


class Roster(NamedTuple):
    students: list[str]
    notes: list[str]


def read_roster(data: bytes, name: str) -> Roster:
    try:
        rows, notes = rows_of(data, name)
        roster = _roster(rows)
        return Roster(roster.students, [*roster.notes, *notes])
    except DensestError as error:
        raise DensestError(f"Cannot read {quote(name)} as a roster. {error}") from None


def _roster(rows: Rows) -> Roster:
    headers, body = _headers_and_body(rows)
    if not body:
        raise DensestError("It has a header row, but no students below it.")
    columns = _id_columns(headers, body)
    rank = _rank(headers[columns[0]]) if headers else _NO_HEADER
    named = " and ".join(quote(headers[at]) for at in columns if headers and headers[at])
    where = f"the column {named}" if named else f"column {columns[0] + 1}"
    students: dict[str, list[str]] = {}
    skipped, repeated = [], []
    for row in body:
        student_id = " ".join(row[at] for at in columns).strip()
        if row == headers or re.match(_NO_STUDENT, student_id):
            skipped.append(student_id or next(filter(None, row), ""))
        elif student_id not in students:
            students[student_id] = row
        elif students[student_id] == row or rank < _NAMES:  # one id may be listed in two sections
            repeated.append(student_id)
        else:
            raise DensestError(
                f"Two different rows have {quote(student_id)} in {where}. "
                "Give the name 'student id' to a column that is unique for each student."
            )
    if not 0 < len(students) <= MAX_STUDENTS:
        raise DensestError(
            f"It has {len(students):,} ids, but must have from 1 to {MAX_STUDENTS:,}."
        )
    if len(longest := max(students, key=len)) > MAX_ID_LENGTH:
        raise DensestError(f"{quote(longest)} is too long for an id.")
    notes = [f"Read {count(len(students), 'student')} from {where}: {_some([*students])}."]
    if not headers:
        notes.append(
            "The first row was read as a student. If it is a header, name the column of ids 'id'."
        )
    elif rank == _NO_HEADER:
        notes.append(
            "The first row was read as a header. If it is a student, add a header 'id' above it."
        )
    if skipped:
        notes.append(f"Skipped {count(len(skipped), 'row')} with no id: {_some(skipped)}.")
    if repeated:
        notes.append(f"Skipped {count(len(repeated), 'repeated row')}: {_some(repeated)}.")
    odd = [student_id for student_id in students if " " in student_id]
    if 0 < len(odd) <= len(students) / 4:
        notes.append(
            "Check that these are students, because they contain spaces and the other ids do not: "
            f"{_some(odd)}."
        )
    return Roster([*students], notes)


def _headers_and_body(rows: Rows) -> tuple[list[str], Rows]:
    """The header row, which is empty if there is none, and the rows below it.

    Any rows above the header, such as the name of the course, are ignored.
    """
    if len(rows) == 1 and len(rows[0]) > 1 and all(map(looks_like_id, filter(None, rows[0]))):
        return [], [[cell] for cell in rows[0] if cell]  # a list on one line

    def known(at: int) -> tuple[int, int]:
        ranks = [_rank(cell) for cell in rows[at]]
        others = [cell for cell in rows[at] if re.fullmatch(_OTHER_HEADERS, _plain(cell))]
        is_student = (
            at and any(map(looks_like_id, rows[at])) and ranks.count(_NO_HEADER) >= len(ranks) - 1
        )
        recognised = len(others) + sum(rank < _NO_HEADER for rank in ranks)
        return 0 if is_student else recognised, -min(ranks)

    if known(top := max(range(min(len(rows), _TOP_LINES)), key=known))[0]:
        headers, body = rows[top], rows[top + 1 :]
        if not any(headers[1:]):  # there is one column, so any comma is part of a name
            return headers[:1], [[", ".join(filter(None, row))] for row in body]
        return headers, body
    first, *rest = rows
    if first in (["0"], ["", "0"]) and rest and rest[0][-1] != "1":  # header of a pandas Series
        return first, rest
    # An unrecognised word is a header if only numbers or email addresses appear below it.
    above_ids = any(all(_is_code(row[at]) for row in rest) for at in range(len(first)))
    is_header = len(rest) > 1 and above_ids and not any(map(looks_like_id, first))
    return (first, rest) if is_header else ([], rows)


def _id_columns(headers: list[str], body: Rows) -> list[int]:
    """The column of ids, or the columns that together form a name, such as first and last."""

    def sort_key(at: int) -> tuple[int, ...]:
        cells = [row[at] for row in body if row[at]]
        # Allow two empty cells, because course systems add rows that are not students.
        has_gaps = not cells or len(body) - len(cells) > 2
        counts_rows = len(cells) > 1 and cells in (_numbers(0, len(cells)), _numbers(1, len(cells)))
        rank = _rank(headers[at]) if headers else _NO_HEADER
        return has_gaps, rank, counts_rows, -len({*cells}), not all(map(_is_code, cells))

    at = min(range(len(body[0])), key=sort_key)
    parts = [
        at for at, header in enumerate(headers) if re.fullmatch(_PART_OF_A_NAME, _plain(header))
    ]
    is_name = at in parts or (headers and _plain(headers[at]) == "name")
    return sorted({at, *parts}) if is_name else [at]


def _is_code(cell: str) -> bool:
    """Whether the cell has three consecutive digits or an @, unlike a name or a typical mark."""
    return bool(re.search(r"\d{3}|@", cell))


def _rank(header: str) -> int:
    ranks = (at for at, pattern in enumerate(_ID_HEADERS) if re.fullmatch(pattern, _plain(header)))
    return _NO_HEADER if looks_like_id(header) else next(ranks, _NO_HEADER)


def _plain(header: str) -> str:
    return re.sub(r"[\W_]", "", header.lower())


def _numbers(first: int, many: int) -> list[str]:
    return [str(first + at) for at in range(many)]


def _some(cells: list[str]) -> str:
    return some_of([*map(quote, cells[:6])], 5)
