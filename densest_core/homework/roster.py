"""Reading student ids from any table that has a column of them. Each guess is reported."""

import re
from typing import NamedTuple

from ..errors import DensestError, count, quote, some_of
from .roster_rows import Rows, looks_like_id, rows_of

MOST_STUDENTS, LONGEST_ID = 5_000, 200
#: Patterns for the header of the column of ids, most likely first. They are matched against the
#: header in lower case, without spaces or punctuation.
_TITLES = (
    r"(student|candidate|sis(user)?|orgdefined|university|matric\w*|reg\w*|roll|exam)"
    r"(ids?|no|nr|num|number|nummer|code)|idnumber|matrikel\w*|matricul\w*",
    r"(user|net|login|person|learner|s|u|uu)?ids?|identifi\w+",
    r"(user|login|account)(name)?s?",
    r"(student)?e?mail(address)?(es|s)?",
    r"(student|pupil|learner|candidate|participant)s?|(student|full)?names?|roster",
)
_NAMES, _NO_TITLE = len(_TITLES) - 1, len(_TITLES)
_PART_OF_A_NAME = r"(first|last|given|family|sur|fore)names?"
_OTHER_TITLES = rf"{_PART_OF_A_NAME}|group|section|class|year|grade|no|nr|number"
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
    titles, body = _titles_and_body(rows)
    if not body:
        raise DensestError("It has a header row, but no students below it.")
    columns = _id_columns(titles, body)
    rank = _rank(titles[columns[0]]) if titles else _NO_TITLE
    named = " and ".join(quote(titles[at]) for at in columns if titles and titles[at])
    where = f"the column {named}" if named else f"column {columns[0] + 1}"
    students: dict[str, list[str]] = {}
    skipped, repeated = [], []
    for row in body:
        own = " ".join(row[at] for at in columns).strip()
        if row == titles or re.match(_NO_STUDENT, own):
            skipped.append(own or next(filter(None, row), ""))
        elif own not in students:
            students[own] = row
        elif students[own] == row or rank < _NAMES:  # one id may be listed in two sections
            repeated.append(own)
        else:
            raise DensestError(
                f"Two different rows have {quote(own)} in {where}. "
                "Give the name 'student id' to a column that is unique for each student."
            )
    if not 0 < len(students) <= MOST_STUDENTS:
        raise DensestError(
            f"It has {len(students):,} ids, but must have from 1 to {MOST_STUDENTS:,}."
        )
    if len(longest := max(students, key=len)) > LONGEST_ID:
        raise DensestError(f"{quote(longest)} is too long for an id.")
    notes = [f"Read {count(len(students), 'student')} from {where}: {_some([*students])}."]
    if not titles:
        notes.append(
            "The first row was read as a student. If it is a header, name the column of ids 'id'."
        )
    elif rank == _NO_TITLE:
        notes.append(
            "The first row was read as a header. If it is a student, add a header 'id' above it."
        )
    if skipped:
        notes.append(f"Skipped {count(len(skipped), 'row')} with no id: {_some(skipped)}.")
    if repeated:
        notes.append(f"Skipped {count(len(repeated), 'repeated row')}: {_some(repeated)}.")
    if 0 < len(odd := [own for own in students if " " in own]) <= len(students) / 4:
        notes.append(
            "Check that these are students, because they contain spaces and the other ids do not: "
            f"{_some(odd)}."
        )
    return Roster([*students], notes)


def _titles_and_body(rows: Rows) -> tuple[list[str], Rows]:
    """The header row, which is empty if there is none, and the rows below it.

    Any rows above the header, such as the name of the course, are ignored.
    """
    if len(rows) == 1 and len(rows[0]) > 1 and all(map(looks_like_id, filter(None, rows[0]))):
        return [], [[cell] for cell in rows[0] if cell]  # a list on one line

    def known(at: int) -> tuple[int, int]:
        ranks = [_rank(cell) for cell in rows[at]]
        others = [cell for cell in rows[at] if re.fullmatch(_OTHER_TITLES, _plain(cell))]
        is_student = (
            at and any(map(looks_like_id, rows[at])) and ranks.count(_NO_TITLE) >= len(ranks) - 1
        )
        return 0 if is_student else len(others) + sum(rank < _NO_TITLE for rank in ranks), -min(
            ranks
        )

    if known(top := max(range(min(len(rows), _TOP_LINES)), key=known))[0]:
        titles, body = rows[top], rows[top + 1 :]
        if not any(titles[1:]):  # there is one column, so any comma is part of a name
            return titles[:1], [[", ".join(filter(None, row))] for row in body]
        return titles, body
    first, *rest = rows
    if first in (["0"], ["", "0"]) and rest and rest[0][-1] != "1":  # header of a pandas Series
        return first, rest
    # An unrecognised word is a header if only numbers or email addresses appear below it.
    above_ids = any(all(_is_code(row[at]) for row in rest) for at in range(len(first)))
    is_title = len(rest) > 1 and above_ids and not any(map(looks_like_id, first))
    return (first, rest) if is_title else ([], rows)


def _id_columns(titles: list[str], body: Rows) -> list[int]:
    """The column of ids, or the columns that together form a name, such as first and last."""

    def merit(at: int) -> tuple[int, ...]:
        cells = [row[at] for row in body if row[at]]
        # Allow two empty cells, because course systems add rows that are not students.
        has_gaps = not cells or len(body) - len(cells) > 2
        counts_rows = len(cells) > 1 and cells in (_numbers(0, len(cells)), _numbers(1, len(cells)))
        rank = _rank(titles[at]) if titles else _NO_TITLE
        return has_gaps, rank, counts_rows, -len({*cells}), not all(map(_is_code, cells))

    at = min(range(len(body[0])), key=merit)
    parts = [at for at, title in enumerate(titles) if re.fullmatch(_PART_OF_A_NAME, _plain(title))]
    is_name = at in parts or (titles and _plain(titles[at]) == "name")
    return sorted({at, *parts}) if is_name else [at]


def _is_code(cell: str) -> bool:
    """Whether the cell has three consecutive digits or an @, unlike a name or a typical mark."""
    return bool(re.search(r"\d{3}|@", cell))


def _rank(title: str) -> int:
    ranks = (at for at, pattern in enumerate(_TITLES) if re.fullmatch(pattern, _plain(title)))
    return _NO_TITLE if looks_like_id(title) else next(ranks, _NO_TITLE)


def _plain(title: str) -> str:
    return re.sub(r"[\W_]", "", title.lower())


def _numbers(first: int, many: int) -> list[str]:
    return [str(first + at) for at in range(many)]


def _some(cells: list[str]) -> str:
    return some_of([*map(quote, cells[:6])], 5)
