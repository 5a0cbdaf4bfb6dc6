"""`densest mark`: mark submitted homework."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from ..errors import DensestError, count
from ..io.files import check_output, is_pipe, write_file


def mark(
    folder: Annotated[
        Path, typer.Argument(help="The folder that `densest homework` made.", metavar="FOLDER")
    ],
    submissions: Annotated[
        Path,
        typer.Argument(help="A folder or zip file of the submissions.", metavar="SUBMISSIONS"),
    ],
    output: Annotated[Path, typer.Option(help="The table of marks to write.", metavar="MARKS.csv")],
) -> None:
    """Mark the submitted homework, and write a table with a row for each student."""
    from ..export.homework import LINKS, PUBLISH, marks_csv
    from ..homework import marking
    from ..homework.key import find_key, read_key
    from ..homework.submissions import handed_in
    from . import terminal

    key = read_key(path := find_key(folder))
    check_output(output, path, path.with_name(Path(LINKS).name), submissions)
    if output.suffix.lower() != ".csv" and not is_pipe(output):
        raise DensestError("--output needs a file name that ends in .csv.")
    if output.resolve().is_relative_to(path.resolve().parent.parent / PUBLISH):
        raise DensestError(f"The marks must not go in {PUBLISH}/, which students can see.")
    marks = marking.mark(key, handed_in(submissions))
    write_file(output, [marks_csv(key, marks)])
    terminal.print_notes(marks.reports)
    marked = sum(bool(row.submissions) for row in marks.rows)
    students = count(len(marks.rows), "student")
    print(f"Wrote {output}, with work from {marked:,} of {students}.", file=sys.stderr)
