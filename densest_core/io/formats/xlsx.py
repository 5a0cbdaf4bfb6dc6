"""Converting a workbook's sheet to tab-separated text for the table reader. Line r is row r."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import datetime, time
from typing import IO, Any

from ...errors import DensestError, quote
from ...graph.notes import routine
from ...work import checkpoint
from ..archives import check_unpacked, reporting_damage
from ..limits import MAX_SHEET_CELLS
from ..options import Reading
from ..records import tidy
from ..tables.readings.column_names import are_definite_endpoints, is_key, named_pairs
from .format import AsText, Format


def as_text(stream: IO[bytes], reading: Reading) -> AsText:
    with workbook(stream) as sheets:
        chosen = _choose(sheets, reading.sheet)
        others = [quote(other.title) for other in sheets if other is not chosen]
        unused = f" Other sheets: {', '.join(others[:8])}." if others else ""
        note = f"Read the xlsx sheet {quote(chosen.title)}.{unused}"
        note = note if others else routine(note)
        nodes = _sheet_of_vertices([one for one in sheets if one is not chosen])
        return AsText(_sheet_text(chosen), note, nodes and (_sheet_text(nodes), nodes.title))


@contextmanager
def workbook(stream: IO[bytes]) -> Iterator[list[Any]]:
    """Open a workbook, and yield its sheets. Their rows are read lazily."""
    import openpyxl

    _check_parts(stream)
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, and other things unused
            book = openpyxl.load_workbook(stream, read_only=True, data_only=True, keep_links=False)
            with closing(book):
                yield book.worksheets
    except DensestError:
        raise
    except Exception as error:  # openpyxl raises many kinds of exception for a damaged file
        fault = f"The file is not a valid xlsx workbook ({quote(str(error), 100)})."
        raise DensestError(f"{fault} Save the workbook again, or save the sheet as CSV.") from None


def _check_parts(stream: IO[bytes]) -> None:
    with reporting_damage(), zipfile.ZipFile(stream) as book:
        check_unpacked(sum(part.file_size for part in book.infolist()), stream.seek(0, io.SEEK_END))
        for part in book.infolist():
            with book.open(part) as file:
                # Entities can be declared only before the first element, in a DOCTYPE.
                start = file.read(2**16).replace(b"\0", b"")
            if re.match(rb"(?s)[^<]{0,9}\s*+(?:<\?.*?\?>\s*+)?<!", start):
                fault = (
                    f"{quote(part.filename)} has a DOCTYPE, which is refused because Densest does "
                    "not expand XML entities."
                )
                raise DensestError(f"{fault} Save the workbook again.")


def _choose(sheets: list[Any], wanted: str | None) -> Any:
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs record them wrongly, which would lose rows
    if wanted is not None:
        if named := [sheet for sheet in sheets if sheet.title.casefold() == wanted.casefold()]:
            return named[0]
        titles = ", ".join(quote(sheet.title) for sheet in sheets)
        raise DensestError(f"There is no sheet {quote(wanted)}. Choose from: {titles}.")

    def priority(sheet: Any) -> tuple[bool, ...]:
        rows = [list(map(cell_text, row)) for row in sheet.iter_rows(max_row=10, values_only=True)]
        wide = [row for row in rows if sum(map(bool, row)) > 1]
        titled = re.search(r"(?i)(?<![a-z])edge|link|matrix", sheet.title)
        pairs = [(row[u], row[v]) for row in wide for u, v in named_pairs(row)]
        named, sure = bool(pairs), any(are_definite_endpoints(*pair) for pair in pairs)
        return bool(wide), named and bool(titled), sure, named, bool(titled), len(wide) > 2

    return max(sheets, key=priority)


def _sheet_of_vertices(sheets: list[Any]) -> Any:
    """Find a sheet of vertices by its name, or else by the header of its first column."""
    titled = [sheet for sheet in sheets if re.search(r"(?i)node|vert[ei]|attrib", sheet.title)]
    for sheet in () if titled else sheets:
        for row in sheet.iter_rows(max_row=1, values_only=True):
            if row and is_key(cell_text(row[0])) and not named_pairs([*map(cell_text, row)]):
                return sheet
    return titled[0] if titled else None


def _sheet_text(sheet: Any) -> bytes:
    text, cells = io.StringIO(), 0
    writer = csv.writer(text, delimiter="\t", lineterminator="\n")
    for row in sheet.iter_rows(values_only=True):
        checkpoint()
        cells += max(len(row), 10)
        if cells > MAX_SHEET_CELLS:
            raise DensestError(f"The sheet has over {MAX_SHEET_CELLS:,} cells. Save it as CSV.")
        # A trailing separator makes a blank last cell a missing value, not a short row.
        writer.writerow([*map(cell_text, row), ""] if row else [])
    return text.getvalue().encode()


def cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e18:
        return str(int(value))
    if isinstance(value, datetime) and value.time() == time():
        return str(value.date())
    return "" if value is None else tidy(str(value))


FORMAT = Format("an xlsx workbook", takes=("sheet",), as_text=as_text, signature=rb"PK\x03\x04")
