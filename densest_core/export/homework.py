"""A homework's folder, and the table of its marks."""

import csv
import io
from collections.abc import Iterable, Iterator

from ..algorithms import Progress
from ..homework.exercises import unsolved_exercise
from ..homework.key import KEY_FILE, Key
from ..homework.marking import Marks
from ..io.arrow import strings
from ..io.formulas import guard
from ..views.payloads.tasks import HomeworkData
from .handout import library_files, linked_page

PUBLISH, LINKS = "publish", "keep/pages.csv"
#: Without an index page, a web server might list the folder and so reveal every student's page.
_INDEX = """<!DOCTYPE html><html lang="en"><meta charset="utf-8"><link rel="icon" href="data:,">
<title>Homework</title><p>Each student has a page of their own. Ask your lecturer for your link.
"""


def homework_files(key: Key, progress: Progress) -> Iterator[tuple[str, bytes]]:
    yield KEY_FILE, key.content()
    yield (
        LINKS,
        _csv([["student", "page"], *([s.id, f"{s.page}.html"] for s in key.students if s.listed)]),
    )
    yield f"{PUBLISH}/index.html", _INDEX.encode()
    for name, content in library_files(charts=False):
        yield f"{PUBLISH}/{name}", content
    for done, student in enumerate(key.students):
        progress(done / len(key.students))
        view: HomeworkData = {
            "view": "homework",
            "homework": key.id,
            "student": student.id,
            "page": student.page,
            "exercises": [*map(unsolved_exercise, student.problems)],
            "points": [task.points for task in key.sheet.tasks],
        }
        yield f"{PUBLISH}/{student.page}.html", linked_page(key.sheet.title, view, charts=False)


def marks_csv(key: Key, marks: Marks) -> bytes:
    rows = (
        [
            row.student.id,
            *(f"{float(points):.7g}" for points in [*row.points, sum(row.points)]),
            " ".join(row.remarks),
        ]
        for row in marks.rows
    )
    return _csv([["student", *key.sheet.columns, "total", "remarks"], *rows])


def _csv(rows: Iterable[list[str]]) -> bytes:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(guard(strings(row)).to_pylist() for row in rows)
    return text.getvalue().encode()
